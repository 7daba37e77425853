"""Other tools' layers, with no remapping."""

import subprocess
import sys

import pytest
from qgis.core import QgsExpressionContextUtils, QgsProject

from support.layers import failure, layer, line, point, run
from support.village import node_rows, pipe_rows, pressures, renamed, usual_pressures, village

SCHEMAS = {
    "Gusnet": (
        {"id": "name", "from_node": None, "to_node": None, "status": "initial_status"},
        {"id": "name", "demand": "base_demand", "head": "base_head", "level": "init_level"},
    ),
    "QGISRed": (
        {
            "id": "Id",
            "from_node": None,
            "to_node": None,
            "length": "Length",
            "roughness": "RoughCoeff",
            "status": "IniStatus",
        },
        {
            "id": "Id",
            "elevation": "Elevation",
            "demand": "BaseDem",
            "head": "TotalHead",
            "level": "IniLevel",
        },
    ),
    "QWater": (
        {
            "id": "DC_ID",
            "from_node": "NODE1",
            "to_node": "NODE2",
            "diameter": "DIAMETER",
            "status": "STATUS",
        },
        {
            "id": "DC_ID",
            "elevation": "ELEVATION",
            "demand": "DEMAND",
            "head": "HEAD",
            "level": "INITIALLEV",
        },
    ),
    "Giswater": (
        {
            "id": "arc_id",
            "from_node": "node_1",
            "to_node": "node_2",
            "length": "custom_length",
            "diameter": "cat_dint",
            "roughness": "custom_roughness",
        },
        {"id": "node_id", "elevation": "top_elev", "level": "initlevel"},
    ),
}


def layers_of(tool, source="RESERVOIRS", pipes=None, junctions=None):
    pipe_names, node_names = SCHEMAS[tool]
    reservoir, *usual = node_rows()
    reservoir = {"id": "R", "wkt": reservoir["wkt"]} | (
        {"head": 70.0} if source == "RESERVOIRS" else {"elevation": 66.5, "level": 3.5}
    )
    pipes = [row | {"status": "Open"} for row in pipes or pipe_rows(True)]
    return {
        "PIPES": layer("pipes", "LineString", renamed(pipes, **pipe_names)),
        "NODES": layer(
            "junctions", "Point", renamed(junctions or usual, **node_names | {"head": None})
        ),
        source: layer("sources", "Point", renamed([reservoir], **node_names)),
    }


@pytest.mark.parametrize("source", ["RESERVOIRS", "TANKS"])
@pytest.mark.parametrize("tool", SCHEMAS)
def test_each_tools_layers_give_the_same_pressures(on_disk, tool, source):
    ran = run("simulate", **{name: on_disk(one) for name, one in layers_of(tool, source).items()})
    assert (pressures(ran, SCHEMAS[tool][1]["id"]), ran.warnings) == (usual_pressures(), "")
    assert f"in the form of {tool}. Units: flow in L/s" in ran.info


def test_separate_layers_need_no_ids():
    reservoir, *junctions = renamed(node_rows(), id="tag")
    ran = run(
        "simulate", **village(nodes=junctions), RESERVOIRS=layer("sources", "Point", [reservoir])
    )
    assert pressures(ran, "tag") == usual_pressures()


def test_giswaters_custom_diameter_wins_and_depth_lowers_the_node(on_disk):
    pipes = pipe_rows(True, AB={"diameter": 50.0, "custom_dint": 100.0})
    junctions = [
        row | {"elevation": row["elevation"] + 1.5, "depth": 1.5} for row in node_rows(R=None)
    ]
    layers = layers_of("Giswater", pipes=pipes, junctions=junctions)
    ran = run("simulate", **{name: on_disk(one) for name, one in layers.items()})
    assert pressures(ran, "node_id") == usual_pressures()


def test_gusnets_minimum_pressure_is_no_design_limit(on_disk):
    layers = layers_of("Gusnet", junctions=node_rows(R=None, B={"minimum_pressure": 99.0}))
    assert run("simulate", **{name: on_disk(one) for name, one in layers.items()})["FEASIBLE"]


