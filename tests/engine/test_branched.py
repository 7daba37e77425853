"""The exact method for branched networks."""

import itertools
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.bounds import branched_town
from mainsizer.benchmarks.oracle.generator import tiny_job
from mainsizer.benchmarks.oracle.judge import Judge, Terms
from mainsizer.benchmarks.oracle_trial import problem_of
from mainsizer.engine import linear_programs
from mainsizer.engine.api import InfeasibleError, optimize
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.errors import CancelledError
from mainsizer.engine.linear_programs import HAS_HIGHS
from mainsizer.engine.model.elements import Action, HeadLoss, Node, Pipe, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import AtRest, Limits, Loading, Problem
from mainsizer.engine.search.meter import Feedback
from mainsizer.engine.search.proof import branched, prover
from mainsizer.engine.search.proof.admissible import strands_a_demand
from mainsizer.engine.search.proof.pareto import undominated
from mainsizer.engine.search.proof.tree import is_branched
from mainsizer.engine.search.settings import Effort, Method, Settings, Stage
from support.networks import CATALOG, QUICK, edited, epanet_pressures, line, millimetres
from support.searches import search_of

pytestmark = pytest.mark.skipif(not HAS_HIGHS, reason="proofs need HiGHS")

ENUMERATED = Settings(effort=Effort.QUICK, allow_infeasible=True)
EXACT = replace(ENUMERATED, skip=frozenset({Stage.ENUMERATION}))


def stages(result):
    return [record.stage for record in result.stages]


def random_tree(seed, pipes=6):
    rng = np.random.default_rng(seed)
    formula = HeadLoss(seed % 3)
    nodes, links, valves = [Node("0", 60.0, head=rng.uniform(62, 75))], [], []
    for k in range(1, pipes + 1):
        above = str(rng.integers(max(k - 3, 0), k))
        if above != "0" and rng.random() < 0.15:
            nodes.append(Node(f"v{k}", 10.0))
            valves.append(Valve(f"V{k}", above, f"v{k}", ValveKind.PRV, 0.1, rng.uniform(30, 50)))
            above = f"v{k}"
        fire = rng.choice([0, 0, 0, 0.003, 0.006])
        nodes.append(Node(str(k), rng.uniform(0, 20), rng.uniform(0.0002, 0.003), fire_flow=fire))
        links.append(
            Pipe(
                f"P{k}",
                *rng.permutation([above, str(k)]).tolist(),
                rng.uniform(100, 900),
                rng.choice([0.08, 0.1]),
                minor_loss=rng.choice([0.0, 5.0]),
                action=rng.choice([*Action, *[Action.SIZE] * 5]),
            )
        )
    links = [
        replace(p, group=rng.choice(["a", "b", None, None])) if p.action is Action.SIZE else p
        for p in links
    ]
    return Problem(
        Network(tuple(nodes), tuple(links), valves=tuple(valves), headloss=formula),
        CATALOG[1:4] if seed % 4 else CATALOG[:3],
        Limits(20.0, max_velocity=rng.choice([None, 1.5]), max_gradient=rng.choice([None, 0.03])),
        (Loading("fair", 0.7, {str(pipes): 0.004}),) * (seed % 2),
        telescopic=rng.random() < 0.5,
        no_worse_than_today=rng.random() < 0.3,
    )


def sized(problem):
    """The bound, and the cost of the design found."""
    search = search_of(problem)
    bound, best = branched.size_branches(search), search.incumbent.confirmed
    return bound, np.inf if best.violation else best.cost


def test_it_agrees_with_the_oracle():
    proven = 0
    for seed in range(60):
        job = tiny_job(seed)
        if not is_branched((problem := problem_of(job)).network):
            continue
        bound, cost = sized(problem)
        if strands_a_demand(search_of(problem).active.rules):
            bound = cost = np.inf
        with closing(Judge(job)) as judge:
            cheapest = judge.cheapest(Terms(tanks_held=False))
        if cheapest.design:
            assert (bound or 0) <= cheapest.cost + 0.01, seed
        if bound == pytest.approx(cost) and not cheapest.doubt:
            assert cost == pytest.approx(cheapest.cost), seed
            proven += 1
    assert proven >= 10


def test_it_agrees_with_enumeration_on_groups_tapers_valves_and_todays_limits():
    feasible = 0
    for seed in range(30):
        enumerated = optimize(random_tree(seed), ENUMERATED)
        assert Stage.ENUMERATION in stages(enumerated)
        assert enumerated.is_proven if enumerated.feasible else enumerated.is_impossible, seed
        assert sized(random_tree(seed)) == pytest.approx([enumerated.bound.cost] * 2), seed
        feasible += enumerated.feasible
    assert 15 <= feasible < 30


