"""Fields as utilities name them are used, or are named in a warning."""

import pytest
from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter

from support.layers import failure, layer, line, point, rows_of, run
from support.village import (
    catalog,
    node_rows,
    pipe_rows,
    pressures,
    renamed,
    usual_pressures,
    village,
)


def converted(rows, role, name, size):
    return renamed([row | {role: row[role] and row[role] / size} for row in rows], **{role: name})


@pytest.mark.parametrize(
    ("role", "name", "size"),
    [
        ("length", "Length (m)", 1),
        ("length", "LengthFt", 0.3048),
        ("length", "Length in km", 1000),
        ("diameter", "Diam. [in]", 25.4),
        ("diameter", "diameter_m", 1000),
        ("diameter", "diameter_m", 1),
        ("roughness", "Roughness (C)", 1),
        ("demand", "Demand (m³/h)", 1 / 3.6),
        ("demand", "demand_gpm", 0.0630902),
        ("elevation", "Cota (m.s.n.m.)", 1),
        ("head", "HEAD_FT", 0.3048),
    ],
)
def test_a_unit_in_a_name_is_honoured(role, name, size):
    both = [pipe_rows(True), node_rows()]
    ran = run(
        "simulate",
        **village(*(converted(r, role, name, size) if role in r[0] else r for r in both)),
    )
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


def test_a_chosen_field_keeps_its_unit():
    nodes = converted(node_rows(), "demand", "Peak (L/min)", 1 / 60)
    ran = run("simulate", **village(nodes=nodes), NODE_DEMAND_FIELD="Peak (L/min)")
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


@pytest.mark.parametrize(
    "limit", [{"Min. Pressure": 35.0}, {"Minimum pressure (bar)": 3.43}, {"MinPressure_psi": 49.8}]
)
def test_punctuation_drops_no_requirement(limit):
    def sized(**fields):
        layers = village(nodes=node_rows(C=fields))
        return run("optimize", **layers, CATALOG=catalog()).pipes("opt_diam")

    expected = sized(min_pressure=35.0, fire_flow=10.0)
    assert sized(**limit, **{"Fire flow (L/s)": 10.0}) == expected != sized()


@pytest.mark.parametrize("flag", [{"cv": "true"}, {"Check valve": "Y"}, {"HasCheckValve": 1}])
def test_a_check_valve_flag_stops_a_backflow(flag):
    pipes = pipe_rows(AB=flag | {"wkt": line((800, 0), (400, 0))})
    assert run("simulate", **village(pipes)).pipes("flow")["AB"] == pytest.approx(0, abs=1e-3)


def test_a_diameter_cut_by_a_shapefile_is_no_minimum_diameter():
    ran = run("optimize", **village(renamed(pipe_rows(), diameter="diametro_m")), CATALOG=catalog())
    assert ran["TOTAL_COST"] == run("optimize", **village(), CATALOG=catalog())["TOTAL_COST"]
    assert "taken as diameter, and not as min_diam" in ran.warnings


@pytest.mark.parametrize("first", [None, "R"])
def test_an_empty_field_hides_no_filled_one(first):
    nodes = [row | {"id": None, "DC_ID": row["id"]} for row in node_rows()]
    nodes[0]["id"] = first
    pipes = [row | {"diameter": None, "diam": row["diameter"]} for row in pipe_rows(True)]
    ran = run("simulate", **village(pipes, nodes))
    assert (pressures(ran, "DC_ID"), ran.warnings) == (usual_pressures(), "")


def test_a_label_that_repeats_is_no_id():
    pipes = [row | {"label": "PE"} for row in renamed(pipe_rows(), id=None)]
    assert pressures(run("simulate", **village(pipes))) == usual_pressures()


def test_a_chosen_node_field_holds_for_the_source_layers():
    source, *junctions = renamed(node_rows(), id="tag", head="water")
    layers = village(pipe_rows(True), renamed(junctions, water=None))
    layers["RESERVOIRS"] = layer("sources", "Point", [source])
    ran = run("simulate", **layers, NODE_ID_FIELD="tag", NODE_HEAD_FIELD="water")
    assert pressures(ran, "tag") == usual_pressures()
    message = failure("simulate", **layers, NODE_HEAD_FIELD="water")
    assert 'Layer "nodes", field "id": The field is missing' in message
    assert "There are no pipes" not in message


def test_device_fields_can_be_chosen_and_keep_their_units():
    def head(name, fields, **chosen):
        device = layer("device", "Point", [fields | {"wkt": point(200, 0), "elevation": 30.0}])
        return run("simulate", **village(), **{name: device}, **chosen).nodes("opt_head")["A"]

    valve = {"sort": "PRV", "diameter": 150.0, "Outlet (bar)": 2.4505}
    held = head("VALVES", valve, VALVE_TYPE_FIELD="sort", VALVE_SETTING_FIELD="Outlet (bar)")
    assert held == pytest.approx(55 - 1.26, abs=0.06)
    lifted = head("PUMPS", {"motor_hp": 2.0}, PUMP_POWER_FIELD="motor_hp")
    assert lifted == pytest.approx(head("PUMPS", {"power": 1.4914}), abs=1e-3)


