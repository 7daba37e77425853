"""The loaded layers and the report."""

from html.parser import HTMLParser

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRenderContext,
)

from support.layers import TEMPORARY, Log, layer, line, point, run
from support.village import catalog, node_rows, pipe_rows, renamed, village

NASTY = '<b>&"x"\' <script>'


def loaded(name, outputs, **parameters):
    """The layers as the dialog loads them, by the name that they get."""
    context, log = QgsProcessingContext(), Log()
    context.setProject(QgsProject.instance())
    sinks = {
        output: QgsProcessingOutputLayerDefinition(TEMPORARY, QgsProject.instance())
        for output in outputs
    }
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"mainsizer:{name}")
    assert algorithm.run(parameters | sinks, context, log)[1]
    layers = {}
    for key, details in context.layersToLoadOnCompletion().items():
        layers[details.name] = context.takeResultLayer(key)
        details.postProcessor().postProcessLayer(layers[details.name], context, log)
    return layers


def legend(layer):
    """The labels of the rules that draw each feature."""
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    found = {}
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found[feature[0]] = sorted(
            labels[key] for key in renderer.legendKeysForFeature(feature, context) if key in labels
        )
    renderer.stopRender(context)
    return found


def test_results_load_with_names_aliases_and_styles():
    layers = loaded(
        "optimize",
        ["OUTPUT_PIPES", "OUTPUT_NODES"],
        **village(),
        CATALOG=catalog(),
        EFFORT=0,
        MIN_PRESSURE=46,
        ALLOW_INFEASIBLE=True,
    )
    pipes, nodes = layers["Sized pipes (limits broken)"], layers["Node pressures (limits broken)"]
    assert pipes.attributeAliases()["opt_diam"] == "Design diameter (mm)"
    assert nodes.attributeAliases()["pressure"] == "Pressure (m)"
    assert legend(pipes) == {f["id"]: [f"{f['opt_diam']:g} mm"] for f in pipes.getFeatures()}
    shown = legend(nodes)
    assert (shown["B"], shown["R"]) == (["Broken limit"], ["Source"])
    assert all(len(labels) == 1 for labels in shown.values())
    assert "Zones" in pipes.styleManager().styles()


def test_the_legend_and_the_labels_name_the_product():
    rows = [
        {"label": NASTY, "series": series, "diameter": bore, "cost": cost}
        for series, bore, cost in (("PE", 96.8, 5.0), ("PVC", 141.0, 9.0))
    ]
    pipes = loaded(
        "optimize",
        ["OUTPUT_PIPES"],
        **village(pipe_rows(BC={"action": "keep"})),
        CATALOG=layer("prices", "None", rows, None),
        EFFORT=0,
        MAX_VELOCITY=1.5,
    )["Sized pipes"]
    names = {f["id"]: [f"{f['opt_series']} {NASTY}"] for f in pipes.getFeatures()}
    assert legend(pipes) == names | {"BC": ["80 mm, existing"]}
    assert {f"PE {NASTY}", f"PVC {NASTY}"} < {name for (name,) in names.values()}
    context = pipes.createExpressionContext()
    context.setFeature(next(pipes.getFeatures()))
    assert pipes.labelsEnabled()
    assert pipes.labeling().settings().getLabelExpression().evaluate(context) == NASTY


def test_the_table_shows_the_results_first_and_no_field_moves():
    given = village(renamed(pipe_rows(), diameter="diam"))
    layers = loaded("simulate", ["OUTPUT_PIPES", "OUTPUT_NODES"], **given)
    pipes, nodes = layers["Pipe flows"], layers["Node pressures"]
    assert pipes.fields().names()[:4] == ["id", "diam", "roughness", "opt_diam"]
    assert pipes.attributeAliases()["diam"] == "Existing diameter"
    for style in pipes.styleManager().styles():
        pipes.styleManager().setCurrentStyle(style)
        shown = [column.name for column in pipes.attributeTableConfig().columns() if column.name]
        assert shown[:4] == ["id", "opt_label", "opt_diam", "diam"]
        assert sorted(shown) == sorted(pipes.fields().names())
    assert pipes.attributeTableConfig().columns()[2].width > 150
    shown = [column.name for column in nodes.attributeTableConfig().columns()]
    assert shown[:3] == ["id", "pressure", "margin"]
    assert shown[6:9] == ["elevation", "demand", "head"]