@pytest.mark.parametrize("tool", ["Gusnet", "QGISRed"])
def test_units_and_formula_come_from_the_project(qgis_new_project, tool):
    project = QgsProject.instance()
    if tool == "Gusnet":
        QgsExpressionContextUtils.setProjectVariable(project, "gusnet_flow_unit", "CMH")
        QgsExpressionContextUtils.setProjectVariable(project, "gusnet_headloss_formula", "D-W")
    else:
        project.writeEntry("QGISRed", "project_units", "CMH")
        project.writeEntry("QGISRed", "project_headloss", "D-W")
    pipes = [row | {"roughness": 0.1} for row in pipe_rows(True)]
    ran = run("simulate", **layers_of(tool, pipes=pipes))
    project.clear()
    expected = run("simulate", **village(pipes), FLOW_UNITS=3, HEADLOSS=1)
    assert pressures(ran, SCHEMAS[tool][1]["id"]) == pytest.approx(pressures(expected))


def test_qwaters_small_roughness_is_taken_as_darcy_weisbach_with_a_warning():
    ran = run(
        "simulate",
        **layers_of("QWater", pipes=[row | {"roughness": 0.1} for row in pipe_rows(True)]),
    )
    assert "taken as Darcy-Weisbach" in ran.warnings
    assert "mm. Darcy-Weisbach." in ran.info


WNTR_SCRIPT = """
import json, sys, wntr
model = wntr.network.WaterNetworkModel()
model.add_reservoir("R", 30.0, coordinates=(0, 0))
for k, name in enumerate("ABCD"):
    model.add_junction(name, 0.002 * (k + 1), elevation=10.0 + k, coordinates=(300 * k + 300, 0))
model.add_tank("T", 50.0, 3.0, 0.0, 6.0, 10.0, coordinates=(600, 400))
model.add_pump("U", "R", "A", "POWER", 6000.0)
model.add_pipe("P1", "A", "B", 300.0, 0.15, 120.0, 2.0, check_valve=True)
model.add_pipe("P2", "B", "T", 400.0, 0.1, 120.0)
model.add_pipe("P3", "C", "D", 300.0, 0.1, 120.0)
model.add_pipe("P4", "A", "D", 900.0, 0.1, 120.0, initial_status="CLOSED")
model.add_valve("V", "B", "C", 0.1, "PRV", initial_setting=25.0)
model.to_gis().write_geojson("wntr")
found = wntr.sim.EpanetSimulator(model).run_sim().node["pressure"].iloc[0]
print(json.dumps([float(found[name]) for name in "ABCD"]))
"""


