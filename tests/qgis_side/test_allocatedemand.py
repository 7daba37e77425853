import pytest
from qgis.core import QgsExpressionContextUtils, QgsProject

from support.building import PERSON, houses
from support.layers import TEMPORARY, failure, layer, line, point, run
from support.village import node_rows, pipe_rows, renamed, village

ISLAND = {
    "pipes": {"EF": {"wkt": line((900, 0), (1100, 0))}},
    "nodes": {"E": {"wkt": point(900, 0)}, "F": {"wkt": point(1100, 0)}},
}


def given(*places, pipes=None, nodes=None, named=False):
    network = village(pipe_rows(named, **pipes or {}), node_rows(**nodes or {}))
    return network | {"CONSUMERS": layer("houses", "Point", houses(*places))}


def persons(ran):
    found = {name: demand / PERSON for name, demand in ran.nodes("demand").items() if demand}
    return pytest.approx(found, abs=0.01)


@pytest.mark.parametrize("named", [True, False])
def test_allocation_alone_keeps_ids_fields_and_units(named):
    nodes = renamed(node_rows(A={"note": "=x"}), demand="demand_m3h")
    given = village(pipe_rows(named), nodes)
    given["CONSUMERS"] = layer("houses", "Point", houses((10, 5), (500, -9), persons=100))
    ran, each = run("allocatedemand", **given), 100 * PERSON * 3.6
    expected = {"R": 0, "A": 1.75 * each, "B": 0.25 * each, "C": 0, "D": 0}
    assert ran.nodes("demand_m3h") == pytest.approx(expected, rel=1e-4)
    assert (ran.nodes("prev_use")["C"], ran.nodes("note")["A"]) == (6.5, "=x")
    assert run("simulate", PIPES=given["PIPES"], NODES=ran["OUTPUT_NODES"]).warnings == ""
    added = run("allocatedemand", ADD_TO_DEMAND=True, **given).nodes("demand_m3h")
    assert sum(added.values()) == pytest.approx(16 + 2 * each)


def test_allocation_keeps_the_units_of_wntr_and_names_a_pattern():
    pipes = renamed(pipe_rows(True), from_node="start_node_name", to_node="end_node_name")
    nodes = renamed(node_rows(A={"pattern": "1 2"}), demand="base_demand")
    given = village([row | {"diameter": 0.1} for row in pipes], nodes)
    ran = run("allocatedemand", CONSUMERS=layer("houses", "Point", houses((400, 5))), **given)
    assert ran.nodes("base_demand")["A"] == pytest.approx(10 * PERSON / 1000)
    assert ran["TOTAL_DEMAND"] == pytest.approx(10 * PERSON)
    assert "on top of the peak factor" in ran.warnings


def test_a_plain_network_gets_no_warning():
    ran = run("allocatedemand", **given((500, 5), (300, 5)))
    assert persons(ran) == {"A": 17.5, "B": 2.5} and ran.warnings == ""


def test_demand_that_moves_up_a_dead_end_is_named():
    spur = {"spur": {"wkt": line((800, 0), (1200, 0))}}
    ran = run("allocatedemand", **given((1195, 5), (900, 5), pipes=spur))
    assert persons(ran) == {"B": 20}
    assert "an end without a node: spur. The 0.0651 L/s" in ran.warnings


def test_a_pipe_without_any_node_draws_along_the_pipes_and_not_across_country():
    spurs = {
        "first": {"wkt": line((800, 0), (900, 0))},
        "second": {"wkt": line((900, 0), (900, 300))},
    }
    ran = run("allocatedemand", OUTPUT_CONSUMERS=TEMPORARY, **given((895, 295), pipes=spurs))
    assert persons(ran) == {"B": 10} and "without a node: second." in ran.warnings
    assert ran.column("OUTPUT_CONSUMERS", "node", "pipe") == {"second": "B"}


def test_an_island_gets_no_demand():
    ran = run("allocatedemand", **given((1095, 5), (400, 5), **ISLAND))
    assert persons(ran) == {"A": 10, "B": 10} and ran["FAR_CONSUMERS"] == 1
    assert "No source reaches these pipes: EF. The 0.0521 L/s" in ran.warnings
    assert "most of the demand: EF" in failure("allocatedemand", **given((1095, 5), **ISLAND))


@pytest.mark.parametrize(
    ("name", "kind", "row"),
    [
        ("PUMPS", "LineString", {"wkt": line((800, 0), (900, 0))}),
        ("VALVES", "Point", {"from_node": "B", "to_node": "E", "wkt": point(850, 0)}),
        ("TANKS", "Point", {"id": "T", "wkt": point(1000, 0)}),
    ],
)
def test_a_zone_that_another_layer_feeds_is_no_island(name, kind, row):
    ran = run("allocatedemand", **given((1095, 5), **ISLAND), **{name: layer("more", kind, [row])})
    assert persons(ran) == {"F": 10} and ran.warnings == ""


def test_without_a_source_every_pipe_is_served():
    ran = run("allocatedemand", **given((500, 5), nodes={"R": {"head": None}}))
    assert persons(ran) == {"A": 7.5, "B": 2.5} and "No source reaches a junction" in ran.warnings


