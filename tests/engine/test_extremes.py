"""The worst value of each limit, the result of each hydrant, and who feeds whom."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine import examples
from mainsizer.engine.api import simulate
from mainsizer.engine.assessment.extremes import Standing
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.hydraulics import state
from mainsizer.engine.inp.period_model import period_from_pattern
from mainsizer.engine.model.cases import Kind
from mainsizer.engine.model.design import Design, bought
from mainsizer.engine.model.elements import Status
from mainsizer.engine.model.problem import Limits, Loading
from mainsizer.engine.partition.tracing import fed_by
from mainsizer.engine.pumped_example import pumped_town
from support.networks import CATALOG, edited, line

AREA = np.pi * 0.15**2 / 4


def loss(litres):
    """Hazen-Williams, along one pipe of `line`."""
    return 10.667 * 500 * (litres / 1000 / 130) ** 1.852 / 0.15**4.871


@pytest.fixture(params=[60_000, 1], ids=["one batch", "a batch each"])
def batches(request, monkeypatch):
    monkeypatch.setattr(state, "_BATCH_CELLS", request.param)


def test_each_criterion_has_its_worst_value_over_the_loadings(batches):
    fires = {"A": {"fire_flow": 0.02}, "B": {"fire_flow": 0.05}}
    problem = replace(
        edited(line(6, 4), fires),
        limits=Limits(max_velocity=2.0, max_pressure=70.0),
        loadings=(Loading("peak", 2.0), Loading("night", 0.2)),
    )
    found = simulate(problem).assessment.extremes
    seen = {key: (v.element, v.loading, v.value, v.bound) for key, v in found.worst.items()}
    in_b = 60 - loss(60) - loss(54)

    def near(*values):
        return pytest.approx(values, abs=0.03)

    assert seen == {
        ((Limit.MIN_PRESSURE, Kind.BASE), Standing.MET): near(
            2, "peak", 60 - loss(20) - loss(8), 20
        ),
        ((Limit.MAX_PRESSURE, Kind.BASE), Standing.MET): near(1, "static", 60, 70),
        ((Limit.MAX_VELOCITY, Kind.BASE), Standing.MET): near(0, "peak", 0.02 / AREA, 2),
        ((Limit.MIN_PRESSURE, Kind.FIRE), Standing.MET): near(1, "fire B", 60 - loss(60), 14),
        ((Limit.MIN_PRESSURE, Kind.FIRE), Standing.BROKEN): near(2, "fire B", in_b, 14),
    }
    assert [(h.node, h.pressure, h.tightest, h.velocity, h.standing) for h in found.hydrants] == [
        near(1, 60 - loss(30), 2, 0.03 / AREA, Standing.MET),
        near(2, in_b, 2, 0.06 / AREA, Standing.BROKEN),
    ]
    assert (found.critical.loading, found.critical.head[2]) == near("fire B", in_b)
    assert found.peak_velocity == pytest.approx(np.array([0.06, 0.054]) / AREA)
    assert found.fastest_in == ["fire B"] * 2


def test_the_class_is_judged_at_rest():
    problem, size = edited(line(6, 4), {"B": {"elevation": -30.0}}), CATALOG[3]
    size = replace(size, pressure_class=100.0)
    design = Design(tuple(bought(problem.network, p, size) for p in problem.network.pipes))
    found = simulate(problem, design).assessment.extremes
    worst = found.worst[(Limit.PRESSURE_CLASS, Kind.BASE), Standing.MET]
    assert (worst.element, worst.value, worst.bound) == pytest.approx((1, 90, 100), abs=1e-3)
    assert found.at_rest == pytest.approx([60, 90], abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "limit", "value", "bound"),
    [
        ({"limits": Limits(min_velocity=0.3)}, Limit.MIN_VELOCITY, 0.0001 / AREA, 0.3),
        (
            {"limits": Limits(70), "no_worse_than_today": True},
            Limit.MIN_PRESSURE,
            60 - loss(10.1),
            70,
        ),
    ],
)
def test_a_limit_that_gives_way_is_an_exception_and_not_met(changes, limit, value, bound):
    found = simulate(replace(line(10, 0.1), **changes)).assessment
    excused = found.extremes.worst[(limit, Kind.BASE), Standing.EXCUSED]
    assert found.feasible
    assert (excused.value, excused.bound) == pytest.approx((value, bound), abs=5e-3)


def test_the_steps_of_a_period_count():
    town = pumped_town(1)
    model = period_from_pattern(town.problem.network, town.pattern, town.operation)
    problem = replace(town.problem, period=model.period)
    found = simulate(replace(problem, limits=Limits(max_velocity=9.0))).assessment
    extremes, record = found.extremes, found.period
    assert extremes.critical.margin == pytest.approx(np.nanmin(found.margin), abs=2e-4)
    level = min(v.value for (key, _), v in extremes.worst.items() if key[0] is Limit.LOW_LEVEL)
    assert level == pytest.approx(record.pressure[record.tanks].min())
    fastest = extremes.worst[(Limit.MAX_VELOCITY, Kind.BASE), Standing.MET]
    assert fastest.value == pytest.approx(extremes.peak_velocity.max())
    assert (extremes.peak_velocity > found.velocity + 0.01).any()


@pytest.mark.parametrize("seed", range(3))
def test_fed_by_is_the_largest_share_in_a_walk_down_the_heads(seed):
    problem = examples.town(80, seed, sources=3).problem
    network, found = problem.network, simulate(problem).assessment
    shares = np.diag(1.0 * network.is_source)
    for node in np.argsort(-found.head):
        into = found.flow * (1.0 * (network.end == node) - (network.start == node))
        links = np.flatnonzero(into > 1e-7)
        if len(links) and not network.is_source[node]:
            givers = network.start[links] + network.end[links] - node
            shares[node] = into[links] @ shares[givers] / into[links].sum()
    moving, traced = shares.any(axis=1), fed_by(network, found.head, found.flow)
    assert (traced[moving] == shares.argmax(axis=1)[moving]).all()
    assert len(set(traced)) > 1 and network.is_source[traced].all()


def test_a_well_feeds_too_and_a_dry_node_has_no_source():
    problem = edited(line(1, -8, 10, 0, 0), pipes={"DE": {"status": Status.CLOSED}})
    found = simulate(problem).assessment
    assert fed_by(problem.network, found.head, found.flow).tolist() == [0, 0, 2, 2, 2, -1]