def test_real_wntr_output_is_read_in_metres_and_cubic_metres(tmp_path):
    # geopandas brings a GDAL of its own, which must stay out of QGIS's process.
    done = subprocess.run(
        [sys.executable, "-I", "-c", WNTR_SCRIPT], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    kinds = {
        "NODES": "junctions",
        **{k.upper(): k for k in ("pipes", "reservoirs", "tanks", "pumps", "valves")},
    }
    ran = run(
        "simulate", **{name: str(tmp_path / f"wntr_{kind}.geojson") for name, kind in kinds.items()}
    )
    expected = [float(value) for value in done.stdout.strip().strip("[]").split(",")]
    assert pressures(ran, "name") == pytest.approx(expected, abs=0.01)
    assert ran.pipes("opt_diam", "name")["P1"] == 150
    assert "WNTR. Units: flow in m³/s, length in m, diameter in m" in ran.info


def device_layers(kind, fields):
    """The same device on R-A, 200 m from R: as a line, a point between pipes, and on a pipe."""
    second = {"wkt": line((200, 0), (400, 0)), "diameter": 150.0, "roughness": 130.0}
    ends = {
        "M": {"wkt": point(200, 0), "elevation": 30.0},
        "N": {"wkt": point(200, 1), "elevation": 30.0},
    }
    cut = {"RA": {"wkt": line((0, 0), (200, 0))}}
    as_point = {
        kind: layer("device", "Point", [fields | {"wkt": point(200, 0), "elevation": 30.0}])
    }
    as_line = village(
        pipe_rows(**cut, NA=second | {"wkt": line((200, 1), (400, 0))}), node_rows(**ends)
    )
    return (
        as_line
        | {kind: layer("device", "LineString", [fields | {"wkt": line((200, 0), (200, 1))}])},
        village(pipe_rows(**cut, NA=second)) | as_point,
        village() | as_point,
    )


@pytest.mark.parametrize(
    ("kind", "fields", "head"),
    [
        ("VALVES", {"type": "PRV", "diameter": 150.0, "setting": 25.0}, 55.0),
        (
            "VALVES",
            {"valve_type": "PRV", "diameter": 150.0, "pressure_setting": 25.0, "flow_setting": 3.0},
            55.0,
        ),
        ("PUMPS", {"pump_type": "HEAD", "pump_curve": "[(16, 12)]", "power": 50.0}, 80.7),
        ("PUMPS", {"DC_ID": "U", "PROPERTIES": "POWER 1.882"}, 80.7),
    ],
)
def test_pumps_and_valves_work_as_lines_and_as_points(on_disk, kind, fields, head):
    for layers in device_layers(kind, fields):
        ran = run("simulate", **{name: on_disk(one) for name, one in layers.items()})
        assert ran.nodes("opt_head")["A"] == pytest.approx(head - 1.26, abs=0.06)


def test_a_point_device_without_a_clear_direction_or_elevation_is_refused():
    fields = {"id": "V", "type": "PRV", "diameter": 150.0, "setting": 25.0}
    meeting = village() | {"VALVES": layer("valves", "Point", [fields | {"wkt": point(800, 300)}])}
    assert "not clear which way the water passes" in failure("simulate", **meeting)
    midway = village() | {"VALVES": layer("valves", "Point", [fields | {"wkt": point(200, 0)}])}
    assert "whose elevation is not known" in failure("simulate", **midway)


def scaled_pressures(factor):
    nodes = [row | {"demand": row["demand"] * factor} for row in node_rows()]
    return pytest.approx(pressures(run("simulate", **village(pipe_rows(True), nodes))), abs=2e-3)


@pytest.mark.parametrize(
    ("variable", "value"), [("demand_multiplier", "1.5"), ("default_pattern", " 1 1.5 ")]
)
def test_gusnets_project_scales_the_demands(qgis_new_project, variable, value):
    project = QgsProject.instance()
    QgsExpressionContextUtils.setProjectVariable(project, f"gusnet_{variable}", value)
    ran, other = run("simulate", **layers_of("Gusnet")), run("simulate", **village())
    project.clear()
    assert pressures(ran, "name") == scaled_pressures(1.5)
    assert pressures(other) == usual_pressures()
    assert "pattern of Gusnet's. It is not used" in other.warnings


@pytest.mark.parametrize(
    ("tool", "field", "pattern", "factor", "warning"),
    [
        ("Gusnet", "demand_pattern", "0.5 1.5 1", 1.5, "step 2 of their patterns"),
        ("QWater", "PATTERN", "2", 1, "only named, so their base demands are used: 2"),
        ("Giswater", "pattern_id", "homes", 1, "are used: homes"),
    ],
)
def test_a_pattern_is_used_at_its_peak_or_named(on_disk, tool, field, pattern, factor, warning):
    layers = layers_of(tool, junctions=[row | {field: pattern} for row in node_rows(R=None)])
    ran = run("simulate", **{name: on_disk(one) for name, one in layers.items()})
    assert pressures(ran, SCHEMAS[tool][1]["id"]) == scaled_pressures(factor)
    assert warning in ran.warnings


@pytest.mark.parametrize(
    "names",
    [
        {"from_node": "Start node", "to_node": "End node", "status": "Initial status"},
        {"from_node": "start_node_name", "to_node": "end_node_name", "status": "initial_status"},
    ],
)
def test_layers_that_only_share_names_with_a_tool_are_not_called_its(on_disk, names):
    pipes = renamed([row | {"status": "open"} for row in pipe_rows(True)], id="Label", **names)
    source, *junctions = renamed(node_rows(), id="Label")
    layers = village(pipes, junctions) | {"RESERVOIRS": layer("sources", "Point", [source])}
    ran = run("simulate", **{name: on_disk(one) for name, one in layers.items()})
    assert (pressures(ran, "Label"), ran.warnings) == (usual_pressures(), "")
    assert "in the form of" not in ran.info
