"""The ways in which a program gives terms. Each is written once, for every language."""
