import pytest

from mainsizer.processing.reading.values import NumberColumn, UnreadableError, read_curve
from support.layers import failure, rows_of, run
from support.village import (
    catalog,
    node_rows,
    pipe_rows,
    pressures,
    renamed,
    usual_pressures,
    village,
)


def simulate(on_disk, pipes=None, nodes=None, **parameters):
    return run(
        "simulate",
        **{name: on_disk(one) for name, one in village(pipes, nodes).items()},
        **parameters,
    )


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [
        (["1,5", " 2 ", "1,250"], [1.5, 2, 1.25]),
        (["1.5", "1,250"], [1.5, 1250]),
        (["1,5", "1.250"], [1.5, 1250]),
        (["1.234,5", "1.234.567"], [1234.5, 1234567]),
        (["1 234,5", "1\u00a0234", "1'234"], [1234.5, 1234, 1234]),
        (["0,125", "−3", "1e-3"], [0.125, -3, 0.001]),
        (["37.890", "38.933"], [37.89, 38.933]),
        (["", "NULL", None, float("nan")], [None] * 4),
    ],
)
def test_numbers_are_read_as_their_column_shows(texts, numbers):
    assert [*map(NumberColumn(texts).read, texts)] == numbers


@pytest.mark.parametrize(
    "texts", [["1,250", "7"], ["1.250", "850"], ["1,2,3"], ["1 2"], ["inf"], ["1_0"], [True]]
)
def test_doubtful_numbers_are_refused(texts):
    with pytest.raises(UnreadableError):
        NumberColumn(texts).read(texts[0])


@pytest.mark.parametrize(
    "text", ["(0, 40), (10.5, 30)", "[(0.0, 40.0), (10.5, 30.0)]", "0 40; 10,5 30", "0,40;10.5,30"]
)
def test_curves_are_read_in_the_usual_spellings(text):
    assert read_curve(text) == ((0, 40), (10.5, 30))


@pytest.mark.parametrize("text", ["(0, 40), (10.5, 3", "(0, 40), ", "curve1", "(1, 2, 3)"])
def test_a_curve_that_is_cut_short_or_only_named_is_refused(text):
    with pytest.raises(UnreadableError):
        read_curve(text)


def test_numbers_as_text_and_nulls(on_disk):
    nodes = [
        row
        | {"demand": f" {row['demand']} ".replace(".", ","), "elevation": f"{row['elevation']:.0f}"}
        for row in node_rows()
    ]
    nodes[0] |= {"demand": None, "elevation": None}
    pipes = pipe_rows(
        True, AB={"length": None, "roughness": None, "from_node": None}, BC={"id": None}
    )
    ran = simulate(on_disk, pipes, nodes)
    assert pressures(ran) == usual_pressures()
    assert 'feature AB, field "roughness": No roughness is given' in ran.warnings


@pytest.mark.parametrize(
    ("node_form", "pipe_form"), [(int, float), (float, str), (str, int), (int, "{}.0".format)]
)
def test_ids_as_7_and_7_point_0_and_text_are_the_same(on_disk, node_form, pipe_form):
    number = dict(zip("RABCD", range(7, 12)))
    nodes = [row | {"id": node_form(number[row["id"]]), "tag": row["id"]} for row in node_rows()]
    pipes = [
        row | {end: pipe_form(number[row[end]]) for end in ("from_node", "to_node")}
        for row in pipe_rows(True)
    ]
    assert pressures(simulate(on_disk, pipes, nodes), "tag") == usual_pressures()


def test_long_ids_with_spaces_accents_and_semicolons_pass_the_epanet_check(on_disk):
    long = {name: f'Depósito; "calle" de la muy larga subida, número {name}' for name in "RABCD"}
    nodes = [row | {"id": long[row["id"]]} for row in node_rows()]
    pipes = [
        row | {"from_node": long[row["from_node"]], "to_node": long[row["to_node"]]}
        for row in pipe_rows(True)
    ]
    ran = run(
        "optimize",
        **{name: on_disk(one) for name, one in village(pipes, nodes).items()},
        CATALOG=catalog(),
    )
    assert "EPANET confirms every limit" in ran.info
    assert set(ran.nodes("zone").values()) == {long["R"]}


