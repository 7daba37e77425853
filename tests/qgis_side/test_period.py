"""Periods through the algorithms. Exports are run by wntr's own binding to EPANET."""

import re
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProject
from wntr.epanet.toolkit import ENepanet

from support.layers import TEMPORARY, failure, layer, rows_of, run, save
from support.village import catalog

FILE = """[JUNCTIONS]
 A 10 2
 B 12 4
 C 14 3
[RESERVOIRS]
 R 30
[TANKS]
 T 50 3 0 8 25 0
[PIPES]
 P1 A B 400 200 120
 P2 B C 300 150 120
 P3 B T 200 150 120
[PUMPS]
 U R A HEAD lift
[CURVES]
 lift 20 30
[PATTERNS]
 1 0.5 1 2 1
[CONTROLS]
 LINK U CLOSED AT TIME 3
[TIMES]
 Duration 6
[OPTIONS]
 Units LPS
[COORDINATES]
 R 0 0
 A 100 0
 B 500 0
 C 800 0
 T 500 200
[END]
"""


def lowest_in_epanet(path):
    """By node, the lowest pressure and its hour; and the last hour."""
    en, lows = ENepanet(), {}
    en.ENopen(str(path), f"{path}.rpt", "")
    en.ENopenH()
    en.ENinitH(0)
    while True:
        hour = en.ENrunH() / 3600
        for k in range(1, en.ENgetcount(0) + 1):
            name, now = en.ENgetnodeid(k), (en.ENgetnodevalue(k, 11), hour)
            lows[name] = min(lows.get(name, now), now)
        if not en.ENnextH():
            en.ENclose()
            return lows, hour


def changed(source, kind, more=(), drop=(), **by_id):
    rows = [
        {k: v for k, v in row.items() if k not in drop}
        | {"wkt": f.geometry().asWkt()}
        | by_id.get(row["id"], {})
        for row, f in zip(rows_of(source), source.getFeatures())
    ]
    return layer(source.name(), kind, [*rows, *more], source.crs().authid())


@pytest.fixture
def file(tmp_path):
    (tmp_path / "model.inp").write_text(FILE)
    return str(tmp_path / "model.inp")


def imported(file, **parameters):
    ran = run("importinp", INP=file, OUTPUT_PUMPS=TEMPORARY, **parameters)
    return {name: ran[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "PUMPS")}


@pytest.fixture(scope="module")
def example():
    names = ("PIPES", "NODES", "PUMPS", "CATALOG", "PATTERN")
    ran = run("examplenetwork", EXAMPLE=3, **{f"OUTPUT_{name}": TEMPORARY for name in names})
    return {name: ran[f"OUTPUT_{name}"] for name in names}


def assert_lows_are_epanets(ran, path, slack=0.01):
    lows, _ = lowest_in_epanet(path)
    found = ran.nodes("opt_pmin")
    assert found == pytest.approx({name: lows[name][0] for name in found}, abs=slack)


@pytest.mark.parametrize("form", ["gpkg", "shp", "forgotten"])
def test_layers_of_a_later_instant_run_the_files_own_period(file, tmp_path, form):
    layers = imported(file, TIME=4 if form == "forgotten" else 4.5)
    if form == "forgotten":
        layers["NODES"] = changed(layers["NODES"], "Point", drop=("inp_file", "inp_hours"))
    else:
        layers = {name: save(one, tmp_path / f"{name}.{form}") for name, one in layers.items()}
    ran = run("simulate", **layers, INP=file)
    assert_lows_are_epanets(ran, file)
    assert ran.nodes("opt_hour")["C"] == lowest_in_epanet(file)[0]["C"][1]
    assert "replaces" not in ran.info
    assert ran["PUMPING_ENERGY"] > 0
    assert (f"one instant of {file}" in run("simulate", **layers).warnings) == (form != "forgotten")


