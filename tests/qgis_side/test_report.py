"""The report that is signed: its first page, its figures and its map."""

import math
import re
from datetime import date

import pytest
from qgis.core import QgsApplication, QgsProject

from mainsizer.processing.report import schedules
from support.layers import run, save
from support.report import Report, prices
from support.village import catalog, node_rows, pipe_rows, renamed, village


def test_simulate_makes_a_report_only_if_asked():
    assert not run("simulate", **village()).outputs.get("OUTPUT_REPORT")
    simulate = QgsApplication.processingRegistry().algorithmById("mainsizer:simulate")
    assert not simulate.parameterDefinition("OUTPUT_REPORT").createByDefault()


def test_each_criterion_and_hydrant_stands_against_its_worst_value(tmp_path):
    nodes = node_rows(A={"fire_flow": 5.0}, B={"fire_flow": 45.0})
    report = Report(tmp_path, "simulate", **village(nodes=nodes), MAX_VELOCITY=0.5, MAX_PRESSURE=60)
    criteria, hydrants = report.rows("Criteria"), report.rows("Hydrants")
    burning = run("simulate", **village(nodes=node_rows(B={"demand": 49.0}))).nodes("pressure")["B"]
    least, fastest = report.ran.nodes("pressure")["B"], report.ran.pipes("velocity")["AD"]
    assert criteria == {
        "Minimum pressure": ["≥ 20.00 m", f"{least:.2f} m", "Node B", "base demand", "Met"],
        "Minimum pressure in a fire": [
            "≥ 14.00 m",
            f"{burning:.2f} m",
            "Node B",
            "fire at B",
            "NOT met",
        ],
        "Maximum pressure": ["≤ 60.00 m", "52.00 m", "Node D", "zero demand", "Met"],
        "Maximum velocity": [
            "≤ 0.50 m/s",
            f"{fastest:.2f} m/s",
            "Pipe AD",
            "base demand",
            "NOT met",
        ],
    }
    assert [(name, row[-1]) for name, row in hydrants.items()] == [("B", "NOT met"), ("A", "Met")]
    assert hydrants["B"][:2] == ["45.0", f"{burning:.1f}"]
    assert "in its governing loading: fire at B." in report.text
    assert report.rows("Sources")["R"] == ["Reservoir", "70.00", "16.0", "4"]
    assert "Total cost" not in report.text and "not in EPANET" in report.text


def test_a_us_report_spells_out_inches_after_the_word_in(tmp_path):
    pipes = [row | {"diameter": 6.0} for row in pipe_rows()]
    report = Report(tmp_path, "simulate", **village(pipes), FLOW_UNITS=6)
    assert "Units: flow in gpm, length in ft, diameter in inches." in report.text
    assert not re.search(r"\bin in\b", report.text)


def test_a_narrow_miss_does_not_read_as_equal(tmp_path):
    least = run("simulate", **village()).nodes("pressure")["B"]
    report = Report(tmp_path, "simulate", **village(), MIN_PRESSURE=least + 0.001)
    bound, value, *_, result = report.rows("Criteria")["Minimum pressure"]
    assert result == "NOT met" and bound.removeprefix("≥ ") != value


def test_the_class_of_each_product_and_the_files(tmp_path):
    given = village(pipe_rows(BC={"action": "keep"}))
    given["NODES"] = save(given["NODES"], tmp_path / "junctions.gpkg")
    report = Report(tmp_path, "optimize", **given, CATALOG=prices(tmp_path))
    classes = report.rows("Static pressure against class")
    assert classes.pop("80 mm, existing") == ["–", "48.0", "48.0", "BC", "Not checked"]
    assert {(row[0], row[-1]) for row in classes.values()} == {("102.0", "Met")}
    assert max(row[1] for row in classes.values()) == "52.0"
    files = [row[-1] for row in report.rows("Basis of the design").values()]
    assert files == ["–", "junctions.gpkg", "list.csv"]


@pytest.mark.parametrize(
    ("heading", "costs", "currency"),
    [
        ("Price (£/m)", (5, 12, 30), "£"),
        ("Price (R$)", (5, 12, 30), "R$"),
        ("Price", ("5 €", "12 €", "30 €"), "€"),
        ("Price", ("5 €", "$12", "30 €"), ""),
        ("Price", (5, 12, 30), ""),
    ],
)
def test_the_currency_is_the_catalogs(tmp_path, heading, costs, currency):
    report = Report(tmp_path, "simulate", **village(), CATALOG=prices(tmp_path, heading, costs))
    assert report.block["Currency"] == currency


def test_the_title_block_has_defaults_and_parameters(tmp_path):
    QgsProject.instance().setTitle("Upper <town>")
    try:
        block = Report(tmp_path, "simulate", **village()).block
    finally:
        QgsProject.instance().setTitle("")
    assert (block["Project"], block["Checked by"]) == ("Upper <town>", "")
    assert abs((date.fromisoformat(block["Date"]) - date.today()).days) <= 1
    names = ("PROJECT", "CURRENCY", "DATE", "AUTHOR", "CHECKER")
    given = {f"REPORT_{name}": f"<{name}>" for name in names}
    block = Report(tmp_path, "simulate", **village(), **given).block
    labels = ("Project", "Currency", "Date", "Designed by", "Checked by")
    assert [block[label] for label in labels] == [*given.values()]


def test_the_scale_bar_is_true_and_a_schematic_has_none(tmp_path):
    drawn = Report(tmp_path, "simulate", **village()).section("Map")
    texts = [text.text for text in drawn.iter("text")]
    assert {"North", "R", "C", "150 mm"} <= {*texts}
    xs = {
        path.get("stroke-width"): [float(x) for x in re.findall(r"[ML]([\d.]+)", path.get("d"))]
        for path in drawn.iter("path")
    }
    metres = next(float(text[:-2]) for text in texts if re.fullmatch(r"\d+ m", text))
    assert math.isclose(
        400 * (xs["1.5"][2] - xs["1.5"][0]) / (xs["4.5"][1] - xs["4.5"][0]), metres, rel_tol=0.01
    )
    undrawn = village(renamed(pipe_rows(True), wkt=None), renamed(node_rows(), wkt=None))
    texts = [*Report(tmp_path, "simulate", **undrawn).section("Map").itertext()]
    assert "Not to scale" in texts and "North" not in texts


def test_long_schedules_keep_what_matters_and_say_so(tmp_path, monkeypatch):
    monkeypatch.setattr(schedules, "MOST_ROWS", 2)
    monkeypatch.setattr("mainsizer.processing.report.subject.MOST_ROWS", 2)
    report = Report(tmp_path, "simulate", **village(), CATALOG=catalog())
    assert [*report.rows("Node schedule")] == ["B", "C"]
    assert len(report.rows("Pipe schedule")) == 2 and "RA" in report.rows("Pipe schedule")
    assert report.text.count("2 of 5 are listed.") == 2
