"""Pipes, pumps and valves from their layers."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from ...engine.messages import tr
from ...engine.model.elements import Action, Curve, Pipe, Pump, Status, Valve, ValveKind
from ...engine.units import Units
from . import names, schema
from .conventions import Conventions
from .table import Table
from .topology import LinkRun
from .values import UnreadableError, read_curve

Ends = tuple[str, str]


def read_pipes(
    table: Table,
    runs: list[LinkRun],
    ends: list[Ends],
    conventions: Conventions,
    sized: set[int] | None,
    default_action: Action = Action.SIZE,
) -> list[Pipe]:
    """One pipe per run. The runs of a feature form a group. Rows outside `sized` are kept."""
    units = conventions.stored
    lengths = table.numbers("length", units.length)
    diameters, least = (table.numbers(role, units.diameter) for role in ("diameter", "min_diam"))
    roughness = table.numbers("roughness", units.roughness(conventions.headloss))
    minor, factors = table.numbers("minor_loss"), table.numbers("cost_factor")
    statuses = table.words("status", schema.STATUSES, "open, closed, cv")
    checks = table.words("check_valve", schema.TRUTHS, "true, false")
    actions = table.words("action", schema.ACTIONS, "size, keep, replace, parallel")
    series, groups = table.texts("series"), table.texts("group")
    pieces = Counter(run.row for run in runs)
    seen: Counter[int] = Counter()
    pipes = []
    for run, (start, end) in zip(runs, ends):
        row = run.row
        seen[row] += 1
        status = Status.OPEN if statuses[row] in (None, Status.ACTIVE) else statuses[row]
        stored, factor = lengths[row], factors[row]
        pipes.append(
            Pipe(
                id=table.ids[row] if seen[row] == 1 else f"{table.ids[row]}~{seen[row]}",
                start=start,
                end=end,
                length=run.drawn_length if stored is None else stored * run.share,
                diameter=diameters[row],
                roughness=roughness[row],
                minor_loss=(minor[row] or 0.0) * run.share,
                status=Status.CHECK_VALVE
                if checks[row] and status is Status.OPEN
                else status or Status.OPEN,
                action=(actions[row] or default_action)
                if sized is None or row in sized
                else Action.KEEP,
                series=tuple(filter(None, map(str.strip, re.split("[;|]", series[row] or "")))),
                group=groups[row] or (f"\0{row}" if pieces[row] > 1 else None),
                cost_factor=1.0 if factor is None else factor,
                min_diameter=least[row] or 0.0,
            )
        )
    return pipes


def _curves(table: Table, units: Units) -> list[Curve]:
    curves = []
    for row, text in enumerate(table.texts("curve")):
        try:
            points = read_curve(text) if text else ()
        except UnreadableError as error:
            table.error(row, "curve", error.text, error.remedy)
            points = ()
        curves.append(tuple((flow * units.flow, head * units.length) for flow, head in points))
    return curves


def _stated(properties: str | None, keyword: str) -> float | None:
    """A value in EPANET's own words, such as "POWER 50", which is how QWater keeps pumps."""
    found = re.search(rf"{keyword}\s+(\d+\.?\d*)", properties or "", re.IGNORECASE)
    return float(found[1]) if found else None


def read_pumps(table: Table, rows: list[int], ends: list[Ends], units: Units) -> list[Pump]:
    curves, speeds = _curves(table, units), table.numbers("speed")
    powers = table.numbers("power", units.power)
    statuses = table.words("status", schema.STATUSES, "open, closed")
    kinds, properties = table.texts("pump_type"), table.texts("properties")
    pumps = []
    for row, (start, end) in zip(rows, ends):
        kind = (kinds[row] or "").upper()
        stated = (_stated(properties[row], "POWER") or 0.0) * units.power
        power = 0.0 if kind == "HEAD" else powers[row] or stated
        if "PATTERN" in (properties[row] or "").upper():
            text = tr("The pump's pattern is not used.")
            table.warn(row, "properties", text, tr("Enter the speed that it should run at."))
        speed = _stated(properties[row], "SPEED") if speeds[row] is None else speeds[row]
        status = Status.CLOSED if statuses[row] is Status.CLOSED else Status.OPEN
        curve = () if kind == "POWER" else curves[row]
        if curve and power:
            text = tr("The pump has both a curve and a power. The curve is used.")
            table.warn(row, "power", text, tr("Clear one of them."))
        pump = Pump(table.ids[row], start, end, curve, power, status=status)
        pumps.append(pump if speed is None else replace(pump, speed=speed))
    return pumps


def _setting_scale(table: Table, row: int, role: str, kind: ValveKind, units: Units) -> float:
    """One, where a unit in the field's name has been applied already."""
    if not (unit := table.unit_of(role)):
        return units.setting(kind)
    if kind is ValveKind.TCV or (kind is ValveKind.FCV) != (unit in names.FLOW):
        text = tr("The unit in the field's name does not suit a {kind}.").format(kind=kind.value)
        table.error(row, role, text, tr("Convert the values, and remove the unit."))
    return 1.0


def read_valves(table: Table, rows: list[int], ends: list[Ends], units: Units) -> list[Valve]:
    table.require("type")
    kinds = table.words("type", schema.VALVE_KINDS, "PRV, PSV, PBV, FCV, TCV, GPV")
    statuses = table.words("status", schema.STATUSES, "active, open, closed")
    diameters, minor = table.numbers("diameter", units.diameter), table.numbers("minor_loss")
    curves, general, typed = _curves(table, units), table.numbers("setting"), table.texts("type")
    by_kind = {ValveKind.FCV: "flow_setting", ValveKind.TCV: "throttle_setting"}
    special = (
        {}
        if table.has("setting")
        else {
            role: table.numbers(role)
            for role in ("pressure_setting", "flow_setting", "throttle_setting")
        }
    )
    valves = []
    for row, (start, end) in zip(rows, ends):
        kind, status = kinds[row] or ValveKind.TCV, statuses[row] or Status.ACTIVE
        role = by_kind.get(kind, "pressure_setting") if special else "setting"
        setting = special.get(role, general)[row]
        scale = _setting_scale(table, row, role, kind, units) if setting else 1.0
        if table.has("type") and not typed[row]:
            remedy = tr("Use one of: {words}.").format(words="PRV, PSV, PBV, FCV, TCV, GPV")
            table.error(row, "type", tr("The valve has no type."), remedy)
        elif status is Status.CHECK_VALVE:
            table.error(row, "status", tr("Only a pipe can be a check valve."), tr("Use a pipe."))
        elif (
            setting is None and kinds[row] and status is Status.ACTIVE and kind is not ValveKind.GPV
        ):
            remedy = tr("Enter it, or set the status to open or closed.")
            table.error(row, "setting", tr("The valve has no setting."), remedy)
        valve = Valve(
            table.ids[row], start, end, kind, diameters[row] or 0.0, (setting or 0.0) * scale
        )
        valves.append(
            replace(valve, minor_loss=minor[row] or 0.0, curve=curves[row], status=status)
        )
    return valves
