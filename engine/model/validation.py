"""Faults that make a problem meaningless, each tied to its element and field."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from weakref import WeakValueDictionary

import numpy as np

from ..errors import InputError
from ..messages import listing, tr
from .capacity import (
    MAX_NAME_LENGTH,
    MAX_PIPES,
    require_problem_within_limits,
    require_size_within_limit,
)
from .elements import Action, Curve, HeadLoss, Pump, Status, Valve, ValveKind
from .magnitudes import excesses
from .network import Network
from .offers import Offers
from .problem import Limits, Problem

__all__ = [
    "MAX_PIPES",
    "Fault",
    "Part",
    "Purpose",
    "faults",
    "require_size_within_limit",
    "require_valid",
]

# The networks that have no excess, by identity. One never changes, and each job validates it anew.
_MODERATE: WeakValueDictionary[int, Network] = WeakValueDictionary()


class Part(Enum):
    NODES = "nodes"
    PIPES = "pipes"
    PUMPS = "pumps"
    VALVES = "valves"
    CATALOG = "catalog"
    LIMITS = "limits"


class Purpose(Enum):
    """Sizing needs a catalog, and simulating needs diameters. A layout needs neither."""

    SIZE = "size"
    SIMULATE = "simulate"
    LAYOUT = "layout"


@dataclass(frozen=True)
class Fault:
    """`index` counts within `part`, and is None for a fault of the whole."""

    part: Part
    index: int | None
    field: str
    text: str
    remedy: str


def require_valid(problem: Problem, purpose: Purpose) -> None:
    lines = []
    for fault in faults(problem, purpose)[:10]:
        elements = getattr(problem.network, fault.part.value, ())
        name = elements[fault.index].id if elements and fault.index is not None else fault.index
        where = fault.part.value if name is None else f"{fault.part.value} {name}"
        lines.append(f"{where[:MAX_NAME_LENGTH]}, {fault.field}: {fault.text} {fault.remedy}")
    if lines:
        raise InputError("\n".join(lines))


def faults(problem: Problem, purpose: Purpose) -> list[Fault]:
    """Raises InputError for a problem that is too large to look into."""
    require_problem_within_limits(problem)
    network = problem.network
    broken_references = list(_references(network))
    found = [*broken_references, *_values(problem, purpose), *_devices(network), *_limits(problem)]
    if not broken_references:
        found += _supply(network, purpose)
    if purpose is Purpose.SIZE:
        found += _catalog(problem)
    known = {(fault.part, fault.index, fault.field) for fault in found}
    return found + [f for f in _excesses(problem) if (f.part, f.index, f.field) not in known]


def _excesses(problem: Problem) -> Iterator[Fault]:
    network = problem.network
    if _MODERATE.get(id(network)) is not network:
        parts = (Part.NODES, Part.PIPES, Part.PUMPS, Part.VALVES)
        found = [f for part in parts for f in _excesses_in(part, getattr(network, part.value))]
        found += [Fault(Part.LIMITS, None, *excess) for excess in excesses(network)]
        if not found:
            _MODERATE[id(network)] = network
        yield from found
    yield from _excesses_in(Part.CATALOG, problem.catalog)
    own_limits = (loading.limits for loading in problem.loadings if loading.limits)
    for whole in (problem, problem.limits, *problem.loadings, *own_limits):
        yield from (Fault(Part.LIMITS, None, *excess) for excess in excesses(whole))


def _excesses_in(part: Part, elements: Sequence[object]) -> Iterator[Fault]:
    for index, element in enumerate(elements):
        yield from (Fault(part, index, *excess) for excess in excesses(element))


def _positive(value: float | None) -> bool:
    return value is not None and 0 < value < math.inf


def _references(network: Network) -> Iterator[Fault]:
    if not network.pipes:
        yield Fault(Part.PIPES, None, "id", tr("There are no pipes."), tr("Check the layer."))
    for part in (Part.NODES, Part.PIPES, Part.PUMPS, Part.VALVES):
        seen = set()
        for index, element in enumerate(getattr(network, part.value)):
            if element.id in seen:
                yield Fault(part, index, "id", tr("Duplicate id."), tr("Make the ids unique."))
            seen.add(element.id)
            if part is Part.NODES:
                continue
            for field, name in (("from_node", element.start), ("to_node", element.end)):
                if name not in network.node_index:
                    text = tr("Unknown node {node}.").format(node=name)
                    yield Fault(part, index, field, text, tr("Add the node, or correct the id."))


def _values(problem: Problem, purpose: Purpose) -> Iterator[Fault]:
    network = problem.network
    above_zero, not_negative = tr("Enter a number above zero."), tr("Enter zero or more.")
    missing, negative = tr("The value is missing or not positive."), tr("The value is negative.")
    for index, node in enumerate(network.nodes):
        for field in ("elevation", "demand", "head"):
            if not math.isfinite(getattr(node, field) or 0.0):
                yield Fault(Part.NODES, index, field, tr("Not a number."), tr("Enter a number."))
        for field in ("emitter", "fire_flow"):
            if not getattr(node, field) >= 0:
                yield Fault(Part.NODES, index, field, negative, not_negative)
        low, high = node.min_pressure, node.max_pressure
        if low is not None and high is not None and low > high:
            text = tr("The minimum is above the maximum.")
            yield Fault(Part.NODES, index, "min_pressure", text, tr("Correct one of them."))
    smooth_is_fine = network.headloss is HeadLoss.DARCY_WEISBACH
    for index, pipe in enumerate(network.pipes):
        if not _positive(pipe.length):
            yield Fault(Part.PIPES, index, "length", missing, above_zero)
        stays = purpose is Purpose.SIZE and pipe.action is not Action.SIZE
        if (stays or purpose is Purpose.SIMULATE) and not _positive(pipe.diameter):
            remedy = tr("Enter the inner diameter of the existing pipe.")
            yield Fault(Part.PIPES, index, "diameter", missing, remedy)
        roughness = network.roughness_of(pipe)
        if not (_positive(roughness) or (smooth_is_fine and roughness == 0)):
            yield Fault(Part.PIPES, index, "roughness", missing, above_zero)
        for field in ("minor_loss", "cost_factor"):
            if not getattr(pipe, field) >= 0:
                yield Fault(Part.PIPES, index, field, negative, not_negative)


def _is_monotonic(curve: Curve, sign: int) -> bool:
    steps = np.diff(np.array(curve), axis=0)
    return bool((steps[:, 0] > 0).all() and (sign * steps[:, 1] >= (sign < 0) * 1e-12).all())


def _pump_fault(pump: Pump) -> tuple[str, str, str] | None:
    if not pump.speed >= 0:
        return "speed", tr("The value is negative."), tr("Enter zero or more.")
    if not pump.curve:
        fault = "curve", tr("The pump has no curve and no power."), tr("Enter one of them.")
        return None if _positive(pump.power) else fault
    usable = _is_monotonic(pump.curve, -1) if len(pump.curve) > 1 else min(pump.curve[0]) > 0
    remedy = tr("Enter (flow, head) points with rising flow and falling head.")
    return None if usable else ("curve", tr("The curve is not usable."), remedy)


def _valve_fault(valve: Valve) -> tuple[str, str, str] | None:
    if not _positive(valve.diameter):
        return (
            "diameter",
            tr("The value is missing or not positive."),
            tr("Enter a number above zero."),
        )
    if valve.kind is ValveKind.GPV and not (len(valve.curve) > 1 and _is_monotonic(valve.curve, 1)):
        remedy = tr("Enter two or more (flow, head loss) points, both rising.")
        return "curve", tr("The curve is not usable."), remedy
    if valve.setting < 0 and valve.kind not in (ValveKind.PRV, ValveKind.PSV):
        return "setting", tr("The value is negative."), tr("Enter zero or more.")
    return None


def _devices(network: Network) -> Iterator[Fault]:
    for index, pump in enumerate(network.pumps):
        if fault := _pump_fault(pump):
            yield Fault(Part.PUMPS, index, *fault)
    held = {}
    for index, valve in enumerate(network.valves):
        if fault := _valve_fault(valve):
            yield Fault(Part.VALVES, index, *fault)
        if valve.kind in (ValveKind.PRV, ValveKind.PSV) and valve.status is Status.ACTIVE:
            held[index] = valve.end if valve.kind is ValveKind.PRV else valve.start
    uses = Counter([*held.values(), *(n.id for n in network.nodes if n.head is not None)])
    for index, name in held.items():
        if uses[name] > 1:
            text = tr("A source or another valve already sets the pressure at node {node}.")
            remedy = tr("Put a short pipe between them.")
            yield Fault(Part.VALVES, index, "to_node", text.format(node=name), remedy)


def _limit_faults(limits: Limits) -> Iterator[Fault]:
    pairs = {
        "min_pressure": (limits.min_pressure, limits.max_pressure),
        "min_velocity": (limits.min_velocity, limits.max_velocity or None),
    }
    for field, (low, high) in pairs.items():
        if low is not None and high is not None and low > high:
            text = tr("The minimum is above the maximum.")
            yield Fault(Part.LIMITS, None, field, text, tr("Correct one of them."))
    for field in ("min_velocity", "max_velocity", "max_gradient"):
        if (getattr(limits, field) or 0) < 0:
            yield Fault(
                Part.LIMITS, None, field, tr("The value is negative."), tr("Enter zero or more.")
            )


def _limits(problem: Problem) -> Iterator[Fault]:
    yield from _limit_faults(problem.limits)
    if problem.break_factor < 0:
        text, remedy = tr("The value is negative."), tr("Enter zero or more.")
        yield Fault(Part.LIMITS, None, "break_factor", text, remedy)
    if unknown := sorted({*(problem.break_pipes or ())} - {p.id for p in problem.network.pipes}):
        text = tr("Unknown pipe {pipe}.").format(pipe=listing(unknown))
        yield Fault(Part.LIMITS, None, "break_pipes", text, tr("Correct the id."))
    for loading in problem.loadings:
        if loading.limits:
            yield from _limit_faults(loading.limits)
        if unknown := sorted(
            {*loading.extra, *loading.node_minimums} - {*problem.network.node_index}
        ):
            text = tr("Unknown node {node}.").format(node=listing(unknown))
            yield Fault(
                Part.LIMITS, None, loading.name, text, tr("Add the node, or correct the id.")
            )


def _supply(network: Network, purpose: Purpose) -> Iterator[Fault]:
    if not network.is_source.any():
        remedy = tr("Give a reservoir or a tank its head.")
        yield Fault(Part.NODES, None, "head", tr("The network has no source."), remedy)
    elif network.is_source.all():
        remedy = tr("Leave the head empty at junctions, or give them the type junction.")
        yield Fault(Part.NODES, None, "head", tr("Every node is a source."), remedy)
    elif purpose is Purpose.SIZE:
        if network.pipes and not (network.supplied(network.is_open) & ~network.is_source).any():
            text = tr("No open link joins a source to the network.")
            yield Fault(Part.NODES, None, "head", text, tr("Connect it, or open a closed link."))
        label = network.components(np.ones(len(network.links), dtype=bool))
        drawing = (network.demand != 0) | [node.fire_flow > 0 for node in network.nodes]
        parts: dict[int, list[int]] = {}
        for node in np.flatnonzero(drawing & ~np.isin(label, label[network.is_source])).tolist():
            parts.setdefault(label[node], []).append(node)
        for nodes in parts.values():
            text = tr("This part of the network has demand and no source: {nodes}.")
            names = listing([network.nodes[node].id for node in nodes])
            remedy = tr("Connect it, or give it a source.")
            yield Fault(Part.NODES, nodes[0], "demand", text.format(nodes=names), remedy)


def _catalog(problem: Problem) -> Iterator[Fault]:
    if not problem.catalog:
        remedy = tr("Add a row for each size, with its diameter and cost.")
        yield Fault(Part.CATALOG, None, "diameter", tr("The catalog is empty."), remedy)
        return
    for index, size in enumerate(problem.catalog):
        if not _positive(size.diameter):
            text = tr("The value is missing or not positive.")
            yield Fault(Part.CATALOG, index, "diameter", text, tr("Enter a number above zero."))
        if not 0 <= size.cost < math.inf:
            text = tr("The value is negative.")
            yield Fault(Part.CATALOG, index, "cost", text, tr("Enter zero or more."))
    offers = Offers(problem)
    unserved = (offers.decision >= 0) & ~offers.allowed.any(axis=1)[offers.decision]
    for index in np.flatnonzero(unserved).tolist():
        text = tr("No catalog row fits the series, group and minimum diameter of this pipe.")
        remedy = tr("Correct the series, or add rows to the catalog.")
        yield Fault(Part.PIPES, index, "series", text, remedy)
