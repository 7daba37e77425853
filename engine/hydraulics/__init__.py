"""Steady-state hydraulics, for many designs or loadings at once."""
