import pytest

from mainsizer.engine.units import UNIT_SYSTEMS
from mainsizer.processing.reading.use_names import unit_named
from support.building import build, houses, inputs
from support.layers import failure

GALLON, MONTH, YEAR = 3.785411784, 30.4375, 365.25
LITRES_A_DAY = {
    "m3_month": 1000 / MONTH,
    "USEM3MONTH": 1000 / MONTH,
    "Consumo (m³/mes)": 1000 / MONTH,
    "use_m3_mon": 1000 / MONTH,
    "monthlyUseM3": 1000 / MONTH,
    "m3_bimestre": 500 / MONTH,
    "m3_año_2023": 1000 / YEAR,
    "m3/a": 1000 / YEAR,
    "annual_kgal": 1000 * GALLON / YEAR,
    "annual_mean_m3d": 1000,
    "kL_day": 1000,
    "ML per year": 1e6 / YEAR,
    "lts_dia": 1,
    "litres a day": 1,
    "min_use_lpd": 1,
    "q_lps": 86400,
    "gallons_per_day": GALLON,
    "imp_gal_day": 4.54609,
    "ccf_month": 2831.68466 / MONTH,
}


@pytest.mark.parametrize(("name", "litres"), LITRES_A_DAY.items())
def test_a_unit_that_the_name_states(name, litres):
    assert unit_named(name).flow * 86_400_000 == pytest.approx(litres)


@pytest.mark.parametrize("units", UNIT_SYSTEMS, ids=lambda units: units.epanet_name)
def test_the_flow_units_of_epanet(units):
    for name in (units.epanet_name, units.flow_label):
        assert unit_named(f"use ({name})").flow == pytest.approx(units.flow)


def metered(name, **more):
    return {"consumers": [houses((295, 10))[0] | {name: 864.0}], "USE_FIELD": name} | more


@pytest.mark.parametrize(
    ("name", "choice", "litres"),
    [
        ("m3_month", 0, 1000 / MONTH),
        ("m3_month", 4, 1000 / MONTH),
        ("gallons", 9, GALLON / MONTH),
        ("gal_day", 13, 4.54609),
        ("gal_x1000", 11, 1000 * GALLON / MONTH),
        ("use", 1, 1),
    ],
)
def test_the_demand_is_in_the_unit_named_or_chosen(tmp_path, name, choice, litres):
    ran = build(tmp_path, **metered(name, USE_UNITS=choice, PEAK_FACTOR=1))
    assert ran["TOTAL_DEMAND"] == pytest.approx(litres / 100)
    assert ran.warnings == "" and "A value of 1 is read as" in ran.info


@pytest.mark.parametrize("name", ["use", "litres", "daily_use", "barrels", "uso_las_casas"])
def test_an_assumed_unit_is_a_warning(tmp_path, name):
    ran = build(tmp_path, **metered(name, PEAK_FACTOR=1))
    assert ran["TOTAL_DEMAND"] == pytest.approx(0.01)
    assert f'field "{name}": The name states no whole unit' in ran.warnings


@pytest.mark.parametrize(
    "name",
    ["gallons", "m3_2023", "m3_m", "monthly", "gal_x1000_day", "m3_6_month", "l_hab_dia", "lpcd"],
)
def test_an_unclear_unit_is_refused(tmp_path, name):
    message = failure("buildnetwork", **inputs(tmp_path, **metered(name)))
    assert f'field "{name}": The name does not plainly state' in message


@pytest.mark.parametrize("name", ["m3_month", "gallons", "annual_use"])
def test_a_name_that_contradicts_the_choice_is_refused(tmp_path, name):
    message = failure("buildnetwork", **inputs(tmp_path, **metered(name, USE_UNITS=3)))
    assert 'another unit than USE_UNITS, "m³ a day"' in message
