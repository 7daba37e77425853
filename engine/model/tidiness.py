"""How easy a design must be to lay: few changes of size along a run, and few sizes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from ..arrays import Floats
from .network import Network

Pairs = tuple[tuple[int, int], ...]
_SHARPEST_TURN = math.radians(45)  # of a run that crosses a junction without a street's name


@dataclass(frozen=True)
class Tidiness:
    """A size is a catalog row. A change is two bought pipes of a run that meet and differ in size.

    `pairs` index the pipes that continue each other. None is `continuations(network)`.
    """

    change_cost: float = 0.0
    max_sizes: int | None = None
    pairs: Pairs | None = None

    def __bool__(self) -> bool:
        return self.change_cost != 0 or self.max_sizes is not None


def continuations(
    network: Network, headings: Floats | None = None, streets: Sequence[str | None] = ()
) -> Pairs:
    """The pipes that continue each other. A run ends at a source, a pump or a valve.

    Where only two links meet, they are a pair. At a junction, pipes of one street pair first, and
    then the straightest. `headings` has the angles at which each pipe leaves its start and its
    end, in radians, or NaN.
    """
    count = len(network.pipes)
    meeting: list[list[tuple[int, int]]] = [[] for _ in network.nodes]
    for side, nodes in enumerate((network.start, network.end)):
        for link, node in enumerate(nodes.tolist()):
            meeting[node].append((link, side))
    pairs = []
    for ends, is_source in zip(meeting, network.is_source):
        ranked = []
        for (a, a_side), (b, b_side) in combinations(sorted(ends), 2):
            if is_source or a == b or b >= count:
                continue
            apart = math.nan if headings is None else headings[a, a_side] - headings[b, b_side]
            turn = math.pi if math.isnan(apart) else abs(apart % math.tau - math.pi)
            is_one_street = bool(streets and streets[a] and streets[a] == streets[b])
            if len(ends) == 2 or is_one_street or turn <= _SHARPEST_TURN:
                ranked.append((not is_one_street, turn, a, b))
        taken: set[int] = set()
        for *_, a, b in sorted(ranked):
            if taken.isdisjoint((a, b)):
                taken.update((a, b))
                pairs.append((a, b))
    return tuple(pairs)
