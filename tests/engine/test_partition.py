from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.folders import load
from mainsizer.engine.api import partition_network
from mainsizer.engine.examples import town
from mainsizer.engine.model.elements import Node, Pump, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.partition.zones import SupplyTree
from mainsizer.engine.search.settings import PartitionRule
from support.networks import pipe
from support.paths import SHARED, needs_shared

RULES = (PartitionRule.SLOPE, PartitionRule.TRACING)


def zones(problem, rule=PartitionRule.SLOPE):
    nodes = problem.network.nodes
    return {n.id: nodes[s].id for n, s in zip(nodes, partition_network(problem, rule).source)}


def is_connected(network, label):
    pieces = network.components(label[network.start] == label[network.end])
    return len(set(pieces)) == len(set(label))


@needs_shared
def test_two_source_splits_as_the_thesis_says():
    problem = load(SHARED / "benchmarks/two-source").problem
    assert zones(problem) == {"1": "5", "2": "6", "3": "6", "4": "6", "5": "5", "6": "6"}
    assert np.flatnonzero(partition_network(problem).is_cut).tolist() == [1, 2]


@needs_shared
@pytest.mark.parametrize("rule", RULES)
def test_balerma_node_276_stays_with_the_node_that_feeds_it(rule):
    problem = load(SHARED / "benchmarks/balerma").problem
    assert zones(problem, rule)["276"] == zones(problem, rule)["275"]
    assert is_connected(problem.network, partition_network(problem, rule).source)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(6))
def test_every_zone_is_connected_to_its_source(seed, rule):
    problem = town(150, seed, sources=4, loops=0.05 * seed).problem
    source = partition_network(problem, rule).source
    assert is_connected(problem.network, source)
    assert set(source) == set(np.flatnonzero(problem.network.is_source))


def between(high, low, **devices):
    nodes = (Node("H", head=high), Node("A", 0, 0.001), Node("B", 0, 0.001), Node("L", head=low))
    return Problem(Network(nodes, (pipe("H", "A", 100), pipe("B", "L", 1000)), **devices))


def test_a_zone_does_not_reach_backwards_through_a_pump():
    problem = between(100.0, 50.0, pumps=(Pump("P", "B", "A", ((0.01, 20.0),)),))
    assert zones(problem)["B"] == "L"


def test_a_reducing_valve_caps_the_head_that_its_source_offers():
    def with_setting(setting):
        return between(100.0, 50.0, valves=(Valve("V", "A", "B", ValveKind.PRV, 0.1, setting),))

    assert zones(with_setting(40.0))["B"] == "H"
    assert zones(with_setting(21.0))["B"] == "L"


def test_tracing_follows_the_water_where_slope_does_not():
    problem = between(100.0, 99.0)
    pipes = (pipe("H", "A", 100, 0.02), pipe("A", "B"), pipe("B", "L", 1000, 0.3))
    problem = replace(problem, network=replace(problem.network, pipes=pipes))
    assert (zones(problem)["A"], zones(problem, PartitionRule.TRACING)["A"]) == ("H", "L")


def test_a_large_zone_splits_into_connected_districts_of_about_the_size_asked():
    problem = town(1000, sources=1).problem
    district = SupplyTree(partition_network(problem)).districts(
        np.ones(len(problem.network.nodes)), 60
    )
    sizes = np.unique(district, return_counts=True)[1]
    assert is_connected(problem.network, district)
    assert len(sizes) > 8
    assert sizes.max() <= 120
