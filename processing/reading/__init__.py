"""Layers and price lists into a `Problem`, with every doubt reported."""
