"""Groups of parameters that algorithms share: how each is defined, and how it is read."""
