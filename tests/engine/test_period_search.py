"""Designs for a whole period, judged by a run of EPANET that shares no code with the product."""

import ctypes
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from wntr.epanet.toolkit import ENepanet
from wntr.epanet.util import EN

from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.describe import place
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.errors import CancelledError, InputError
from mainsizer.engine.hydraulics.period_run import period_runner
from mainsizer.engine.inp.document import Document
from mainsizer.engine.inp.patch import Change, patched
from mainsizer.engine.inp.period_model import period_from_inp
from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.model.elements import Action
from mainsizer.engine.model.period import EnergyPrice
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.search.meter import Feedback, Meter
from mainsizer.engine.search.period.linear_model import Forecasts
from mainsizer.engine.search.period.trials import Trials, weight_of
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from mainsizer.engine.search.settings import Method
from support.networks import CATALOG, EITHER_WAY, QUICK, edited, millimetres

MODEL = """
[JUNCTIONS]
 X 0 0
 A 10 6 day
 B 15 4 day
[RESERVOIRS]
 R 0
[TANKS]
 T 50 3 0 5 10 0
[PIPES]
 XA X A 1500 {0} 130 0
 AT A T 800 {1} 130 0
 AB A B 600 {2} 130 0
[PUMPS]
 U R X HEAD lift
[CURVES]
 lift 14 62
[PATTERNS]
 day 0.4 0.4 1.8 1.2 1.6 0.6
[CONTROLS]
 LINK U CLOSED IF NODE T ABOVE 4.8
 LINK U OPEN IF NODE T BELOW 3.5
[TIMES]
 Duration 24:00
 Pattern Timestep 4:00
[OPTIONS]
 Units LPS
[END]
"""


@pytest.fixture
def problem(tmp_path):
    path = tmp_path / "today.inp"
    path.write_text(MODEL.format(200, 200, 150))
    network = read_inp(path).network
    return Problem(
        network, CATALOG[:5], period=period_from_inp(Document.read(path), network).period
    )


def day_in_epanet(folder, diameters):
    """The least pressure at A and B, and the tank's lowest and last level."""
    (folder / "day.inp").write_text(MODEL.format(*diameters))
    epanet, rows = ENepanet(), []
    epanet.ENopen(str(folder / "day.inp"), str(folder / "day.rpt"), "")
    epanet.ENopenH()
    epanet.ENinitH(0)
    nodes = [epanet.ENgetnodeindex(name) for name in "ABT"]
    while True:
        epanet.ENlib.EN_runH(epanet._project, ctypes.byref(ctypes.c_long()))
        rows.append([epanet.ENgetnodevalue(node, EN.PRESSURE) for node in nodes])
        if not epanet.ENnextH():
            break
    epanet.ENcloseH()
    epanet.ENclose()
    found = np.array(rows)
    return found[:, :2].min(), found[:, 2].min(), found[-1, 2]


def serves(folder, diameters):
    pressure, lowest, last = day_in_epanet(folder, diameters)
    return pressure >= 20 and lowest >= 0.5 and last >= 2.75


@EITHER_WAY
def test_the_design_is_the_cheapest_that_serves_the_day(problem, settings, tmp_path):
    prices = {round(1000 * size.diameter): size.cost for size in problem.catalog}
    designs = sorted(
        product(prices, repeat=3), key=lambda d: np.dot([*map(prices.get, d)], (1500, 800, 600))
    )
    cheapest = next(design for design in designs if serves(tmp_path, design))
    result = optimize(problem, settings)
    assert tuple(millimetres(result).values()) == cheapest
    assert result.check.feasible
    steady = optimize(replace(problem, period=None), settings)
    assert not serves(tmp_path, millimetres(steady).values())


def test_why_names_the_tank_or_the_hour(problem):
    result = optimize(edited(problem, pipes={"AT": {"action": Action.KEEP}}), QUICK)
    why = {
        k: place(problem.network, r.limit, r.element, r.loading) for k, r in result.reasons.items()
    }
    assert "level of tank T (hour" in why[0]
    assert why[2].startswith("minimum pressure at node B (hour ")


def test_a_given_design_is_judged_at_every_step(problem, tmp_path):
    found = simulate(edited(problem, pipes={"AB": {"diameter": 0.05}})).assessment
    (broken,) = found.violations
    assert (broken.limit, problem.network.nodes[broken.element].id) == (Limit.MIN_PRESSURE, "B")
    assert broken.value == pytest.approx(day_in_epanet(tmp_path, (200, 200, 50))[0], abs=1e-3)
    assert 8 * 3600 <= found.period.lowest_at[broken.element] < 12 * 3600


