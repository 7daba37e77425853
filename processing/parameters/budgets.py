"""What each phase of a plan may spend."""

from __future__ import annotations

import re

from qgis.core import QgsProcessingParameterString

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.search.upgrades.planner import require_budgets
from ..call import Call
from .form import Form

_AMOUNT = re.compile(r"-?(\d+|\d{1,3}( \d{3})+)([.,]\d+)?([eE]\+?\d{1,2})?", re.ASCII)
# 20,000 and 20.000 are twenty thousand to some, and twenty to others.
_AMBIGUOUS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}|.*,\d{3,}")


def define_budgets(form: Form) -> None:
    tip = tr("Such as 20000;35000. What a phase does not spend is not carried over.")
    form.add(QgsProcessingParameterString("BUDGETS", tr("Budget of each phase, split by ;")), tip)


def read_budgets(call: Call) -> list[float]:
    given = call.parameters.get("BUDGETS")
    if isinstance(given, (int, float)):
        given = [given]
    parts = (
        given if isinstance(given, (list, tuple)) else call.text("BUDGETS").strip("; ").split(";")
    )
    budgets = [float(p) if isinstance(p, (int, float)) else _amount(str(p)) for p in parts]
    require_budgets(budgets)
    return budgets


def _amount(part: str) -> float:
    text = " ".join(part.split())
    if not _AMOUNT.fullmatch(text) or _AMBIGUOUS.fullmatch(text):
        message = tr(
            'BUDGETS: "{text}" is not a plain amount. Write one for each phase, without a '
            "currency or thousands separators, such as 20000;35000."
        )
        raise InputError(message.format(text=text[:40]))
    return float(text.replace(" ", "").replace(",", "."))
