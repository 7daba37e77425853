"""Measurements of cost, speed and scale. See docs/benchmarks.md."""
