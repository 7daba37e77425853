"""What the free text of a price list says: a description, a heading or a column's title."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields
from functools import lru_cache

from ...engine.units import BAR, FOOT, INCH, PSI
from .values import folded


def _spelt(factors: dict[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in factors.items() for word in words.split()}


LENGTHS = _spelt(
    {
        "mm milimetros millimetres millimeters millimeter": 1e-3,
        "cm": 1e-2,
        "m ml mt mts mtr mtrs lm lfm lfdm rm rmt metro metros metre meter metres meters": 1.0,
        "km": 1e3,
        "in inch inches pulg plg pulgada pulgadas pol polegadas pouce pouces zoll": INCH,
        "ft lf foot feet pie pies pes pied pieds": FOOT,
        "yd yard": 3 * FOOT,
    }
)
PRESSURES = _spelt(
    {
        "m mca mce mws": 1.0,
        "bar bars bares pn pfa": BAR,
        "psi": PSI,
        "kpa": BAR / 100,
        "mpa": BAR * 10,
        "kg kgf ksc": 10.0,
        "atm": BAR * 1.01325,
    }
)
NUMBER = r"(?:\d+(?:[.,]\d+)?)"
_RUNS = "|".join(word for word, metres in LENGTHS.items() if metres >= FOOT)
PIECE = re.compile(
    r"\b(pieces?|pcs?|each|ea|lengths?|sticks?|joints?|pipes?|bars?|coils?|rolls?|units?|nos?"
    r"|piezas?|pzas?|tubos?|barras?|tiras?|tramos?|rollos?|unidad|uds?|und|unid|un|u"
    r"|pecas?|varas?|rolos?|bobinas?|unidade|tubes?|barres?|couronnes?|tourets?|rouleaux?|unite"
    r"|pce|stuck|stk|st|stangen?|rollen?|ringbund|ring|bund|rohr)\b"
)
PRICE_WORDS = r"costs?|cost[oe]s?|custos?|couts?|prices?|precios?|precos?|prix|\w*preise?|kosten"
PER = r"(?:/|\b(?:per|por|par|pro|je|au|le|la)\b)"
_RUN = re.compile(rf"(?<![\d.,])(\d[.,]000|{NUMBER})\s*({_RUNS})\b(?!\.c)")
_SDR = re.compile(rf"\b(?:sdr|dr|rde|rd)[\s:-]*({NUMBER})|(?<=\d)sdr\s*({NUMBER})")
_RATING = re.compile(
    rf"(?<![a-z])(pn|pfa)[\s:-]*({NUMBER})(?:\s*(mpa|kpa|psi))?"
    rf"|(?<![\d.,])({NUMBER})\s*(bar|psi|mpa|kpa|atm|mca|kgf?(?=\s*/\s*cm))(?:e?s|\s*/\s*cm2?)?(?![a-z])"
)
_CLASS_NAME = re.compile(
    r"\b(?:(?:class|clase|classe|klasse|sch|schedule|cedula)[\s.-]*(?:[kc]?-?\d[\d.,]*|[a-e])"
    r"|k-?\d{1,2}|c-?\d\d)\b",
    re.IGNORECASE,
)
_METALS = (
    "ductile iron|cast iron|fundici[oó]n(?: d[uú]ctil)?|hierro(?: d[uú]ctil)?|ferro(?: fundido)?"
    "|fonte(?: ductile)?|guss(?:eisen)?|ggg|steel|acero|a[cç]o|acier|stahl"
)
_METAL = re.compile(rf"\b(?:{_METALS}|di|gi|ci|k-?\d+)\b", re.IGNORECASE)
_MATERIAL = re.compile(
    r"\b(?:(?:[hml]dpe|pead|pebd|pe-?hd|pe)(?:[ -]?(?:100|80|4710)(?![\d.,]|\s*(?:mm|x))"
    rf"(?:[ -]?rc)?)?|[uomc]?pvc(?:-[uomc])?|pp-?r|grp|prfv|gfk|{_METALS})\b",
    re.IGNORECASE,
)
_FITTING = re.compile(
    r"\W*(?:elbow|bend|tee|coupler|coupling|valve|reducer|flange|fitting|end cap|codo|curva"
    r"|manguito|valvula|reduccion|brida|tapon|accesorio|joelho|luva|conex(?:ao|oe)|coude|manchon"
    r"|vanne|raccord|bogen|winkel|muffe|schieber|formteil|formstuck|t-stuck)[se]?\b"
)


def decimal(text: str) -> float:
    return float(text.replace(",", "."))


def plain(text: str) -> str:
    """Folded, with one way to write a fraction, an inch mark, a diameter sign and "by"."""
    text = folded(re.sub("(?=[¼-¾⅓-⅞])", " ", text)).replace("⁄", "/").replace("_", " ")
    text = re.sub("[⌀∅φ]", "ø", re.sub("′′|''|[“”]", '"', text))
    return re.sub("[×*х]", "x", text)


def spaced(title: str) -> str:
    """With the words of a title such as PricePerMetre apart."""
    return re.sub("(?<=[a-z]{3})(?=[A-Z])", " ", title)


def run_in(text: str) -> float | None:
    """The length in m that a plain text states, as in "coil of 100 m", if it states just one."""
    text = re.sub(r"(?<=\d)['′](?!\d)", " ft", text)
    runs = {
        decimal(re.sub("[.,]000$", "000", count)) * LENGTHS[unit]
        for count, unit in _RUN.findall(re.sub(r"\b(\d) 000\b", r"\g<1>000", text))
    }
    is_choice = re.search(rf"(?<![a-z\d])\d+\s*(?:/|or|ou?|oder)\s*\d+\s*(?:{_RUNS})\b", text)
    return runs.pop() if len(runs) == 1 and not is_choice else None


@dataclass(frozen=True)
class Facts:
    """`rating` is in m of water, and `run` is the length of a piece in m."""

    sdr: float | None = None
    rating: float | None = None
    rating_name: str = ""
    class_name: str = ""
    material: str = ""
    run: float | None = None

    def __or__(self, other: Facts) -> Facts:
        """These facts, and the other's where these are silent."""
        return Facts(*(getattr(self, f.name) or getattr(other, f.name) for f in fields(self)))

    @property
    def grade(self) -> str:
        """What tells one class of a size from another."""
        sdr = f"SDR{self.sdr:g}" if self.sdr else ""
        return " ".join(dict.fromkeys(filter(None, (sdr, self.rating_name, self.class_name))))


