from pathlib import Path

import numpy as np
import pytest

from mainsizer.engine.inp.document import Document
from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.inp.toolkit import Count, NodeValue
from support.inp import MODEL
from support.layers import TEMPORARY, failure, layer, rows_of, run
from support.paths import SHARED, needs_shared
from support.village import catalog, node_rows, pipe_rows, village

REAL_FILES = sorted(path.name for path in SHARED.glob("real-files/*"))
# EPANET cannot deliver the first one's demands, and the second has pressure-dependent demand.
UNLIKE_EPANET = {"2fcvs.inp", "cheung.inp"}


def imported(file, **parameters):
    ran = run(
        "importinp", INP=str(file), OUTPUT_PUMPS=TEMPORARY, OUTPUT_VALVES=TEMPORARY, **parameters
    )
    layers = {name: ran[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "PUMPS", "VALVES")}
    return layers | {"HEADLOSS": ran["HEADLOSS"]}


def epanet_heads(file):
    with Document.read(Path(file)).open() as project:
        project.tighten()
        project.call("initH", 0)
        project.run()
        names = [project.name("node", index) for index in project.indexes(Count.NODES)]
        return dict(zip(names, project.node_values(NodeValue.HEAD) * project.units.length))


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model.inp").write_text(MODEL, encoding="cp1252")
    return tmp_path / "model.inp"


@needs_shared
@pytest.mark.parametrize("name", REAL_FILES)
def test_import_then_simulate_matches_epanet_on_real_files(name):
    file = SHARED / "real-files" / name
    heads, expected = run("simulate", **imported(file)).nodes("opt_head"), epanet_heads(file)
    known = [node for node, head in heads.items() if head is not None]
    assert len(known) >= len(expected) - 5
    worst = max(abs(heads[node] - expected[node]) for node in known)
    assert (worst < 0.002) == (name not in UNLIKE_EPANET)


def test_import_has_native_fields_vertices_and_the_chosen_crs_and_time(model):
    layers = imported(model, CRS="EPSG:25830", PEAK_HOUR=True)
    assert rows_of(layers["PIPES"])[1] == {
        "id": "P2",
        "from_node": "B",
        "to_node": "C",
        "length": 300,
        "diameter": 150,
        "roughness": 120,
        "minor_loss": 0,
        "action": "size",
        "status": "open",
    }
    assert [f.geometry().asWkt() for f in layers["PIPES"].getFeatures()][
        1
    ] == "LineString (500 0, 650 40, 800 0)"
    assert layers["NODES"].crs().authid() == "EPSG:25830"
    assert [row["demand"] for row in rows_of(layers["NODES"])] == [3, 9, 9, 0, 0]
    assert [(row["curve"], row["status"]) for row in rows_of(layers["PUMPS"])] == [
        ("(20, 30)", "closed")
    ]


@pytest.mark.parametrize("units", [0, 6, 10])
def test_import_then_export_solves_the_same_in_any_units(model, tmp_path, units):
    text = MODEL.replace("[TIMES]", "[EMITTERS]\n C 0.4\n[VALVES]\n V B C 100 FCV 3\n[TIMES]")
    model.write_text(
        text.replace(" Units LPS", " Units LPS\n Emitter Exponent 0.7"), encoding="utf-8"
    )
    ran = run(
        "exportinp",
        **imported(model, FLOW_UNITS=units),
        FLOW_UNITS=units,
        OUTPUT=str(tmp_path / "new.inp"),
    )
    assert epanet_heads(ran["OUTPUT"]) == pytest.approx(epanet_heads(model), abs=1e-3)
    assert read_inp(Path(ran["OUTPUT"])).drawing.vertices == {1: [pytest.approx((650, 40))]}


