"""Mathematica. A program is run whole, and never taken over."""
