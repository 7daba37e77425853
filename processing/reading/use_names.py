"""What the name of a field of use or flow says of its unit: a volume, a period, or both."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...engine.units import CUBIC_FOOT, DAY, IMPERIAL_GALLON, US_GALLON
from .names import words_of

LITRE, YEAR = 0.001, 365.25 * DAY
MONTH = YEAR / 12


def _by_word(spellings: dict[float, str]) -> dict[str, float]:
    return {word: size for size, words in spellings.items() for word in words.split()}


_VOLUMES = _by_word(
    {
        LITRE: "l lt lts ltr ltrs litre litres liter liters litro litros dm3",
        1.0: "m3 mc cbm cum kl kilolitres kiloliters cubicm cubicmetres cubicmeters metroscubicos",
        1000.0: "ml megalitres megaliters",
        US_GALLON: "gal gals gallon gallons galones usgal usgallons",
        1e3 * US_GALLON: "kgal kgals",
        1e6 * US_GALLON: "mgal",
        IMPERIAL_GALLON: "igal impgal ukgal impgallons ukgallons imperialgal imperialgallons",
        1e6 * IMPERIAL_GALLON: "impmgal",
        CUBIC_FOOT: "ft3 cf cuft cubicfeet",
        100 * CUBIC_FOOT: "ccf hcf",
        43560 * CUBIC_FOOT: "af acft acreft acrefeet",
    }
)
_PERIODS = _by_word(
    {
        3600.0: "hour hourly hora",
        DAY: "day daily dia diario diaria",
        7 * DAY: "week weekly semana semanal",
        MONTH: "month monthly mes mensual",
        2 * MONTH: "bimestre bimestral",
        3 * MONTH: "quarter quarterly qtr trimestre trimestral",
        6 * MONTH: "semestre semestral",
        YEAR: "year yearly annual annum yr ano anio anual",
    }
)
# These are periods only after a volume: "min_use" is no use a minute.
_AFTER_VOLUME = _PERIODS | _by_word(
    {
        1.0: "s sec second seg segundo",
        60.0: "min minute minuto",
        3600.0: "h hr",
        DAY: "d",
        7 * DAY: "wk",
        MONTH: "mo mon mth mont",
        YEAR: "y",
    }
)
_ACRONYMS = {
    "lpm": "lmin",
    "gpm": "galmin",
    "usgpm": "galmin",
    "gph": "galh",
    "gpd": "gald",
    "igpd": "igald",
    "mgd": "mgald",
    "imgd": "impmgald",
    "cms": "m3s",
    "cmh": "m3h",
    "cmd": "m3d",
    "m3a": "m3y",
}
_STEM = re.compile(r"^(usage|use|consumption|consumo|cons|demanda|demand|volume|vol|q)")
_VOLUME, _PERIOD = ("|".join(sorted(w, key=len, reverse=True)) for w in (_VOLUMES, _AFTER_VOLUME))
# "a" comes before a whole word only, or "las" would be litres a second.
_UNIT = re.compile(rf"({_VOLUME})(?:(?:per|por|p|al?(?=\w{{3}}))?({_PERIOD}))?")
# A factor, or a use for each person or hectare. A calendar year is neither.
_QUALIFIER = re.compile(
    r"(?!(19|20)\d\d$)(x?\d+\w*|k|m|mega|kilo|hundreds?|thousands?|millions?|mil|miles|millones|"
    r"half|semi|bi|two|three|six|imp|imperial|uk|"
    r"(per)?(capita|cap|person|head)|persona|hab|habitante|p|pp|pc|c|[lg]p?[cp]p?d|ha|m2|km2|acre)"
)
_LONGEST_UNIT = 5  # words


@dataclass(frozen=True)
class UseUnit:
    """In m³ and s. Either is None where it is not stated."""

    volume: float | None = None
    period: float | None = None

    @property
    def flow(self) -> float | None:
        return self.volume / self.period if self.volume and self.period else None

    def admits(self, other: UseUnit) -> bool:
        """Whether `other` is a way to complete it. A gallon may be of either kind."""
        gallons = {self.volume, other.volume} == {US_GALLON, IMPERIAL_GALLON}
        is_same_volume = self.volume in (None, other.volume) or (
            gallons and self.volume == US_GALLON
        )
        return is_same_volume and self.period in (None, other.period)


def unit_named(field: str) -> UseUnit | None:
    """None if the name has several units, or one with a factor that it would be rash to read."""
    words, units, periods = words_of(field), set(), set()
    while words:
        count, unit = _leading_unit(words)
        if unit:
            units.add(unit)
        elif words[0] in _PERIODS:
            periods.add(_PERIODS[words[0]])
        elif _QUALIFIER.fullmatch(words[0]):
            return None
        words = words[count:]
    unit = next(iter(units), UseUnit())
    if len(units) > 1 or (len(periods) > 1 and not unit.period):
        return None
    # In "annual_mean_m3d" the year is what the mean was taken over.
    return UseUnit(unit.volume, unit.period or next(iter(periods), None))


def _leading_unit(words: list[str]) -> tuple[int, UseUnit | None]:
    """The longest that the words start with, and how many of them to pass."""
    for count in range(min(len(words), _LONGEST_UNIT), 0, -1):
        text = _STEM.sub("", "".join(words[:count]))
        if match := _UNIT.fullmatch(_ACRONYMS.get(text, text)):
            return count, UseUnit(_VOLUMES[match[1]], _AFTER_VOLUME.get(match[2]))
    return 1, None
