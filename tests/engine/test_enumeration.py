"""The optimizer against an oracle that tries every design in EPANET.

`scripts/benchmark enumeration 1 --first SEED --show` prints the network of a seed that fails.
"""

import ast
from collections import Counter
from contextlib import closing
from dataclasses import replace

import pytest

from mainsizer.benchmarks.enumeration import fails, trials
from mainsizer.benchmarks.oracle import epanet
from mainsizer.benchmarks.oracle.data import Job, Junction, Limits, Pipe, Row, Source, Valve
from mainsizer.benchmarks.oracle.generator import tiny_job
from mainsizer.benchmarks.oracle.judge import Grade, Judge, Terms
from mainsizer.benchmarks.oracle_trial import Answer, Finding, compared
from support.paths import ROOT

SEEDS = range(100)
ROWS = SMALL, MIDDLE, LARGE = Row(50, 10), Row(100, 20), Row(150, 40)
# 8 L/s lose 12.6 m in 1000 m of 100 mm, and 1.7 m in 150 mm.
MAIN = Job("H-W", (Source("R", 50), Junction("A", 0, 8)), (Pipe("1", "R", "A", 1000, 130),), ROWS)
LOSS = 10.6668 * 1000 * 0.008**1.852 / (130**1.852 * 0.1**4.871)


def cheapest(job, **terms):
    with closing(Judge(job)) as judge:
        return judge.cheapest(Terms(**terms))


def test_the_optimizer_agrees_with_enumeration():
    found = [(seed, *trial) for seed in SEEDS for trial in trials(seed, share=12)]
    assert not [trial for trial in found if fails(*trial[1:3])]
    assert Counter(trial[2] for trial in found)[Finding.SAME_COST] > 0.7 * len(found)


def test_the_networks_mix_every_feature():
    jobs = [tiny_job(seed) for seed in SEEDS]
    pipes = [pipe for job in jobs for pipe in job.pipes]
    junctions = [node for job in jobs for node in job.junctions]
    curves = [pump.curve for job in jobs for pump in job.pumps]
    assert {job.formula for job in jobs} == {"H-W", "D-W", "C-M"}
    assert {v.kind for job in jobs for v in job.valves} == {"PRV", "PSV", "FCV", "TCV", "PBV"}
    assert {s.state for job in jobs for s in job.sources if s.is_tank} == {"", "full", "empty"}
    assert {pipe.status for pipe in pipes} == {"open", "cv", "closed"}
    assert {pipe.action for pipe in pipes} == {"size", "keep", "replace", "parallel"}
    assert {len(curve) for curve in curves} == {0, 1, 2, 3, 4}
    assert any(curve[0][0] for curve in curves if len(curve) > 1)
    assert any(pipe.group for pipe in pipes) and any(job.loadings for job in jobs)
    assert any(n.fire for n in junctions) and any(n.emitter for n in junctions)
    assert any(n.demand < 0 for n in junctions) and any(j.rows[0].pressure_class for j in jobs)
    assert all(any(getattr(job.limits, name) for job in jobs) for name in vars(Limits()))


@pytest.mark.parametrize(
    ("spare", "row", "doubt"),
    [(0.004, MIDDLE, None), (0.0, LARGE, Grade.MARGINAL), (-0.004, LARGE, None)],
)
def test_the_oracle_matches_the_formula_and_doubts_a_near_miss(spare, row, doubt):
    found = cheapest(replace(MAIN, limits=Limits(50 - LOSS - spare)))
    assert (found.design, found.doubt and found.doubt.grade) == ((row,), doubt)


def test_used_up_trials_are_no_verdict(monkeypatch):
    monkeypatch.setattr(epanet, "_TRIALS", 1)
    found = cheapest(MAIN)
    assert (found.design, found.doubt.grade) == (None, Grade.UNSOLVED)


def test_the_oracle_holds_a_tank():
    nodes = (Source("R", 55), Source("T", 50, level=3), Junction("A", 0, 16))
    job = Job("H-W", nodes, (Pipe("1", "R", "T", 1000, 130), Pipe("2", "T", "A", 100, 130)), ROWS)
    assert cheapest(job).design == (LARGE, MIDDLE)
    assert cheapest(job, tanks_held=False).design == (SMALL, MIDDLE)


@pytest.mark.parametrize(("setting", "price"), [(40, 10), (48, 20)])
def test_the_oracle_holds_a_class_at_rest_behind_a_reducing_valve(setting, price):
    nodes = (Source("R", 90), Junction("A", 0), Junction("B", 0), Junction("C", -5, 8))
    feed = Pipe("1", "R", "A", 10, 130, action="keep", diameter=200)
    pipes = (feed, Pipe("2", "C", "B", 1000, 130))
    rows = (Row(100, 10, pressure_class=50), Row(100, 20, pressure_class=100))
    job = Job("H-W", nodes, pipes, rows, valves=(Valve("V", "A", "B", "PRV", 100, setting),))
    assert cheapest(job).cost == 1000 * price


@pytest.mark.parametrize(
    ("answer", "finding"),
    [
        (Answer((MIDDLE,), 20_000, False), Finding.SAME_COST),
        (Answer((MIDDLE,), 19_000, False), Finding.WRONG_ACCOUNT),
        (Answer((SMALL,), 10_000, False), Finding.FALSELY_FEASIBLE),
        (Answer((LARGE,), 40_000, False), Finding.DEARER),
        (None, Finding.FALSELY_INFEASIBLE),
    ],
)
def test_a_wrong_answer_is_found_out(answer, finding):
    with closing(Judge(MAIN)) as judge:
        assert compared(judge, answer)[0] is finding


def test_the_oracle_imports_nothing_of_the_product():
    texts = [path.read_text("utf-8") for path in (ROOT / "benchmarks/oracle").glob("*.py")]
    nodes = [node for text in texts for node in ast.walk(ast.parse(text))]
    froms = [node for node in nodes if isinstance(node, ast.ImportFrom)]
    absolute = [
        alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
    ]
    absolute += [node.module for node in froms if not node.level]
    assert {node.level for node in froms} == {0, 1}
    assert "ctypes" in absolute
    assert not {name.split(".")[0] for name in absolute} & {"mainsizer", "engine", "support"}