def test_a_head_of_zero_needs_a_type():
    message = failure("allocatedemand", **given((5, 5), nodes={"R": {"head": 0.0}}))
    assert 'feature R, field "head": A head of 0' in message
    ran = run("allocatedemand", **given((5, 5), nodes={"R": {"head": 0.0, "type": "reservoir"}}))
    assert persons(ran) == {"A": 10} and "at the other end of these pipes: RA" in ran.warnings


def test_a_main_between_two_sources_is_named():
    more = {
        "pipes": {"RS": {"wkt": line((0, 0), (0, -90))}},
        "nodes": {"S": {"head": 70.0, "wkt": point(0, -90)}},
    }
    ran = run("allocatedemand", **given((5, -80), **more))
    assert persons(ran) == {"A": 10} and "lead to no junction: RS" in ran.warnings


def test_a_pipe_that_only_names_its_nodes_takes_demand():
    ran = run("allocatedemand", **given((700, 305), named=True, pipes={"DC": {"wkt": None}}))
    assert persons(ran) == {"C": 7.5, "D": 2.5}


def test_a_demand_field_in_a_unit_of_billing_is_refused():
    nodes = layer("nodes", "Point", renamed(node_rows(), demand="m3_month"))
    arguments = given((500, 5)) | {"NODES": nodes, "NODE_DEMAND_FIELD": "m3_month"}
    assert 'field "m3_month": The name states a unit' in failure("allocatedemand", **arguments)


def test_a_near_miss_is_refused_as_in_optimize():
    short = {"AB": {"wkt": line((400, 0), (799.2, 0))}}
    assert "An end misses B by 0.80 m" in failure("allocatedemand", **given((5, 5), pipes=short))


def test_degrees_without_a_crs_are_refused():
    pipes = [{"from_node": "R", "to_node": "A", "wkt": "LineString(3 40, 3.01 40)"}]
    nodes = [{"id": "R", "head": 9.0, "wkt": "Point(3 40)"}, {"id": "A", "wkt": "Point(3.01 40)"}]
    message = failure(
        "allocatedemand",
        PIPES=layer("pipes", "LineString", pipes, None),
        NODES=layer("nodes", "Point", nodes, None),
        CONSUMERS=layer("houses", "Point", [{"pop": 3, "wkt": "Point(3 40.1)"}], None),
    )
    assert "seems to be in degrees" in message


@pytest.mark.parametrize("empty", ["PIPES", "NODES", "CONSUMERS"])
def test_an_empty_layer_is_refused(empty):
    nothing = layer("nothing", "LineString" if empty == "PIPES" else "Point", [])
    message = failure("allocatedemand", **given((5, 5)) | {empty: nothing})
    assert ("All demands are zero" if empty == "CONSUMERS" else "to a junction") in message


@pytest.mark.parametrize(
    ("name", "state"),
    [("PIPES", {"status": "Closed"}), ("VALVES", {"status": "cerrada"}), ("PUMPS", {"speed": 0.0})],
)
def test_a_zone_behind_a_closed_link_is_an_island(name, state):
    link = {"id": "BE", "wkt": line((800, 0), (900, 0))} | state
    pipes = ISLAND["pipes"] | ({"BE": link} if name == "PIPES" else {})
    arguments = given((1095, 5), (400, 5), pipes=pipes, nodes=ISLAND["nodes"])
    ran = run("allocatedemand", **{name: layer("more", "LineString", [link])} | arguments)
    assert persons(ran) == {"A": 10, "B": 10}
    assert "No source reaches these pipes: EF. The 0.0521 L/s" in ran.warnings
    assert "closed links that cut them off: BE." in ran.warnings


def test_demand_beside_a_closed_dead_end_is_named():
    spur = {"spur": {"status": "closed", "wkt": line((800, 0), (890, 0))}}
    ran = run("allocatedemand", **given((885, 5), (400, 5), pipes=spur))
    assert persons(ran) == {"A": 10, "B": 10} and "reaches these pipes: spur." in ran.warnings


def test_a_closed_pipe_in_a_loop_cuts_nothing_off():
    ran = run("allocatedemand", **given((500, 5), pipes={"AB": {"status": "closed"}}))
    assert persons(ran) == {"A": 7.5, "B": 2.5} and ran.warnings == ""


def test_a_network_that_is_all_closed_keeps_its_demand_in_place():
    closed = {row["id"]: {"status": "closed"} for row in pipe_rows()}
    ran = run("allocatedemand", **given((500, 5), pipes=closed))
    assert persons(ran) == {"A": 7.5, "B": 2.5} and "cut them off: RA." in ran.warnings


def test_the_projects_multiplier_is_named_and_left_to_optimize(qgis_new_project):
    project = QgsProject.instance()
    QgsExpressionContextUtils.setProjectVariable(project, "gusnet_demand_multiplier", "1.5")
    pipes = renamed([row | {"initial_status": "Open"} for row in pipe_rows()], id="name")
    ran = run("allocatedemand", **given((400, 5)) | {"PIPES": layer("pipes", "LineString", pipes)})
    project.clear()
    assert persons(ran) == {"A": 10}
    assert "The project's settings multiply the new demands by 1.5." in ran.warnings
