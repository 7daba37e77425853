import numpy as np
import pytest

from mainsizer.engine.examples import two_loop
from mainsizer.engine.search.continuous.flow_search import FlowSearch
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace


def test_a_beam_alone_rounds_the_two_loop_network_to_near_its_optimum():
    search = SearchState.of(DesignSpace(two_loop().problem), Meter())
    flows = FlowSearch(search, np.random.default_rng(0))
    flows.suits_beam = True
    search.meter.plan(1e8)
    with search.meter.until(1.0):
        flows.evolve()
    assert not len(flows.rounded_by_beam(1e3))
    scores = search.evaluator.evaluate(flows.rounded_by_beam(1e9))
    assert scores.cost[scores.violation == 0].min() == pytest.approx(419_000, rel=0.003)
