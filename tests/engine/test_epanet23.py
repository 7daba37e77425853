import random

import pytest

from mainsizer.engine.api import simulate
from mainsizer.engine.errors import InputError
from mainsizer.engine.inp.document import Document
from mainsizer.engine.inp.patch import Change, patched
from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.inp.toolkit import UNBALANCED, Count, NodeValue
from mainsizer.engine.model.problem import Problem
from support.epanet23 import hourly_heads, resaved
from support.paths import SHARED, needs_shared

PER_LPS = {"LPS": 1, "LPM": 60, "MLD": 0.0864, "CMH": 3.6, "CMD": 86.4, "CMS": 0.001}
US_PER_LPS = {"CFS": 0.0353, "GPM": 15.85, "MGD": 0.0228, "IMGD": 0.019, "AFD": 0.07}
PER_METRE = {"METERS": 1, "FEET": 3.28, "PSI": 1.42, "KPA": 9.8, "BAR": 0.098}


def town(flow="LPS", pressure="METERS", extra=""):
    """Every place where a flow or a pressure can stand, each of which moves some head."""
    q, p = (PER_LPS | US_PER_LPS)[flow], PER_METRE[pressure]
    m, d, e = (3.28, 1 / 25.4, 0.84) if flow in US_PER_LPS else (1, 1, 1)
    pipes = ["1 A B", "2 C D", "3 E T", "4 F D", "5 G H", "6 I H", "7 J K", "8 B T"]
    return "\n".join(
        [
            "[JUNCTIONS]",
            *(f"{name} {5 * m} {2 * q}" for name in "ABCDEFGHIJK"),
            f"[RESERVOIRS]\nR {20 * m}\n[TANKS]\nT {50 * m} {2.8 * m} 0 {3 * m} {12 * m} 0 * YES",
            "[PIPES]",
            *(f"P{pipe} {400 * m} {150 * d} 120" for pipe in pipes),
            "[PUMPS]\nU R A HEAD lift\n[VALVES]",
            f"PRV B C {100 * d} PRV {35 * p}\nFCV A E {100 * d} FCV {4 * q}",
            f"PCV B F {50 * d} PCV 10 3 shape\nPBV B G {100 * d} PBV {4 * p}",
            f"PSV A I {100 * d} PSV {80 * p}\nGPV B J {100 * d} GPV loss",
            f"[CURVES]\nlift {60 * q} {50 * m} PUMP\nloss 0 0 HEADLOSS\nloss {10 * q} {9 * m}",
            "shape 20 15 VALVE\nshape 60 35",
            f"[DEMANDS]\nD {9 * q} day\n[PATTERNS]\nday 1 1.5 0.7 2\n1 1.1 0.9",
            f"[EMITTERS]\nK {0.4 * q * e}\n[STATUS]\nPBV {6 * p}\nFCU FCW {5 * q}\n[CONTROLS]",
            f"LINK PRV {28 * p} AT TIME 1\nLINK FCV {9 * q} AT TIME 2\nLINK PCV 25 AT TIME 3",
            f"LINK PBV {9 * p} IF NODE C BELOW {30 * p}",
            f"LINK P1 CLOSED IF NODE T ABOVE {m} DISABLED\nLINK PCV OPEN AT TIME 6",
            "[RULES]\nRULE off\nIF SYSTEM TIME > 0\nTHEN PIPE P8 STATUS IS CLOSED\nDISABLED",
            f"RULE a\nIF JUNCTION D DEMAND > {16 * q}\nAND VALVE PRV SETTING < {30 * p}",
            f"AND VALVE PCV SETTING > 20\nTHEN VALVE PCV SETTING IS 15\nAND VALVE FCV SETTING = {3 * q}",
            f"RULE b\nIF LINK FCV FLOW ABOVE {7 * q}\nAND NODE A PRESSURE > {45 * p}",
            f"AND SYSTEM DEMAND < {200 * q}\nTHEN VALVE PRV SETTING IS {22 * p}",
            "[TAGS]\nNODE A north\n[TIMES]\nDURATION 6",
            f"[OPTIONS]\nUNITS {flow}\nPRESSURE {pressure}\nACCURACY 0.00001\n{extra}\n[END]\n",
        ]
    )


