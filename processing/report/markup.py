"""HTML in which every text stays text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ..figures import Figure

_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1b1b1b; max-width: 52em; margin: 2em auto;
  padding: 0 1em; overflow-wrap: break-word; }
h1 { font-size: 1.5em; margin-bottom: .4em; }
h2 { font-size: 1.15em; margin: 1.6em 0 .5em; border-bottom: 1px solid #ccc; break-after: avoid; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: .2em .6em; border-bottom: 1px solid #e2e2e2; text-align: left; }
th { border-bottom-color: #888; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.verdict { padding: .7em 1em; border-left: 6px solid #0072b2; background: #eef5fa; }
.verdict.broken { border-color: #d55e00; background: #fcefe6; }
.verdict p { margin: .2em 0; }
.verdict strong { font-size: 1.25em; display: block; }
svg { width: 100%; height: auto; font-size: 12px; }
section, tr, .verdict { break-inside: avoid; }
@page { margin: 16mm; }
@media print { body { margin: 0; max-width: none; font-size: 10pt; }
  * { print-color-adjust: exact; -webkit-print-color-adjust: exact; } }
"""


class Html(str):
    """Markup that is already safe."""


def tag(name: str, /, *children: str, **attributes: object) -> Html:
    """An underscore in an attribute's name stands for a hyphen, or is dropped at its end."""
    pairs = "".join(
        f' {k.rstrip("_").replace("_", "-")}="{escape(str(v))}"' for k, v in attributes.items()
    )
    inner = "".join(child if isinstance(child, Html) else escape(child) for child in children)
    return Html(f"<{name}{pairs}>{inner}</{name}>")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Html:
    body = list(rows)
    kinds = [
        "number" if any(isinstance(c, Figure) for c in column) else "text" for column in zip(*body)
    ]

    def row(name: str, cells: Sequence[str]) -> Html:
        return tag("tr", *(tag(name, cell, class_=kind) for cell, kind in zip(cells, kinds)))

    return tag(
        "table", tag("thead", row("th", headings)), tag("tbody", *(row("td", c) for c in body))
    )


def bullets(lines: Iterable[str]) -> Html:
    return tag("ul", *(tag("li", line) for line in lines))


def section(title: str, *content: str) -> Html:
    """Plain texts become paragraphs."""
    return tag(
        "section", tag("h2", title), *(c if isinstance(c, Html) else tag("p", c) for c in content)
    )


def page(title: str, *content: Html) -> bytes:
    head = tag(
        "head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", Html(_STYLE))
    )
    return (
        "<!DOCTYPE html>\n" + tag("html", head, tag("body", tag("h1", title), *content))
    ).encode()