def test_an_exported_design_has_its_twins_its_coordinates_and_legal_ids(tmp_path):
    layers = village(
        pipe_rows(RA={"action": "parallel", "diameter": 80.0}), node_rows(B={"id": "B; [x]"})
    )
    sized = run("optimize", **layers, CATALOG=catalog())
    ran = run(
        "exportinp",
        PIPES=sized["OUTPUT_PIPES"],
        NODES=sized["OUTPUT_NODES"],
        OUTPUT=str(tmp_path / "new.inp"),
    )
    expected = {name.replace("; ", "__"): head for name, head in sized.nodes("opt_head").items()}
    assert epanet_heads(ran["OUTPUT"]) == pytest.approx(expected, abs=1e-3)
    assert "B; [x] > B__[x]" in ran.warnings
    drawn = [
        [f.geometry().asPoint().x(), f.geometry().asPoint().y()]
        for f in layers["NODES"].getFeatures()
    ]
    assert read_inp(Path(ran["OUTPUT"])).drawing.points == pytest.approx(
        np.roll(drawn, -1, axis=0), abs=1e-3
    )


def test_a_design_goes_into_the_original_file_whose_whole_period_is_run(model, tmp_path):
    sized = run("optimize", **imported(model), CATALOG=catalog(), SIZE_WHERE="id = 'P2'")
    ran = run(
        "exportinp",
        PIPES=sized["OUTPUT_PIPES"],
        INP=str(model),
        OUTPUT=str(tmp_path / "new.inp"),
        OUTPUT_PRESSURES=TEMPORARY,
    )
    assert Path(ran["OUTPUT"]).read_bytes() == model.read_bytes().replace(b"300  150", b"300  50")
    lowest = rows_of(ran["OUTPUT_PRESSURES"])[0]
    assert (lowest["id"], lowest["hours"], lowest["pressure"]) == ("C", 2, ran["LOWEST_PRESSURE"])
    assert ran["LOWEST_PRESSURE"] < 0
    assert "negative pressures" in ran.warnings


def test_export_refuses_to_overwrite_the_original_or_to_patch_without_a_design(model, tmp_path):
    pipes = imported(model)["PIPES"]
    assert "would overwrite" in failure("exportinp", PIPES=pipes, INP=str(model), OUTPUT=str(model))
    assert 'field "opt_diam": The field is missing' in failure(
        "exportinp", PIPES=pipes, INP=str(model), OUTPUT=str(tmp_path / "n.inp")
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "Cannot read"), (b"", "EPANET cannot read"), (b"\x89PNG\0\1", "EPANET cannot read")],
)
def test_a_file_that_is_no_model_is_refused(tmp_path, content, message):
    if content is not None:
        (tmp_path / "x.inp").write_bytes(content)
    assert message in failure("importinp", INP=str(tmp_path / "x.inp"))


@pytest.mark.parametrize(
    ("sections", "kept"),
    [
        ("", set()),
        ("[STATUS]\n P3 Closed\n", {"P3"}),
        (" LINK P3 CLOSED AT TIME 3\n LINK P1 OPEN IF NODE T BELOW 1\n", {"P1", "P3"}),
        (
            "[RULES]\nRULE 1\nIF LINK P2 FLOW > 900\nTHEN PUMP U STATUS IS OPEN\n"
            "AND PIPE P1 STATUS IS CLOSED\nELSE PIPE P3 STATUS IS OPEN\n",
            {"P1", "P3"},
        ),
    ],
)
def test_import_keeps_the_pipes_that_are_closed_or_switched(model, sections, kept):
    model.write_text(MODEL.replace("[TIMES]", f"{sections}[TIMES]"), encoding="utf-8")
    ran = run("importinp", INP=str(model))
    assert {name for name, action in ran.pipes("action").items() if action == "keep"} == kept
    assert (f"action is keep: {', '.join(sorted(kept))}" in ran.warnings) == bool(kept)


@pytest.mark.parametrize(("made", "name"), [(3, "m³/h"), (6, "gpm")])
def test_an_import_is_not_silently_read_in_other_units(tmp_path, made, name):
    (file := tmp_path / "model.inp").write_text(MODEL)
    layers = imported(file, FLOW_UNITS=made)
    words = f'field "net_units": The network was imported in {name}, but is read in L/s'
    assert words in run("checknetwork", **layers).warnings
    assert "net_units" not in run("simulate", **layers, FLOW_UNITS=made).warnings


