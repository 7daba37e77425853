"""Catalog sizes: first designs, the linear model, descent, polish and enumeration."""
