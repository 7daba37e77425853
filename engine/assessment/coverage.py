"""What a verdict covers, and what it does not."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..messages import listing, tr
from ..model.cases import Case, Cases, Kind, before_a_break, chosen_mains, kind_of
from ..model.closures import Closures
from ..model.design import Choice, Design, Work, work_of
from ..model.elements import Action
from ..model.problem import Problem
from ..model.tanks import Feed
from ..units import METRIC, Units
from .assess import Assessment
from .describe import limit_name, loading_name, quantity
from .margins import Limit, setting
from .unchecked import Unchecked

_MOST_SOLE_ROUTES = 20  # named in the verdict
_TRICKLE = 1e-6  # m3/s
_PIPE_LIMITS = (Limit.MAX_VELOCITY, Limit.MIN_VELOCITY, Limit.MAX_GRADIENT)


def assumed_bores(problem: Problem, design: Design | None = None) -> str:
    """A sentence on the products whose bore is a guess: those bought, or else those on sale."""
    sizes = [choice.size for choice in design.choices] if design else list(problem.catalog)
    labels = dict.fromkeys(size.label for size in sizes if size and size.is_bore_assumed)
    if not labels:
        return ""
    return tr(
        "The bores of these products are assumed, because the catalog gives only an outer or "
        "nominal size: {products}. With smaller true bores, pressures will be lower than shown."
    ).format(products=listing(list(labels)))


def _has_no_row(choice: Choice) -> bool:
    """An edited diameter has only a stand-in for one."""
    size = choice.size
    return size is None or (size.is_partial and not size.label and size.pressure_class is None)


def pipes_without_a_row(problem: Problem, design: Design | None) -> list[str]:
    """What is unknown of the pipes to be bought that are tied to no catalog row."""
    pairs = list(zip(problem.network.pipes, design.choices)) if design else []
    loose = [(p, c) for p, c in pairs if _has_no_row(c) and work_of(p, c) is not Work.KEEP]
    rows = [*problem.catalog, *(choice.size for _, choice in pairs if choice.size)]
    sentences = []
    if loose and any(size.pressure_class is not None for size in rows):
        text = tr(
            "These pipes are tied to no catalog row, so their class was not checked: {pipes}."
        )
        sentences.append(text.format(pipes=listing([pipe.id for pipe, _ in loose])))
    if rows and (unpriced := [p.id for p, choice in loose if p.cost_factor and not choice.cost]):
        text = tr("The total cost leaves out these pipes, which have no price: {pipes}.")
        sentences.append(text.format(pipes=listing(unpriced)))
    return sentences


class Coverage:
    """Each list holds whole sentences. A `gap` is a limit that applies and was not checked."""

    def __init__(
        self,
        problem: Problem,
        assessment: Assessment,
        units: Units = METRIC,
        design: Design | None = None,
    ) -> None:
        self._units, self._unchecked = units, Unchecked(problem, design, assessment)
        self._problem, self._network, self._found = problem, problem.network, assessment
        self._cases = Cases(problem)
        self._is_rated = any(size.pressure_class is not None for size in problem.catalog)

    def checked(self) -> list[str]:
        failed = {(kind_of(name), name) for name in (*self._found.unsolved, *self._found.unchecked)}
        solved = [case for case in self._cases if (case.kind, case.name) not in failed]
        named = [(loading_name(c.name), c) for c in solved if c.kind not in (Kind.FIRE, Kind.BREAK)]
        for kind, text in (
            (Kind.FIRE, tr("a fire at each of {count} hydrants")),
            (Kind.BREAK, tr("each of {count} pipes shut in turn")),
        ):
            if alike := [case for case in solved if case.kind is kind]:
                name = text.format(count=len(alike)) if alike[1:] else loading_name(alike[0].name)
                if kind is Kind.BREAK:
                    share = 100 * self._problem.break_factor
                    text = tr("{loading}, at {share:g}% of the base demand")
                    name = text.format(loading=name, share=share)
                named.append((name, alike[0]))
        lines = [
            f"{name}: {', '.join(limits)}."
            for name, case in named
            if (limits := self._limits(case))
        ]
        return lines + self._period_lines()

    def _period_lines(self) -> list[str]:
        record = self._found.period
        if record is None:
            return []
        limits = self._limits(self._cases.base, but=(Limit.MIN_VELOCITY, Limit.TELESCOPE))
        if len(record.tanks):
            text = tr("the lowest and the final level of {tanks}")
            limits.append(text.format(tanks=self._nodes(record.tanks.tolist())))
        text = tr("each of {steps} steps over {hours:g} hours, in EPANET: {limits}.")
        hours = record.seconds[-1] / 3600
        lines = [text.format(steps=len(record.seconds), hours=hours, limits=", ".join(limits))]
        if len(record.tanks) and len(self._cases) > 1:
            lines.append(
                tr("in the steady loadings, tanks stand at the levels that the layers give.")
            )
        return lines

    def _limits(self, case: Case, but: tuple[Limit, ...] = ()) -> list[str]:
        if case.kind is Kind.REFILL and case.min_inflow is not None:
            losing = [v.element for v in self._found.notices if v.limit is Limit.REFILL]
            held = np.setdiff1d(np.flatnonzero(np.isfinite(case.min_inflow)), losing).tolist()
            text = tr("net inflow of {tanks}, at {share:g}% of the base demand")
            share = 100 * self._problem.refill_factor
            return [text.format(tanks=self._nodes(held), share=share)] if held else []
        applies = {
            Limit.MIN_PRESSURE: np.isfinite(case.min_pressure).any(),
            Limit.MAX_PRESSURE: np.isfinite(case.max_pressure).any(),
            **{limit: setting(case.limits, limit) for limit in _PIPE_LIMITS},
            Limit.PRESSURE_CLASS: self._is_rated,
            Limit.TELESCOPE: self._problem.telescopic and case.kind is Kind.BASE,
        }
        names = []
        for limit in (limit for limit, wanted in applies.items() if wanted and limit not in but):
            left = self._unchecked.left_out((limit, Kind.BASE))
            if len(left.pipes) < len(self._network.pipes):
                is_whole = not (left.pipes or left.nodes or left.pumps)
                text = "{limit}" if is_whole else tr("{limit} (in part)")
                names.append(text.format(limit=limit_name(limit)))
        return names

    def gaps(self) -> list[str]:
        return list(self._gaps())

    def _gaps(self) -> Iterator[str]:
        found, network = self._found, self._network
        if found.unchecked:
            text = tr("Not checked, because the hydraulics did not converge: {loadings}.")
            yield text.format(loadings=listing([*map(loading_name, found.unchecked)]))
        if found.unknown_at_rest:
            yield tr(
                "The pressure class and the maximum pressure were not checked at rest at: "
                "{nodes}. A constant-power pump has no known head at zero flow. Give it a curve."
            ).format(nodes=self._nodes(found.unknown_at_rest))
        if found.stalled:
            yield tr(
                "These constant-power pumps have nowhere to deliver in some loading, so the "
                "pressure behind them was not checked: {pumps}. Give them a curve."
            ).format(pumps=listing([network.pumps[pump].id for pump in found.stalled]))
        if found.standby:
            yield tr(
                "These pipes are closed, or idle behind a closed link, in every loading. Their "
                "sizes were not checked for the time when they are open: {pipes}. Set their "
                "action to keep, or give them a min_diam."
            ).format(pipes=listing([network.pipes[pipe].id for pipe in found.standby]))
        if self._problem.break_pressure is not None and (sole := self._sole_routes()):
            yield tr(
                "These pipes have no other route, so no sizes can hold the pressure when one is "
                "shut. Each cuts off this demand: {pipes}."
            ).format(pipes=listing(sole, _MOST_SOLE_ROUTES))
        if self._problem.period or not self._problem.refill_factor:
            return
        if shut := self._tanks(Feed.SHUT):
            yield tr(
                "The refilling of these tanks was not checked, because their pump is off or their "
                "feed is closed: {tanks}. Open the feed to size it."
            ).format(tanks=shut)
        if self._has_other_supply and (unfed := self._tanks(Feed.NONE)):
            yield tr(
                "The refilling of these tanks was not checked, because no reservoir or pump can "
                "fill them: {tanks}. Where one is filled from outside, set its refill field to no."
            ).format(tanks=unfed)

    def _sole_routes(self) -> list[str]:
        closures = Closures(self._network)
        lost = closures.cut_off(np.maximum(before_a_break(self._problem).demand, 0.0))
        pipes = np.flatnonzero(closures.is_sole_route & chosen_mains(self._problem))
        return [
            f"{self._network.pipes[k].id} ({quantity(Limit.SUPPLY, lost[k], self._units)})"
            for k in pipes[np.argsort(-lost[pipes], kind="stable")].tolist()
        ]

    def omissions(self) -> list[str]:
        """What the run was not asked to check, or cannot."""
        return list(self._omissions())

    def _omissions(self) -> Iterator[str]:
        problem, network, cases = self._problem, self._network, self._cases
        unset = [
            limit_name(limit)
            for limit in _PIPE_LIMITS
            if not any(setting(limits, limit) for limits in cases.limit_sets)
        ]
        if not any(np.isfinite(case.max_pressure).any() for case in cases if case.hydrant < 0):
            unset.insert(0, limit_name(Limit.MAX_PRESSURE))
        if not self._is_rated:
            unset.append(limit_name(Limit.PRESSURE_CLASS))
        if not len(cases.of_kind(Kind.FIRE)):
            unset.append(tr("fire flow"))
        elif problem.fire_max_velocity is None and limit_name(Limit.MAX_VELOCITY) not in unset:
            unset.append(tr("{limit} in a fire").format(limit=limit_name(Limit.MAX_VELOCITY)))
        if unset:
            yield tr("Limits that were not given: {limits}.").format(limits=", ".join(unset))
        if self._is_rated and any(pipe.action is not Action.SIZE for pipe in network.pipes):
            yield tr("The pressure class of the existing pipes that stay.")
        if self._is_rated and any(size.pressure_class is None for size in problem.catalog):
            yield tr("The pressure class of the catalog rows that state none.")
        if problem.period is None:
            yield from self._omissions_without_a_period()
        elif problem.limits.min_velocity:
            yield tr("The minimum velocity over the period: it holds in the steady loadings alone.")
        yield from self._omissions_of_breaks()

    def _omissions_of_breaks(self) -> Iterator[str]:
        if self._problem.break_pressure is None:
            yield tr(
                "Main breaks, since no pressure is required with a main shut. Any figure on a "
                "break is for information only."
            )
            yield tr("Surge and water quality.")
            return
        if left_out := int((~chosen_mains(self._problem)).sum()):
            text = tr("Breaks of the pipes that BREAK_PIPES leaves out ({count}).")
            yield text.format(count=left_out)
        yield tr(
            "Two pipes shut at once, a pump or valve that fails, and a break during a fire or "
            "another loading. Each pipe is taken to have a valve at both ends."
        )
        if self._network.is_tank.any():
            yield tr("How long the tanks last while a main is shut.")
        yield tr("Surge and water quality.")

    def _omissions_without_a_period(self) -> Iterator[str]:
        problem, network = self._problem, self._network
        skipped = [Feed.OUTSIDE] if self._has_other_supply else [Feed.OUTSIDE, Feed.NONE]
        if tanks := self._tanks(*(skipped if problem.refill_factor else Feed)):
            yield tr("The refilling of these tanks: {tanks}.").format(tanks=tanks)
        first = len(network.pipes)
        if stopped := [p.id for k, p in enumerate(network.pumps) if not network.is_open[first + k]]:
            yield tr("The network with these pumps running: {pumps}.").format(
                pumps=listing(stopped)
            )
        yield tr("A whole day: demand patterns, controls and changing tank levels.")

    @property
    def _has_other_supply(self) -> bool:
        """A network that is drawn from its tanks downwards says nothing of their filling."""
        network = self._network
        into = np.where(self._found.flow > 0, network.end, network.start)
        fills_a_tank = (network.is_tank[into] & (np.abs(self._found.flow) > _TRICKLE)).any()
        return bool(network.pumps or (network.is_source & ~network.is_tank).any() or fills_a_tank)

    def _tanks(self, *feeds: Feed) -> str:
        return self._nodes([tank for tank, feed in self._cases.tank_feeds.items() if feed in feeds])

    def _nodes(self, nodes: list[int]) -> str:
        return listing([self._network.nodes[node].id for node in nodes])
