"""A network's map as inline SVG, with labels, a scale bar and north."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...engine.arrays import Floats
from ...engine.messages import tr
from .. import palette
from ..figures import short
from .charts import WIDTH, round_ticks, svg, svg_path, svg_text
from .markup import Html, tag
from .subject import Subject

LinkGroup = tuple[str, str, float, str, list[int]]  # legend text, colour, width, dashes and links

_MARGIN, _TALLEST, _ROW = 30, 600, 17  # in the drawing's own units, as all sizes here
_LETTER, _CELL = 5.4, 4  # a label's width for each character; the grid that keeps labels apart
_MOST_LABELLED = 500  # marked nodes, or pipes: the longest
_FEW_NODES = 120  # up to which all are drawn with their ids
_MARKS = (
    ("m-5-5h10v10h-10z", "#000000"),
    ("m0-7l7 7-7 7-7-7z", "#ffffff"),
    ("m0-7l7 12h-14z", palette.ALARM),
    ("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", palette.CAUTION),
)


class _Labels:
    """A label is left out where it would cover an earlier one, or leave the map."""

    def __init__(self, height: float) -> None:
        self.parts: list[Html] = []
        self._height = height
        self._taken: set[tuple[int, int]] = set()

    def reserve(self, x: float, y: float, width: float, angle: float = 0.0) -> bool:
        cos, sin = math.cos(angle), math.sin(angle)
        spots = [
            (x + along * cos - across * sin, y + along * sin + across * cos)
            for along in np.linspace(-width / 2, width / 2, int(width / 3) + 2).tolist()
            for across in (-3.5, 0, 3.5)
        ]
        cells = {(int(a // _CELL), int(b // _CELL)) for a, b in spots}
        if cells & self._taken or not all(0 < a < WIDTH and 0 < b < self._height for a, b in spots):
            return False
        self._taken |= cells
        return True

    def add(self, text: str, x: float, y: float, kind: str, angle: float = 0.0) -> bool:
        if fits := self.reserve(x, y, _LETTER * len(text), angle):
            turn = f"rotate({math.degrees(angle):.0f} {x:.1f} {y:.1f})"
            self.parts.append(svg_text(text, x, y + 3, "middle", class_=kind, transform=turn))
        return fits

    def beside(self, text: str, x: float, y: float, gap: float = 5) -> None:
        reach = _LETTER * len(text) / 2 + gap
        for right, down in ((1, -1), (1, 1), (-1, -1), (-1, 1)):
            if self.add(text, x + right * reach, y + down * 9, "node"):
                return

    def along(self, name: str, key: str, line: Floats) -> None:
        """The name beside the longest stretch if that is long enough, or else the key on it."""
        steps = np.diff(line, axis=0)
        k = int(np.hypot(*steps.T).argmax())
        (x, y), (dx, dy) = (line[k] + steps[k] / 2).tolist(), steps[k].tolist()
        angle = (math.atan2(dy, dx) + math.pi / 2) % math.pi - math.pi / 2
        aside = x + 9 * math.sin(angle), y - 9 * math.cos(angle)
        is_long = math.hypot(dx, dy) > _LETTER * len(name) + 10
        if not (is_long and self.add(name, *aside, "pipe", angle)) and _length(line) > 14:
            self.add(key, x, y, "pipe")


def _length(line: Floats) -> float:
    return float(np.hypot(*np.diff(line, axis=0).T).sum())


def _key(number: int) -> str:
    turn, letter = divmod(number, 26)
    return chr(ord("A") + letter) + "'" * turn


def product_map(subject: Subject, marked: dict[str, list[int]]) -> Html:
    products = subject.pipes_by_product()
    colours = palette.ramp(palette.DIAMETERS, len(products))
    widths = np.linspace(1.2, 4.5, len(products)).round(1).tolist()
    groups: list[LinkGroup] = []
    texts: dict[int, tuple[str, str]] = {}
    for number, ((name, pipes), colour, width) in enumerate(zip(products.items(), colours, widths)):
        groups.append((f"{_key(number)}: {name}", colour, width, "none", pipes))
        texts |= dict.fromkeys(pipes, (name, _key(number)))
    twins = [k for k, choice in enumerate(subject.design.choices) if choice.twin_diameter]
    groups.append((tr("New twin"), palette.CAUTION, 2.5, "5 4", twins))
    return grouped_map(subject, groups, marked, texts)


def grouped_map(
    subject: Subject,
    groups: list[LinkGroup],
    marked: dict[str, list[int]],
    pipe_texts: dict[int, tuple[str, str]],
) -> Html:
    """`marked` gives nodes to point out, under their legend text. A pipe has a name and a key."""
    network, drawing = subject.network, subject.survey.drawing()
    lines = [np.array(drawing.line(network, link)) for link in range(len(network.links))]
    everything = np.vstack([drawing.points, *lines])
    extent = np.maximum(np.ptp(everything, axis=0), 1e-9)
    scale = float((np.array([WIDTH - 2 * _MARGIN, _TALLEST]) / extent).min())
    height = extent[1] * scale + 2 * _MARGIN
    middle, stretch = everything.min(axis=0) + extent / 2, np.array([scale, -scale])
    shift = np.array([WIDTH / 2, height / 2]) - middle * stretch
    points, lines = drawing.points * stretch + shift, [line * stretch + shift for line in lines]

    devices = [*range(len(network.pipes), len(lines))]
    groups = [*groups, (tr("Pump or valve"), palette.CATEGORIES[3], 5.0, "none", devices)]
    groups = [group for group in groups if group[-1]]
    marks = [(name, nodes, *look) for (name, nodes), look in zip(marked.items(), _MARKS) if nodes]
    places = _legend_places(
        [group[0] for group in groups] + [mark[0] for mark in marks], height + 48
    )
    parts, labels = [], _Labels(height)
    for (name, colour, width, dashes, links), (x, y) in zip(groups, places):
        drawn = [*(lines[link].tolist() for link in links), [(x, y), (x + 22, y)]]
        parts += [svg_path(drawn, colour, width, stroke_dasharray=dashes)]
        parts += [svg_text(name, x + 28, y + 4)]
    if len(points) <= _FEW_NODES:
        dots = ([point, point] for point in points.tolist())
        parts.append(svg_path(dots, "#333333", 3.5, stroke_linecap="round"))
    for (name, nodes, shape, colour), (x, y) in reversed([*zip(marks, places[len(groups) :])]):
        outline = "".join(f"M{a:.1f} {b:.1f}{shape}" for a, b in [*points[nodes], (x + 11, y)])
        parts += [tag("path", d=outline, fill=colour, stroke="#000"), svg_text(name, x + 28, y + 4)]

    first = [*dict.fromkeys(node for mark in marks for node in mark[1])][:_MOST_LABELLED]
    for node, (x, y) in zip(first, points[first].tolist()):
        labels.beside(network.nodes[node].id, x, y, gap=8)
        labels.reserve(x, y, 6)
    for pipe in sorted(pipe_texts, key=lambda k: -network.length[k])[:_MOST_LABELLED]:
        labels.along(*pipe_texts[pipe], lines[pipe])
    for node in sorted({*range(len(points))} - {*first}) if len(points) <= _FEW_NODES else ():
        labels.beside(network.nodes[node].id, *points[node])
    parts += [*labels.parts, *_scale_and_north(subject, lines, scale, height + 18)]
    return svg(tr("Map"), places[-1][1] + _ROW, parts)


def _legend_places(names: Sequence[str], top: float) -> list[tuple[float, float]]:
    columns = min(max(int(WIDTH // (6.6 * max(map(len, names)) + 40)), 1), 4)
    spots = (divmod(k, columns) for k in range(len(names)))
    return [(5 + column * WIDTH / columns, top + row * _ROW) for row, column in spots]


def _scale_and_north(subject: Subject, lines: list[Floats], scale: float, y: float) -> list[Html]:
    """A drawing whose lines are not as long as its pipes is a schematic, and gets neither."""
    survey, units, length = subject.survey, subject.units, subject.network.length
    sample = range(0, len(length), 1 + len(length) // _MOST_LABELLED)
    likeness = np.median([_length(lines[k]) / scale / max(length[k], 1e-9) for k in sample])
    if not (any(site.place for site in survey.sites) and 0.8 < likeness < 1.25):
        return [svg_text(tr("Not to scale"), 5, y + 4)]
    step = round_ticks(0, 100 / scale / units.length, 1)[1]
    end = 5 + step * units.length * scale
    parts = [
        svg_path([[(5, y - 4), (5, y + 2), (end, y + 2), (end, y - 4)]], "#000000", 1.5),
        svg_text(f"{short(step)} {units.length_label}", end + 6, y + 4),
    ]
    if survey.ground.is_geodetic:
        parts.append(tag("path", d=f"M{WIDTH - 12} {y - 16:.1f}l7 24-7-6-7 6z"))
        parts.append(svg_text(tr("North"), WIDTH - 24, y + 4, "end"))
    return parts
