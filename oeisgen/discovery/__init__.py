"""Finding out, by running it, what a table leaves unsaid about its program. Nothing here writes a term."""
