"""Charts as inline SVG."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.arrays import Floats
from .. import palette
from ..figures import figure
from .markup import Html, tag

WIDTH, _LEFT, _RIGHT, _TOP, _PLOT_HEIGHT, _LINE = 720, 84, 700, 10, 210, 17


@dataclass(frozen=True)
class Series:
    """With `marks`, each point gets a dot, and its text where there is room."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    colour: str
    dashes: str = "none"
    marks: Sequence[str] = ()


def svg_path(
    lines: Iterable[Iterable[Sequence[float]]], colour: str, width: float, **more: object
) -> Html:
    moves = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines)
    return tag(
        "path",
        d=moves,
        fill="none",
        stroke=colour,
        stroke_width=width,
        stroke_linejoin="round",
        **more,
    )


def svg_text(text: str, x: float, y: float, anchor: str = "start", **more: object) -> Html:
    return tag("text", text, x=round(x, 1), y=round(y, 1), text_anchor=anchor, **more)


def svg(title: str, height: float, parts: list[Html]) -> Html:
    return tag("svg", *parts, viewBox=f"0 0 {WIDTH} {height:.0f}", role="img", aria_label=title)


def round_ticks(low: float, high: float, about: int = 5) -> list[float]:
    span = max(high - low, abs(high) * 1e-4, 1e-6)
    power = 10.0 ** math.floor(math.log10(span / about))
    step = next(power * k for k in (1, 2, 5, 10) if power * k >= span / about * 0.999)
    first = math.floor(low / step)
    return [k * step for k in range(first, max(math.ceil(high / step), first + 1) + 1)]


class _Axes:
    def __init__(self, x_ticks: list[float], y_ticks: list[float], labels: tuple[str, str]) -> None:
        self._x, self._y = x_ticks, y_ticks
        bottom = _TOP + _PLOT_HEIGHT
        self.height = bottom + 40
        grid = [[(_LEFT, self.at(0, y)[1]), (_RIGHT, self.at(0, y)[1])] for y in y_ticks]
        self.parts = [
            svg_path(grid, "#dddddd", 1),
            *(
                svg_text(self._tick(x, x_ticks), self.at(x, 0)[0], bottom + 15, "middle")
                for x in x_ticks
            ),
            *(
                svg_text(self._tick(y, y_ticks), _LEFT - 5, self.at(0, y)[1] + 4, "end")
                for y in y_ticks
            ),
            svg_text(labels[0], (_LEFT + _RIGHT) / 2, bottom + 33, "middle"),
            svg_text(labels[1], -(_TOP + bottom) / 2, 11, "middle", transform="rotate(-90)"),
        ]

    @staticmethod
    def _tick(value: float, ticks: list[float]) -> str:
        return figure(value, max(-math.floor(math.log10(ticks[1] - ticks[0]) + 1e-9), 0))

    def at(self, x: float, y: float) -> tuple[float, float]:
        across = (x - self._x[0]) / (self._x[-1] - self._x[0])
        up = (y - self._y[0]) / (self._y[-1] - self._y[0])
        return _LEFT + across * (_RIGHT - _LEFT), _TOP + (1 - up) * _PLOT_HEIGHT


def _marks(series: Series, axes: _Axes) -> list[Html]:
    parts, last = [], (-math.inf, -math.inf)
    for mark, *point in zip(series.marks, series.x, series.y):
        if math.isfinite(point[1]):
            x, y = axes.at(*point)
            parts.append(tag("circle", cx=round(x, 1), cy=round(y, 1), r=3, fill=series.colour))
            if mark and (x > last[0] or abs(y - last[1]) > _LINE) and x + 7 * len(mark) < WIDTH:
                has_room_below = y + 14 < _TOP + _PLOT_HEIGHT
                parts.append(svg_text(mark, x + 3, y + 14 if has_room_below else y - 7))
                last = x + 7 * len(mark) + 6, y
    return parts


def line_chart(
    series: list[Series], x_label: str, y_label: str, x_step: float | None = None
) -> Html:
    """With `x_step`, the ticks across are its multiples from 0."""
    lines = [[(x, y) for x, y in zip(s.x, s.y) if math.isfinite(y)] for s in series]
    if not any(lines):
        return Html("")
    xs, ys = zip(*(point for line in lines for point in line))
    across = round_ticks(min(xs), max(xs))
    if x_step:
        across = [k * x_step for k in range(math.ceil(max(xs) / x_step) + 1)]
    axes = _Axes(across, round_ticks(min(ys), max(ys)), (x_label, y_label))
    parts = axes.parts
    for number, (one, line) in enumerate(zip(series, lines)):
        row, column = divmod(number, 2)
        x, y = _LEFT + 310 * column, axes.height + _LINE * (row + 0.6)
        drawn = [[axes.at(*point) for point in line]] if line else []
        if len(series) > 1:
            drawn.append([(x, y), (x + 28, y)])
            parts.append(svg_text(one.label, x + 34, y + 4))
        parts.append(svg_path(drawn, one.colour, 2, stroke_dasharray=one.dashes))
        parts += _marks(one, axes)
    legend = _LINE * math.ceil(len(series) / 2) + 5 if len(series) > 1 else 0
    return svg(y_label, axes.height + legend, parts)


def staircase(
    history: Sequence[tuple[int, float]], last: float, ceiling: float
) -> tuple[list[float], list[float]]:
    """Each cost holds until the next. The first ones, above `ceiling`, would flatten the rest."""
    shown = [point for point in history if point[1] <= ceiling for _ in range(2)]
    return [*(count for count, _ in shown[1:]), last][: len(shown)], [cost for _, cost in shown]


def histogram(values: Floats, x_label: str, y_label: str) -> Html:
    if not len(values := values[np.isfinite(values)]):
        return Html("")
    edges = round_ticks(float(values.min()), float(values.max()), 14)
    counts, _ = np.histogram(values, edges)
    axes = _Axes(edges, round_ticks(0, max(float(counts.max()), 5)), (x_label, y_label))
    for low, high, count in zip(edges, edges[1:], counts.tolist()):
        (left, top), (right, bottom) = axes.at(low, count), axes.at(high, 0)
        box = {"x": left + 1, "y": top, "width": right - left - 2, "height": bottom - top}
        axes.parts.append(
            tag("rect", fill=palette.CATEGORIES[0], **{k: round(v, 1) for k, v in box.items()})
        )
    return svg(x_label, axes.height, axes.parts)