def line(valve="PRV 30", extra=""):
    return (
        "[JUNCTIONS]\nA 10 5\nB 12 4\nC 11 0\n[RESERVOIRS]\nR 60\n[PIPES]\nP1 R A 500 150 130\n"
        f"P2 C B 400 100 130\n[VALVES]\nV A C 100 {valve}\n[OPTIONS]\nUNITS LPS\n{extra}\n"
    )


@pytest.fixture
def saved(tmp_path):
    def save(text, codec="utf-8", name="model.inp"):
        (tmp_path / name).write_bytes(text.encode(codec))
        return tmp_path / name

    return save


def assert_period_matches(path):
    expected = hourly_heads(path)
    with Document.read(path).open() as project:
        names = [project.name("node", index) for index in project.indexes(Count.NODES)]
        project.call("initH", 0)
        while expected:
            now, warning = project.run()
            assert warning != UNBALANCED
            if now in expected:
                heads = project.node_values(NodeValue.HEAD) * project.units.length
                assert dict(zip(names, heads)) == pytest.approx(expected.pop(now), abs=0.02), now
            assert project.seconds("nextH") or not expected


def assert_instant_matches(path, seconds=0):
    snapshot = read_inp(path, seconds)
    heads = simulate(Problem(snapshot.network)).assessment.head
    found = {node.id: head for node, head in zip(snapshot.network.nodes, heads)}
    assert found == pytest.approx(hourly_heads(path)[seconds], abs=0.02)
    return " ".join(snapshot.notes)


@pytest.mark.parametrize("pressure", PER_METRE)
@pytest.mark.parametrize("flow", PER_LPS | US_PER_LPS)
def test_every_pair_of_units_runs_as_in_epanet_23(saved, flow, pressure):
    path = saved(town(flow, pressure))
    assert_period_matches(path)
    assert_period_matches(resaved(path))
    assert "Disabled controls and rules were left out: 2." in assert_instant_matches(path, 10800)


@pytest.mark.parametrize("pressure", PER_METRE)
@pytest.mark.parametrize("flow", ["CMS", "GPM"])
def test_specific_gravity_leakage_and_pressure_dependent_demand(saved, flow, pressure):
    leaky = "SPECIFIC GRAVITY 1.1\nEMITTER EXPONENT 0.6\n[LEAKAGE]\nP2 8 0.1\nP3 5 0\nP7 0 0.2"
    path = saved(town(flow, pressure, leaky))
    assert_period_matches(path)
    assert "leakage of these pipes: P2, P3, P7" in assert_instant_matches(path, 7200)
    p = PER_METRE[pressure]
    limits = f"DEMAND MODEL PDA\nMINIMUM PRESSURE {5 * p}\nREQUIRED PRESSURE {42 * p}"
    assert_period_matches(saved(town(flow, pressure, limits)))


@pytest.mark.parametrize("seed", range(20))
def test_a_positional_valve_is_the_throttle_valve_of_its_opening(saved, seed):
    chance = random.Random(seed)
    opening = [0, 100, 120, *(chance.uniform(8, 99) for _ in range(17))][seed]
    xs, ys = (sorted(chance.sample(range(15, 95), 3)) for _ in "xy")
    curve = "".join(f"K {x} {y}\n" for x, y in zip(xs, ys))
    valve = f"PCV {opening} {chance.choice([0, 2, 9])} {'K' * (seed % 2)}"
    path = saved(line(valve, f"[PIPES]\nP3 A B 900 60 130\n[CURVES]\n{curve}"))
    assert "(TCV), with the loss coefficient of their opening: V." in assert_instant_matches(path)


