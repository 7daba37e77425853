"""Nodes, pipes and consumers in CSV files, as spreadsheets save them."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from support.building import PERSON, build, houses, inputs, persons_by_place
from support.layers import CRS, EAST, NORTH, failure, layer, point, run
from support.village import node_rows, pipe_rows, pressures, renamed, usual_pressures


def tables(folder, mark=",", encoding="utf-8", change=lambda lines: lines, drawn=False):
    files = {}
    for name, rows in (("PIPES", pipe_rows(not drawn)), ("NODES", node_rows())):
        rows = rows if drawn else renamed(rows, wkt=None)
        cells = [[*rows[0]], *(["" if v is None else str(v) for v in r.values()] for r in rows)]
        file = folder / f"{name.lower()}.csv"
        file.write_bytes("\r\n".join(change([*map(mark.join, cells)])).encode(encoding))
        files[name] = str(file)
    return files


@pytest.mark.parametrize(
    ("mark", "encoding", "change"),
    [
        (",", "utf-8", lambda lines: lines),
        ("\t", "utf-16", lambda lines: lines),
        (";", "cp1252", lambda lines: ["Red de Ñuñoa", "", *(s.replace(".", ",") for s in lines)]),
        (",", "utf-8-sig", lambda lines: ["Network,,,", ",,,", *lines]),
        (",", "utf-8", lambda lines: [*lines[:2], ",,,", "", *lines[2:], ",,,", ",,,"]),
        (",", "utf-8", lambda lines: [lines[0], ",-,-,-", *lines[1:]]),
        ("|", "utf-8", lambda lines: ["", *lines[:3], lines[0], *lines[3:]]),
    ],
)
def test_any_make_of_file_gives_the_same_pressures(tmp_path, mark, encoding, change):
    ran = run("simulate", **tables(tmp_path, mark, encoding, change))
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


def test_a_drawing_in_wkt_survives_a_title(tmp_path):
    files = tables(tmp_path, ";", "utf-16", lambda lines: ["Network", *lines], drawn=True)
    assert pressures(run("simulate", **files)) == usual_pressures()


def test_a_row_of_units_is_honoured(tmp_path):
    files = tables(tmp_path)
    rows = (
        f"{r['id']},{r['elevation']},{r['demand'] * 3.6},{r['head'] or ''}" for r in node_rows()
    )
    (tmp_path / "nodes.csv").write_text("\n".join(["id,elevation,demand,head", ",m,m3/h,m", *rows]))
    assert pressures(run("simulate", **files)) == usual_pressures()


def test_cells_beyond_the_header_are_named(tmp_path):
    files = tables(tmp_path, change=lambda lines: [*lines[:-1], lines[-1] + ",5"])
    assert "the rest is left out: 6" in run("simulate", **files).warnings


@pytest.mark.parametrize("text", ["id,elevation,demand,head\n", "a,b\n1,2\n"])
def test_a_fault_in_the_nodes_is_reported_there(tmp_path, text):
    files = tables(tmp_path)
    (tmp_path / "nodes.csv").write_text(text)
    message = failure("simulate", **files)
    assert 'Layer "nodes"' in message
    assert "There are no pipes" not in message


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("utf-16", f"WKT\tpersons\n{point(295, 10)}\t4\n{point(160, 95)}\t7"),
        ("cp1252", f"WKT;población\n{point(295, 10)};4\n{point(160, 95)};7"),
        (
            "utf-8",
            f"Census, 2024\n\nX;Y;pop\n{EAST + 295},5;{NORTH};4\n{EAST + 160};{NORTH + 95};7",
        ),
    ],
    ids=["UTF-16", "an accent", "a title and coordinates"],
)
def test_consumers_in_any_make_of_file(tmp_path, encoding, text):
    (tmp_path / "homes.csv").write_text(text, encoding)
    ran = build(tmp_path, CONSUMERS=str(tmp_path / "homes.csv"))
    assert persons_by_place(ran) == pytest.approx({(300, 0): 4, (150, 100): 7})
    assert 'Layer "homes": The layer has no CRS' in ran.warnings


def test_consumers_by_longitude_and_latitude(tmp_path):
    crss = map(QgsCoordinateReferenceSystem, (CRS, "EPSG:4326"))
    to_degrees = QgsCoordinateTransform(*crss, QgsCoordinateTransformContext())
    place = to_degrees.transform(EAST + 160, NORTH + 95)
    (tmp_path / "homes.csv").write_text(f"Latitude,Longitude,folk\n{place.y()},{place.x()},7")
    ran = build(tmp_path, CONSUMERS=str(tmp_path / "homes.csv"), POPULATION_FIELD="folk")
    assert persons_by_place(ran) == pytest.approx({(150, 100): 7})
    assert ran.warnings == "" and "taken as WGS 84" in ran.info


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Census\nid,persons\nA,4", "The table has no geometry. Give a layer, or a CSV with"),
        (f"x,y,persons\n{EAST},{NORTH},4\neast,{NORTH},4", 'feature #2, field "x": "east" is not'),
        (f"x,y,persons\n{EAST},{NORTH},4\n,,4", "feature #2: The consumer has no geometry"),
    ],
)
def test_consumers_without_a_place_are_refused(tmp_path, text, words):
    (tmp_path / "homes.csv").write_text(text, "utf-16")
    given = inputs(tmp_path, CONSUMERS=str(tmp_path / "homes.csv"))
    assert words in failure("buildnetwork", **given)


def test_allocation_reads_the_network_in_any_make_of_file(tmp_path):
    files = tables(tmp_path, ";", "utf-16", lambda lines: ["Network", *lines], drawn=True)
    ran = run("allocatedemand", CONSUMERS=layer("homes", "Point", houses((500, 5))), **files)
    expected = {"R": 0, "A": 7.5 * PERSON, "B": 2.5 * PERSON, "C": 0, "D": 0}
    assert ran.nodes("demand") == pytest.approx(expected, rel=1e-3)
