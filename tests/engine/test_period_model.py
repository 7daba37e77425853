"""Each merged file must run in EPANET like the same change written into the file by hand."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.errors import InputError
from mainsizer.engine.inp.document import Document
from mainsizer.engine.inp.operation import DemandPattern, LevelSwitch, Operation, TankShape
from mainsizer.engine.inp.period_model import period_from_inp, period_from_pattern
from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.inp.toolkit import Count, NodeValue
from mainsizer.engine.model.elements import HeadLoss, Node, Pipe, Pump, Status, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.units import UNITS_BY_NAME
from support.paths import SHARED, needs_shared

FILE = """[JUNCTIONS]
 A 10 2 ; first
 B 12 0
 C 14 3 day
 D 5 1
 E 5
[RESERVOIRS]
 R 30
[TANKS]
 T 50 3 0 8 25 0
[PIPES]
 P1 A B 400 200 120 0 Open
 P2 B C 300 150 120
 P3 B T 200 150 120
 P4 A C 900 100 120 Closed
 P5 D E 100 100 120
[PUMPS]
 U R A HEAD lift
[VALVES]
 V C D 100 PRV 20
[CURVES]
 lift 20 30
[DEMANDS]
 B 1 day
 B 4
[PATTERNS]
 day 0.5 1 2 1
 1 1 1.2 0.8 1.1
[CONTROLS]
 LINK U CLOSED AT TIME 3
[TIMES]
 Duration 4
[OPTIONS]
 Units LPS
 Demand Multiplier 1.5