@pytest.mark.parametrize("seed", range(6))
def test_pruning_by_prices_loses_nothing(seed, monkeypatch):
    problem = replace(random_tree(seed, 16), catalog=CATALOG, no_worse_than_today=True)
    monkeypatch.setattr(branched, "_FRONT_SIZES", (2, 10**6))
    priced = sized(problem)
    monkeypatch.setattr("mainsizer.engine.search.proof.head_prices._MOST_ROUNDS", 0)
    assert sized(problem) == pytest.approx(priced) and np.isfinite(priced).all()


@pytest.mark.parametrize("hydrants", [0.0, 0.2])
def test_a_rural_scheme_is_proven_by_default_and_explained(hydrants, monkeypatch):
    monkeypatch.setattr("mainsizer.engine.search.discrete.reasons._MOST_EXPLAINED_CELLS", 0)
    result = optimize(branched_town(80, hydrants))
    assert stages(result) == [Stage.BRANCHES, Stage.CHECK]
    assert result.is_proven and result.lower_bound == result.cost and result.check.feasible
    assert result.reasons and all(result.reasons.values())


def test_a_proof_that_is_cut_short_falls_back_on_the_search_and_gives_the_gap(monkeypatch):
    problem = branched_town(24)
    least = optimize(problem).cost
    monkeypatch.setattr(branched, "_FRONT_SIZES", (1,))
    result = optimize(problem, EXACT)
    assert Stage.POLISH in stages(result) and not result.is_proven
    assert 0.9 * least < result.lower_bound < least <= result.cost


@pytest.mark.parametrize(("short", "size"), [(0.0004, 80), (0.0006, 100)])
def test_a_design_within_the_verdicts_tolerance_counts(short, size):
    given = epanet_pressures(optimize(line(5), EXACT))["A"]
    result = optimize(replace(line(5), limits=Limits(given + short)), EXACT)
    assert millimetres(result) == {"RA": size}
    assert result.is_proven and result.check.feasible


def test_a_pipe_that_must_throttle_is_left_to_the_search():
    """The wide pipe is the cheaper, and gives more than the maximum."""
    catalog = (replace(CATALOG[1], cost=30), CATALOG[3], replace(CATALOG[4], cost=20))
    problem = replace(line(5), catalog=catalog, limits=Limits(20, 55), at_rest=AtRest.NONE)
    result = optimize(problem, EXACT)
    assert millimetres(result) == {"RA": 80}
    assert result.lower_bound == 500 * 20 and not result.is_proven


def test_the_failure_says_whether_no_design_exists():
    hopeless = edited(line(5, 5), nodes={"B": {"elevation": 39.999}})
    with pytest.raises(InfeasibleError, match="The limits are impossible") as error:
        optimize(hopeless, replace(EXACT, allow_infeasible=False))
    assert error.value.result.assessment.violations[0].limit is Limit.MIN_PRESSURE
    with pytest.raises(InfeasibleError, match="no proof that no design exists"):
        optimize(hopeless, QUICK)


@pytest.mark.parametrize("choice", [{"method": Method.GA}, {"guidance": False}])
def test_a_chosen_method_runs_instead(choice):
    result = optimize(line(6, 4, 5), replace(EXACT, generations=3, **choice))
    assert Stage.SEARCH in stages(result) and Stage.BRANCHES not in stages(result)
    assert result.lower_bound is None


def test_an_old_scipy_searches(monkeypatch):
    for module in (linear_programs, prover):
        monkeypatch.setattr(module, "HAS_HIGHS", False)
    result = optimize(line(6, 4, 5), EXACT)
    assert result.feasible and Stage.BRANCHES not in stages(result)


def test_it_can_be_cancelled():
    seen, calls = [], itertools.count()
    feedback = Feedback(
        lambda share, stage, cost: seen.append(stage), lambda: bool(seen) and next(calls) > 30
    )
    with pytest.raises(CancelledError):
        optimize(branched_town(60), feedback=feedback)
    assert set(seen) == {"Sizing the branches exactly"}


@pytest.mark.parametrize("columns", [1, 2, 3])
def test_a_front_holds_just_the_points_that_no_other_beats(columns):
    points = np.unique(np.random.default_rng(columns).integers(0, 30, (600, columns + 1)), axis=0)
    points = points[points.sum(axis=1) > 12 * (columns + 1)].astype(float)
    kept = undominated(points[:, 0], points[:, 1:], points.sum(axis=1), 10**6, lambda work: None)
    assert sorted(kept) == [k for k, p in enumerate(points) if (points <= p).all(axis=1).sum() == 1]
