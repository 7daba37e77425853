"""Price lists as suppliers send them. Expected bores and prices are worked out by hand."""

import random
from pathlib import Path

import pytest

from mainsizer.engine.model.elements import HeadLoss
from mainsizer.engine.units import METRIC
from mainsizer.processing.reading.catalog import CatalogReader
from mainsizer.processing.reading.catalog_bores import Wall
from mainsizer.processing.reading.catalog_layout import Defaults
from mainsizer.processing.reading.conventions import Conventions
from mainsizer.processing.reading.findings import Severity
from mainsizer.processing.reading.sheet import Sheet
from support.layers import TEMPORARY, failure, rows_of, run
from support.village import village

# Each holds 90 x 8.2 at 8 per m, and 110 x 10 at 12 per m. A "|" ends a line.
SAME_PIPES = [
    "OuterDiameter,WallThickness,PricePerMetre|90,8.2,8|110,10,12",
    "OD,Wall,Price/pc,m/pc|90,8.2,48,6|110,10,72,6",
    "OD,Wall,Price 2026/27|90,8.2,48|110,10,72|All prices per 6 m length",
    "DN/DE;e;Preço/m|80/90;8,2;8|DN 100 DE 110;10;12",
    "DE;e;Prix TTC/m;Prix HT/m|90;8,2;9,6;8 € HT|110;10;14,4;12 € HT",
    "Diameter (mm),ID (mm),Price per m|90,73.6,8|110,90,12",
    "Diametro esterno;Spessore;Prezzo €/m|90;8,2;8|110;10;12",
    "O.D.,I.D.,List price|90,73.6,8|110,90,12",
    "ID,OD,Wall,Price|1,90,8.2,8|2,110,10,12",
    "id,diameter,cost|501,73.6,8|733,90,12",
    "Size (mm),SDR,Wall (mm),Price|90,11,8.2,8|110,11,10,12",
    'Nominal size (in),Bore (mm),Rate (Rs/km)|3,73.6,"8,000.00"|4,90,"12,000.00"',
    "DN (mm);DN (pulg);Espesor (mm);Precio unitario|90;3;8,2;8|110;4;10,0;12",
    "DE (mm);e (mm);Preço (R$/barra 6 m)|90;8,2;R$ 48,00|110;10,0;R$ 72,00",
    "DE;DI;Comprimento (m);Preço por barra|90;73,6;6;48|110;90;12;144",
    "Ø ext.;Ép.;Prix HT au ml|90;8,2;8,00 €|110;10;12,00 €",
    "Diamètre extérieur;Épaisseur;Prix la couronne de 50 m|90;8,2;400|110;10;600",
    "d;DN;s;kg/m;€/100 m|90;80;8,2;2,1;800,-|110;100;10,0;3,1;1.200,00",
    "Außendurchmesser;Wanddicke;ME;Preiseinheit;Listenpreis|90;8,2;m;100;800|110;10;m;1;12",
    "Abmessung;Lieferform;EUR/Stk|90 x 8,2;Ringbund 100 m;800|110×10,0;Stange 12 m;144",
    "d x s;Preis je lfm|90x8,2;8|110x10;12",
    "Diámetro;Espesor;PVP|90;8,2;8|110;10;12",
    "Diameter,Price|90 x 8.2 mm,8.00/m|110 x 10.0 mm,£72 per 6 m",
    "OD,Wall,Unit,Price|90 mm,8.2 mm,coil 50 m,400|Ø110,10mm,m,12",
    "OD,Wall,Length,Price|90,8.2,6000,48|110,10,6,72",
    "OD,Wall,Price (6 m length)|90,8.2,48|110,10,72",
    "OD,Wall,Price per 6 m,Price per m|90,8.2,48,8|110,10,72,12",
    "OD,Wall,Price per 100 ft|90,8.2,243.84|110,10,365.76",
    "OD,Wall,Length (ft),Price each|90,8.2,20,48.768|110,10,40,146.304",
    "Prices per 6 m length|OD,Wall,Price|90,8.2,48|110,10,72",
    "Código;Descripción;Ud;Precio|A1;Tubo PE100 90x8,2 rollo 50 m;rollo;400|A2;Tubo PE100 110x10 barra 6m;ud;72|A3;Codo 90º 110 mm;ud;3",
    "OD,Wall,Price|75,6.8,POA|90,8.2,8|110,10,12|125,11.4,sur demande|140,12.7,auf Anfrage|160,14.6,Consultar",
    "OD,Wall,Price|PE100 pipe|90,8.2,8|110,10,12|Fittings|110,10,2",
    "OD;Wall;Price|mm;mm;€/100 m|90;8,2;800|110;10;1200",
]
SDR_11, SDR_17 = 110 * 9 / 11, 110 * 15 / 17
OTHERS = {
    "OD,4 kg/cm2,6 kg/cm2|110,100,150": [(110, 100), (110, 150)],
    "dn;en;Precio|200;18,2;30": [(163.6, 30)],
    "OD,SDR,Price|110,SDR 11,12|110,17,9": [(SDR_11, 12), (SDR_17, 9)],
    "DN,Price|PE100 SDR 11|110,12|PE100 SDR 17|110,9": [(SDR_11, 12), (SDR_17, 9)],
    "PE100 SDR 11|OD,Price|110,12|SDR 17|OD,Price|110,9": [(SDR_11, 12), (SDR_17, 9)],
    "OD,SDR 11,SDR 17|110,12,9|22,1,-": [(18, 1), (SDR_11, 12), (SDR_17, 9)],
    "OD,PE100 SDR11,PE100 SDR17|110,12,9": [(SDR_11, 12), (SDR_17, 9)],
    "OD,Price SDR11 (€/m),Price SDR17 (€/m)|110,12,9": [(SDR_11, 12), (SDR_17, 9)],
    "DE;e PN10;Precio PN10;e PN16;Precio PN16|110;6,6;9;10;12": [(90, 12), (96.8, 9)],
    "d;PN 10;;PN 16;|;s;€/m;s;€/m|110;6,6;9;10;12": [(90, 12), (96.8, 9)],
    ";SDR17 PN10;;SDR11 PN16;|d;s;€/m;s;€/m|110;6,6;9;10;12": [(90, 12), (96.8, 9)],
    "Product,Price|Pipe DN110 SDR11,12": [(SDR_11, 12)],
    'Diameter (in),Price per m|1 1/2,3|2½,7|"3""",9|3-1/2,10': [
        (38.1, 3),
        (63.5, 7),
        (76.2, 9),
        (88.9, 10),
    ],
    'Diameter (mm),Cost (Rs/km)|50,"1,16,000"|80,"Rs. 2,31,000/-"': [(50, 116), (80, 231)],
    "Diameter (mm),Class,Price|80,K9,9|100,K9,12": [(80, 9), (100, 12)],
    "DN,Wall,Material,Price|200,6.3,Ductile iron,40": [(200, 40)],
    "Size (in),OD (in),DR,$/ft|4,4.8,18,3.048": [(4.8 * 25.4 * 16 / 18, 10)],
    'Size,DR,$/ft|4" IPS,11,3.048': [(4.5 * 25.4 * 9 / 11, 10)],
    "diameter,wall,cost|90,8.2,8|110,10,12": [(90, 8), (110, 12)],
}
OUTER_ONLY = "OD (mm),Price|90,8|110,12|160,25|200,40"


