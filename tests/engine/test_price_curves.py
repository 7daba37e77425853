"""The price curves against the catalog, and their hull against a linear program."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Action
from mainsizer.engine.search.continuous.price_curves import PriceCurves
from mainsizer.engine.search.scoring.space import DesignSpace
from support.networks import CATALOG, edited, line


def curves_of(problem):
    space = DesignSpace(problem)
    return space, PriceCurves(space)


def resistances(catalog, length=500.0):
    """Hazen and Williams, in SI units."""
    return np.array([10.667 * length / (130**1.852 * size.diameter**4.871) for size in catalog])


def sweep(curves):
    return curves.lowest + (curves.highest - curves.lowest) * np.linspace(0, 1, 400)


def test_resistances_are_those_of_the_head_loss_formula():
    _, curves = curves_of(line(5))
    assert curves.exponent == pytest.approx(1.852)
    assert np.exp(curves.option_log_resistance[0]) == pytest.approx(resistances(CATALOG), rel=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_the_cost_is_that_of_the_cheapest_split_pipe(seed):
    rng = np.random.default_rng(seed)
    prices = np.linspace(10, 60, 9) * rng.lognormal(0.0, 0.4, 9)
    catalog = tuple(map(Size, np.linspace(0.1, 0.2, 9), prices))
    _, curves = curves_of(replace(line(5), catalog=catalog))
    resistance = np.exp(curves.option_log_resistance[0])
    for wanted in np.geomspace(resistance.min() * 1.001, resistance.max(), 7):
        split = linprog(500 * prices, [resistance / wanted], [1], [np.ones(9)], [1])
        assert curves.cost(np.log([[wanted]]))[0] == pytest.approx(split.fun, rel=1e-5)


def test_a_rising_price_buys_ever_less_resistance_from_the_cheapest_to_the_widest():
    _, curves = curves_of(line(5, 5))
    bought = curves.log_resistance(sweep(curves))
    assert (np.diff(bought) <= 1e-12).all()
    assert bought[:, [0, -1]] == pytest.approx(curves.option_log_resistance[:, [0, -1]], abs=1e-4)


def test_each_price_buys_about_the_size_that_is_best_at_that_price():
    space, curves = curves_of(line(5))
    level = sweep(curves)
    best = (space.cost[0][:, None] + resistances(CATALOG)[:, None] * np.exp(level)).argmin(axis=0)
    bought = curves.nearest(curves.log_resistance(level))[:, 0]
    assert np.abs(bought - best).max() <= 1
    assert (bought == best).mean() > 0.8


def test_a_design_comes_back_from_its_levels():
    _, curves = curves_of(line(5, 5, 5))
    designs = np.random.default_rng(0).integers(len(CATALOG), size=(20, 3))
    assert (curves.nearest(curves.log_resistance(curves.level_of(designs))) == designs).all()


def test_a_group_is_one_curve_and_a_kept_pipe_stays_as_it_is():
    pipes = {"RA": {"group": "g"}, "AB": {"group": "g", "length": 100.0}}
    space, curves = curves_of(edited(line(5, 5, 5), pipes=pipes | {"BC": {"action": Action.KEEP}}))
    found = np.exp(curves.of_pipes(curves.option_log_resistance))
    kept = np.full(len(CATALOG), resistances(CATALOG)[3])
    expected = np.array([resistances(CATALOG), resistances(CATALOG, 100.0), kept])
    assert len(space.options) == 1
    assert found == pytest.approx(expected, rel=1e-3)