@pytest.mark.parametrize(
    ("pipe", "node"),
    [
        ({"LifecycleStatus": "Abandoned"}, {}),
        ({"LifecycleStatus": "Proposed"}, {}),
        ({"Enabled": 0}, {}),
        ({"is_closed": "yes"}, {}),
        ({"inner_diameter": 81.4}, {}),
        ({"K factor": 5.0}, {}),
        ({"max_velocity": 1.0}, {}),
        ({}, {"Required pressure": 35.0}),
        ({}, {"Needed fire flow": "16 L/s"}),
        ({}, {"demand_2040": 9.0}),
        ({}, {"demand_multiplier": 2.0}),
        ({}, {"head_pattern": "1 0.9"}),
    ],
)
def test_a_relevant_field_that_is_passed_over_is_named(pipe, node):
    ran = run("simulate", **village(pipe_rows(AB=pipe), node_rows(B=node)))
    assert f'field "{next(iter(pipe | node))}"' in ran.warnings


def test_ordinary_fields_and_our_own_results_give_no_warning(on_disk):
    pipe = {"material": "PVC", "year": 1990, "Shape_Length": 400.0, "lifecycle": "Active"}
    pipe |= {"Enabled": 1, "nominal_diam": 110, "street": "Fire Lane", "pressure_class": 10}
    node = {"pressure_zone": 2, "population": 40, "fire_district": "North", "peak_factor": 1.0}
    layers = village(pipe_rows(True, AB=pipe), node_rows(B=node))
    first = run("optimize", **layers, CATALOG=catalog())
    results = {name: on_disk(first[f"OUTPUT_{name}"]) for name in layers}
    again = run("simulate", **results, USE_DESIGN=True)
    assert (first.warnings, again.warnings) == ("", "")


def test_a_field_that_a_loading_uses_is_not_passed_over():
    layers = village(nodes=node_rows(B={"demand_2040": 0.5}))
    assert run("simulate", **layers, LOADINGS=["later", 1, "demand_2040"]).warnings == ""


def test_a_geopackages_layers_go_by_their_own_names(tmp_path):
    file = str(tmp_path / "town.gpkg")
    layers = village(pipe_rows(AB={"roughness": -1.0}), node_rows(B={"elevation": None}))
    options = QgsVectorFileWriter.SaveVectorOptions()
    for source in layers.values():
        options.layerName = source.name()
        QgsVectorFileWriter.writeAsVectorFormatV3(
            source, file, QgsCoordinateTransformContext(), options
        )
        options.actionOnExistingFile = QgsVectorFileWriter.CreateOrOverwriteLayer
    ran = run("checknetwork", **{name: f"{file}|layername={name.lower()}" for name in layers})
    assert {row["layer"] for row in rows_of(ran["OUTPUT"])} == {"pipes", "nodes"}


def test_a_minimum_pressure_below_vacuum_gives_a_warning():
    assert "-20 m is below vacuum" in run("simulate", **village(), MIN_PRESSURE=-20).warnings
    assert run("simulate", **village(), MIN_PRESSURE=-5).warnings == ""


@pytest.mark.parametrize(
    ("name", "size", "is_mean"),
    [
        ("m3_month", 1000 / 86400 / 30.4375, True),
        ("annual_kgal", 3785.411784 / 86400 / 365.25, True),
        ("gpm_2040", 3.785411784 / 60, False),
        ("imp_gal_day", 4.54609 / 86400, False),
        ("peak_hour_demand", 1, False),
        ("zone_2_lps", 1, False),
    ],
)
def test_a_chosen_flow_is_in_any_volume_and_period(name, size, is_mean):
    nodes = converted(node_rows(), "demand", name, size)
    ran = run("simulate", **village(nodes=nodes), NODE_DEMAND_FIELD=name)
    assert pressures(ran) == usual_pressures()
    assert "gives a mean flow" in ran.warnings if is_mean else ran.warnings == ""


def test_a_loadings_flow_is_in_the_unit_of_its_name():
    nodes = node_rows(C={"mill_kl_hour": 18.0})
    ran = run("simulate", **village(nodes=nodes), LOADINGS=["mill", 1, "mill_kl_hour"])
    expected = run("simulate", **village(nodes=node_rows(C={"demand": 11.5})))
    assert ran.nodes("margin")["C"] == pytest.approx(expected.nodes("margin")["C"], abs=2e-3)


@pytest.mark.parametrize(
    ("role", "name", "is_doubted"),
    [
        ("demand", "use_m3", True),
        ("demand", "monthly", True),
        ("demand", "lpcd", True),
        ("demand", "x1000_lps", True),
        ("head", "head_psi", True),
        ("elevation", "z_ft_navd88", True),
        ("elevation", "z_m_egm96", False),
        ("elevation", "level_in_2020", False),
    ],
)
def test_a_unit_that_is_not_applied_is_named(role, name, is_doubted):
    layers = village(nodes=renamed(node_rows(), **{role: name}))
    ran = run("simulate", **layers, **{f"NODE_{role.upper()}_FIELD": name})
    assert pressures(ran) == usual_pressures()
    assert f'field "{name}"' in ran.warnings if is_doubted else ran.warnings == ""
