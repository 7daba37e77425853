"""What a design gives with each main shut, against EPANET on a network drawn without it."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.assessment import breaks
from mainsizer.engine.assessment.breaks import Reserve, worst_break
from mainsizer.engine.examples import town
from mainsizer.engine.model.design import existing_design
from mainsizer.engine.model.elements import Status
from support.networks import edited, epanet, line


def built_town(seed, nodes=40):
    problem, rng = town(nodes, seed, 1 + seed % 2, 0.3).problem, np.random.default_rng(seed)
    sizes = {p.id: {"diameter": rng.choice([0.08, 0.1, 0.2])} for p in problem.network.pipes}
    return edited(problem, pipes=sizes)


def in_epanet(problem, shut=None, factor=1.0):
    """The lowest pressure at a demand, and the demand that is dry or below 20 m."""
    network = edited(problem, pipes={shut: {"status": Status.CLOSED}}).network
    pressure = epanet(network, factor * network.demand).head - network.elevation
    lowest = pressure[network.demand > 0].min()
    return np.nan_to_num(lowest), factor * network.demand[~(pressure >= 20)].sum()


@pytest.mark.parametrize("seed", range(3))
def test_every_pipe_gets_epanets_lowest_pressure_and_affected_demand(seed):
    problem = replace(built_town(seed), break_factor=0.8 + 0.4 * seed)
    survey = Reserve(problem, existing_design(problem)).breaks(every_pipe=True)
    expected = np.array(
        [in_epanet(problem, p.id, problem.break_factor) for p in problem.network.pipes]
    )
    assert survey.is_sole_route.any()
    assert survey.pressure == pytest.approx(expected[:, 0], abs=0.01)
    assert survey.affected == pytest.approx(expected[:, 1], abs=1e-9)
    assert survey.worst.pressure == pytest.approx(expected[survey.is_rerouted, 0].min(), abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_screening_finds_the_worst_break_with_a_few_solves(seed, monkeypatch):
    problem = built_town(seed, 150)
    design = existing_design(problem)
    exact = Reserve(problem, design).breaks(every_pipe=True)
    monkeypatch.setattr(breaks, "_FOR_THE_WORST", (1, 1e9))
    screened = Reserve(problem, design).breaks()
    rerouted = exact.is_rerouted
    assert screened.is_solved[rerouted].sum() == 8 < rerouted.sum() / 10
    assert screened.worst.pipe == exact.worst.pipe
    assert np.median(np.abs(screened.pressure - exact.pressure)[rerouted]) < 0.1


def test_a_network_too_large_to_map_gets_its_worst_break_unless_more_is_asked(monkeypatch):
    problem = built_town(0, 150)
    monkeypatch.setattr(breaks, "_FOR_THE_WORST", (1, 20 * 150))
    monkeypatch.setattr(breaks, "_FOR_ALL", (1, 60 * 150))
    monkeypatch.setattr(breaks, "_SCREENED_UNASKED", 50 * 150)

    def known(task):
        survey = Reserve(task, existing_design(task)).breaks(every_pipe=True)
        assert survey.worst
        return np.isfinite(survey.pressure[survey.is_rerouted]).sum()

    every = frozenset(pipe.id for pipe in problem.network.pipes)
    assert (known(problem), known(replace(problem, break_pipes=every))) == (20, 60)
    monkeypatch.setattr(breaks, "_SCREENED_UNASKED", 150 * 150)
    assert known(problem) > 100


def test_only_chosen_mains_can_be_the_worst():
    problem = built_town(1)
    design = existing_design(problem)
    worst = worst_break(problem, design)
    others = frozenset(p.id for k, p in enumerate(problem.network.pipes) if k != worst.pipe)
    assert worst_break(replace(problem, break_pipes=others), design).pressure > worst.pressure


def test_a_tree_has_no_worst_break_and_each_pipe_cuts_off_what_lies_beyond():
    problem = line(1, 2, 4, 0)
    survey = Reserve(problem, existing_design(problem)).breaks()
    assert survey.worst is None
    assert survey.cuts_off == pytest.approx([0.007, 0.006, 0.004, 0])
    assert survey.is_sole_route.tolist() == [True, True, True, False]


def test_growth_is_a_tenth_more_demand():
    problem = built_town(2)
    strain = Reserve(problem, existing_design(problem)).with_growth()
    assert (strain.pressure, strain.affected) == pytest.approx(
        in_epanet(problem, None, 1.1), abs=1e-3
    )
