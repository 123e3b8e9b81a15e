"""Writing, reading, checking and repairing b-files."""

UPLOAD_BYTES = 10_000_000
"""The size past which the OEIS may cut an upload."""

SYNTHESIZED = "b-file synthesized from sequence entry"
"""What the OEIS writes at the top of a file that it made from an entry's DATA."""
