import numpy as np
import pytest

from mainsizer.engine.api import simulate
from mainsizer.engine.errors import InputError
from mainsizer.engine.inp.document import Document
from mainsizer.engine.inp.patch import Change, patched
from mainsizer.engine.inp.period import lowest_pressures
from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.inp.toolkit import NodeValue
from mainsizer.engine.inp.writer import exported, legal_ids
from mainsizer.engine.model.design import existing_design
from mainsizer.engine.model.elements import Status
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.units import METRIC
from support.inp import MODEL
from support.paths import SHARED, needs_shared


@pytest.fixture
def saved(tmp_path):
    def save(text=MODEL, codec="utf-8"):
        path = tmp_path / "mis redes ñ" / "red año.inp"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(codec))
        return path

    return save


def litres(snapshot):
    return (1000 * snapshot.network.demand[:3]).round(9).tolist()


def test_categories_patterns_and_controls_are_resolved_at_each_time(saved):
    start, peak = read_inp(saved()), read_inp(saved(), None)
    assert (litres(start), start.network.pumps[0].status) == ([3, 6.75, 2.25], Status.OPEN)
    assert (litres(peak), peak.network.pumps[0].status) == ([3, 9, 9], Status.CLOSED)
    assert peak.seconds == 7200
    assert any("Controls and rules are not kept" in note for note in start.notes)


def test_a_time_between_steps_has_the_tank_level_of_that_moment(saved):
    levels = [read_inp(saved(), s).network.nodes[-1].head for s in (7200, 8100, 10800)]
    assert levels[1] == pytest.approx(0.75 * levels[0] + 0.25 * levels[2])
    assert levels[0] > levels[2]


def test_the_state_at_a_later_time_solves_as_it_does_in_epanet(saved):
    with Document.read(saved()).open() as project:
        project.call("initH", 0)
        while project.run()[0] < 10800:
            project.seconds("nextH")
        expected = project.node_values(NodeValue.HEAD)
    found = simulate(Problem(read_inp(saved(), 10800).network)).assessment
    assert found.head == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_and_line_end_reads_the_same_and_is_kept_when_patched(saved, codec, ending):
    expected = read_inp(saved()).network
    path = saved(MODEL.replace("\n", ending), codec)
    assert read_inp(path).network == expected
    document = Document.read(path)
    text, count, _ = patched(document, {"P1": Change(0.25, 120.0), "P2": Change(0.15, 120.0)})
    wanted = MODEL.replace("200.0", "250").replace("\n", ending).encode(codec)
    assert (text.encode(document.codec), count) == (wanted, 1)


def test_an_accent_typed_in_two_ways_is_one_id(saved):
    assert (
        read_inp(saved(MODEL.replace("Año", "An\u0303o", 1))).network == read_inp(saved()).network
    )


def test_nul_padding_and_stray_coordinates_are_mended(saved):
    snapshot = read_inp(saved(MODEL.replace("[VERTICES]", " ghost 1 1\n[VERTICES]") + "\0" * 999))
    assert snapshot.drawing.line(snapshot.network, 1) == [(500, 0), (650, 40), (800, 0)]
    assert "Coordinates of nodes that do not exist were ignored: 1." in snapshot.notes


@pytest.mark.parametrize("text", [MODEL.split("[COORD")[0], MODEL.replace(" B    500  0\n", "")])
def test_nodes_without_coordinates_get_places_of_their_own(saved, text):
    points = read_inp(saved(text)).drawing.points
    assert np.isfinite(points).all()
    assert len(np.unique(points.round(1), axis=0)) == 5


def test_pressure_dependent_demand_is_said_not_to_be_held(saved):
    text = MODEL.replace(" Units LPS", " Units LPS\n Demand Model PDA\n Required Pressure 60")
    assert "pressure-dependent demand" in read_inp(saved(text)).notes[0]


def test_a_file_that_epanet_refuses_gives_its_reason_and_the_line(saved):
    with pytest.raises(InputError, match=r"red año.inp: .*undefined node.*P2 B X"):
        read_inp(saved(MODEL.replace("P2  B    C", "P2  B    X")))


def test_a_model_cannot_make_epanet_write_files(saved, tmp_path):
    extra = f"[REPORT]\n File {tmp_path}/a\n[OPTIONS]\n Hydraulics Save {tmp_path}/b\n[END]"
    lowest_pressures(Document.read(saved(MODEL.replace("[END]", extra))), lambda share: None)
    assert [path.name for path in tmp_path.iterdir()] == ["mis redes ñ"]


def test_a_twin_is_a_new_line_and_the_period_is_run_with_it(saved):
    document = Document.read(saved())
    text, count, _ = patched(document, {"P3": Change(0.15, 140.0, 0.1)})
    assert text == MODEL.replace("[PUMPS]", " P3_twin  B    T  200  100    140\n[PUMPS]")
    before, after = (
        lowest_pressures(d, lambda share: None)[0][0]
        for d in (document, Document.parse(text, "utf-8"))
    )
    assert (count, before.node, before.seconds) == (1, "C", 7200)
    assert after.pressure > before.pressure


def test_patching_pipes_of_another_file_is_refused(saved):
    with pytest.raises(InputError, match="no pipes with these ids: U"):
        patched(Document.read(saved()), {"U": Change(0.1)})


@needs_shared
@pytest.mark.parametrize("name", sorted(path.name for path in SHARED.glob("real-files/*")))
def test_a_real_file_reads_without_coordinates_exports_and_is_patched_to_itself(tmp_path, name):
    original = SHARED / "real-files" / name
    document = Document.read(original)
    bare = tmp_path / "sin coordenadas ñ" / name
    bare.parent.mkdir()
    kept = (line.raw for line in document.lines if not line.section.startswith("[COORD"))
    bare.write_bytes("".join(kept).encode(document.codec))
    snapshot = read_inp(bare)
    network = snapshot.network
    assert np.isfinite(snapshot.drawing.points).all()

    text, _ = exported(network, existing_design(Problem(network)), METRIC, snapshot.drawing)
    bare.write_text(text, encoding="utf-8")
    again = read_inp(bare).network
    assert [link.id for link in (*again.pumps, *again.valves)] == [
        k.id for k in (*network.pumps, *network.valves)
    ]
    assert again.demand.sum() == pytest.approx(network.demand.sum())

    same = {pipe.id: Change(pipe.diameter, pipe.roughness) for pipe in network.pipes}
    assert patched(document, same)[0].encode(document.codec) == original.read_bytes()


def test_ids_become_legal_and_stay_unique():
    assert legal_ids(["a b", "a_b", "a;b", "é" * 20]) == ["a_b_2", "a_b", "a_b_3", "é" * 15]
