"""The problem and its solution as plain data, in SI units."""