def saved(folder, text, codec="utf-8"):
    (folder / "list.csv").write_bytes(text.replace("|", "\n").encode(codec))
    return str(folder / "list.csv")


def read(folder, text):
    findings = []
    sheet = Sheet.of_file(Path(saved(folder, text)), {})
    conventions = Conventions(None, METRIC, METRIC, HeadLoss.HAZEN_WILLIAMS)
    reader = CatalogReader(sheet, conventions, {}, findings, Defaults(Wall(), None))
    said = {kind: " ".join(str(f) for f in findings if f.severity is kind) for kind in Severity}
    return reader.catalog, said


@pytest.mark.parametrize(
    ("text", "expected"), [*((text, [(73.6, 8), (90, 12)]) for text in SAME_PIPES), *OTHERS.items()]
)
def test_bores_and_prices(tmp_path, text, expected):
    catalog, said = read(tmp_path, text)
    assert said[Severity.ERROR] == ""
    assert [(1000 * s.diameter, s.cost) for s in catalog] == [pytest.approx(e) for e in expected]
    if text in SAME_PIPES:
        assert not any(size.is_bore_assumed for size in catalog)


@pytest.mark.parametrize(
    ("text", "label", "bar"),
    [
        ("OD,SDR,PN,Material,Price|110,11,16,PE100,9", "PE100 OD 110 mm SDR11 PN16", 16),
        ("Ref,OD,Wall,Pressure,Price|X7,110,10,10 bar,9", "OD 110 x 10 mm 10 bar [X7]", 10),
        ("DN,ID,Class,Price|100,104,K9,9", "DN 100 mm K9", None),
        ("DN,ID,Class,PFA (bar),Price|100,104,C40,40,9", "DN 100 mm PN40 C40", 40),
        ("Product,OD,SDR,Price|Blue pipe,110,11,9", "Blue pipe OD 110 mm SDR11", None),
        ("OD;SDR;Price|PVC-O PN 12,5|110;45;9", "PVC-O OD 110 mm SDR45 PN12,5", 12.5),
        ("OD,SDR,PN10,PN16|110,11,,9", "OD 110 mm SDR11 PN16", 16),
    ],
)
def test_the_label_is_the_product_to_order(tmp_path, text, label, bar):
    (size,), _ = read(tmp_path, text)
    assert (size.label, size.pressure_class) == (label, bar and pytest.approx(10.2 * bar, rel=1e-3))


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("diameter,cost|2½ish,4", "ERROR", '"2½ish" is not a number'),
        ("diameter,cost|80,€ 4 o 5", "ERROR", '"€ 4 o 5" is not a number'),
        ('diameter,cost|80,"$1,038"', "ERROR", '"$1,038" could be'),
        ("OD,Wall,Price|110,60,4", "ERROR", "times the wall"),
        ("OD (mm),ID (mm),Price|90,110,4", "ERROR", "larger than the outer"),
        ("OD,Price|110,POA", "ERROR", 'The price is "POA"'),
        ("OD,Unit,Price|110,kg,4", "ERROR", '"kg" is not understood'),
        ("OD,Length,Price per coil|110,50/100 m,4", "ERROR", "length is not given"),
        ("diameter,cost|80,On request|90,4", "WARNING", '"On request", so the size is left out'),
        ("diameter,cost,Discount %|80,4,30", "WARNING", '"Discount %": The column may change'),
        ("diameter,Price,Net price|80,4,3", "WARNING", '"Net price": The column may change'),
        ("diameter,cost|80,$4|90,5 €", "WARNING", "several currencies"),
        ("diameter,cost,length|80,4,6", "WARNING", "may be those of a piece"),
        ("diameter,cost|63,4|75,5|90,6", "WARNING", "may be outer or nominal"),
        ("diameter,SDR,cost|110,11,4", "WARNING", "CATALOG_OUTER_FIELD"),
        ("OD,SDR,Wall,Price|110,17,10,4", "WARNING", "disagree"),
        ("diameter,Cost (lakh Rs/km)|80,4", "ERROR", '"lakh" is not understood'),
        ("diameter,cost,Installation|80,4,3", "WARNING", '"Installation": The column may'),
        ("diameter,cost,Currency|80,4,USD|90,5,EUR", "WARNING", "several currencies"),
        ("DI;Precio|80;$ 12.500", "WARNING", "taken as a decimal point"),
        ("Diámetro;Precio|63;4|75;5|90;6", "WARNING", "is taken as the inner one"),
        ("OD,Cement lining,Wall,Price|118,4,6,30", "WARNING", '"Cement lining": The column may'),
        ("diameter,cost,C|80,4,100", "WARNING", '"C": The column may change the bore or the'),
        ("diameter,Class,cost|80,K9,4", "NOTE", "kept as names"),
    ],
)
def test_what_is_not_used_is_named(tmp_path, text, kind, words):
    assert words in read(tmp_path, text)[1][Severity[kind]]


