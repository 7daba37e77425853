"""The published methods, with guidance off."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.api import InfeasibleError, optimize
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.comparison import Sweep, compare, variants
from mainsizer.engine.errors import InputError
from mainsizer.engine.examples import town, two_loop
from mainsizer.engine.model.problem import Limits
from mainsizer.engine.search import settings as s
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.methods import annealing, chc, differential, genetic, relinking
from mainsizer.engine.search.methods.context import MethodContext
from mainsizer.engine.search.methods.population import Population
from mainsizer.engine.search.methods.published import narrowed_table
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from mainsizer.engine.search.settings import Method, Settings, Stage
from support.networks import QUICK, line, millimetres

PUBLISHED = Settings(guidance=False, max_evaluations=6000, skip=frozenset({Stage.START}))


def context(**settings):
    search = SearchState.of(DesignSpace(two_loop().problem), Meter())
    bounds = 0 * search.space.options, search.space.options - 1
    return MethodContext(
        search, np.random.default_rng(1), Settings(**settings), *bounds, np.empty((0, 8), int)
    )


VARIANTS = [
    *variants(PUBLISHED, [Method.DE], [Sweep.STRATEGY]),
    *variants(PUBLISHED, [Method.DE], [Sweep.BOUNDS]),
    ("self-adapting", replace(PUBLISHED, self_adapt=True)),
    *variants(PUBLISHED, [Method.GA], [Sweep.GA_OPERATORS]),
    *variants(PUBLISHED, [Method.GA, Method.CHC], [Sweep.RELINKING]),
    ("SA", replace(PUBLISHED, method=Method.SA)),
]


@pytest.mark.parametrize(("label", "settings"), VARIANTS, ids=[label for label, _ in VARIANTS])
def test_each_variant_improves_on_its_first_feasible_design(label, settings):
    result = optimize(two_loop().problem, settings)
    assert 419_000 - 1e-6 <= result.cost < min(result.history[0][1], 700_000)
    assert 0 < result.efficiency < 1


def test_each_variant_takes_a_path_of_its_own():
    problem = two_loop().problem
    distinct = {replace(settings, max_evaluations=1500) for _, settings in VARIANTS}
    runs = [optimize(problem, settings) for settings in distinct]
    assert len({(run.history, run.evaluations, run.generated) for run in runs}) >= len(distinct) - 1


@pytest.mark.parametrize(
    ("strategy", "mutant"),
    [
        (s.Strategy.RAND_1, 1 + 0.5 * (2 - 4)),
        (s.Strategy.RAND_2, 1 + 0.5 * (2 - 4) + 0.5 * (8 - 16)),
        (s.Strategy.BEST_1, 100 + 0.5 * (1 - 2)),
        (s.Strategy.BEST_2, 100 + 0.5 * (1 - 2) + 0.5 * (4 - 8)),
        (s.Strategy.RAND_TO_BEST, 1 + 0.5 * (100 - 2) + 0.5 * (4 - 8) + 0.5 * (16 - 32)),
        (s.Strategy.CURRENT_TO_BEST, 50 + 0.5 * (100 - 50) + 0.5 * (1 - 2)),
    ],
)
def test_each_mutant_follows_its_formula(strategy, mutant):
    others = (2.0 ** np.arange(6)).reshape(6, 1, 1) * np.ones((2, 1))
    position = np.array([[50.0], [100.0]])
    assert differential.mutants(strategy, position, 1, others, 0.5)[1][0, 0] == mutant


def test_the_three_ways_to_handle_a_gene_beyond_the_catalog():
    trial, base = np.full((200, 8), 20.0), np.full((200, 8), 11.0)
    bounced, redrawn, walled = (
        differential.within_bounds(context(bounds=b), trial, base) for b in s.Bounds
    )
    assert 11 <= bounced[0].min() < bounced[0].max() <= 13.5
    assert redrawn[0].min() < 1 < 12 < redrawn[0].max() <= 13.5
    assert (walled[1].all(), bounced[1].any(), redrawn[1].any()) == (True, False, False)


def test_the_narrowed_table_is_one_size_either_way_and_the_three_smallest_for_cut_pipes():
    lower, upper = narrowed_table(
        np.full(4, 10), np.array([0, 5, 9, 0]), np.array([0, 0, 0, 1], bool), 1
    )
    assert (lower.tolist(), upper.tolist()) == ([0, 4, 8, 0], [1, 6, 9, 2])


def test_the_zones_are_sized_first_and_that_beats_the_whole_network_alone():
    problem, settings = town(120, sources=3).problem, replace(PUBLISHED, effort=s.Effort.THOROUGH)
    zoned, alone = (
        optimize(problem, replace(settings, partition=r))
        for r in (s.PartitionRule.SLOPE, s.PartitionRule.NONE)
    )
    assert [record.stage for record in zoned.stages] == [Stage.ZONES, Stage.SEARCH, Stage.CHECK]
    assert zoned.cost < 0.9 * alone.cost


@pytest.mark.parametrize(
    ("selection", "shares"),
    [
        (s.Selection.TOURNAMENT, [5 / 9, 3 / 9, 1 / 9]),
        (s.Selection.ROULETTE, [4 / 7, 2 / 7, 1 / 7]),
        (s.Selection.RANK, [3 / 6, 2 / 6, 1 / 6]),
    ],
)
def test_each_selection_favours_the_cheap_as_it_should(selection, shares):
    chosen = genetic.select(selection, np.array([1.0, 2.0, 4.0]), 40_000, np.random.default_rng(1))
    assert np.bincount(chosen) / len(chosen) == pytest.approx(shares, abs=0.008)


@pytest.mark.parametrize(
    ("crossover", "cuts"), [(s.Crossover.ONE_POINT, {1}), (s.Crossover.TWO_POINT, {0, 2})]
)
def test_crossover_cuts_once_or_twice(crossover, cuts):
    parents = np.repeat([[0] * 9, [1] * 9], 100, axis=0)
    children = genetic.cross(crossover, parents, np.random.default_rng(1))
    assert set(np.abs(np.diff(children)).sum(axis=1)) == cuts


def test_the_lambda_penalty_multiplies_the_cost():
    population = Population(context(), np.full((8, 8), 8), penalty=5.0)
    cost, deficit = population.scores.cost[0], population.scores.violation[0]
    assert deficit > 0
    assert population.fitness(population.scores)[0] == pytest.approx(cost * (1 + 5 * deficit))


def test_hux_swaps_exactly_half_of_the_differing_genes():
    mothers, fathers = np.zeros((20, 10), int), np.tile([0] * 4 + [1] * 6, (20, 1))
    assert set(chc.half_uniform_cross(mothers, fathers, np.random.default_rng(1)).sum(axis=1)) == {
        3
    }


def test_a_path_leads_from_origin_to_target_without_going_back():
    steps = relinking.path(np.zeros(8, int), np.ones(8, int), np.random.default_rng(1))
    assert steps.sum(axis=1).tolist() == [0, 2, 4, 6, 8]
    assert (np.diff(steps, axis=0) >= 0).all()


def test_relinking_tries_the_next_size_either_way_on_the_genes_that_differ():
    first, second = np.full((1, 8), 5), np.array([[5] * 7 + [9]])
    tried = relinking.improved(context(relinking=s.Relinking.NEXT_SIZE), first, second)
    assert sorted(tried[:, 7]) == [4, 6, 8, 10]
    assert (tried[:, :7] == 5).all()


def test_cooling_follows_the_share_of_moves_accepted():
    assert [annealing.cooling(share) for share in (0.1, 0.3, 0.5, 0.9)] == [
        (0.9, 40),
        (0.8, 30),
        (0.7, 20),
        (0.5, 10),
    ]


def test_pmin_meets_the_pressures_and_vmax_says_that_it_does_not():
    problem = replace(line(10, 10, 10), limits=Limits(min_pressure=50.0, max_velocity=2.0))
    assert optimize(problem, Settings(Method.PMIN)).feasible
    with pytest.raises(InfeasibleError, match="meets one kind of limit only"):
        optimize(problem, Settings(Method.VMAX))
    result = optimize(problem, Settings(Method.VMAX, allow_infeasible=True))
    assert millimetres(result) == {"RA": 150, "AB": 150, "BC": 80}
    assert {violation.limit for violation in result.assessment.violations} == {Limit.MIN_PRESSURE}


def test_vmax_asks_for_a_velocity():
    with pytest.raises(InputError, match="Set a maximum velocity"):
        optimize(line(10), Settings(Method.VMAX))


def test_a_comparison_counts_successes_against_the_target():
    entries = [("ours", QUICK), ("brief", replace(PUBLISHED, max_evaluations=300))]
    ours, brief = compare(two_loop().problem, entries, [1, 2])
    assert (ours.success_rate(419_000), brief.success_rate(419_000)) == (1, 0)
    assert len(list(variants(PUBLISHED, [Method.DE, Method.SA], [Sweep.F_AND_CR]))) == 17
