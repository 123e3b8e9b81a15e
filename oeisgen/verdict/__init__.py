"""Comparing two sets of terms, and saying exactly what was compared. Nothing here reads, fetches or computes."""
