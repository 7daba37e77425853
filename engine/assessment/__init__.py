"""Judges a design against the limits of every loading."""