def test_the_dialog_offers_the_remembered_file_and_no_output_may_replace_it(file, qgis_new_project):
    layers = imported(file)
    assert "would overwrite" in failure("exportinp", **layers, OUTPUT=file)
    assert "would overwrite" in failure("optimize", **layers, CATALOG=catalog(), OUTPUT_REPORT=file)
    assert Path(file).read_text() == FILE
    QgsProject.instance().addMapLayers(list(layers.values()))
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("mainsizer:optimize")
    assert algorithm.parameterDefinition("INP").defaultValueForGui() == file
    QgsProject.instance().clear()


@pytest.mark.parametrize("devices", [True, False])
def test_an_extension_is_sized_and_exported_with_its_period(file, tmp_path, devices):
    layers = imported(file)
    node = {"id": "N", "elevation": 15.0, "demand": 2.0, "wkt": "Point(800 300)"}
    pipe = {"id": "new", "from_node": "C", "to_node": "N", "length": 300.0}
    layers["NODES"] = changed(layers["NODES"], "Point", [node], B={"demand": 3.0})
    layers["PIPES"] = changed(
        layers["PIPES"], "LineString", [pipe | {"wkt": "LineString(800 0, 800 300)"}]
    )
    output = str(tmp_path / "new.inp")
    assert "feature new" in failure("exportinp", **layers, INP=file, OUTPUT=output)
    sized = run("optimize", **layers, CATALOG=catalog(), INP=file, SIZE_WHERE="id = 'new'")
    assert "default pattern, which multiplies them by 0.5 to 2: N" in sized.info
    results = {"PIPES": sized["OUTPUT_PIPES"], "NODES": sized["OUTPUT_NODES"]}
    run(
        "exportinp",
        **(layers if devices else {}) | results,
        INP=file,
        OUTPUT=output,
        PERIOD_HOURS=6,
    )
    tried = run("simulate", **layers | results, INP=file, USE_DESIGN=True)
    assert_lows_are_epanets(tried, output)
    assert 0 < sized["EXISTING_ENERGY"] != tried["PUMPING_ENERGY"]
    rows = [line.split() for line in Path(output).read_text().splitlines()]
    assert all(row in rows for row in (["B", "12", "6"], ["N", "15", "2"], ["N", "800", "300"]))


def test_a_volume_stands_for_a_diameter_and_the_tanks_levels_are_held(example):
    def simulated(**tank):
        return run("simulate", **example | {"NODES": changed(example["NODES"], "Point", T1=tank)})

    usual, by_volume = simulated(), simulated(diameter=None, volume=3.14159265 * 64 * 5)
    assert by_volume.nodes("opt_pmin") == pytest.approx(usual.nodes("opt_pmin"), abs=1e-3)
    assert usual["FEASIBLE"]
    assert not simulated(end_level=4.95)["FEASIBLE"]
    assert not simulated(low_level=3.5)["FEASIBLE"]


@pytest.mark.parametrize(
    "text",
    [
        "name,factor\nnight,0.5\nmorning,1.5\nafternoon,1.5\nevening,0.5\n",
        '"factor"\n"0,5"\n"1,5"\n"1,5"\n"0,5"\n',
        "Peak factor, summer\n2024\n\nfactor\n0,5\n1,5\n1,5\n0,5\n",
        "Summer\nDemand factor\n0.5\n1.5\n1.5\n0.5\n",
        "Summer;\n;\nname;factor\nnight;0,5\nmorning;1,5\nnoon;1,5\nevening;0,5\n",
        "Summer\nhour,factor\n6,1.5\n18,0.5\n",
        "hora;factor\n6;1,5\n18;0,5\n",
        "Time (h),Factor\n0,0.5\n6,1.5\n18,0.5\n",
        "time,multiplier\n00:00,0.5\n06:00,1.5\n18:00,0.5\n24:00,0.5\n",
        "hour,factor\n" + "".join(f"{k},{1.5 if 6 < k <= 18 else 0.5}\n" for k in range(1, 25)),
    ],
)
def test_a_pattern_is_read_however_its_hours_are_written(example, tmp_path, text):
    (tmp_path / "day.csv").write_text(text)
    rows = [{"factor": 1.5 if 6 <= hour < 18 else 0.5} for hour in range(24)]
    expected = run("simulate", **example | {"PATTERN": layer("day", "None", rows)})
    found = run("simulate", **example | {"PATTERN": str(tmp_path / "day.csv")})
    assert found.nodes("opt_pmin") == pytest.approx(expected.nodes("opt_pmin"), abs=1e-3)


