"""The search methods. Each is a function of an `Arena`, and knows no hydraulics."""

from collections.abc import Callable

from ..arena import Arena
from ..settings import Method
from .annealing import anneal
from .chc import chc_search
from .differential import differential_evolution
from .genetic import genetic_algorithm

METHODS: dict[Method, Callable[[Arena], None]] = {
    Method.DE: differential_evolution,
    Method.GA: genetic_algorithm,
    Method.SA: anneal,
    Method.CHC: chc_search,
}
