"""Price lists as people save them."""

import pytest
from qgis.core import QgsVectorLayer

from support.layers import TEMPORARY, failure, layer, rows_of, run, save
from support.village import pipe_rows, village

PLAIN = "diameter,cost\n80,16.5\n100,22.25\n150,1038\n"
# RA is 400 m of 150 mm, BC 300 m of 80 mm, and the rest 1100 m of 100 mm.
COST = pytest.approx(400 * 1038 + 300 * 16.5 + 1100 * 22.25)
FORMS = {
    "plain": PLAIN,
    "semicolons and decimal commas": "diameter;cost\n80;16,5\n100;22,25\n150;1.038\n",
    "tabs": PLAIN.replace(",", "\t"),
    "quoted decimal commas": 'diameter,cost\n80,"16,5"\n100,"22,25"\n150,"1 038,00"\n',
    "title and empty rows": "Lista de precios, 2026;\n\nDiámetro (mm);Costo (€/m)\n\n80;16,5\n;\n100;22,25\n150;1038\n\n",
    "currency signs": 'Diameter,Unit cost\n80,$16.50\n100,22.25 $\n150,"USD 1,038.00"\n',
    "any order": "label,cost,diameter\nc,1038,150\na,16.5,80\nb,22.25,100\n",
    "metres and kilometres": "diameter_m,Price per km\n0.08,16500\n0.1,22250\n0.15,1038000\n",
    "inches and feet": f"Diam [in],cost ($/ft)\n{80 / 25.4},5.0292\n{100 / 25.4},6.7818\n{150 / 25.4},316.3824\n",
    "inner beside nominal": "DN;Diámetro interior;Precio\n90;80;16,5\n110;100;22,25\n160;150;1038\n",
    "a row of units": "diameter,cost\ncm,€/km\n8,16500\n10,22250\n15,1038000\n",
    "a line break in a label": 'label,diameter,cost\n"a\nb",80,16.5\nc,100,22.25\nd,150,1038\n',
    "a stray quote": 'diameter,cost,label\n80,16.5,"a\n100,22.25,4" PE\n150,1038,6"x\n',
    "not built": "diameter_mm,cost_per_m\n0,0\n" + PLAIN.split("\n", 1)[1],
}


def priced(catalog, **parameters):
    return run("simulate", **village(pipe_rows(named=True)), CATALOG=catalog, **parameters)


def written(tmp_path, text, codec="utf-8", name="prices.csv"):
    (tmp_path / name).write_bytes(text.encode(codec))
    return str(tmp_path / name)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_prices(tmp_path, form):
    ran = priced(written(tmp_path, FORMS[form]))
    assert (ran["TOTAL_COST"], ran.warnings) == (COST, "")


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_each_encoding_and_line_end_gives_the_same_prices(tmp_path, codec, ending):
    text = FORMS["title and empty rows"].replace("\n", ending)
    assert priced(written(tmp_path, text, codec, "prices.tsv"))["TOTAL_COST"] == COST


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_a_text_file_that_is_open_as_a_layer_is_read_from_the_file(tmp_path, provider):
    file = written(tmp_path, FORMS["title and empty rows"], "cp1252")
    opened = QgsVectorLayer(
        file if provider == "ogr" else f"file://{file}?geomType=none", "prices", provider
    )
    assert priced(opened)["TOTAL_COST"] == COST


@pytest.mark.parametrize("title", [False, True])
def test_a_spreadsheet_with_or_without_a_title(tmp_path, title):
    cells = [(80, 16.5), (100, 22.25), (150, 1038.0)]
    rows = [{"Diámetro (mm)": d, "Costo (€/m)": c} for d, c in cells]
    if title:
        rows = [
            {"Precios 2026": d, "x": c}
            for d, c in [(None, None), ("Diámetro (mm)", "Costo (€/m)"), *cells]
        ]
    assert (
        priced(save(layer("prices", "None", rows, None), tmp_path / "p.xlsx"))["TOTAL_COST"] == COST
    )


def test_columns_can_be_chosen(tmp_path):
    file = written(tmp_path, "bore,cost,laid\n80,1,16.5\n100,2,22.25\n150,3,1038\n")
    assert (
        priced(file, CATALOG_DIAMETER_FIELD="bore", CATALOG_COST_FIELD="laid")["TOTAL_COST"] == COST
    )


@pytest.mark.parametrize("header", ["pressure_class;4;10", "Clase (bar);4;10", "class;PN4;PN 10"])
def test_labels_series_and_classes_are_read(tmp_path, header):
    title, weak, strong = header.split(";")
    weak, strong = (weak, strong) if title != "pressure_class" else (40, 100)
    text = f"label;diameter;cost;series;{title}\nweak;150;1;PE;{weak}\nstrong;150;2;PE;{strong}\n"
    ran = run("optimize", **village(), CATALOG=written(tmp_path, text), OUTPUT_BILL=TEMPORARY)
    assert [(row["label"], row["series"]) for row in rows_of(ran["OUTPUT_BILL"])] == [
        ("strong", "PE")
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "The catalog is empty"),
        ("diameter,cost\n", "The catalog is empty"),
        ("diameter,weight\n80,3\n", 'field "cost": The field is missing'),
        ("diameter,cost\n80,16,5\n", "feature in row 2: The row has more cells than the header"),
        ('diameter,cost\n80,"1,038"\n', '"1,038" could be a decimal or a number of thousands'),
        ("diameter,cost\n80,\n100,4\n", 'feature in row 2, field "cost": The value is missing'),
        ("diameter,cost\n80,-4\n", "The value is negative"),
        ("diameter,cost 2025,cost 2026\n80,4,5\n", "Several columns could be meant"),
        ("diameter,cost (€/tube)\n80,4\n", "whose length is not given"),
        ("diameter,cost per kg\n80,4\n", 'The unit "kg" is not understood'),
        ("diameter,cost\n0.08,4\n0.1,5\n", "cannot be right"),
    ],
)
def test_a_doubtful_catalog_is_refused(tmp_path, text, message):
    assert message in failure("optimize", **village(), CATALOG=written(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("diameter,cost\n4,1\n6,2\n8,3\n", "look like inches"),
        ("label,diameter,cost\na,80,1\nb,100,2\nTotal,180,3\n", "row 4: The row is a total"),
        ("diameter,cost\n80,10\n100,9\n", "cheaper than a smaller size"),
        ("Outer diameter,cost\n90,10\n", "is taken as the inner one"),
        ("diameter,cost,pressure_class\n90,10,16\n", "The classes look like bar"),
        (PLAIN + "Prices exclude tax\n", "feature in row 5: The row has no diameter and no cost"),
    ],
)
def test_an_odd_catalog_gives_a_warning(tmp_path, text, warning):
    assert warning in priced(written(tmp_path, text)).warnings
