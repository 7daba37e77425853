"""Fields that were not read, but look as if they could change the hydraulics or the cost."""

from __future__ import annotations

import math
import re
from typing import Any

from ...engine.messages import listing, tr
from . import names, schema
from .field_choice import is_filled, readable_numbers
from .findings import Severity
from .table import Table
from .values import as_text

# All are searched in a name's words, joined by blanks.
_HARMLESS = re.compile(
    r"^(opt|res|result|shape|st|gis) |^(par diam|cont diam|ideal head|demand pto|headloss)$"
    r"|^(pressur|headlos|ideal h|par dia|cont di) in|energy|price|effic|quality|source pat"
    r"|\b(id|zone|zona|date|fecha|year|accuracy)$"
)
_PRESSURE = r"(?=.*(pres+(ure|ion|u?\b)|\bp\b|\bpr$))"
_ENDS_AND_STATUS = {
    "from_node": r"^(from|start|up(stream)?|us) ?(node|junc)",
    "to_node": r"^(to|end|down(stream)?|ds) ?(node|junc)",
    "status": r"closed|cerrad|is ?open|status|estado",
}
_NODE_HINTS = {
    "fire_flow": r"fire|incend|^n?ff\b",
    "max_pressure": _PRESSURE + r".*max|^pmax",
    "min_pressure": _PRESSURE + r".*(min|req|target|resid|service|design)|^pmin",
    "demand": r"demand|\bdem\b|consum|caudal|^q\b|(in|out)flow|^flow",
    "emitter": r"emitt|emisor",
    "elevation": r"elev|\bcota|altitud",
    "head": r"\bhead\b|\bhgl\b|piezom",
    "level": r"level|\bnivel|\b[tb]wl\b",
}
_MINOR_LOSS = r"minor|loss ?co|\bk ?(loss|factor|value)|perdida"
_HINTS = {
    "PIPES": {
        **_ENDS_AND_STATUS,
        "check_valve": r"check ?v|\bcv\b|non ?return|one ?way|retenc",
        "min_diam": r"(?=.*\bdia).*\bmin",
        "diameter": r"diam|\b(dia|dn|od|bore|size)\b",
        "length": r"length|\blen\b|longitud",
        "roughness": r"rough|rugos|hazen|manning|^(c|hw|chw|ks)$|\b(c|hw) ?(factor|value|coef|c$)",
        "minor_loss": _MINOR_LOSS,
        "cost_factor": r"(?=.*cost).*(fact|mult)",
    },
    "PUMPS": {
        **_ENDS_AND_STATUS,
        "curve": r"curv",
        "power": r"power|potencia",
        "speed": r"speed|setting",
    },
    "VALVES": {**_ENDS_AND_STATUS, "setting": r"setting|set ?point", "minor_loss": _MINOR_LOSS},
}
# A second field of these kinds may add to the first. Of the others it only describes it.
_ADDITIVE = ("demand", "fire_flow", "min_pressure", "max_pressure")
_TEXTUAL = ("from_node", "to_node", "curve", "check_valve")
_FACTOR = re.compile(r"multipl|(?=.*(dem|peak|punta)).*(fact|mult|coef)|^factor$")
_UNMODELLED = re.compile(r"patt|patron|\bpat\b|leak ?(area|coef|exp)|(?=.*veloc).*(max|min)")
_SWITCH = re.compile(r"^(is ?)?(enabled|active|activ[oa]|in ?service|habilitad[oa])( ?flag)?$")
_OUT_OF_SERVICE = re.compile(
    r"abandon\w*( in place)?|removed|retir(ed|ad[oa])|decommissioned|disused|inactiv[eoa]"
    r"|(out of|not in) (service|use)|fuera de servicio|(dad[oa] )?de baja|obsolet[eoa]"
    r"|proposed|planned|propuest[oa]|proyectad[oa]"
)
_SHUT = re.compile(r"closed|shut|cerrad[oa]")


