"""What the drivers and their sessions must agree on. session.py describes the requests and replies."""

MARK = b"\x1e"

SENT_SINGLY = 10_000
"""Until so many terms are out, each is sent as it is finished. Later ones wait for a few milliseconds' work."""