@lru_cache(maxsize=4096)
def facts_in(typed: str) -> Facts:
    """A text that names two SDRs or two ratings says nothing of either."""
    text = plain(typed)
    sdrs = {decimal(spaced or joined) for spaced, joined in _SDR.findall(text)}
    ratings: dict[float, str] = {}
    for word, number, own_unit, amount, unit in _RATING.findall(text):
        name = f"{word.upper()}{number} {own_unit}".strip() if word else f"{amount} {unit}"
        ratings.setdefault(decimal(number or amount) * PRESSURES[own_unit or word or unit], name)
    ratings = {head: name + "/cm²" * ("kg" in name) for head, name in ratings.items()}
    is_single = bool(ratings) and max(ratings) <= 1.05 * min(ratings)
    named, material = _CLASS_NAME.search(typed), _MATERIAL.search(typed)
    return Facts(
        sdrs.pop() if len(sdrs) == 1 else None,
        min(ratings) if is_single else None,
        next(iter(ratings.values())) if is_single else "",
        named[0] if named else "",
        material[0] if material else "",
        run_in(text),
    )


def without_grade(text: str) -> str:
    return _CLASS_NAME.sub(" ", _RATING.sub(" ", _SDR.sub(" ", text)))


def is_metal(text: str) -> bool:
    return bool(_METAL.search(text))


def is_fitting(text: str) -> bool:
    return bool(_FITTING.match(folded(text)))