@pytest.mark.parametrize(("name", "encoding"), [("水厂", "GBK"), ("Узел1", "Windows-1251")])
def test_an_unsized_23_file_in_another_code_page_is_sized_and_written_back(
    tmp_path, name, encoding
):
    text = (
        f"[JUNCTIONS]\nA 10 0.005\nC 11\n[RESERVOIRS]\nR 60\n[PIPES]\n{name} R C 500 0 130\n"
        "[VALVES]\nV C A 100 PCV 40 2\n[LEAKAGE]\n[OPTIONS]\nUNITS CMS\nPRESSURE BAR\n"
        "[COORDINATES]\nR 0 0\nC 500 0\nA 510 0\n"
    )
    file, output = tmp_path / "in.inp", tmp_path / "out.inp"
    file.write_text(text, encoding=encoding)
    assert any("ENCODING" in note for note in run("importinp", INP=str(file)).log.warnings)
    layers = imported(file, ENCODING=encoding)
    assert [(row["id"], row["diameter"]) for row in rows_of(layers["PIPES"])] == [(name, None)]
    assert [(row["type"], row["setting"]) for row in rows_of(layers["VALVES"])] == [("TCV", 12.5)]
    sized = run("optimize", CATALOG=catalog(), **layers)
    ran = run(
        "exportinp",
        PIPES=sized["OUTPUT_PIPES"],
        INP=str(file),
        ENCODING=encoding,
        OUTPUT=str(output),
    )
    diameter = sized.pipes("opt_diam")[name]
    assert output.read_text(encoding) == text.replace("500 0 130", f"500 {diameter:g} 130")
    assert ran["LOWEST_PRESSURE"] == pytest.approx(sized.nodes("opt_head")["A"] - 10, abs=0.01)
    assert not any("ENCODING" in note or "diameter of 0" in note for note in ran.log.warnings)


FULL_TANK = (
    "[JUNCTIONS]\nA 0 1\n[RESERVOIRS]\nR 60\n[TANKS]\nT 40 5 0 5 10 0 {}\n"
    "[PIPES]\nRT R T 100 100 130\nTA T A 100 100 130\n[OPTIONS]\nUNITS LPS\n"
)


@pytest.mark.parametrize("overflows", [False, True])
def test_a_full_tank_takes_water_only_if_it_overflows(tmp_path, overflows):
    (tmp_path / "in.inp").write_text(FULL_TANK.format("* YES" if overflows else ""))
    layers = imported(tmp_path / "in.inp")
    assert (run("simulate", **layers).pipes("flow")["RT"] > 1) == overflows
    ran = run("exportinp", **layers, OUTPUT=str(tmp_path / "new.inp"))
    with Document.read(Path(ran["OUTPUT"])).open() as project:
        project.call("initH", 0)
        project.run()
        source = project.integer("getnodeindex", b"R")
        assert (project.number("getnodevalue", source, NodeValue.DEMAND) < -1) == overflows


@pytest.mark.parametrize(
    ("drawn", "twins"),
    [([], {"P2_twin": "80"}), (["P2_twin"], {"P2_twin": "50", "P2_twin_2": "80"})],
)
def test_an_earlier_twin_is_replaced_unless_the_layer_holds_it(model, tmp_path, drawn, twins):
    model.write_text(MODEL.replace("[PUMPS]", " P2_twin C B 300 50 120\n[PUMPS]"), "utf-8")
    rows = [{"id": "P2", "opt_diam": 150.0, "par_diam": 80.0}]
    rows += [{"id": name, "opt_diam": 50.0, "par_diam": 0.0} for name in drawn]
    pipes = layer("pipes", "LineString", rows)
    ran = run("exportinp", PIPES=pipes, INP=str(model), OUTPUT=str(tmp_path / "new.inp"))
    written = [row.tokens for row in Document.read(Path(ran["OUTPUT"])).rows("[PIPES")]
    assert {row[0]: row[4] for row in written if "twin" in row[0]} == twins
    assert "already ha" in ran.warnings
