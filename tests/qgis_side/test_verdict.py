"""What the log says was checked, and the parameters and fields of the loadings."""

from support.layers import run
from support.village import catalog, node_rows, pipe_rows, village


def with_a_tank(**tank):
    """The tank B stands between the reservoir and all the demand."""
    nodes = node_rows(
        A={"demand": 0.0},
        B={"type": "tank", "demand": 0.0, "elevation": 60.0, "head": 62.0, **tank},
        D=None,
    )
    return village(pipe_rows(True, AD=None, DC=None), nodes) | {"CATALOG": catalog()}


def test_the_refill_factor_sizes_the_feed_and_the_log_says_so():
    ran = run("optimize", **with_a_tank())
    assert ran.pipes("opt_diam")["RA"] == 80
    assert ran.pipes("why")["RA"] == "net inflow of tank B (refill)"
    assert "Checked: refill: net inflow of B, at 50% of the base demand." in ran.info


def test_a_tank_that_is_not_held_is_listed_as_not_checked():
    for ran in (
        run("optimize", **with_a_tank(), REFILL_FACTOR=0),
        run("optimize", **with_a_tank(refill="no")),
    ):
        assert ran.pipes("opt_diam")["RA"] == 50
        assert "Not checked: The refilling of these tanks: B." in ran.info


def test_a_closed_pipe_is_an_exception_and_no_saving():
    ran = run("optimize", **village(pipe_rows(BC={"status": "closed"})), CATALOG=catalog())
    assert "were not checked for the time when they are open: BC." in ran.warnings
    assert ran.pipes("why")["BC"] == "not checked: idle in every loading"
    assert "feasible, with exceptions" in ran.info
    assert "Of the pipes, 4 can be compared" in ran.info
    assert "every limit" not in ran.info


def test_a_saving_says_when_the_existing_diameters_break_limits():
    ran = run("optimize", **village(pipe_rows(RA={"diameter": 50.0})), CATALOG=catalog())
    assert "The existing diameters break limits (4 in all)" in ran.info


def test_a_row_limit_that_a_nodes_own_overrides_is_named():
    layers = village(nodes=node_rows(A={"min_pressure": 30.0}))
    ran = run("optimize", **layers, CATALOG=catalog(), LOADINGS=["fire season", 2, "", 14])
    assert (
        'In the loading "fire season", these nodes keep their own limit instead: A.' in ran.warnings
    )
    assert "fire season" in ran.nodes("loading").values()


def test_pipes_in_series_take_the_fire_into_account():
    layers = village(pipe_rows(AD=None, DC=None), node_rows(C={"fire_flow": 15.0}, D=None))
    ran = run("sizeseries", **layers, CATALOG=catalog())
    assert ran["TOTAL_COST"] == run("optimize", **layers, CATALOG=catalog())["TOTAL_COST"]
    assert "Checked: fire at C: minimum pressure." in ran.info


def test_a_high_point_without_demand_does_not_hide_the_minimum_pressure(tmp_path):
    report = tmp_path / "report.html"
    layers = village(nodes=node_rows(A={"demand": 0.0, "elevation": 66.0}))
    run("simulate", **layers, OUTPUT_REPORT=str(report))
    text = report.read_text(encoding="utf-8")
    assert text.index("≥ 20.00 m") < text.index("where none is needed") < text.index("≥ 0.00 m")


def test_the_class_of_a_pipe_without_a_catalog_row_is_not_said_to_be_met(tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text("diameter,cost,pressure_class\n80,16,20\n100,22,20\n150,38,20\n")
    ran = run("simulate", **village(), CATALOG=str(prices))
    assert "so their class was not checked: RA, AB" in ran.warnings
    assert "feasible, with exceptions" in ran.info