def test_an_unreachable_level_names_the_tank_and_the_hour(problem):
    hopeless = edited(problem, {"T": {"end_level": 4.95}})
    with pytest.raises(InfeasibleError, match=r"final level of tank T \(hour 24:00\)"):
        optimize(hopeless, QUICK)
    closest = optimize(hopeless, replace(QUICK, allow_infeasible=True))
    assert [v.limit for v in closest.assessment.violations] == [Limit.END_LEVEL]
    held = optimize(replace(hopeless, no_worse_than_today=True), QUICK)
    (today,) = held.assessment.as_today
    assert held.assessment.period.pressure[today.element, -1] >= today.value - 0.011


def test_fires_velocities_and_classes_hold_beside_the_period(problem):
    catalog = tuple(
        replace(size, cost=size.cost * price, pressure_class=rating)
        for size in CATALOG
        for rating, price in ((75.0, 1.0), (120.0, 1.4))
    )
    problem = edited(problem, {"B": {"fire_flow": 0.025}})
    result = optimize(replace(problem, catalog=catalog, limits=Limits(max_velocity=0.8)), QUICK)
    assert result.check.feasible
    # With the pump off, AT carries the peak of 18 L/s, which is 1 m/s in 150 mm.
    assert millimetres(result) == {"XA": 200, "AT": 200, "AB": 150}
    assert result.design.choices[0].size.pressure_class == 120.0


def test_a_twin_is_laid_in_the_period(problem):
    pipes = {"XA": {"diameter": 0.08, "action": Action.PARALLEL}}
    result = optimize(edited(problem, pipes=pipes), QUICK)
    assert result.design.choices[0].twin_diameter > 0
    assert result.assessment.period.pressure[-1, -1] >= 2.75
    assert not simulate(edited(problem, pipes=pipes)).assessment.feasible


def problem_of(folder, text, **options):
    path = folder / "model.inp"
    path.write_text(text)
    network = read_inp(path).network
    period = period_from_inp(Document.read(path), network).period
    return Problem(network, CATALOG[:5], period=period, **options)


BYPASSED = """
[JUNCTIONS]
 A 0 10 day
[RESERVOIRS]
 R 50
[PIPES]
 main R A 1000 100 130 0
 bypass R A 1000 50 130 0
[PATTERNS]
 day 0.4 0.4 1.8 1.8 0.4 0.4
[TIMES]
 Duration 24:00
 Pattern Timestep 4:00
[OPTIONS]
 Units LPS
[STATUS]
 bypass Closed
"""


@pytest.mark.parametrize(
    "operation",
    [
        "[CONTROLS]\nLINK bypass OPEN AT TIME 7\nLINK bypass CLOSED AT CLOCKTIME 5 PM",
        "[RULES]\nRULE 1\nIF SYSTEM TIME >= 7\nAND SYSTEM TIME < 17\nAND LINK main FLOW > 0\n"
        "THEN PIPE main STATUS IS OPEN\nAND PIPE bypass STATUS IS OPEN\n"
        "ELSE PIPE bypass STATUS IS CLOSED\nPRIORITY 2",
    ],
)
def test_a_twin_opens_and_shuts_with_its_pipe_in_the_search_and_the_export(tmp_path, operation):
    pipes = {"main": {"action": Action.KEEP}, "bypass": {"action": Action.PARALLEL}}
    problem = edited(problem_of(tmp_path, BYPASSED + operation), pipes=pipes)
    result = optimize(problem, QUICK)
    change = {"bypass": Change(0.05, 130.0, result.design.choices[1].twin_diameter)}
    text = patched(problem.period.model, change)[0]
    assert patched(Document.parse(text, "utf-8"), change)[0] == text
    exported = simulate(problem_of(tmp_path, text)).assessment.period
    record = result.assessment.period
    assert record.pressure[0] == pytest.approx(exported.pressure[0], abs=0.01)
    # Hazen-Williams: 4 L/s lose 3.49 m in the main alone.
    assert record.pressure[0, [0, -2]] == pytest.approx(46.51, abs=0.01)
    assert record.pressure[0].min() >= 20


