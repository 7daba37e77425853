"""Keeps money from being spent on replacing a main by a narrower one."""

from __future__ import annotations

from dataclasses import replace

from ...model.design import Design
from ...model.elements import Action
from ...model.problem import Problem

_SAME_SIZE = 0.98  # the share of a bore that still counts as that size: 100 mm for 4 in


def never_narrowed(problem: Problem, beyond: Design | None = None) -> Problem:
    """A narrower main may serve the loadings that were given, but gives up capacity for good.

    A pipe that the design `beyond` narrows may be as narrow as it is there.
    """
    pipes = list(problem.network.pipes)
    for k, pipe in enumerate(pipes):
        if pipe.action is Action.REPLACE:
            least = _SAME_SIZE * (pipe.diameter or 0.0)
            least = min(least, beyond.choices[k].diameter) if beyond else least
            pipes[k] = replace(pipe, min_diameter=max(pipe.min_diameter, least))
    return replace(problem, network=replace(problem.network, pipes=tuple(pipes)))
