"""Designs that are easy to lay: few changes of size along a run, and few sizes."""
