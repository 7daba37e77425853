"""What the log, the report and LOWER_BOUND say of how good a design is."""

from support.layers import run
from support.village import catalog, pipe_rows, village


def test_a_branched_network_is_proven_cheapest_by_default(tmp_path):
    report = tmp_path / "report.html"
    layers = village(pipe_rows(DC=None))
    ran = run("optimize", **layers, CATALOG=catalog(), OUTPUT_REPORT=str(report))
    assert ran["LOWER_BOUND"] == ran["TOTAL_COST"]
    assert "proven cheapest" in ran.info and "proven cheapest" in report.read_text("utf-8")
