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

from support.layers import TEMPORARY, Log, run
from support.village import catalog, node_rows, pipe_rows, village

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
    assert pipes.attributeAliases()["opt_diam"] == "Diameter (mm)"
    assert nodes.attributeAliases()["pressure"] == "Pressure (m)"
    assert legend(pipes) == {f["id"]: [f"{f['opt_diam']:g} mm"] for f in pipes.getFeatures()}
    shown = legend(nodes)
    assert (shown["B"], shown["R"]) == (["Broken limit"], ["Source"])
    assert all(len(labels) == 1 for labels in shown.values())
    assert "Zones" in pipes.styleManager().styles()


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
        "Checked",
        "Not checked",
        "Map",
        "Bill of quantities",
        "Tightest nodes",
        "Pressure distribution",
        "Grade line to the critical node",
        "Cost by stage",
        "Resilience",
        "To repeat this run",
    ]
    assert sorted(sections, key=texts.index) == sections
    assert (texts[texts.index("SEED") + 1], texts[texts.index("MAX_VELOCITY") + 1]) == ("7", "3")
    assert any(text.startswith("Mainsizer 1.") for text in texts)
    assert report[1].tags.count("svg") == 4


def test_the_report_is_self_contained_and_ids_stay_text(report):
    page = report[1]
    assert not {"b", "script", "link", "img"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert page.texts.count(NASTY) == 2
