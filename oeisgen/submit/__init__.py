"""Preparing a submission. Nothing is ever sent: the OEIS takes edits only from a person, on its site."""
