"""Watching a plain run for a moment, to learn where to take over, and what is in the way."""
