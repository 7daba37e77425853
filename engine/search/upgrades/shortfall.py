"""What a plan minimises: each node's demand times the pressure that it lacks, over the loadings."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...assessment.describe import loading_name
from ...assessment.margins import CHECK_SLACK, SEARCH_SLACK, Limit
from ...errors import InputError
from ...hydraulics.state import chunks
from ...messages import tr
from ...model.cases import Kind
from ..scoring.scores import UNSOLVED, Solved
from ..scoring.search_state import SearchState

_MINOR = 0.01  # of a mean demand: the weight of a node that draws nothing, and of other limits
_SAMPLE_CELLS = 15_000  # links times the failing fires that the search solves from the start
_SAMPLED_FIRES = (6, 48)  # the fewest and the most of those
_ACTIVATED = 4  # idle cases at a time
_FAR = 1e9  # m: stands for the margin to a limit that does not apply


def finite(margins: Floats) -> Floats:
    return np.nan_to_num(margins, nan=_FAR, posinf=_FAR, neginf=-_FAR)


class Weights:
    """For each limit in some cases, by element and case.

    A limit that `holds` today must go on holding, and has no weight. `give` is the tolerance.
    """

    def __init__(self, search: SearchState, which: Ints, today: Solved, share: Floats) -> None:
        rules = search.active.rules
        demand = np.column_stack([case.node_demands() for case in rules.cases.among(which)])
        network, pressure = rules.problem.network, max(rules.problem.limits.min_pressure, 0.0)
        emitted = np.array([n.emitter for n in network.nodes]) * pressure**network.emitter_exponent
        drawn = network.demand[network.demand > 0]
        self.minor = _MINOR * float(drawn.mean() if len(drawn) else 1e-3)
        self.holds: dict[Limit, Bools] = {}
        self.give: dict[Limit, Floats] = {}
        self.weight: dict[Limit, Floats] = {}
        for limit, values in today.margins.items():
            margin = finite(values[..., 0])
            self.holds[limit] = holds = margin >= -CHECK_SLACK
            self.give[limit] = np.maximum(-margin * holds + 0.1 * SEARCH_SLACK, SEARCH_SLACK)
            weight = demand + emitted[:, None] if limit is Limit.MIN_PRESSURE else 0.0
            self.weight[limit] = ~holds * np.where(weight > 0, weight, self.minor) * share

    def measure(self, solved: Solved) -> tuple[Floats, Floats]:
        """By case and design: the shortfall, and the metres lacking to limits that hold today."""
        short, harm = np.zeros(solved.violation.shape), 1.0 * (solved.violation >= UNSOLVED)
        for limit, values in solved.margins.items():
            lack = np.maximum(-finite(values) - self.give[limit][..., None], 0.0)
            short += np.einsum("ec,ecd->cd", self.weight[limit], lack)
            harm += (lack * self.holds[limit][..., None]).sum(axis=0)
        return short, harm


class Shortfall:
    """Each loading weighs 1, and so do all fires together.

    The search solves the cases that fail today, or a sample of them that stands for all. `confirm`
    adds those that a design is seen to break. `weights` are for the active cases.
    """

    def __init__(self, search: SearchState, today: Ints) -> None:
        self._search, self._today, active = search, today, search.active
        cases = active.rules.cases
        fires = cases.of_kind(Kind.FIRE)
        self._share = np.ones(len(cases))
        self._share[fires] = 1 / max(len(fires), 1)
        self._by_case = np.zeros(len(cases))
        for which, weights, solved in self._solved_today(active.binding):
            for case in which[solved.violation[:, 0] >= UNSOLVED].tolist():
                text = tr(
                    "The existing network could not be solved in this loading: {loading}. Check "
                    "the diameters, pumps and valves."
                )
                raise InputError(text.format(loading=loading_name(cases.names[case])))
            self._by_case[which] = weights.measure(solved)[0][:, 0]
        self.today = float(self._by_case.sum())
        failing = active.idle[self._by_case[active.idle] > 0]
        self._activate(np.union1d(np.setdiff1d(failing, fires), self._sample(failing, fires)))

    def _sample(self, failing: Ints, fires: Ints) -> Ints:
        """The fires at even steps of their summed shortfall."""
        failing = np.intersect1d(failing, fires)
        links = len(self._search.space.problem.network.links)
        count = int(np.clip(_SAMPLE_CELLS // links, *_SAMPLED_FIRES))
        if len(failing) <= count:
            return failing
        summed = np.cumsum(self._by_case[failing])
        return failing[np.searchsorted(summed, summed[-1] * (np.arange(count) + 0.5) / count)]

    def _solved_today(self, cases: Ints) -> Iterator[tuple[Ints, Weights, Solved]]:
        search = self._search
        for part in chunks(len(cases), len(search.space.problem.network.links)):
            solved = search.evaluator.solve_in(self._today, cases[part])
            yield (
                cases[part],
                Weights(search, cases[part], solved, self._share[cases[part]]),
                solved,
            )

    def _activate(self, cases: Ints) -> None:
        search = self._search
        search.incumbent.activate(cases.astype(np.intp))
        which, fires = search.active.which, search.active.rules.cases.of_kind(Kind.FIRE)
        share = self._share.copy()
        if sampled := self._by_case[np.intersect1d(which, fires)].sum():
            share[fires] *= self._by_case[fires].sum() / sampled
        self.weights = Weights(search, which, search.evaluator.focus(self._today), share[which])
        self._cache: dict[int, float] = {}
        self._whole: dict[int, float] = {}

    def _with_harm(self, short: Floats, harm: Floats) -> Floats:
        """A design that breaks what holds today is worse than doing nothing."""
        return short + (harm > 0) * (2 + harm) * (self.today + self.weights.minor)

    def of(self, designs: Ints) -> Floats:
        """The shortfall of each row, in the active cases."""
        search = self._search
        keys = search.evaluator.keys(designs).tolist()
        fresh = {key: row for row, key in enumerate(keys) if key not in self._cache}
        names, rows = list(fresh), designs[list(fresh.values())]
        for part in chunks(len(rows), len(search.nodal.start) * len(search.active)):
            short, harm = self.weights.measure(search.evaluator.solve(rows[part]))
            values = self._with_harm(short.sum(axis=0), harm.sum(axis=0))
            self._cache.update(zip(names[part], values.tolist()))
        return np.array([self._cache[key] for key in keys])

    def _in_cases(self, design: Ints, cases: Ints) -> tuple[Floats, Floats]:
        parts = [
            weights.measure(self._search.evaluator.solve_in(design, which))
            for which, weights, _ in self._solved_today(cases)
        ]
        short, harm = np.concatenate([np.zeros((2, 0, 1)), *parts], axis=1)[..., 0]
        return short, harm

    def in_all_cases(self, design: Ints) -> float:
        key = int(self._search.evaluator.keys(design))
        if key not in self._whole:
            short, harm = self._in_cases(design, self._search.active.binding)
            self._whole[key] = float(self._with_harm(short.sum(), harm.sum()))
        return self._whole[key]

    def confirm(self, design: Ints) -> bool:
        """False if idle cases had to become active, which outdates earlier values."""
        idle = self._search.active.idle
        short, harm = self._in_cases(design, idle)
        missed = harm if harm.any() or self.of(design[None])[0] else short
        if missed.any():
            worst = np.argsort(-missed)[:_ACTIVATED]
            self._activate(idle[worst[missed[worst] > 0]])
        return not missed.any()
