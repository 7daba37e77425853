"""The pipes on sale."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Size:
    """One catalog row: inner diameter in m, cost per m, pressure class in m of water."""

    diameter: float
    cost: float
    label: str = ""
    roughness: float | None = None
    series: str = ""
    pressure_class: float | None = None


Catalog = tuple[Size, ...]


def with_roughness(catalog: Catalog, roughness: float) -> Catalog:
    """Rows that have no roughness of their own get this one."""
    return tuple(replace(s, roughness=roughness) if s.roughness is None else s for s in catalog)


def price_of(catalog: Catalog, diameter: float) -> float:
    """The cost per m of the cheapest row of this diameter.

    Existing pipes are often no catalog size. They are priced on the line between their
    neighbours, and in proportion to diameter beyond the largest size.
    """
    prices: dict[float, float] = {}
    for size in catalog:
        prices[size.diameter] = min(size.cost, prices.get(size.diameter, size.cost))
    below = max((d for d in prices if d <= diameter * (1 + 1e-4)), default=None)
    above = min((d for d in prices if d >= diameter * (1 - 1e-4)), default=None)
    if below is None:
        return prices[min(prices)]
    if above is None:
        return prices[below] * diameter / below
    if above <= below:
        return prices[below]
    return prices[below] + (prices[above] - prices[below]) * (diameter - below) / (above - below)
