import numpy as np
import pytest

from mainsizer.engine.examples import town
from mainsizer.engine.partition.slope import partition_by_slope
from mainsizer.engine.partition.zones import SupplyTree
from mainsizer.engine.search.discrete.descent import Descent
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.methods import METHODS
from mainsizer.engine.search.methods.context import DistrictContext
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from mainsizer.engine.search.settings import Settings


@pytest.mark.parametrize("method", METHODS)
def test_a_method_saves_inside_its_district_and_holds_the_rest(method):
    search = SearchState.of(DesignSpace(town(40).problem), Meter())
    widest, inside = search.incumbent.candidate(search.space.widest), np.arange(10, 22)
    settings, rng = Settings(method, generations=8), np.random.default_rng(0)
    context = DistrictContext(search, rng, settings, inside, widest.design[None], lambda rows: rows)
    METHODS[method](context)
    best = search.incumbent.best
    assert best.beats(widest)
    assert set(np.flatnonzero(best.design != widest.design)) <= set(inside)
    own = search.space.cost[inside, best.design[inside]].sum()
    assert context.score(context.best_design[None]).cost == pytest.approx([own])


def test_districts_share_out_the_decisions_and_seams_straddle_them():
    problem = town(1500).problem
    search = SearchState.of(DesignSpace(problem), Meter())
    tree, design = SupplyTree(partition_by_slope(problem)), search.space.widest
    districts = Descent(search, tree, np.random.default_rng(0)).districts
    drawn = districts.draw(design)
    shared_out = np.concatenate([districts.decisions(district) for district in drawn])
    assert sorted(shared_out) == list(range(len(design)))
    seams = districts.seams(design, drawn)
    assert seams
    assert all(sum((seam & district).any() for district in drawn) > 1 for seam in seams)
