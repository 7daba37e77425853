import numpy as np
import pytest

from mainsizer.engine.examples import two_loop
from mainsizer.engine.search.continuous.beam import beam_rounded
from mainsizer.engine.search.continuous.price_curves import PriceCurves
from mainsizer.engine.search.continuous.relaxation import Relaxation
from support.searches import search_of


def rounded(ceiling=np.inf, pins=None):
    """`pins` maps decisions of the two-loop network to their options."""
    search, rng = search_of(two_loop().problem), np.random.default_rng(0)
    curves = PriceCurves(search.space)
    relaxation = Relaxation(search, curves)
    starts = relaxation.start(rng.uniform(curves.lowest, curves.highest, (8, 64)))
    relaxation.descend(starts, 100)
    pinned = np.full(starts.level.shape, np.nan)
    for decision, option in (pins or {}).items():
        pinned[decision] = curves.option_log_resistance[decision, option]
    return search, beam_rounded(relaxation, starts, pinned, ceiling, rng)


def test_a_beam_alone_rounds_the_two_loop_network_to_near_its_optimum():
    search, designs = rounded()
    scores = search.evaluator.evaluate(designs)
    assert scores.cost[scores.violation == 0].min() == pytest.approx(419_000, rel=0.003)


def test_every_rounding_keeps_the_given_pins():
    _, designs = rounded(pins={0: 12, 3: 5})
    assert {(design[0], design[3]) for design in designs} == {(12, 5)}


def test_a_beam_gives_up_far_above_its_ceiling():
    assert rounded(ceiling=300_000)[1].shape == (0, 8)
