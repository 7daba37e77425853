"""Nodes and pipes in CSV files, as spreadsheets save them."""

import pytest

from support.layers import failure, run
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