@pytest.mark.parametrize(
    "extra", ["BACKFLOW ALLOWED NO", "[LEAKAGE]\nP2 90 3", "[LEAKAGE]\nP1 9 40"]
)
def test_leaks_and_one_way_emitters_take_no_water_in(saved, extra):
    rest = (
        "\n[EMITTERS]\nB 2\n[DEMANDS]\nA 30 day\n[PATTERNS]\nday 2.6 0.2 2.6 1\n[TIMES]\nDURATION 3"
    )
    path = saved(line("TCV 3", extra + rest))
    assert hourly_heads(path)[0]["B"] < 12 < hourly_heads(path)[3600]["B"]
    assert_period_matches(path)
    assert read_inp(path).network.nodes[1].emitter >= 0.00199


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (line("PRV 42.67", "PRESSURE PSI"), "read in PSI"),
        (line(extra="PRESSURE KPA\n[EMITTERS]\nB 1"), "as EPANET 2.2 reads it"),
        (line(extra="BACKFLOW ALLOWED NO\n[EMITTERS]\nB 1"), "BACKFLOW ALLOWED NO is not kept"),
        (line("PCV 30 2", "[CONTROLS]\nLINK V 9 IF NODE A ABOVE 1"), "junction's pressure"),
        (line(extra="[LEAKAGE]\n[PUMPS]\nU R A POWER 1"), "kW that the file states"),
        (
            line("PCV 30", "[RULES]\nRULE 1\nIF LINK V SETTING > 50\nTHEN LINK P1 STATUS IS OPEN"),
            "rule may act at other times",
        ),
    ],
)
def test_what_a_version_of_epanet_reads_otherwise_is_named(saved, text, words):
    assert words in " ".join(read_inp(saved(text)).notes)


def test_a_stated_pressure_unit_holds_without_any_other_sign_of_23(saved):
    valve = read_inp(saved(line("PRV 42.67", "PRESSURE PSI"))).network.valves[0]
    assert valve.setting == pytest.approx(30.016, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (line("PCV 30 1 none"), "curve none"),
        (line("PCV -3 1"), "below zero"),
        (line("PCV x 1"), "illegal numeric"),
        (line(extra="[LEAKAGE]\nP9 1 1"), "pipe P9"),
        (line(extra="[LEAKAGE]\nP1 1"), "P1 1"),
        (line(extra="BACKFLOW ALLOWED MAYBE"), "MAYBE"),
    ],
)
def test_faulty_23_rows_are_refused(saved, text, words):
    with pytest.raises(InputError, match=words):
        read_inp(saved(text))


def test_a_design_goes_into_a_23_file_in_its_own_syntax(saved):
    text = town("CMS", "BAR", "BACKFLOW ALLOWED NO\n[LEAKAGE]\nP2 8 0.1")
    written, _, _ = patched(Document.read(saved(text)), {"P1": Change(0.2)})
    assert written == text.replace("A B 400 150", "A B 400 200") != text


@needs_shared
@pytest.mark.parametrize("name", ["Net1", "Net3"])
def test_real_models_saved_by_23_in_other_units(saved, name):
    (original,) = [p for p in SHARED.glob("real-files/*") if p.stem.lower() == name.lower()]
    assert_period_matches(resaved(saved(original.read_text("latin-1")), "CMS", "BAR"))


@pytest.mark.parametrize(
    ("numbers", "curve", "power"),
    [
        ("60 50 20 30 35", [0, 60, 0.02, 50, 0.035, 30], 0),
        ("50 20", [0.02, 50], 0),
        ("7", [], 7000),
    ],
)
def test_a_pump_with_numbers_on_its_row(saved, numbers, curve, power):
    (pump,) = read_inp(saved(line(extra=f"[PUMPS]\nU R A {numbers}"))).network.pumps
    assert [value for point in pump.curve for value in point] == pytest.approx(curve)
    assert pump.power == pytest.approx(power, rel=1e-4)


def test_decimal_commas_in_coordinates_are_read_and_other_faults_named(saved):
    extra = "[COORDINATES]\nA 500,5 0,5\nB 9 x\nC 1 1\nR 0 0\n[VERTICES]\nP1 -2,25 3"
    snapshot = read_inp(saved(line(extra=extra)))
    assert snapshot.drawing.line(snapshot.network, 0) == [(0, 0), (-2.25, 3), (500.5, 0.5)]
    assert "Coordinates that are not two numbers were ignored, for: B." in snapshot.notes


def test_a_binary_project_is_told_from_an_inp_file(saved):
    with pytest.raises(InputError, match="File > Export > Network"):
        read_inp(saved("\x06\t<EPANET2>\x03\x2cN\0\x81", "latin-1", "town.net"))
