"""Carrying out a complete table: the languages, the shapes, the scratch copy. Nothing here guesses."""
