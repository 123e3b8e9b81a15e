"""Comparing terms with what is published, and saying exactly what was compared."""
