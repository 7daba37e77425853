"""Styles that show what is to be built."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...engine.messages import tr
from ...engine.model.design import Work
from ...engine.units import Units
from .. import compat, palette
from .breaks import by_break
from .products import label_products
from .styles import Rule, apply_rules, by_diameter, distinct_values, line_symbol

_WORK_WIDTH = 1.4  # mm


def work_names() -> dict[Work, str]:
    return {Work.NEW: tr("New pipe"), Work.REPLACE: tr("Replacement"), Work.TWIN: tr("New twin")}


def _work_symbol(work: Work, colour: str) -> Any:
    """A twin runs dashed beside the pipe that stays."""
    if work is not Work.TWIN:
        return line_symbol(colour, _WORK_WIDTH)
    symbol = line_symbol(colour, _WORK_WIDTH, dashed=True)
    symbol.symbolLayer(0).setOffset(_WORK_WIDTH)
    return symbol


def _apply_over_existing(layer: Any, rules: list[Rule]) -> None:
    stays = "\"opt_work\" IN ('keep', 'twin')"
    existing = tr("Existing pipe"), stays, line_symbol(palette.NEUTRAL, 0.35)
    broken = tr("Broken limit"), '"broken" IS NOT NULL', line_symbol(palette.ALARM, 3.0)
    apply_rules(layer, [*([broken] if distinct_values(layer, "broken") else []), existing, *rules])


def by_work(layer: Any) -> None:
    present = distinct_values(layer, "opt_work")
    rules = [
        (name, f"\"opt_work\" = '{work.value}'", _work_symbol(work, colour))
        for (work, name), colour in zip(work_names().items(), palette.CATEGORIES)
        if work.value in present
    ]
    _apply_over_existing(layer, rules)


def _offer(layer: Any, name: str, style: Callable[[Any], None], is_shown: bool) -> None:
    """A further style, under the layer's Styles menu."""
    manager = layer.styleManager()
    main = manager.currentStyle()
    manager.addStyleFromLayer(name)
    manager.setCurrentStyle(name)
    style(layer)
    if not is_shown:
        manager.setCurrentStyle(main)


def by_diameter_or_work(layer: Any, units: Units) -> None:
    """Both are offered. Works are shown where they replace or twin existing pipes."""
    by_diameter(layer, units)
    is_upgrade = bool({Work.REPLACE.value, Work.TWIN.value} & {*distinct_values(layer, "opt_work")})
    _offer(layer, tr("Works"), by_work, is_upgrade)
    if layer.fields().indexOf("brk_share") >= 0:
        _offer(layer, tr("Breaks"), by_break, False)


def phase_colours(count: int) -> list[str]:
    """None is the colour of a broken limit."""
    distinct = palette.CATEGORIES[:5]
    return list(distinct) if count <= len(distinct) else palette.ramp(palette.DIAMETERS, count)


def _by_phase(layer: Any) -> None:
    works = {
        (phase, feature["opt_work"])
        for feature in layer.getFeatures()
        if (phase := compat.plain(feature["opt_phase"]))
    }
    colours, names = phase_colours(max(works, default=(0,))[0]), work_names()
    rules = [
        (
            f"{tr('Phase {number}').format(number=phase)}: {names[Work(work)]}",
            f'"opt_phase" = {phase} AND "opt_work" = \'{work}\'',
            _work_symbol(Work(work), colours[phase - 1]),
        )
        for phase, work in sorted(works)
    ]
    _apply_over_existing(layer, rules)
    label_products(layer, shortest=0.0)  # works are few, so none has to be thinned out


def by_phase(layer: Any, units: Units) -> None:
    by_diameter_or_work(layer, units)
    _offer(layer, tr("Phases"), _by_phase, True)
