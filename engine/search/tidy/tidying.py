"""The stages that lead from the cheapest design to a tidy one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np

from ...arrays import Bools, Ints
from ...hydraulics.state import chunks
from ..discrete.enumeration import every_design
from ..discrete.reasons import reasons, smaller_options, stepped
from ..meter import OutOfTimeError
from ..scoring.search_state import SearchState
from .descent import TidyDescent
from .palettes import BALANCED, CAUTIOUS, Palettes
from .space import TidySpace

# The share of the work by which each stage ends. The first two run only under a cap.
_UNCAPPED, _PALETTES, _KICKS, POLISHED = 0.2, 0.7, 0.9, 0.95
_PATIENCE = 3  # rounds without a gain that end a descent
_IDLE_KICKS = 40  # in a row without a gain, which end the search
_IDLE_SWEEPS = 2  # the same on a network too large to kick
_BATCH = 256  # designs enumerated at a time


class Tidying:
    """Leaves the best design in the incumbent, which has a violation if none was found."""

    def __init__(self, search: SearchState, space: TidySpace, descent: TidyDescent) -> None:
        self._search, self._space, self._descent = search, space, descent
        self._meter, self._incumbent = search.meter, search.incumbent
        self._is_capped = space.max_sizes < len(space.problem.catalog)

    def enumerate(self) -> None:
        self._forget()
        self._incumbent.activate(self._search.active.idle)
        designs = every_design(self._space)
        designs = designs[self._space.sizes(designs) <= self._space.max_sizes]
        for first in range(0, len(designs), _BATCH):
            if not self._incumbent.submit(
                designs[first : first + _BATCH], cold=True
            ).violation.all():
                break
        self._incumbent.confirm()
        self._keep_to_the_best()

    def search(self, untidy: Ints) -> None:
        if self._space.change_cost:
            with self._until(_UNCAPPED if self._is_capped else _KICKS):
                self._descent.improve(untidy, _PATIENCE)
                self._descent.improve(self._levelled(untidy), _PATIENCE)
        if self._is_capped:
            self._meet_cap(untidy)
        if not self._incumbent.confirmed.violation:
            with self._until(_KICKS):
                self._kick()
            with self._until(POLISHED):
                self._polish()
            self._keep_to_the_best()

    @contextmanager
    def _until(self, share: float) -> Iterator[None]:
        with suppress(OutOfTimeError), self._meter.until(share):
            yield
        with self._meter.unhurried():
            self._incumbent.confirm()

    def _forget(self) -> None:
        """The designs so far may pass the cap."""
        self._incumbent.change_rules(self._search.active.rules)
        self._incumbent.earlier.clear()

    def _keep_to_the_best(self) -> None:
        if self._is_capped:
            self._descent.palette = self._space.bought(self._incumbent.confirmed.design)

    def _levelled(self, design: Ints) -> Ints:
        """Each run in its widest size: a start from the tidy side."""
        space, levelled = self._space, design.copy()
        rows, bores = space.rows_of(design), [size.diameter for size in space.problem.catalog]
        for run in space.runs:
            if bought := [decision for decision in run if rows[decision] >= 0]:
                options = space.option_of[bought, max(rows[bought], key=bores.__getitem__)]
                levelled[bought] = np.where(options >= 0, options, design[bought])
        return levelled

    def _meet_cap(self, untidy: Ints) -> None:
        """Tries palettes, each next to the best so far."""
        space, meter, incumbent = self._space, self._meter, self._incumbent
        free, tried = incumbent.confirmed.design, set()
        self._forget()
        # Even a time limit waits for the designs that need no search.
        with meter.unhurried():
            cautious, balanced = (Palettes(space, free, c, meter) for c in (CAUTIOUS, BALANCED))
            widest = Palettes(space, space.widest, CAUTIOUS, meter)
            firsts = [cautious.first(), balanced.first()]
            for design in (untidy, cautious.fitted(firsts[0]), widest.fitted(widest.first())):
                if design is not None and space.sizes(design) <= space.max_sizes:
                    incumbent.candidate(design)
                    incumbent.confirm()

        def descend(palette: Bools) -> None:
            tried.add(palette.tobytes())
            if (start := cautious.fitted(palette)) is not None:
                self._descent.palette = palette
                self._descent.improve(start)

        with self._until(_PALETTES):
            centre, ahead = None, iter(firsts)
            while not meter.exhausted:
                has_begun = all(first.tobytes() in tried for first in firsts)
                if has_begun and incumbent.confirmed is not centre:
                    centre = incumbent.confirmed
                    is_within = space.sizes(centre.design) <= space.max_sizes
                    ahead = balanced.around(space.bought(centre.design) if is_within else firsts[0])
                if (palette := next((p for p in ahead if p.tobytes() not in tried), None)) is None:
                    break
                descend(palette)
        self._keep_to_the_best()
        if incumbent.confirmed.violation and np.isfinite(incumbent.confirmed.cost):
            with self._until(_KICKS):
                self._kick()

    def _kick(self) -> None:
        descent, incumbent, idle = self._descent, self._incumbent, 0
        most = min(_IDLE_KICKS, 2 * len(self._space.options)) if descent.is_short else _IDLE_SWEEPS
        while idle < most and not self._meter.exhausted:
            before = incumbent.confirmed
            is_settled = idle > 0 and descent.is_short
            descent.improve(descent.kicked(before.design) if is_settled else before.design)
            idle = idle + 1 if incumbent.confirmed is before else 0

    def _polish(self) -> None:
        """Takes every single step down that holds and saves more than it costs in changes."""
        search, incumbent = self._search, self._incumbent
        design, revision = None, search.active.revision
        while design is not incumbent.confirmed.design or revision != search.active.revision:
            design, revision = incumbent.confirmed.design, search.active.revision
            decisions, options = smaller_options(search, design)
            paying = decisions[pays(self._space, design, decisions, options)]
            why = reasons(search, design, paying.tolist())
            for move in np.flatnonzero([why.get(d, True) is None for d in decisions.tolist()]):
                smaller = stepped(incumbent.best.design, decisions[[move]], options[[move]])
                if self._space.gains(incumbent.best.design, smaller)[0]:
                    incumbent.submit(smaller)
            incumbent.confirm()


def pays(space: TidySpace, design: Ints, decisions: Ints, options: Ints) -> Bools:
    """Whether each step alone keeps the cap, and saves more than its changes cost."""
    paying = np.zeros(len(decisions), dtype=bool)
    for part in chunks(len(decisions), len(design)):
        paying[part] = space.gains(design, stepped(design, decisions[part], options[part]))
    return paying
