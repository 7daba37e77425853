"""The search methods. Each is a function of a `MethodContext`, and knows no hydraulics."""

from collections.abc import Callable

from ..settings import Method
from .annealing import anneal
from .chc import chc_search
from .context import MethodContext
from .differential import differential_evolution
from .genetic import genetic_algorithm

METHODS: dict[Method, Callable[[MethodContext], None]] = {
    Method.DE: differential_evolution,
    Method.GA: genetic_algorithm,
    Method.SA: anneal,
    Method.CHC: chc_search,
}
