"""No worse than today, in steady loadings."""

from dataclasses import replace

import pytest

from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.model.elements import Action
from mainsizer.engine.model.problem import Limits
from support.networks import EITHER_WAY, QUICK, edited, epanet_pressures, line, millimetres


@EITHER_WAY
def test_a_node_that_is_short_today_keeps_what_it_has_and_is_listed(settings):
    problem = edited(line(2, 2, 2, diameter=0.1), {"A": {"elevation": 45.0}})
    with pytest.raises(InfeasibleError):
        optimize(problem, settings)
    today = simulate(problem).assessment.pressure[1]
    result = optimize(replace(problem, no_worse_than_today=True), settings)
    assert millimetres(result) == {"RA": 100, "AB": 80, "BC": 50}
    assert epanet_pressures(result)["A"] >= today - 1e-3
    (missed,) = result.assessment.as_today
    assert (missed.limit, missed.element, missed.value) == (Limit.MIN_PRESSURE, 1, today)


def test_an_extension_gets_the_full_limits_and_may_not_lower_a_short_node():
    problem = edited(
        line(2, 4, diameter=0.1, action=Action.REPLACE),
        {"A": {"elevation": 45.0}},
        {"AB": {"diameter": None, "action": Action.SIZE}},
    )
    result = optimize(replace(problem, no_worse_than_today=True), QUICK)
    assert millimetres(result)["RA"] == 200
    assert epanet_pressures(result)["B"] >= 20


def test_a_kept_pipe_that_is_too_fast_today_may_stay_so():
    problem = edited(line(5, 5), pipes={"RA": {"diameter": 0.1, "action": Action.KEEP}})
    result = optimize(
        replace(problem, limits=Limits(max_velocity=1.0), no_worse_than_today=True), QUICK
    )
    assert result.assessment.velocity[1] <= 1.0 < result.assessment.velocity[0]
