"""Which cases are scored, and that no score outlives them."""

from dataclasses import replace

import numpy as np

from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.model.problem import Limits, Loading
from support.networks import edited, line
from support.searches import designs, search_of

WITH_HYDRANT = edited(line(2, 2), {"B": {"fire_flow": 0.03}})


def test_rest_and_fires_begin_idle():
    problem = replace(WITH_HYDRANT, loadings=(Loading("peak", 2.0),), limits=Limits(20.0, 90.0))
    active = search_of(problem).active
    names = np.array(active.rules.cases.names)
    assert names[active.which].tolist() == ["base", "peak"]
    assert names[active.idle].tolist() == ["static", "fire B"]


def test_a_remembered_score_is_dropped_when_a_case_becomes_active():
    search, narrow = search_of(WITH_HYDRANT), designs([1, 1])
    assert search.evaluator.evaluate(narrow).violation[0] == 0
    search.active.activate(search.active.idle)
    assert search.evaluator.evaluate(narrow).violation[0] > 0


def test_a_concession_changes_the_scores_and_leaves_the_former_rules_whole():
    search, narrow = search_of(line(6, 4)), designs([0, 0])
    strict, broken = search.active.rules, search.evaluator.evaluate(narrow).violation[0]
    search.active.change_rules(strict.conceding(waivers={(0, Limit.MIN_PRESSURE): np.full(3, 1e3)}))
    assert search.evaluator.evaluate(narrow).violation[0] == 0
    search.active.change_rules(strict)
    assert round(search.evaluator.evaluate(narrow).violation[0]) == round(broken) > 0
