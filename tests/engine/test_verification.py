"""The final check, and the repair of a design that the search wrongly took for feasible."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.model.problem import Limits
from mainsizer.engine.partition.slope import partition_by_slope
from mainsizer.engine.partition.zones import SupplyTree
from mainsizer.engine.search.checking.verification import checked, verified
from mainsizer.engine.search.discrete.descent import Descent
from support.networks import edited, line
from support.searches import designs, search_of, solved_by_epanet

SHORT, ENOUGH = designs([1, 0], [2, 1])


def verify(search):
    tree = SupplyTree(partition_by_slope(search.space.problem))
    return verified(search, Descent(search, tree, np.random.default_rng(0)))


def test_the_check_solves_idle_cases_too():
    search = search_of(edited(line(6, 4), {"B": {"fire_flow": 0.03}}))
    assert search.evaluator.evaluate(ENOUGH[None]).violation[0] == 0
    assessment, check = checked(search, ENOUGH)
    assert not (assessment.feasible or check.feasible or check.skipped)
    assert {search.active.rules.cases.names[v.case] for v in assessment.violations} == {"fire B"}


def test_a_design_that_passes_is_left_alone():
    search = search_of(line(6, 4))
    search.incumbent.restart(search.active.rules, ENOUGH)
    design, assessment, check = verify(search)
    assert design.tolist() == ENOUGH.tolist()
    assert (assessment.feasible, check.feasible, check.repairs) == (True, True, 0)
    assert assessment.head == pytest.approx(solved_by_epanet(search, design).head, abs=1e-3)


def test_an_earlier_design_replaces_one_that_cannot_be_repaired():
    search = search_of(line(6, 4))
    search.evaluator.overrule(SHORT, 0.0)
    search.incumbent.restart(search.active.rules, designs([5, 5])[0])
    search.incumbent.submit(SHORT[None])
    search.incumbent.confirm()
    assert search.incumbent.confirmed.design.tolist() == SHORT.tolist()
    design, assessment, check = verify(search)
    assert assessment.feasible and check.feasible and check.repairs
    assert solved_by_epanet(search, design).head[1:].min() >= 20


def test_a_limit_is_tightened_where_epanet_finds_less_head():
    least = solved_by_epanet(search_of(line(6, 4)), ENOUGH).head[-1]
    search = search_of(replace(line(6, 4), limits=Limits(least + 0.1)))
    # Our solver now loses 1% too little, about 0.15 m.
    search.space.table.law.resistance[:] *= 0.99
    search.incumbent.restart(search.active.rules, ENOUGH)
    assert not search.incumbent.confirmed.violation
    design, assessment, check = verify(search)
    assert (assessment.feasible, check.repairs) == (True, 1)
    assert solved_by_epanet(search, design).head[1:].min() >= least + 0.1


def test_a_waiver_spares_the_repair_and_not_the_verdict():
    search = search_of(line(6, 4))
    waivers = {(0, Limit.MIN_PRESSURE): np.full(3, 1e3)}
    search.incumbent.restart(search.active.rules.conceding(waivers=waivers), SHORT)
    design, assessment, check = verify(search)
    assert design.tolist() == SHORT.tolist()
    assert (assessment.feasible, check.repairs) == (False, 0)
