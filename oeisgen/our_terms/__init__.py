"""Our terms for a request, and where each came from. Every command gets its terms here."""