[END]
"""


def heads(document):
    steps = []
    with document.open() as project:
        project.tighten()
        project.call("initH", 0)
        names = [project.name("node", k) for k in project.indexes(Count.NODES)]
        while True:
            project.run()
            steps.append(project.node_values(NodeValue.HEAD) * project.units.length)
            if not project.seconds("nextH"):
                return dict(zip(names, np.array(steps).T))


def assert_runs_like(document, text):
    found = heads(document)
    for name, expected in heads(Document.parse(text, "utf-8")).items():
        assert found[name] == pytest.approx(expected, abs=2e-3), name


def imported(tmp_path, text=FILE, seconds=0):
    (tmp_path / "m.inp").write_text(text)
    return Document.read(tmp_path / "m.inp"), read_inp(tmp_path / "m.inp", seconds).network


def edited(network, name, **values):
    kinds = ("nodes", "pipes", "pumps", "valves")
    own = {
        k: tuple(replace(e, **values) if e.id == name else e for e in getattr(network, k))
        for k in kinds
    }
    return replace(network, **own)


def text_of(document):
    return "".join(line.raw for line in document.lines)


@pytest.mark.parametrize("seconds", [0, 3600, 7200, 14400])
def test_unchanged_layers_of_any_instant_leave_the_file_as_it_is(tmp_path, seconds):
    made = period_from_inp(*imported(tmp_path, seconds=seconds))
    assert text_of(made.document) == FILE
    assert f"at {seconds // 3600}:00" in made.notes[0]
    assert (made.period.seconds, made.period.node_ids) == (14400, tuple("ABCDERT"))


@needs_shared
@pytest.mark.parametrize(
    "name", ["Net3.inp", "CTOWN.INP", "01-uk-style.inp", "ky10.inp", "GOY.inp"]
)
def test_real_files_are_left_as_they_are(name):
    path = SHARED / "real-files" / name
    document = Document.read(path)
    made = period_from_inp(document, read_inp(path, 3600).network, imported_at=3600)
    assert text_of(made.document) == text_of(document)


@pytest.mark.parametrize(
    ("name", "values", "old", "new"),
    [
        ("A", {"elevation": 11.0, "emitter": 0.0002}, "[CURVES]", "[EMITTERS]\nA 0.2\n[CURVES]"),
        ("B", {"demand": 0.0156}, " B 1 day\n B 4", " B 2 day\n B 8"),
        ("C", {"demand": 0.0045}, "C 14 3", "C 14 1.5"),
        ("E", {"demand": 0.002}, " E 5\n", " E 5 2\n"),
        ("R", {"head": 33.0}, "R 30", "R 33"),
        ("T", {"head": 55.0, "top_head": 59.0}, "50 3 0 8", "50 5 0 9"),
        (
            "P2",
            {"length": 700.0, "roughness": 90.0, "minor_loss": 9.0},
            "300 150 120",
            "700 150 90 9",
        ),
        ("P4", {"status": Status.OPEN}, "120 Closed", "120"),
        ("U", {"speed": 1.1}, "HEAD lift", "HEAD lift SPEED 1.1"),
        ("U", {"curve": ((0.03, 35.0),)}, "lift 20 30", "lift 30 35"),
        ("U", {"status": Status.CLOSED}, "[CURVES]", "[STATUS]\nU Closed\n[CURVES]"),
        ("V", {"setting": 25.0}, "PRV 20", "PRV 25"),
        ("V", {"status": Status.OPEN}, "[CURVES]", "[STATUS]\nV Open\n[CURVES]"),
    ],
)
def test_a_change_at_the_imported_instant_counts_in_the_period(tmp_path, name, values, old, new):
    document, network = imported(tmp_path, seconds=7200)
    made = period_from_inp(document, edited(network, name, **values), imported_at=7200)
    expected = FILE.replace(old, new).replace("A 10", f"A {values.get('elevation', 10)}")
    assert_runs_like(made.document, expected)
    assert name in made.notes[-1]
    assert "; first" in text_of(made.document)


@pytest.mark.parametrize(
    ("options", "flow", "length", "bore", "pressure"),
    [
        ("LPS", 0.001, 1, 0.001, 1),
        ("LPS\nPressure KPA", 0.001, 1, 0.001, 0.10202),
        ("CMH\nPressure BAR", 1 / 3600, 1, 0.001, 10.202),
        ("GPM", 6.30902e-5, 0.3048, 0.0254, 0.70344),
    ],
)
def test_an_extension_is_written_in_the_files_units(
    tmp_path, options, flow, length, bore, pressure
):
    text = FILE.replace("LPS", options)
    document, net = imported(tmp_path, text)
    net = edited(net, "P2", end="new node", length=100 * length)
    nodes = (
        Node("new node", 9 * length, 2 * flow),
        Node("F", 0.0, flow),
        Node("lone"),
        Node("W", 45 * length, head=47 * length, is_tank=True, top_head=55 * length),
    )
    pipes = (
        Pipe("P2~2", "new node", "C", 200 * length, 150 * bore, 120.0),
        Pipe("P6", "C", "W", 90000 * length, 50 * bore, 100.0),
    )
    valve = Valve("V2", "T", "F", ValveKind.PRV, 100 * bore, 3 * pressure)
    net = replace(
        net, nodes=net.nodes + nodes, pipes=net.pipes + pipes, valves=(*net.valves, valve)
    )
    made = period_from_inp(document, net, operation=Operation({"W": TankShape(200 * length)}))
    for old, new in {
        "[RESERVOIRS]": "new_node 9 2\nF 0 1\nS 50\n[RESERVOIRS]",
        "[PIPES]": "W 45 2 0 10 200 0\n[PIPES]\nS T S 0.1 999 130\nP6 C W 90000 50 100",
        "P2 B C 300": "Q new_node C 200 150 120\nP2 B new_node 100",
        "[CURVES]": "V2 S F 100 PRV 3\n[CURVES]",
    }.items():
        text = text.replace(old, new)
    assert_runs_like(made.document, text.replace("\nS ", "\nT_stub ").replace(" S ", " T_stub "))
    assert made.period.node_ids[-4:] == ("new_node", "F", "", "W")
    assert "by 1.2 to 1.8: new node, F" in made.notes[-1]


def test_removed_elements_leave_the_model_unless_a_control_names_them(tmp_path):
    document, net = imported(tmp_path)
    fewer = replace(net, nodes=net.nodes[:4] + net.nodes[5:], pipes=net.pipes[:4])
    made = period_from_inp(document, fewer, 7200)
    expected = FILE.replace(" E 5\n", "").replace(" P5 D E 100 100 120\n", "")
    assert_runs_like(made.document, expected.replace("Duration 4", "Duration 2"))
    assert [warning.split(": ")[1] for warning in made.warnings] == ["E.", "P5."]
    with pytest.raises(InputError, match=r"lack U.*LINK U CLOSED AT TIME 3"):
        period_from_inp(document, replace(net, pumps=()))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Units LPS", "Units LPS\n Demand Model PDA", "gets less than its demand"),
        ("0 8 25 0", "0 8 0 0", "never empty, even with a volume curve: T."),
    ],
)
def test_a_model_that_spares_the_design_gives_a_warning(tmp_path, old, new, words):
    (warning,) = period_from_inp(*imported(tmp_path, FILE.replace(old, new))).warnings
    assert words in warning


def test_a_file_of_another_network_is_refused(tmp_path):
    document, net = imported(tmp_path)
    with pytest.raises(InputError, match="only 2 of its 7 links"):
        period_from_inp(
            document, replace(net, pipes=tuple(replace(p, id=f"x{p.id}") for p in net.pipes))
        )
    with pytest.raises(InputError, match="HEADLOSS to 0"):
        period_from_inp(document, replace(net, headloss=HeadLoss.DARCY_WEISBACH))
    with pytest.raises(InputError, match="FLOW_UNITS"):
        period_from_inp(document, imported(tmp_path, FILE.replace("LPS", "GPM"))[1])


@pytest.mark.parametrize("units", ["LPS", "GPM", "CMS"])
def test_a_pattern_shapes_and_switches_make_a_period_without_a_file(units):
    tank = Node("T", 40.0, head=42.0, is_tank=True, top_head=45.0)
    nodes = (Node("R", 10.0, head=10.0), Node("A", 5.0, -0.001), Node("B", 8.0, 0.01), tank)
    pipes = (Pipe("1", "A", "T", 500.0, 0.15), Pipe("2", "T", "B", 800.0, 0.15))
    network = Network(nodes, pipes, (Pump("U", "R", "A", ((0.02, 40.0),)),))
    operation = Operation({"T": TankShape(8.0, 0.5)}, {"U": LevelSwitch("T", 1.5, 4.0)})
    pattern = DemandPattern((0.5, 1.5, 1.0), 8 * 3600)
    made = period_from_pattern(network, pattern, operation, units=UNITS_BY_NAME[units])
    assert_runs_like(
        made.document,
        "[JUNCTIONS]\nA 5 -1\nB 8 10 d\n[RESERVOIRS]\nR 10\n[TANKS]\nT 40 2 0.5 5 8 0\n[PIPES]\n"
        "1 A T 500 150 130\n2 T B 800 150 130\n[PUMPS]\nU R A HEAD c\n[CURVES]\nc 20 40\n"
        "[PATTERNS]\nd 0.5 1.5 1\n[CONTROLS]\nLINK U OPEN IF NODE T BELOW 1.5\n"
        "LINK U CLOSED IF NODE T ABOVE 4\n[TIMES]\nDuration 24\nPattern Timestep 8\n"
        "[OPTIONS]\nUnits LPS\n",
    )
    with pytest.raises(InputError, match="Tank T has no shape"):
        period_from_pattern(network, pattern)


@pytest.mark.parametrize(
    ("opening", "at_speed"),
    [
        ("LINK U OPEN AT TIME 4", "LINK U 1.2 AT TIME 4"),
        (
            "[RULES]\nRULE 1\nIF SYSTEM TIME >= 3.5\nTHEN PUMP U STATUS IS OPEN",
            "[RULES]\nRULE 1\nIF SYSTEM TIME >= 3.5\nTHEN PUMP U SETTING IS 1.2",
        ),
    ],
)
def test_a_control_starts_a_pump_at_its_new_speed(tmp_path, opening, at_speed):
    document, net = imported(tmp_path, FILE.replace("[TIMES]", f"{opening}\n[TIMES]"))
    made = period_from_inp(document, edited(net, "U", speed=1.2))
    expected = FILE.replace("[TIMES]", f"{at_speed}\n[TIMES]")
    assert_runs_like(made.document, expected.replace("HEAD lift", "HEAD lift SPEED 1.2"))


def test_a_cut_pipe_that_a_control_opens_carries_water_again(tmp_path):
    text = FILE.replace("[TIMES]", " LINK P4 OPEN AT TIME 1\n[TIMES]")
    document, net = imported(tmp_path, text)
    rest = Pipe("P4~2", "X", "C", 500.0, 0.1, 120.0, status=Status.CLOSED)
    net = edited(net, "P4", end="X", length=400.0)
    net = replace(net, nodes=(*net.nodes, Node("X")), pipes=(*net.pipes, rest))
    assert_runs_like(period_from_inp(document, net).document, text)


def test_layers_that_hold_base_demands_change_nothing(tmp_path):
    document, net = imported(tmp_path)
    for name, litres in {"A": 2, "B": 5, "C": 3, "D": 1}.items():
        net = edited(net, name, demand=litres / 1000)
    assert text_of(period_from_inp(document, net).document) == FILE
