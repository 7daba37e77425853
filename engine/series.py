"""Explicit sizing of pipes in series along the optimum hydraulic grade line.

After Saldarriaga, Ochoa and Solano. docs/published-methods.md gives the corrections.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from .arrays import Floats, Ints
from .assessment.assess import Assessment
from .assessment.margins import Limit
from .assessment.rules import Rules
from .errors import InputError
from .hydraulics.headloss import pipe_law
from .messages import listing, tr
from .model.design import Design
from .model.elements import Action
from .model.network import Network
from .model.problem import Problem
from .model.validation import Purpose, require_valid
from .search.checking.verification import checked
from .search.meter import Feedback, Meter
from .search.pipeline import Pipeline
from .search.result import EpanetCheck
from .search.scoring.pruning import pruned_space
from .search.scoring.search_state import SearchState
from .search.scoring.space import DesignSpace
from .search.settings import Effort, Settings

_DEEPEST_SAG = 0.245  # beyond a quarter, the parabola would climb at its end
_USUAL_EXPONENT = 1.46
_MOST_EXCHANGES = 40


@dataclass(frozen=True)
class SeriesResult:
    """`nodes`, `distance` and `ideal_head` run from the source. `continuous` runs by pipe.

    The grade line is that of the base demand. If other loadings or limits made the search's design
    the better one, it `is_searched`.
    """

    design: Design
    assessment: Assessment
    check: EpanetCheck
    sag: float
    cost_exponent: float
    nodes: Ints
    distance: Floats
    ideal_head: Floats
    continuous: Floats
    high_points: list[int]
    is_searched: bool = False


def sag(distance: Floats, demand: Floats, cost_exponent: float) -> float:
    """How far the cheapest grade line sags at mid-length, as a share of the available head."""
    total, length = demand.sum(), distance[-1]
    centroid = float(demand @ distance / (total * length))
    offset = distance / length - centroid
    uniformity = 0.0
    for side, share in ((offset < 0, centroid), (offset >= 0, 1 - centroid)):
        if demand[side].sum():
            uniformity += share * float(demand[side] @ np.abs(offset[side]) / demand[side].sum())
    f1 = (
        0.435521465
        - 0.176612805 * centroid
        - 0.977366227 * uniformity
        + 0.906254447 * uniformity**2
    )
    n = cost_exponent
    f2 = (-0.1134 * f1 + 0.0032) * n**2 + (0.6443 * f1 - 0.0043) * n + (0.2835 * f1 + 0.0111)
    value = (0.00868 * f2 + 0.00066) * np.log(total**2 / length**3) + 1.18069 * f2 + 0.01345
    return float(np.clip(value, 0.0, _DEEPEST_SAG))


def line_of(network: Network) -> tuple[Ints, Ints]:
    """The nodes and the pipes in order from the source. Says why, if they are no single line."""
    sources = np.flatnonzero(network.is_source)
    degree = np.bincount(np.concatenate([network.start, network.end]), minlength=len(network.nodes))
    forks = np.flatnonzero(degree > np.where(network.is_source, 1, 2))
    fixed = [pipe.id for pipe in network.pipes if pipe.action is not Action.SIZE]
    odd = [node.id for node in network.nodes if node.demand < 0 or node.emitter]

    def names(nodes: Ints) -> str:
        return listing([network.nodes[node].id for node in nodes])

    reason = ""
    if len(sources) > 1:
        reason = tr("There are several sources: {nodes}.").format(nodes=names(sources))
    elif network.pumps or network.valves:
        reason = tr("There are pumps or valves.")
    elif len(forks):
        reason = tr("The network branches or loops at: {nodes}.").format(nodes=names(forks))
    elif len(apart := np.flatnonzero(~network.supplied(network.is_open))):
        reason = tr("These nodes are not on the line: {nodes}.").format(nodes=names(apart))
    elif fixed:
        reason = tr("These pipes are not to be sized: {pipes}.").format(pipes=listing(fixed))
    elif odd or not network.demand.any():
        reason = tr("The demands must be fixed, none negative, and not all zero.")
    if reason:
        text = tr(
            "This method sizes one line of pipes from one source. {reason} Use Optimize instead."
        )
        raise InputError(text.format(reason=reason))
    touching: list[list[int]] = [[] for _ in network.nodes]
    for pipe, ends in enumerate(zip(network.start.tolist(), network.end.tolist())):
        for node in ends:
            touching[node].append(pipe)
    nodes, pipes = [int(sources[0])], [-1]
    while onward := [pipe for pipe in touching[nodes[-1]] if pipe != pipes[-1]]:
        pipes.append(onward[0])
        nodes.append(int(network.start[onward[0]] + network.end[onward[0]]) - nodes[-1])
    return np.array(nodes), np.array(pipes[1:])


def _cost_exponent(problem: Problem) -> float:
    priced = np.log([(size.diameter, size.cost) for size in problem.catalog if size.cost > 0])
    if len(priced) < 2 or not np.ptp(priced[:, 0]):
        return _USUAL_EXPONENT
    return float(np.clip(np.polyfit(priced[:, 0], priced[:, 1], 1)[0], 1.0, 3.0))


def _grade_line(
    distance: Floats, flow: Floats, needed: Floats, exponent: float
) -> tuple[Floats, float, list[int]]:
    """The ideal heads, the whole line's sag, and the high points that hold the line up.

    `needed[0]` is the source's head. Where the parabola would cut a node's minimum, the line is
    pinned there and each side gets a parabola of its own.
    """
    head, sags, pins = needed.copy(), [], []
    spans = [(0, len(distance) - 1)]
    while spans:
        first, last = spans.pop()
        along = distance[first : last + 1] - distance[first]
        drawn = -np.diff(flow[first:last], append=0.0)
        sags.append(sag(along[1:], drawn, exponent) if drawn.any() else 0.0)
        x = along / along[-1]
        line = needed[first] - (needed[first] - needed[last]) * (x + 4 * sags[-1] * x * (1 - x))
        short = needed[first : last + 1] - line
        if short.max() > 1e-9:
            pins.append(first + int(short.argmax()))
            spans += [(first, pins[-1]), (pins[-1], last)]
        else:
            head[first : last + 1] = line
    return head, sags[0], sorted(pins)


def _diameters_for(network: Network, flow: Floats, loss: Floats) -> Floats:
    roughness = np.array([[network.roughness_of(pipe)] for pipe in network.pipes])
    low, high = np.full(roughness.shape, 1e-3), np.full(roughness.shape, 20.0)
    for _ in range(40):
        middle = np.sqrt(low * high)
        too_small = pipe_law(network, middle, roughness).loss(flow[:, None])[0] > loss[:, None]
        low, high = np.where(too_small, middle, low), np.where(too_small, high, middle)
    return high[:, 0]


class _Rounding:
    """The nearest sizes, repaired; then each doubtful pipe is tried the other way round."""

    def __init__(
        self, space: DesignSpace, rules: Rules, pipes: Ints, flow: Floats, allowed: Floats
    ) -> None:
        self._space, self._pipes, self._allowed = space, pipes, allowed
        carried = np.broadcast_to(flow[:, None], space.table.area.shape)
        self._loss = space.table.law.loss(carried)[0]
        too_small = np.zeros(carried.shape)
        for limit in {Limit.MAX_VELOCITY, Limit.MAX_GRADIENT} & rules.inverse_capacity.keys():
            too_small += carried * rules.inverse_capacity[limit][0] > 1
        self._least = np.minimum((space.members @ too_small > 0).sum(axis=1), space.options - 1)

    def _losses(self, design: Ints) -> Floats:
        return self._loss.take(self._space.picks(design[None])[:, 0])

    def _spare(self, design: Ints) -> Floats:
        return self._allowed - np.cumsum(self._losses(design)[self._pipes])

    def rounded(self, continuous: Floats, feedback: Feedback) -> Ints:
        space = self._space
        gap = space.members @ np.abs(space.table.diameter - continuous[:, None])
        design = self._settled(np.clip(gap.argmin(axis=1), self._least, space.options - 1), -1)
        doubt = np.take_along_axis(gap, design[:, None], 1)[:, 0] * space.cost.max(axis=1)
        for decision, step in product(np.argsort(-doubt)[:_MOST_EXCHANGES].tolist(), (-1, 1)):
            feedback.check()
            trial = design.copy()
            trial[decision] += step
            if self._least[decision] <= trial[decision] < space.options[decision]:
                trial = self._settled(trial, decision)
                if (self._spare(trial) >= 0).all() and space.cost_of(trial) < space.cost_of(design):
                    design = trial
        return design

    def _settled(self, design: Ints, held: int) -> Ints:
        """Buy the cheapest head where it is short, then sell what is spare. `held` stays."""
        space, movable = self._space, np.arange(len(design)) != held
        while (short := self._spare(design) < 0).any():
            wider = np.minimum(design + movable, space.options - 1)
            upstream = np.isin(np.arange(len(self._loss)), self._pipes[: short.argmax() + 1])
            gain = space.members @ ((self._losses(design) - self._losses(wider)) * upstream)
            if gain.max() <= 0:
                return design
            gain = np.minimum(gain, -self._spare(design).min())
            design[(gain / np.maximum(self._extra_cost(design, wider), 1e-12)).argmax()] += 1
        while True:
            narrower = np.maximum(design - movable, self._least)
            room = np.empty(len(self._pipes))
            room[self._pipes] = np.minimum.accumulate(self._spare(design)[::-1])[::-1]
            used = space.members @ (
                (self._losses(narrower) - self._losses(design)) / np.maximum(room, 1e-12)
            )
            saving = self._extra_cost(narrower, design) * (used <= 1)
            if saving.max() <= 0:
                return design
            design[saving.argmax()] -= 1

    def _extra_cost(self, design: Ints, other: Ints) -> Floats:
        each = np.arange(len(design))
        return self._space.cost[each, other] - self._space.cost[each, design]


def size_series(problem: Problem, feedback: Feedback | None = None) -> SeriesResult:
    """Heeds every loading and limit that `optimize` does. The result may be infeasible."""
    require_valid(problem, Purpose.SIZE)
    network, feedback = problem.network, feedback or Feedback()
    nodes, pipes = line_of(network)
    space = pruned_space(problem, feedback.check)
    search = SearchState.of(space, Meter(feedback))
    rules = search.active.rules
    distance = np.concatenate([[0.0], np.cumsum(network.length[pipes])])
    onward = np.cumsum(network.demand[nodes][::-1])[::-1][1:]
    source_head = network.fixed_head[nodes[0]]
    minimum = (network.elevation + rules.cases.base.min_pressure)[nodes]
    # Water does not gain head on its way, so each node needs what the later ones need.
    needed = np.maximum.accumulate(minimum[::-1])[::-1]
    needed = np.minimum(
        np.where(np.isfinite(needed), needed, needed[np.isfinite(needed)].min()), source_head
    )
    needed[0] = source_head
    exponent = _cost_exponent(problem)
    ideal, line_sag, pins = _grade_line(distance, onward, needed, exponent)

    flow, loss = np.empty(len(pipes)), np.empty(len(pipes))
    flow[pipes], loss[pipes] = onward, -np.diff(ideal)
    continuous = _diameters_for(network, flow, loss)
    design = _Rounding(space, rules, pipes, flow, source_head - minimum[1:]).rounded(
        continuous, feedback
    )
    assessment, check = checked(search, design)
    line = (line_sag, exponent, nodes, distance, ideal, continuous, nodes[pins].tolist())
    rounded = space.design(design)
    if len(rules.cases) > 1 or not assessment.feasible:
        found = Pipeline(problem, Settings(effort=Effort.QUICK), feedback).run()
        if not assessment.feasible or (found.feasible and found.cost < rounded.cost):
            return SeriesResult(found.design, found.assessment, found.check, *line, True)
    return SeriesResult(rounded, assessment, check, *line)
