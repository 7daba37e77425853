"""A sustaining valve that is the only feed of a zone, which then has no fixed head of its own."""

from dataclasses import replace

import pytest

from mainsizer.benchmarks.enumeration import trials
from mainsizer.engine.api import simulate
from mainsizer.engine.model.elements import Valve, ValveKind
from support.networks import epanet, line


def behind_a_valve(setting, *more_pipes):
    problem = line(5, 0, 3, 2)
    pipes = (*(p for p in problem.network.pipes if p.id != "BC"), *more_pipes)
    valve = Valve("V", "B", "C", ValveKind.PSV, 0.15, setting)
    return replace(problem, network=replace(problem.network, pipes=pipes, valves=(valve,)))


@pytest.mark.parametrize("seed", [1184, 1668])
def test_the_cheapest_design_is_found_behind_such_a_valve(seed):
    assert not [trial for trial in trials(seed, share=1) if trial[1].is_fault]


def test_it_stands_open_while_its_inlet_has_the_setting():
    problem = behind_a_valve(30.0)
    found = simulate(problem).assessment
    assert found.feasible
    assert found.head == pytest.approx(epanet(problem.network).head, abs=1e-3)


def test_a_zone_that_it_would_starve_is_not_called_feasible():
    assert not simulate(behind_a_valve(59.9)).assessment.feasible