def name_passed_over(table: Table, layer: str) -> None:
    """`layer` is the name of its parameter."""
    hints = _HINTS.get(layer, _NODE_HINTS)
    taken = {*table.field_of.values(), *table.spares.values()}
    for role, rivals in table.choice.rivals.items():
        for rival in rivals:
            if rival.field not in taken and _disagrees(table, role, rival):
                text = tr('It is passed over for "{field}", whose values differ.')
                remedy = tr("Rename or remove the one that is not meant.")
                table.warn_of_field(rival.field, text.format(field=table.field_of[role]), remedy)
                taken.add(rival.field)
        if role in schema.UNITS:
            taken |= {rival.field for rival in rivals}
    for field in table.fields.names():
        words = " ".join(names.words_of(field))
        if field in taken or (_HARMLESS.search(words) and not re.match("pattern|.*node", words)):
            continue
        values = table.column(field)
        if not _names_idle_features(table, field, words, values):
            _judge(table, field, words, values, hints)


def _disagrees(table: Table, role: str, rival: names.Match) -> bool:
    if role not in (*schema.UNITS, "minor_loss", "cost_factor", "emitter"):
        return False
    own = table.choice.taken[role]
    if names.compact(own.field) == "topelev":  # Giswater's other height follows from it
        return False
    units = schema.UNITS.get(role, {})
    ratio = units[rival.unit] / units[own.unit] if rival.unit and own.unit else 1.0
    pairs = zip(*(readable_numbers(table.column(match.field)) for match in (own, rival)))
    return any(b and (a is None or not math.isclose(a, b * ratio, rel_tol=0.02)) for a, b in pairs)


def _names_idle_features(table: Table, field: str, words: str, values: list[Any]) -> bool:
    """Whether the field says that some features are out of service, which is then a warning."""
    is_switch, is_flag = _SWITCH.search(words), _OUT_OF_SERVICE.fullmatch(words)
    if not (is_switch or is_flag):
        values = [value if isinstance(value, str) else None for value in values]
    texts = [as_text(value) for value in values]

    def is_idle(text: str) -> bool:
        truth = schema.TRUTHS.get(schema.key(text))
        if truth is not None:
            return bool(is_flag if truth else is_switch)
        return bool(_OUT_OF_SERVICE.fullmatch(schema.key(text).replace("_", " ")))

    idle = {text for text in set(texts) if text and len(text) < 30 and is_idle(text)}
    if idle:
        ids = [name for name, text in zip(table.ids, texts) if text in idle]
        text = tr("These features are marked {values}, but are taken as in service: {ids}.")
        marks = listing([f'"{mark}"' for mark in sorted(idle)])
        remedy = tr("Filter them out of the layer, or correct the value.")
        table.warn_of_field(field, text.format(values=marks, ids=listing(ids)), remedy)
    return bool(idle)


def _says_something(values: list[Any], role: str, neutral: float = 0.0) -> bool:
    texts = {as_text(value) or "" for value in values if is_filled(value)}
    if role == "status":
        return any(_SHUT.fullmatch(schema.key(text)) for text in texts)
    if role in _TEXTUAL or not role:
        return any(schema.TRUTHS.get(schema.key(text)) is not False for text in texts)
    # Values such as "12 L/s" count too.
    numbers = (re.match(r"[-+]?\d*[.,]?\d+", text) for text in texts)
    return any(found and float(found[0].replace(",", ".")) != neutral for found in numbers)


def _judge(table: Table, field: str, words: str, values: list[Any], hints: dict[str, str]) -> None:
    role = next((role for role, hint in hints.items() if re.search(hint, words)), "")
    if _UNMODELLED.search(words):
        if _says_something(values, ""):
            remedy = tr("Allow for it in the values or the limits that you give.")
            table.warn_of_field(field, tr("The field is not used."), remedy)
    elif hints is _NODE_HINTS and _FACTOR.search(words):
        if _says_something(values, "demand", 1.0):
            remedy = tr("If the demands do not include it, multiply them by it.")
            table.warn_of_field(field, tr("The field is not used."), remedy)
    elif role and role not in table.chosen:
        is_flag = role == "status" and re.search("closed|cerrad|open", words)
        if is_flag:
            truths = {schema.TRUTHS.get(schema.key(as_text(value) or "")) for value in values}
            if ("open" not in words) not in truths:
                return
        elif not _says_something(values, role, float(role in ("cost_factor", "speed"))):
            return
        is_served = table.has(role) and any(map(is_filled, table.column(table.field_of[role])))
        is_doubt = not is_served or role in (*_ADDITIVE, "status")
        text = tr("The field is not used, though it may give the {role}.").format(role=role)
        remedy = tr('If it does, put its values in a field named "{role}".').format(role=role)
        table.warn_of_field(field, text, remedy, Severity.WARNING if is_doubt else Severity.NOTE)