def test_empty_rows_of_a_pattern_layer_are_named(example):
    def day(*factors):
        return example | {"PATTERN": layer("day", "None", [{"factor": f} for f in factors])}

    assert "are empty: 2." in failure("simulate", **day(0.5, None, 1.5))
    assert "so 2 factors share the day" in run("simulate", **day(0.5, 1.5, None)).warnings


def test_times_under_another_title_are_named(example, tmp_path):
    (tmp_path / "day.csv").write_text("Time (min),factor\n0,0.5\n360,1.5\n1080,0.5\n")
    ran = run("simulate", **example | {"PATTERN": str(tmp_path / "day.csv")})
    assert 'field "Time (min)": The field is not used' in ran.warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hour,factor\n0,0,5\n12,1,5\n", "decimals with a point"),
        ("name,factor\nnight,0,5\nday,1,5\n", "decimals with a point"),
        ("Summer day\nshare\n1\n", 'Name the column of demand factors "factor"'),
        ("Summer day\n\nfactor\n0.5\n\n1.5\n", "are empty: 2."),
        ("hour,share\n0,1\n", 'field "factor": The field is missing'),
        ("hour,factor\n0,1\n6,-1\n", "below zero"),
        ("hour,factor\n0,1\nnoon,2\n", "The hour cannot be used"),
        ("hour,factor\n0,1\n6,2\n24,3\n", "Another row"),
        ("factor\n0.5\n\n1.5\n1\n", 'field "factor": These rows below the header are empty: 2.'),
        ('factor\r\n""\r\n1.5\r\n \r\n1\r\n', "are empty: 1, 3."),
        ("factor,note\n0.5,night\n,\n1.5,\n", "are empty: 2."),
        ("name,factor\n" + "a,1\n" * 7, "7 factors do not divide"),
    ],
)
def test_a_faulty_pattern_is_refused(example, tmp_path, text, message):
    (tmp_path / "day.csv").write_text(text)
    assert message in failure("simulate", **example | {"PATTERN": str(tmp_path / "day.csv")})


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("Pump", {"tank": "J1"}, 'no tank "J1"'),
        ("Pump", {"off_level": None}, 'field "off_level": The value is missing'),
        ("Pump", {"off_level": 700.0}, "never reaches"),
        ("T1", {"end_level": 6.0}, "never reaches"),
        ("T1", {"diameter": None}, "Tank T1 has no shape"),
        ("J1", {"pattern": "0.5 1 2"}, "cannot be combined with PATTERN"),
    ],
)
def test_faulty_fields_of_a_period_are_refused(example, name, values, message):
    key, kind = ("PUMPS", "LineString") if name == "Pump" else ("NODES", "Point")
    assert message in failure(
        "simulate", **example | {key: changed(example[key], kind, **{name: values})}
    )


def test_parameters_that_do_not_go_together_are_refused_by_name(example, file):
    steady = example | {"PATTERN": None}
    assert "ENERGY_PRICE needs a period" in failure("optimize", **steady, ENERGY_PRICE=0.1)
    assert "PERIOD_HOURS needs a period" in failure("simulate", **steady, PERIOD_HOURS=5)
    assert "not both" in failure("simulate", **example, INP=file)
    assert "does not match the layers" in failure("simulate", **steady, INP=file)
    assert "used only in a period" in run("simulate", **steady).warnings


