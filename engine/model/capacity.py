"""The most that Mainsizer takes of each size and count. docs/limits.md states them."""

from __future__ import annotations

import math
from decimal import Decimal

from ..errors import InputError
from ..messages import tr
from .problem import Problem

MAX_PIPES = 250_000
MAX_NODES = 500_000
MAX_DEVICES = 50_000
MAX_HYDRANTS = 50_000
MAX_LOADINGS = 1_000
MAX_CURVE_POINTS = 1_000
MAX_CATALOG_ROWS = 5_000
MAX_CATALOG_COLUMNS = 1_000
MAX_NAME_LENGTH = 1_000
MAX_TEXT_LENGTH = 100_000
MAX_MAGNITUDE = 1e15
MAX_CATALOG_BYTES = 5_000_000
MAX_INP_BYTES = 200_000_000
MAX_HOURS = 87_600
MAX_POPULATION = 10_000
# The largest integer that QGIS reads. These size no array, and a script may mean "no end" by them.
MAX_GENERATIONS = 2_147_483_647
MAX_EVALUATIONS = 2_147_483_647
MAX_SEEDS = 1_000
MAX_COMPARED_RUNS = 20_000
# Products that size an array.
MAX_PIPES_BY_ROWS = 10_000_000
MAX_PIPES_BY_POPULATION = 25_000_000
MAX_NODES_BY_LOADINGS = 10_000_000


def require_at_most(what: str, count: float, most: float, remedy: str = "") -> None:
    if count > most:
        text = tr("{what}: {count} is above the limit of {limit}. {remedy}")
        remedy = remedy or tr("Enter a smaller number.")
        raise InputError(
            text.format(what=what, count=_figure(count), limit=_figure(most), remedy=remedy)
        )


def _figure(number: float) -> str:
    return (
        f"{Decimal(number).normalize():.3g}"
        if abs(number) > MAX_MAGNITUDE
        else f"{number:,.16g}".replace(",", " ")
    )


def require_within(what: str, value: float, least: float, most: float) -> None:
    if isinstance(value, float) and math.isnan(value):
        raise InputError(f"{what}: {tr('Not a number.')} {tr('Enter a number.')}")
    require_at_most(what, value, most)
    if value < least:
        text = tr("{what}: {count} is below the limit of {limit}. Enter a larger number.")
        raise InputError(text.format(what=what, count=_figure(value), limit=_figure(least)))


def require_size_within_limit(pipes: int) -> None:
    if pipes > MAX_PIPES:
        text = tr("There are {count} pipes, and the limit is {limit}. Take one district at a time.")
        raise InputError(text.format(count=pipes, limit=MAX_PIPES))


def require_catalog_within_limit(what: str, rows: int) -> None:
    require_at_most(what, rows, MAX_CATALOG_ROWS, tr("Keep only the sizes that you would buy."))


def require_population_within_limit(population: int | None, pipes: int) -> None:
    what, remedy = tr("Pipes times population size"), tr("Enter a smaller population size.")
    require_at_most(what, (population or 0) * pipes, MAX_PIPES_BY_POPULATION, remedy)


def require_problem_within_limits(problem: Problem) -> None:
    network, rows, loadings = problem.network, len(problem.catalog), len(problem.loadings)
    pipes, nodes = len(network.pipes), len(network.nodes)
    require_size_within_limit(pipes)
    require_catalog_within_limit(tr("Catalog rows"), rows)
    district, fewer = tr("Take one district at a time."), tr("Keep only those that decide sizes.")
    hydrants = sum(node.fire_flow > 0 for node in network.nodes)
    for what, count, most, remedy in (
        (tr("Nodes"), nodes, MAX_NODES, district),
        (tr("Pumps and valves"), len(network.links) - pipes, MAX_DEVICES, district),
        (tr("Nodes with a fire flow"), hydrants, MAX_HYDRANTS, fewer),
        (tr("Further loadings"), loadings, MAX_LOADINGS, fewer),
        (tr("Nodes times loadings"), nodes * loadings, MAX_NODES_BY_LOADINGS, district),
        (
            tr("Pipes times catalog rows"),
            pipes * rows,
            MAX_PIPES_BY_ROWS,
            tr("Keep only the sizes that you would buy."),
        ),
    ):
        require_at_most(what, count, most, remedy)
