"""Pressure classes and maximum pressures at zero demand."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.coverage import Coverage
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Node, Pump, Status, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.partition.slope import partition_by_slope
from mainsizer.engine.partition.zones import SupplyTree
from mainsizer.engine.search.discrete.descent import Descent
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from support.networks import CATALOG, EITHER_WAY, QUICK, edited, epanet, line, pipe

PN6, PN16 = 61.2, 163.2
WEAK = tuple(replace(size, pressure_class=PN6) for size in CATALOG[1:4])
RATED = WEAK + tuple(replace(s, cost=1.5 * s.cost, pressure_class=PN16) for s in WEAK)


def behind_a_prv(source, valve_elevation, towards_valve, catalog):
    nodes = (
        Node("R", source, head=source),
        Node("A", valve_elevation),
        Node("X", valve_elevation),
        Node("B", 0.0, 0.006),
    )
    pipes = (pipe("R", "A", 100.0), pipe(*("BX" if towards_valve else "XB"), 1000.0))
    valve = Valve("V", "A", "X", ValveKind.PRV, 0.15, 30.0)
    return Problem(Network(nodes, pipes, valves=(valve,)), catalog)


def classes(result):
    return [choice.size.pressure_class for choice in result.design.choices]


@EITHER_WAY
@pytest.mark.parametrize("towards_valve", [False, True])
def test_a_prv_holds_its_zone_at_rest_however_the_pipe_is_drawn(settings, towards_valve):
    result = optimize(behind_a_prv(120.0, 10.0, towards_valve, RATED), settings)
    assert classes(result) == [PN16, PN6]
    assert result.assessment.peak_pressure[3] == pytest.approx(40.0, abs=1e-3)
    assert result.check.feasible
    with pytest.raises(InfeasibleError, match=r"\(zero demand\): 67.00 m, against 61.20 m"):
        optimize(behind_a_prv(80.0, 37.0, towards_valve, WEAK), settings)


@pytest.mark.parametrize("towards_valve", [False, True])
def test_a_zone_without_demand_stands_at_its_valves_setting(towards_valve):
    problem = behind_a_prv(120.0, 10.0, towards_valve, ())
    problem = edited(problem, {"A": {"demand": 0.004}, "B": {"demand": 0.0}})
    assert simulate(problem).assessment.head[3] == pytest.approx(40.0, abs=1e-3)


@pytest.mark.parametrize("bypass", [0.03, 0.05, 0.1, 0.3])
@pytest.mark.parametrize("setting", [20.0, 69.9, 90.0])
def test_a_prv_that_shares_its_flow_with_a_bypass_is_solved(bypass, setting):
    nodes = (Node("S", 100.0, head=100.0), Node("X"), Node("Y"), Node("A", 0.0, 0.003))
    feeds = (pipe("S", "X", diameter=0.05), pipe("X", "Y", 10.0, bypass), pipe("Y", "A"))
    low = (Node("L", 10.0, head=10.0), pipe("Y", "L", diameter=0.06))
    valve = Valve("V", "X", "Y", ValveKind.PRV, 0.15, setting)
    network = Network((*nodes, low[0]), (*feeds, low[1]), valves=(valve,))
    assert simulate(Problem(network)).assessment.head == pytest.approx(
        epanet(network).head, abs=0.02
    )


def between(upper, lower, **lower_fields):
    nodes = (
        Node("R", upper, head=upper),
        Node("A", 0.0, 0.001),
        Node("T", lower - 2, head=lower, **lower_fields),
    )
    return Problem(Network(nodes, (pipe("R", "A"), pipe("A", "T"))), RATED)


@EITHER_WAY
def test_more_catalog_rows_never_cost_more_between_two_reservoirs(settings):
    """With equal sizes A stands at 70 m, and with a wider outlet at under 61 m."""
    problem = between(110.0, 30.0)
    weak_only = optimize(replace(problem, catalog=WEAK), settings)
    assert optimize(problem, settings).cost == weak_only.cost == 500 * (16 + 22)


@EITHER_WAY
def test_a_tank_that_fills_is_full_at_rest(settings):
    result = optimize(between(110.0, 30.0, is_tank=True), settings)
    assert classes(result) == [PN16, PN16]
    assert result.assessment.peak_pressure[1] == pytest.approx(110.0, abs=1e-3)


@EITHER_WAY
@pytest.mark.parametrize("ends", ["RT", "TR"])
def test_the_inlet_of_a_full_tank_is_rated_for_the_head_that_it_holds_back(settings, ends):
    tank = Node("T", 50.0, head=52.0, is_tank=True)
    nodes = (Node("R", 150.0, head=150.0), tank, Node("A", 0.0, 0.005))
    result = optimize(Problem(Network(nodes, (pipe(*ends), pipe("T", "A"))), RATED), settings)
    assert (classes(result), result.check.feasible) == ([PN16, PN6], True)


@pytest.mark.parametrize("ends", ["RT", "TR"])
def test_epanet_shuts_a_main_from_a_reservoir_to_a_full_tank_however_it_is_drawn(ends):
    tank = Node("T", 50.0, head=52.0, is_tank=True, can_fill=False)
    nodes = (Node("R", 150.0, head=150.0), tank, Node("A", 0.0, 0.005))
    assert abs(epanet(Network(nodes, (pipe(*ends), pipe("T", "A")))).flow[0]) < 1e-6


def test_a_repair_reaches_the_next_size_where_each_comes_in_many_classes():
    catalog = tuple(
        replace(size, cost=size.cost * (1 + k / 10), pressure_class=70.0 + 10 * k)
        for size in CATALOG
        for k in range(12)
    )
    problem = replace(line(*[1.0] * 8), catalog=catalog)
    search = SearchState.of(DesignSpace(problem), Meter())
    tree = SupplyTree(partition_by_slope(problem))
    assert (
        not Descent(search, tree, np.random.default_rng(1)).repair(search.space.narrowest).violation
    )


def test_a_tank_at_rest_stands_at_its_top_level():
    tank = {"elevation": 58.0, "is_tank": True, "top_head": 63.0}
    assert classes(optimize(replace(edited(line(5), {"R": tank}), catalog=RATED), QUICK)) == [PN16]


def test_an_emitter_does_not_relieve_the_pressure_at_rest():
    problem = replace(edited(line(0, head=65.0), {"A": {"emitter": 0.001}}), catalog=RATED)
    assert classes(optimize(problem, QUICK)) == [PN16]


def pumped(catalog, limits, **drive):
    nodes = (Node("R", 0.0, head=0.0), Node("X"), Node("A", 0.0, 0.010))
    network = Network(nodes, (pipe("X", "A"),), (Pump("U", "R", "X", **drive),))
    return Problem(network, catalog, limits)


@EITHER_WAY
def test_a_curve_that_starts_above_zero_flow_is_extended_at_rest(settings):
    curve = ((0.005, 58.0), (0.010, 50.0), (0.015, 40.0), (0.020, 20.0))
    result = optimize(pumped(RATED, Limits(max_pressure=100.0), curve=curve), settings)
    assert result.assessment.peak_pressure[2] == pytest.approx(66.0, abs=1e-3)
    assert (classes(result), result.check.feasible) == ([PN16], True)


@EITHER_WAY
def test_a_constant_power_pump_leaves_the_pressure_at_rest_not_checked(settings):
    problem = pumped(RATED, Limits(max_pressure=50.0), power=4500.0)
    result = optimize(problem, settings)
    assert result.assessment.unknown_at_rest == [1, 2]
    (gap,) = Coverage(problem, result.assessment).gaps()
    assert "not checked at rest at: X, A" in gap


def test_a_constant_power_pump_that_stalls_under_load_is_named_as_not_checked():
    problem = edited(pumped(CATALOG, Limits(), power=4500.0), {"A": {"demand": 0.0}})
    gaps = Coverage(problem, simulate(problem).assessment).gaps()
    assert any("behind them was not checked: U." in gap for gap in gaps)


def test_a_constant_power_pump_into_a_reservoir_is_checked_at_rest():
    problem = pumped(RATED, Limits(), power=9000.0)
    network = problem.network
    nodes, pipes = (*network.nodes, Node("S", 40.0, head=40.0)), (*network.pipes, pipe("A", "S"))
    result = optimize(replace(problem, network=replace(network, nodes=nodes, pipes=pipes)), QUICK)
    assert result.assessment.unknown_at_rest == []
    assert result.assessment.peak_pressure[2] > 40


def test_a_closed_pipe_is_rated_for_the_end_that_has_water():
    problem = edited(line(5, 0, head=90.0), pipes={"AB": {"status": Status.CLOSED}})
    catalog = (Size(0.1, 22.0, pressure_class=PN6), Size(0.1, 30.0, pressure_class=PN16))
    assert classes(optimize(replace(problem, catalog=catalog), QUICK)) == [PN16, PN16]