def test_an_outage_today_excuses_no_other_hour(tmp_path):
    outage = "[CONTROLS]\nLINK main CLOSED AT TIME 20\nLINK main OPEN AT TIME 22"
    text = BYPASSED.replace("1000 100", "1000 150") + outage
    result = optimize(problem_of(tmp_path, text, no_worse_than_today=True), QUICK)
    # At the peak of 18 L/s, 100 mm would lose 57 m of the 30 that there are.
    assert millimetres(result)["main"] == 150
    assert result.assessment.as_today


def test_a_new_pipe_with_a_check_valve_is_no_part_of_today(tmp_path):
    text = BYPASSED.replace("1000 50 130 0", "1000 0 130 0 CV").replace("bypass Closed", "")
    result = optimize(problem_of(tmp_path, text, no_worse_than_today=True), QUICK)
    # Hazen-Williams: 18 L/s lose 56.6 m in the main alone.
    assert [v.value for v in result.assessment.as_today] == pytest.approx([-6.6], abs=0.1)


LOOPED = """
[JUNCTIONS]
 X 10 0
 A 20 5
 B 25 8
 C 22 6
 D 18 4
 E 28 3
[RESERVOIRS]
 R 10
[TANKS]
 T 60 3 0 6 14 0
[PIPES]
 1 X A 500 200 120
 2 A B 600 150 120
 3 B T 400 150 120
 4 A C 500 100 120
 5 C D 400 100 120
 6 D E 400 100 120
 7 E B 300 100 120
[PUMPS]
 U R X HEAD lift PATTERN speed
[CURVES]
 lift 38 62
[PATTERNS]
 1 0.5 0.4 1.2 1.6 1.3 0.8
 speed 0 1.1 1.1 1.05 1 0.95
[TIMES]
 Duration 24
 Pattern Timestep 4
[OPTIONS]
 Units LPS
"""


def test_a_stuck_repair_starts_again_from_other_sizes(tmp_path):
    problem = problem_of(tmp_path, LOOPED, limits=Limits(min_velocity=0.3))
    sizes = ((0.05, 5.0), (0.08, 9.0), (0.1, 12.0), (0.15, 22.0))
    catalog = tuple(replace(CATALOG[0], diameter=d, cost=cost) for d, cost in sizes)
    problem = edited(problem, pipes={name: {"group": "lane"} for name in "56"})
    assert optimize(replace(problem, catalog=catalog), QUICK).check.feasible


@EITHER_WAY
def test_dear_energy_buys_a_wider_main_and_lowers_the_whole_life_cost(problem, settings):
    price = EnergyPrice(2.0)
    plain, priced = (optimize(replace(problem, energy_price=p), settings) for p in (None, price))
    whole = [r.cost + price.present_value(r.assessment.period.kwh_a_day) for r in (plain, priced)]
    assert priced.cost > plain.cost
    assert whole[1] < whole[0]


def test_forecasts_match_true_runs_where_no_pump_switches(problem, tmp_path):
    path = tmp_path / "steady.inp"
    path.write_text(
        MODEL.format(150, 150, 100).replace(" LINK", ";").replace("0 5 10 0", "0 9 20 0")
    )
    network = read_inp(path).network
    period = period_from_inp(Document.read(path), network).period
    catalog = tuple(replace(CATALOG[0], diameter=d) for d in (0.098, 0.1, 0.147, 0.15))
    search = SearchState.of(DesignSpace(Problem(network, catalog, period=period)), Meter())
    design = np.array([3, 3, 1])
    with period_runner(network, period, search.meter.spend) as runner:
        trials = Trials(search, runner, design)
        before = trials.score(design)
        forecast = Forecasts(search, runner, np.random.default_rng(1)).of(before)
        moves = forecast.moves(np.arange(3), design - 1)
        for pipe in range(3):
            after = trials.score(design - (np.arange(3) == pipe))
            for k, row in enumerate(forecast.rows):
                if row.column < len(before.run.seconds):
                    change = after.margins[row.limit][row.element, row.column] - row.slack
                    expected = pytest.approx(weight_of(row.limit) * change, rel=0.15, abs=2e-3)
                    assert moves.effect[k, pipe] == expected


def test_a_period_refuses_other_methods_by_name_and_can_be_cancelled(problem):
    with pytest.raises(InputError, match="METHOD and GUIDANCE"):
        optimize(problem, replace(QUICK, method=Method.GA))
    asked = iter(range(10**9))
    with pytest.raises(CancelledError):
        optimize(problem, QUICK, Feedback(is_cancelled=lambda: next(asked) > 500))