@pytest.mark.parametrize("seed", range(2))
def test_a_supplier_list_gives_the_design_of_its_true_bores(tmp_path, seed):
    draw = random.Random(seed)
    supplier, bores = ["Product,OD (mm),SDR,PN,Wall (mm),Price (£/m)"], ["diameter,cost,PN"]
    for outer in (50, 63, 75, 90, 110, 125, 160, 200):
        for sdr, rating in ((17, 10), (11, 16)):
            wall = round(outer / sdr, 1)
            price = round(outer * wall / 60 * draw.uniform(1, 1.1), 2)
            supplier.append(f"PE100 {outer} SDR{sdr},{outer},{sdr},{rating},{wall},{price}")
            bores.append(f"{outer - 2 * wall:.1f},{price},{rating}")
    true = run("optimize", **village(), CATALOG=saved(tmp_path, "|".join(bores)))
    file = saved(tmp_path, "|".join(supplier))
    ran = run("optimize", **village(), CATALOG=file, OUTPUT_BILL=TEMPORARY)
    assert (ran.pipes("opt_diam"), ran["TOTAL_COST"]) == (
        true.pipes("opt_diam"),
        true["TOTAL_COST"],
    )
    assert ran.warnings == ""
    assert "Catalog row 3, PE100 50 SDR11: bore 41 mm" in ran.info
    bill = rows_of(ran["OUTPUT_BILL"])
    assert {line["label"] for line in bill} == set(ran.pipes("opt_label").values())
    assert {(line["material"], line["class"]) for line in bill} == {("PE100", "SDR17 PN10")}


