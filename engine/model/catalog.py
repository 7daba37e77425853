"""The pipes on sale."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Size:
    """One catalog row: inner diameter in m, cost per m, pressure class in m of water.

    A row that `is_partial` was pieced together from a layer, so its class is not known.
    `is_bore_assumed` where the list gave only an outer or nominal size.
    """

    diameter: float
    cost: float
    label: str = ""
    roughness: float | None = None
    series: str = ""
    pressure_class: float | None = None
    is_partial: bool = False
    material: str = ""
    class_name: str = ""
    is_bore_assumed: bool = False


Catalog = tuple[Size, ...]


def with_roughness(catalog: Catalog, roughness: float) -> Catalog:
    """Rows that have no roughness of their own get this one."""
    return tuple(replace(s, roughness=roughness) if s.roughness is None else s for s in catalog)


def row_for(catalog: Catalog, bought: Size) -> tuple[Size, bool]:
    """What was `bought` earlier, at this catalog's price; and whether the catalog lists the like.

    A row of the same label and diameter gives its class too, but never raises a known one.
    Any other price is that of the cheapest rows that are strong enough.
    """

    def is_strong(size: Size) -> bool:
        return (size.pressure_class or math.inf) >= (bought.pressure_class or 0.0) * (1 - 1e-6)

    def unlikeness(size: Size) -> tuple[bool, bool, bool, bool, float]:
        return (
            size.series != bought.series and bool(bought.series),
            not is_strong(size),
            not math.isclose(size.pressure_class or 0, bought.pressure_class or 0, rel_tol=1e-6)
            and bought.pressure_class is not None,
            not math.isclose(size.cost, bought.cost, rel_tol=1e-4),
            size.cost,
        )

    alike = [s for s in catalog if math.isclose(s.diameter, bought.diameter, rel_tol=1e-4)]
    named = [size for size in alike if size.label == bought.label]
    if not named and re.fullmatch(r"[\d.]+ (mm|in)", bought.label):
        # A stored label may be the bore alone, where the row's label names the whole product.
        named = alike
    if named:
        row = min(named, key=unlikeness)
        ratings = [r for r in (row.pressure_class, bought.pressure_class) if r is not None]
        return replace(row, pressure_class=min(ratings, default=None)), True
    strong = tuple(filter(is_strong, catalog))
    cost = price_of(strong, bought.diameter) if strong else bought.cost
    return replace(bought, cost=cost), any(map(is_strong, alike))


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
