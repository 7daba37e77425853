"""Numbers as the log and the reports show them."""

from __future__ import annotations


class Figure(str):
    """A cell that holds a number, and is set to the right."""


def figure(value: float | None, decimals: int = 2) -> Figure:
    """Grouped by spaces, which no locale reads as a decimal mark."""
    if value is None or not abs(value) < float("inf"):
        return Figure("–")
    return Figure(f"{round(value, decimals) + 0.0:,.{decimals}f}".replace(",", "\u00a0"))