def test_an_assumed_bore_is_in_the_verdict_and_the_banner(tmp_path):
    report = tmp_path / "report.html"
    ran = run(
        "optimize", **village(), CATALOG=saved(tmp_path, OUTER_ONLY), OUTPUT_REPORT=str(report)
    )
    assert "feasible only if the assumed bores are true" in ran.info
    banner = report.read_text().split('class="verdict"')[1].split("</div>")[0]
    assert "only an outer or nominal size: OD" in banner
    assert all(label in banner for label in ran.pipes("opt_label").values())


def test_only_assumed_bores_that_are_bought_are_flagged_and_the_flag_is_stored(tmp_path):
    file, flag = saved(tmp_path, OUTER_ONLY), "only an outer or nominal size"
    sized = run("optimize", **village(), CATALOG=file)
    stored = {"PIPES": sized["OUTPUT_PIPES"], "NODES": sized["OUTPUT_NODES"], "USE_DESIGN": True}
    assert set(sized.pipes("opt_assume").values()) == {1}
    assert flag in run("simulate", **stored).warnings
    assert flag not in run("simulate", **village(), CATALOG=file).warnings


@pytest.mark.parametrize(
    ("text", "given", "line"),
    [
        (OUTER_ONLY, {"CATALOG_SDR": 11}, "OD 110 mm SDR11: bore 90 mm, 12/m"),
        (OUTER_ONLY, {"CATALOG_WALL": 5}, "OD 110 x 5 mm: bore 100 mm"),
        ("DN,Price|110,72|200,99", {"CATALOG_SDR": 11, "CATALOG_PIECE_LENGTH": 6}, "90 mm, 12/m"),
        (
            "diameter,x,cost|110,10,9|200,9,20",
            {"CATALOG_OUTER_FIELD": "diameter", "CATALOG_WALL_FIELD": "x"},
            "bore 90 mm",
        ),
        (
            "Diámetro,SDR,cost|110,11,9|200,11,20",
            {"CATALOG_DIAMETER_FIELD": "Diámetro"},
            "bore 110 mm",
        ),
    ],
)
def test_parameters_say_what_the_list_does_not(tmp_path, text, given, line):
    ran = run("optimize", **village(), CATALOG=saved(tmp_path, text), **given)
    assert line in ran.info
    assert "meets every limit" in ran.info
    assert ran.warnings == ""


def test_a_wall_and_an_sdr_together_are_refused(tmp_path):
    given = {"CATALOG": saved(tmp_path, OUTER_ONLY), "CATALOG_SDR": 11, "CATALOG_WALL": 5}
    assert "not both" in failure("optimize", **village(), **given)


@pytest.mark.parametrize(
    ("codec", "label"),
    [("cp1251", "Труба"), ("gbk", "给水管"), ("cp932", "水道管"), ("cp949", "수도관")],
)
def test_a_guessed_encoding_is_noted_and_can_be_set(tmp_path, codec, label):
    file = saved(tmp_path, f"label,diameter,cost|{label},150,9", codec)
    assert "set CATALOG_ENCODING" in run("optimize", **village(), CATALOG=file).info
    ran = run("optimize", **village(), CATALOG=file, CATALOG_ENCODING=codec)
    assert set(ran.pipes("opt_label").values()) == {label}


def test_the_log_of_a_long_list_is_capped(tmp_path):
    file = saved(tmp_path, "diameter,cost" + "".join(f"|{50 + k},{5 + k}" for k in range(500)))
    info = run("checknetwork", **village(), CATALOG=file).info
    assert (info.count("Catalog row"), "440 more" in info) == (60, True)