@pytest.mark.parametrize("has_period", [False, True])
def test_no_worse_than_today_holds_a_missed_limit_at_what_it_is(file, has_period):
    given = imported(file) | {"MIN_PRESSURE": 43, "INP": file if has_period else None}
    assert not run("simulate", **given)["FEASIBLE"]
    assert run("simulate", **given, NO_WORSE=True)["FEASIBLE"]


@pytest.mark.parametrize("has_file", [True, False])
def test_a_stored_design_with_a_twin_is_exported_as_it_is_simulated(
    example, file, tmp_path, has_file
):
    given = imported(file) | {"INP": file} if has_file else example | {"CATALOG": None}
    design = {row["id"]: {"opt_diam": 150.0, "par_diam": 0.0} for row in rows_of(given["PIPES"])}
    design["P2"] = {"opt_diam": 50.0, "par_diam": 80.0, "diameter": 50.0, "action": "parallel"}
    given["PIPES"], output = changed(given["PIPES"], "LineString", **design), tmp_path / "new.inp"
    run("exportinp", **given, OUTPUT=str(output))
    assert_lows_are_epanets(run("simulate", **given, USE_DESIGN=True), output)
    assert output.read_text().count("P2_twin") == 1


def test_nodes_that_do_not_suit_the_file_leave_an_export_of_the_sizes_alone(file, tmp_path):
    pipes = changed(imported(file)["PIPES"], "LineString", P2={"opt_diam": 80.0})
    nodes = layer("nodes", "Point", [{"id": "A", "pressure": 20.0}], "")
    ran = run("exportinp", PIPES=pipes, NODES=nodes, INP=file, OUTPUT=str(tmp_path / "new.inp"))
    assert "Only the pipes' sizes are exported" in ran.warnings
    assert Path(ran["OUTPUT"]).read_text() == FILE.replace("300 150", "300 80")


def test_the_example_is_designed_for_its_day_and_exported(example, tmp_path):
    report, output = tmp_path / "report.html", str(tmp_path / "day.inp")
    sized = run("optimize", **example, ENERGY_PRICE=0.1, DISCOUNT_RATE=0, OUTPUT_REPORT=str(report))
    assert sized["FEASIBLE"]
    assert sized["TOTAL_COST"] == pytest.approx(sum(sized.pipes("opt_cost").values()))
    pumping = 0.1 * sized["PUMPING_ENERGY"] * 365.25 * 40
    assert sized["WHOLE_LIFE_COST"] == pytest.approx(sized["TOTAL_COST"] + pumping)
    assert all(text in report.read_text() for text in ("Level of tank T1", "Existing pipes"))
    layers = {name: example[name] for name in ("NODES", "PUMPS", "PATTERN")}
    run("exportinp", PIPES=sized["OUTPUT_PIPES"], **layers, OUTPUT=output)
    assert_lows_are_epanets(sized, output)
    lows, hours = lowest_in_epanet(output)
    served = [name for name, demand in sized.nodes("demand").items() if demand]
    assert hours == 24
    assert min(lows[name][0] for name in served) > 19.995


def test_the_export_of_a_file_without_a_duration_says_how_to_run_its_day(file, tmp_path):
    timeless = tmp_path / "timeless.inp"
    timeless.write_text(re.sub(r"(?i)duration\s+\S+", "Duration 0", Path(file).read_text()))
    layers = imported(str(timeless))
    given = {"PIPES": layers["PIPES"], "NODES": layers["NODES"], "INP": str(timeless)}
    output = str(tmp_path / "out.inp")
    assert "Give PERIOD_HOURS" in run("exportinp", **given, OUTPUT=output).warnings
    run("exportinp", **given, OUTPUT=output, PERIOD_HOURS=24)
    assert lowest_in_epanet(output)[1] == 24
