"""What the drivers and their sessions must agree on. session.py describes the requests and replies."""

MARK = b"\x1e"

SENT_SINGLY = 10_000
"""Until so many terms are out, each is sent as it is finished. Later ones wait for a few milliseconds' work."""

MOST_REPORTS = 50_000
"""So many of a watched step's calls are reported."""

DRIVER = "__oeisgen__"
"""The name under which the marks in a Python program find its `Script`."""

GUARD_DIGITS = 20
"""A constant is computed to so many more digits than are asked for."""