def test_names_that_a_shapefile_cuts_are_found(on_disk):
    ran = simulate(on_disk, nodes=node_rows(B={"min_pressure": 60.0}, C={"max_pressure": 10.0}))
    assert (ran.nodes("broken")["B"], ran.nodes("broken")["C"]) == (
        "minimum pressure",
        "maximum pressure",
    )


def test_spanish_names_are_found_and_logged(on_disk):
    pipes = renamed(
        pipe_rows(True),
        diameter="Diámetro",
        length="LONGITUD",
        roughness="rugosidad",
        from_node="nodo_inicial",
        to_node="nodo_final",
    )
    ran = simulate(
        on_disk, pipes, renamed(node_rows(), elevation="Cota", demand="demanda", head="carga")
    )
    assert pressures(ran) == usual_pressures()
    assert "diameter = Diámetro" in ran.info
    assert "elevation = Cota" in ran.info


def test_a_field_parameter_wins_over_the_native_name():
    nodes = [row | {"peak": row["demand"], "demand": 99.0} for row in node_rows()]
    assert (
        pressures(run("simulate", **village(nodes=nodes), NODE_DEMAND_FIELD="peak"))
        == usual_pressures()
    )


@pytest.mark.parametrize(
    ("fids", "kept_as"),
    [([9, 8, 7, 6, 5], "fid"), ([1, 1, 2, 2, 3], "fid_in"), (list("abcde"), "fid_in")],
)
def test_a_fid_column_survives_into_a_geopackage(tmp_path, fids, kept_as):
    pipes = [row | {"fid": fid} for row, fid in zip(pipe_rows(), fids)]
    ran = run("simulate", **village(pipes), OUTPUT_PIPES=str(tmp_path / "out.gpkg"))
    assert ran.pipes(kept_as) == {row["id"]: row["fid"] for row in pipes}


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_users_field_with_a_results_name_is_kept_under_another(tmp_path, suffix):
    nodes = [row | {"Pressure": "high", "zone": 4} for row in node_rows()]
    ran = run("simulate", **village(nodes=nodes), OUTPUT_NODES=str(tmp_path / f"out.{suffix}"))
    first = rows_of(ran["OUTPUT_NODES"])[1]
    assert (first["pressur_in"], first["zone_in"], first["zone"]) == ("high", 4, "R")
    assert pressures(ran) == usual_pressures()
    assert 'kept as "zone_in"' in ran.warnings


@pytest.mark.parametrize(
    ("pipes", "nodes", "warning"),
    [
        (None, [row | {"elevation": 0.0} for row in node_rows()], "All elevations are zero"),
        (None, [row | {"demand": 0.0} for row in node_rows()], "All demands are zero"),
        (
            pipe_rows(BC={"diameter": 4.0}),
            None,
            'feature BC, field "diameter": 4 mm is out of line',
        ),
        (
            pipe_rows(True, AB={"length": 4000.0}),
            None,
            "The stored length, 4000 m, is used, but 400 m is drawn",
        ),
        (
            [r | {"length": r["length"] / 0.3048} for r in pipe_rows(True)],
            None,
            "about 3.28 times the drawn",
        ),
        (
            pipe_rows(True, AB={"to_node": "C", "length": 400.0}),
            None,
            "drawn far from the nodes that it names",
        ),
        (None, node_rows(R={"head": 4.0, "type": "tank"}), "The head is below the ground"),
    ],
)
def test_values_that_betray_a_mistake_give_a_warning(pipes, nodes, warning):
    assert warning in run("simulate", **village(pipes, nodes)).warnings


@pytest.mark.parametrize(
    ("pipes", "formula", "message"),
    [
        (pipe_rows(AB={"roughness": 0.1}), 0, "0.1 is not a usual roughness for Hazen-Williams"),
        (pipe_rows(), 1, "130 is not a usual roughness for Darcy-Weisbach"),
        (pipe_rows(), 2, "130 is not a usual roughness for Chezy-Manning"),
        (
            [r | {"diameter": r["diameter"] / 1000} for r in pipe_rows()],
            0,
            "Diameters of about 0.1 mm cannot be right",
        ),
    ],
)
def test_values_that_cannot_be_right_are_refused(pipes, formula, message):
    assert message in failure("simulate", **village(pipes), HEADLOSS=formula)
