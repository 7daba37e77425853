"""Sizing for a whole period: EPANET runs every design, and a linear model proposes the next."""