def test_fed_by_follows_the_diameters_and_is_refreshed():
    second = {"elevation": 70.0, "head": 70.0, "wkt": point(900, 300)}
    nodes = node_rows(S=second)

    def given(diameter):
        feed = {"diameter": diameter, "roughness": 130.0, "wkt": line((900, 300), (800, 300))}
        return village(pipe_rows(SC=feed), nodes)

    narrow = run("simulate", **given(20.0))
    assert narrow.nodes("zone")["C"] == "S"
    assert narrow.nodes("fed_by") == dict.fromkeys("RABCD", "R") | {"S": "S"}
    again = run("simulate", PIPES=narrow["OUTPUT_PIPES"], NODES=narrow["OUTPUT_NODES"])
    assert "your field is kept" not in again.warnings
    assert (again.pipes("fed_by")["SC"], again.pipes("fed_by")["DC"]) == ("S", "R")
    wide = loaded("simulate", ["OUTPUT_NODES"], **given(300.0))["Node pressures"]
    wide.styleManager().setCurrentStyle("Fed by")
    assert (legend(wide)["C"], legend(wide)["A"]) == (["S"], ["R"])


def test_a_zone_with_quotes_in_its_name_is_still_drawn():
    layers = loaded("partition", ["OUTPUT_PIPES"], **village(nodes=node_rows(R={"id": NASTY})))
    assert list(legend(layers["Pipes by zone"]).values()) == [[NASTY]] * 5


def test_problems_load_styled_by_severity():
    layers = loaded("checknetwork", ["OUTPUT"], **village(nodes=node_rows(B={"elevation": None})))
    assert legend(layers["Data problems"]) == {"error": ["Error"]}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    file = tmp_path_factory.mktemp("report") / "report.html"
    layers = village(
        pipe_rows(True, AB={"to_node": NASTY}, BC={"from_node": NASTY}), node_rows(B={"id": NASTY})
    )
    layers["PIPES"].setName(NASTY)
    ran = run(
        "optimize", **layers, CATALOG=catalog(), SEED=7, MAX_VELOCITY=3, OUTPUT_REPORT=str(file)
    )
    return ran, Page(file.read_text(encoding="utf-8"))


def test_the_report_leads_with_the_verdict_the_cost_and_the_saving(report):
    ran, page = report
    first = page.texts.index("The design meets every limit that was checked.")
    verdict, cost, saving = page.texts[first:][:3]
    assert page.texts.index(verdict) < page.texts.index("Map")
    assert cost == f"Total cost: {ran['TOTAL_COST']:,.2f}".replace(",", "\u00a0")
    assert "would cost 44\u00a0475.00 at the same prices" in saving


def test_the_report_has_every_section_and_what_repeats_the_run(report):
    texts = report[1].texts
    sections = [
        "Designed by",
        "Criteria",
        "Checked",
        "Not checked",
        "Basis of the design",
        "Sources",
        "Map",
        "Bill of quantities",
        "Static pressure against class",
        "Velocities",
        "Tightest nodes",
        "Grade line to the critical node",
        "Resilience",
        "Pipe schedule",
        "Node schedule",
        "To repeat this run",
        "Cost by stage",
    ]
    assert sorted(sections, key=texts.index) == sections
    assert (texts[texts.index("SEED") + 1], texts[texts.index("MAX_VELOCITY") + 1]) == ("7", "3")
    assert any(text.startswith("Mainsizer 1.") for text in texts)
    assert report[1].tags.count("svg") == 4


def test_the_report_is_self_contained_and_ids_stay_text(report):
    page = report[1]
    assert not {"b", "script", "link", "img"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert page.texts.count(NASTY) >= 4
