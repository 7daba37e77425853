"""Numbers and dates in the reader's locale."""

import re
from datetime import date

import pytest
from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QLocale

from mainsizer.plugin.translator import follow_qgis_locale
from support.layers import run
from support.report import Report
from support.village import catalog, node_rows, pipe_rows, village


@pytest.fixture
def desktop():
    """Sets the locale as QGIS does by default: without grouping."""

    def choose(name):
        locale = QLocale(name)
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        QLocale.setDefault(locale)

    yield choose
    QLocale.setDefault(QLocale.c())


@pytest.mark.parametrize(
    ("name", "cost", "day"),
    [
        ("en_US", "44,475.00", "{0.month}/{0.day}/{0.year}"),
        ("en_GB", "44,475.00", "{0:%d/%m/%Y}"),
        ("es_ES", "44.475,00", "{0.day}/{0.month}/{0.year}"),
        ("de_CH", "44’475.00", "{0:%d.%m.%Y}"),
        ("C", "44\u00a0475.00", "{0:%Y-%m-%d}"),
    ],
)
def test_grouping_and_the_date(tmp_path, desktop, name, cost, day):
    desktop(name)
    before = date.today()
    report = Report(tmp_path, "simulate", **village(pipe_rows(True)), CATALOG=catalog())
    assert f"Total cost: {cost}" in report.text and f"Total cost: {cost}" in report.ran.info
    assert report.rows("Bill of quantities")["Total"][-1] == cost
    assert report.block["Date"] in (day.format(before), day.format(date.today()))
    assert report.ran["TOTAL_COST"] == pytest.approx(44_475, abs=0.005)


def test_no_sentence_keeps_a_point_that_would_read_as_thousands(tmp_path, desktop):
    desktop("es_ES")
    pipes = pipe_rows(True, AB={"roughness": 1234.5, "id": "1.5 m"})
    given = village(pipes, node_rows(A={"max_pressure": 49.5}))
    report = Report(tmp_path, "simulate", **given, BREAK_PRESSURE=5, BREAK_FACTOR=0.125)
    assert "50,00 m, against 49,50 m" in report.text
    assert "at 12,5% of the base demand" in report.text
    assert 'feature 1.5 m, field "roughness": 1.234,5 is not a usual roughness' in report.text
    body = report.page.find("body")
    body.remove(report.section("To repeat this run"))
    assert {*re.findall(r"\d+\.\d+", " ".join(body.itertext()))} == {"1.5", "1.234", "1.800"}
    assert report.ran.pipes("opt_diam")["RA"] == 150.0


def test_the_setting_holds_where_qgis_does_not_apply_it():
    settings = QgsSettings()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/globalLocale", "es_ES")
    try:
        follow_qgis_locale()
        assert (
            "Total cost: 44.475,00"
            in run("simulate", **village(pipe_rows(True)), CATALOG=catalog()).info
        )
    finally:
        settings.remove("locale")
        follow_qgis_locale()
