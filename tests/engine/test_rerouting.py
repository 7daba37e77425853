from dataclasses import replace

import numpy as np

from mainsizer.engine.api import optimize
from mainsizer.engine.examples import town, two_loop
from mainsizer.engine.search.continuous.price_curves import PriceCurves
from mainsizer.engine.search.continuous.rerouting import Rerouting
from mainsizer.engine.search.settings import Settings, Stage
from support.searches import designs, search_of, solved_by_epanet


def rerouting_of(search):
    return Rerouting(search, PriceCurves(search.space), np.random.default_rng(0))


def test_it_leaves_a_design_whose_water_takes_the_wrong_route():
    search = search_of(two_loop().problem)
    # Pipes 2 and 7 are all but shut, and the optimum sends a third of the water through them.
    detour = designs([11, 5, 11, 8, 9, 5, 0, 0])[0]
    rerouting = rerouting_of(search)
    variants = np.vstack([rerouting.variants(detour, np.inf) for _ in range(8)])
    scores = search.evaluator.evaluate(variants)
    best = variants[scores.order()[0]]
    assert search.space.design(best).cost <= 420_000
    assert min(best[1], best[6]) >= 6
    pressure = solved_by_epanet(search, best).head - search.space.problem.network.elevation
    assert pressure[~search.space.problem.network.is_source].min() > 29.999


def test_it_is_for_some_dozens_of_pipes_and_enough_work():
    def pays(pipes, work):
        return rerouting_of(search_of(town(pipes, loops=0.3).problem)).pays(work)

    assert pays(50, 1e10)
    assert not any((pays(50, 1e7), pays(12, 1e12), pays(200, 1e12)))


def test_it_is_not_for_limits_that_the_relaxation_leaves_out():
    problem = town(50, loops=0.3).problem
    flushed = replace(problem, limits=replace(problem.limits, min_velocity=0.05))
    assert not rerouting_of(search_of(flushed)).pays(1e10)
    assert not rerouting_of(search_of(replace(problem, telescopic=True))).pays(1e10)


def test_the_stage_runs_only_where_rounding_is_dear():
    def costs(problem):
        return {record.stage: record.cost for record in optimize(problem, Settings()).stages}

    roomy = town(26, loops=0.4).problem
    assert Stage.REROUTING not in costs(roomy)
    tight = costs(replace(roomy, limits=replace(roomy.limits, max_velocity=0.4)))
    assert tight[Stage.REROUTING] <= tight[Stage.ROUNDING]
