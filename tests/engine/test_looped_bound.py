"""PROVE: the lower bound of a looped network."""

import math
from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.bounds import against_the_oracle, relaxed_bound
from mainsizer.benchmarks.oracle.generator import tiny_job
from mainsizer.engine import linear_programs
from mainsizer.engine.api import InfeasibleError, optimize
from mainsizer.engine.errors import CancelledError
from mainsizer.engine.examples import town, two_loop
from mainsizer.engine.linear_programs import HAS_HIGHS
from mainsizer.engine.model.elements import Action, HeadLoss
from mainsizer.engine.model.problem import Limits
from mainsizer.engine.search.meter import Feedback
from mainsizer.engine.search.proof import hull, prover
from mainsizer.engine.search.proof.loading import RelaxedLoading
from mainsizer.engine.search.proof.regions import Region, narrowed
from mainsizer.engine.search.settings import Effort, Method, Settings, Stage
from support.networks import QUICK, edited, epanet_pressures, line, pipe
from support.searches import search_of

pytestmark = pytest.mark.skipif(not HAS_HIGHS, reason="proofs need HiGHS")

PROVE = replace(QUICK, prove=True)
# The scheme makes a design at once, which is all that these tests need of a search.
AT_ONCE = replace(PROVE, method=Method.PMIN, allow_infeasible=True)


def ring(*demands):
    problem = line(*demands)
    network = problem.network
    closing = pipe("R", network.nodes[-1].id, 900.0)
    return replace(problem, network=replace(network, pipes=(*network.pipes, closing)))


def test_the_bound_never_exceeds_the_oracles_least_cost():
    pairs = {seed: pair for seed in range(45) if (pair := against_the_oracle(seed, 12))}
    assert not [seed for seed, (bound, cost) in pairs.items() if bound > cost + 0.01]
    tight = [seed for seed, (bound, cost) in pairs.items() if math.inf > bound > 0.99 * cost]
    assert {tiny_job(seed).formula for seed in tight} == {"H-W", "D-W", "C-M"}


def test_two_loop_is_proven():
    result = optimize(two_loop().problem, Settings(prove=True))
    assert result.is_proven and result.lower_bound == pytest.approx(419_000)
    assert result.stages[-1].stage is Stage.BOUND


def test_a_dear_design_does_not_lift_the_bound_above_the_least_cost():
    assert 0.99 * 419_000 < relaxed_bound(two_loop().problem, 150, 450_000) <= 419_000


@pytest.mark.parametrize("formula", HeadLoss)
@pytest.mark.parametrize("action", [Action.SIZE, Action.PARALLEL])
@pytest.mark.parametrize("litres", [0.5, 8])
def test_no_point_of_a_curve_lies_below_its_cell(formula, action, litres, monkeypatch):
    """The smaller demand takes Darcy-Weisbach through its transition."""
    change = {"roughness": None, "minor_loss": 3.0, "action": action, "diameter": 0.05}
    problem = edited(ring(litres, litres), pipes=dict.fromkeys(["RA", "AB", "RB"], change))
    loading = RelaxedLoading(search_of(edited(problem, headloss=formula)), 0)
    pieces = narrowed(loading, Region.whole(loading), lambda work: None)
    rng, hulls = np.random.default_rng(0), []
    for cells in (6, 600):
        monkeypatch.setattr(hull, "_CELLS", cells)
        hulls.append(hull.Hull(loading, pieces, lambda work: None))
    for _ in range(20):
        scale = 10 ** rng.uniform(5, 8)
        prices = hull.Prices(
            rng.normal(size=3) * 1e4, rng.normal(size=3) * scale, rng.choice([0, 1e6])
        )
        coarse, fine = (each.priced(prices) for each in hulls)
        shift = coarse.point[:, 0] - fine.point[:, 0]
        for curve, flows in enumerate(hulls[1].flow):
            cells = np.searchsorted(hulls[0].flow[curve, 1:-1], flows)
            assert (coarse.cell[curve, cells] <= fine.point[curve] + shift[curve] + 1e-6).all()


@pytest.mark.parametrize(("short", "is_possible"), [(0.0004, True), (0.005, False)])
def test_the_bound_grants_the_verdicts_tolerance(short, is_possible):
    problem = replace(ring(20, 20), catalog=line().catalog[3:4])
    least = min(epanet_pressures(optimize(problem)).values())
    bound = relaxed_bound(replace(problem, limits=Limits(least + short)), 60)
    assert math.isfinite(bound) == is_possible


def test_impossible_is_told_from_not_found():
    hopeless = replace(ring(200, 200), limits=Limits(55))
    for settings, words in ((PROVE, "limits are impossible"), (QUICK, "PROVE looks for one")):
        with pytest.raises(InfeasibleError, match=words) as error:
            optimize(hopeless, replace(settings, method=Method.PMIN))
        assert error.value.result.lower_bound is None


def test_a_fire_raises_the_bound():
    plain, fired = ring(2, 2), edited(ring(2, 2), nodes={"A": {"fire_flow": 0.04}})
    least = optimize(fired).cost
    assert optimize(plain).cost < optimize(fired, AT_ONCE).bound.cost <= least


@pytest.mark.parametrize(
    ("node", "reason"), [({"emitter": 1e-4}, "emitter"), ({"demand": -0.001}, "inflow")]
)
def test_what_the_relaxation_cannot_hold_is_named(node, reason):
    result = optimize(edited(ring(5, 5), nodes={"A": node}), AT_ONCE)
    assert result.lower_bound is None and reason in result.bound.refusal


def test_an_old_scipy_is_named(monkeypatch):
    for module in (linear_programs, prover):
        monkeypatch.setattr(module, "HAS_HIGHS", False)
    assert "PROVE needs scipy 1.9" in optimize(ring(5, 5), AT_ONCE).bound.refusal


def test_a_time_limit_leaves_a_valid_bound():
    problem = town(60).problem
    result = optimize(problem, replace(AT_ONCE, effort=Effort.THOROUGH, time_limit=1e-3))
    cheapest = min(size.cost for size in problem.catalog) * problem.network.length.sum()
    assert result.bound.cost == pytest.approx(cheapest)


def test_it_can_be_cancelled():
    seen = []
    feedback = Feedback(lambda share, stage, _: seen.append(stage), lambda: "bound" in str(seen))
    with pytest.raises(CancelledError):
        optimize(town(60).problem, AT_ONCE, feedback)
