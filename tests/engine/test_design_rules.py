"""Actions, limits, loadings and what makes a design buildable."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.utilities import goyang, renewal
from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.assessment.measures import resilience_index
from mainsizer.engine.errors import InputError
from mainsizer.engine.examples import hillside, town, two_loop
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.design import Choice, Design, existing_design
from mainsizer.engine.model.elements import Action
from mainsizer.engine.model.problem import AtRest, Limits, Loading
from mainsizer.engine.units import INCH
from support.networks import CATALOG, QUICK, edited, epanet_pressures, line, millimetres
from support.paths import SHARED, needs_shared


def sized(problem, **fields):
    return optimize(replace(problem, **fields), QUICK)


@pytest.mark.parametrize(
    ("action", "litres", "diameter", "twin", "cost"),
    [
        (Action.SIZE, 1, 50, 0, 5000),
        (Action.KEEP, 1, 90, 0, 0),
        (Action.REPLACE, 1, 90, 0, 0),
        (Action.REPLACE, 20, 100, 0, 11000),
        (Action.PARALLEL, 1, 90, 0, 0),
        (Action.PARALLEL, 18, 90, 50, 5000),
    ],
)
def test_each_action_buys_only_what_it_must(action, litres, diameter, twin, cost):
    result = sized(line(litres, diameter=0.09, action=action))
    (choice,) = result.design.choices
    assert (1000 * choice.diameter, 1000 * choice.twin_diameter, result.cost) == pytest.approx(
        (diameter, twin, cost)
    )
    assert epanet_pressures(result)["A"] >= 20


def test_a_kept_pipe_that_is_too_small_is_named_as_the_cause():
    with pytest.raises(InfeasibleError, match="Kept pipes lose too much head, RA most"):
        sized(line(30, diameter=0.05, action=Action.KEEP))


def test_velocity_and_gradient_limits_widen_a_pipe_that_pressure_would_not():
    assert millimetres(sized(line(10))) == {"RA": 80}
    assert millimetres(sized(line(10), limits=Limits(max_velocity=1.0))) == {"RA": 150}
    assert millimetres(sized(line(10), limits=Limits(max_gradient=0.001))) == {"RA": 200}


def test_the_velocity_limit_holds_in_both_a_pipe_and_its_twin():
    result = sized(line(12, diameter=0.08, action=Action.PARALLEL), limits=Limits(max_velocity=1.0))
    assert result.design.choices[0].twin_diameter == 0.1
    assert 0.8 < result.assessment.velocity[0] <= 1.0


def test_a_nodes_own_minimum_wins_and_a_node_without_demand_needs_zero():
    problem = edited(line(0, 10), {"A": {"elevation": 55.0}, "B": {"min_pressure": 50.0}})
    pressures = epanet_pressures(sized(problem))
    assert 0 <= pressures["A"] < 20
    assert pressures["B"] >= 50


def test_the_catalogs_roughness_is_that_of_the_new_pipe():
    rough = tuple(replace(size, roughness=60.0) for size in CATALOG)
    result = sized(line(10), catalog=rough)
    assert (millimetres(result), result.design.choices[0].roughness) == ({"RA": 100}, 60.0)


def test_a_group_gets_one_diameter():
    assert len(set(millimetres(sized(line(20, 5, 1))).values())) > 1
    assert set(millimetres(sized(line(20, 5, 1, group="street"))).values()) == {150}


def test_series_and_minimum_diameter_limit_the_rows_and_cost_factor_scales_the_price():
    catalog = (*CATALOG, Size(0.125, 90.0, series="Iron"))
    pipes = {"RA": {"series": ("iron",)}, "AB": {"min_diameter": 0.1}, "BC": {"cost_factor": 3.0}}
    result = sized(edited(line(1, 1, 1), pipes=pipes), catalog=catalog, min_diameter=0.08)
    assert millimetres(result) == {"RA": 125, "AB": 100, "BC": 80}
    assert result.cost == pytest.approx(500 * (90 + 22 + 3 * 16))


def test_a_series_that_the_catalog_lacks_is_refused():
    with pytest.raises(InputError, match="pipes RA, series: No catalog row fits"):
        sized(line(1, series=("steel",)))


def test_the_pressure_class_is_chosen_for_the_pressure_at_rest():
    catalog = tuple(
        replace(size, cost=size.cost * price, pressure_class=rating)
        for size in CATALOG
        for rating, price in ((55.0, 1.0), (100.0, 1.3))
    )
    result = sized(edited(line(0, 10), {"A": {"elevation": 10.0}}), catalog=catalog)
    assert max(epanet_pressures(result).values()) < 55
    assert [choice.size.pressure_class for choice in result.design.choices] == [55.0, 100.0]


def test_telescopic_diameters_never_grow_downstream():
    problem = edited(line(0, 10), pipes={"RA": {"cost_factor": 20.0}})
    assert millimetres(sized(problem)) == {"RA": 80, "AB": 100}
    free = millimetres(sized(problem, telescopic=True))
    assert free["RA"] >= free["AB"]


def test_a_minimum_velocity_out_of_reach_is_noticed_and_does_not_block():
    result = sized(line(10, 0.05), limits=Limits(min_velocity=0.3))
    assert [(v.limit, v.element) for v in result.assessment.notices] == [(Limit.MIN_VELOCITY, 1)]


def test_a_minimum_velocity_within_reach_does_block():
    with pytest.raises(InfeasibleError):
        sized(line(10), limits=Limits(min_pressure=59.0, min_velocity=1.0))


def test_the_general_maximum_pressure_must_hold_at_zero_demand():
    with pytest.raises(
        InfeasibleError, match=r"at node A \(zero demand\): 60.00 m, against 55.00 m"
    ):
        sized(line(10), limits=Limits(max_pressure=55.0))
    assert sized(line(10), limits=Limits(max_pressure=55.0), at_rest=AtRest.NONE).feasible


def test_a_nodes_own_maximum_gives_a_notice_at_zero_demand_unless_it_must_hold():
    problem = edited(line(10), {"A": {"max_pressure": 55.0}})
    assert [(v.limit, v.loading) for v in sized(problem).assessment.notices] == [
        (Limit.MAX_PRESSURE, "static")
    ]
    with pytest.raises(InfeasibleError, match="zero demand"):
        sized(problem, at_rest=AtRest.ALL)


def test_each_loading_is_met_with_its_own_limits_and_each_node_names_the_one_that_governs():
    peak = Loading("peak", 2.0, limits=Limits(min_pressure=10.0))
    factory = Loading("factory", 1.0, {"A": 0.03}, node_minimums={"A": 45.0})
    result = sized(line(5, 5), loadings=(peak, factory))
    demand = result.problem.network.demand
    assert min(epanet_pressures(result, 2 * demand).values()) >= 10
    assert epanet_pressures(result, demand + np.array([0, 0.03, 0]))["A"] >= 45
    assert result.assessment.governing[1] == "factory"


def test_every_fire_keeps_its_residual_pressure_in_epanet():
    problem = town(30).problem
    hydrants = {n.id: {"fire_flow": 0.012} for n in problem.network.nodes if n.head is None}
    result = sized(edited(problem, hydrants))
    demand, lows = problem.network.demand, []
    for name in hydrants:
        fire = 0.012 * np.array([node.id == name for node in problem.network.nodes])
        lows.append(epanet_pressures(result, demand + fire)[name])
    assert 14 - 5e-4 <= min(lows) < 16
    assert any(name.startswith("fire ") for name in result.assessment.governing)


@pytest.mark.parametrize(("hydrants", "best_known"), [(0, 11_294), (30, 14_064)])
def test_the_hillside_is_sized_within_its_limits_and_near_its_best_cost(hydrants, best_known):
    result = sized(hillside(hydrants=hydrants).problem)
    pressures = epanet_pressures(result)
    assert result.check.feasible
    assert max(pressures.values()) <= 60
    assert result.cost < 1.02 * best_known


@needs_shared
def test_goyang_reaches_the_published_cost_with_the_files_own_pump():
    result = sized(goyang(SHARED / "real-files/GOY.inp"))
    assert result.problem.network.pumps[0].power == pytest.approx(4520)
    assert result.check.feasible
    assert round(result.cost) == 177_010


@needs_shared
@pytest.mark.parametrize("name", ["Net3.inp", "CTOWN.INP", "ky4.inp"])
def test_real_networks_are_renewed_for_less_than_their_existing_diameters(name):
    result = sized(renewal(SHARED / "real-files" / name), refill_factor=0.0)
    assert result.check.feasible
    assert result.cost < 0.5 * existing_design(result.problem).cost


def test_the_two_loop_optimum_has_the_resilience_index_that_todini_gives():
    problem = two_loop().problem
    design = Design(
        tuple(Choice(inches * INCH, 130.0) for inches in (18, 10, 16, 4, 16, 10, 10, 1))
    )
    assert resilience_index(problem, simulate(problem, design).assessment) == pytest.approx(
        0.21, abs=0.005
    )
