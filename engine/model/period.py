"""A period of service, and the price of the energy that is pumped in it."""

from __future__ import annotations

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, Protocol

_DAYS_A_YEAR = 365.25


class Model(Protocol):
    """An EPANET model, such as an `inp.document.Document`."""

    def open(self, recorded: bool = False) -> AbstractContextManager[Any]: ...


@dataclass(frozen=True)
class Period:
    """`model` holds the problem's network, with its patterns, controls and tank shapes.

    `node_ids` and `link_ids` give the model's id for each node and link of the network, or ""
    for one that EPANET cannot hold. The model may have other elements too, such as a stub beside
    a valve. It has no twins, and the diameters and roughness of the network's pipes are replaced
    for each run.
    """

    model: Model
    seconds: int
    node_ids: tuple[str, ...]
    link_ids: tuple[str, ...]


@dataclass(frozen=True)
class EnergyPrice:
    """The `price` of a kWh, paid for `years` at a yearly `discount_rate` such as 0.05."""

    price: float
    years: float = 40.0
    discount_rate: float = 0.05

    def present_value(self, kwh_a_day: float) -> float:
        rate = self.discount_rate
        annuity = (1 - (1 + rate) ** -self.years) / rate if rate else self.years
        return self.price * kwh_a_day * _DAYS_A_YEAR * annuity
