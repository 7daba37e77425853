"""HTML in which every text stays text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ..figures import Figure

_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1b1b1b; max-width: 52em; margin: 2em auto;
  padding: 0 1em; overflow-wrap: break-word; }
h1 { font-size: 1.5em; margin: 0 0 .4em; }
ul { margin: .5em 0; padding-left: 1.3em; }
p { margin: .5em 0; }
h2 { font-size: 1.15em; margin: 1.2em 0 .4em; border-bottom: 1px solid #ccc; break-after: avoid; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: .2em .6em; border-bottom: 1px solid #e2e2e2; text-align: left; }
th { border-bottom-color: #888; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
th.number { max-width: 8.5em; }
table + svg { margin-top: 1em; }
td.number { white-space: nowrap; }
.title { table-layout: fixed; margin-bottom: .8em; }
.title td { border: 1px solid #888; height: 2.6em; vertical-align: top; }
.title td:first-child { width: 48%; }
.title td:last-child { width: 16%; }
.title small { display: block; color: #555; font-size: .75em; }
.compact { font-size: .88em; line-height: 1.25; }
.compact th, .compact td { padding: .15em .45em; }
.schedule { font-size: .82em; }
.schedule th.number { width: 9%; max-width: none; }
span.met, span.broken, span.excused { font-weight: bold; white-space: nowrap; }
span.broken { color: #b03a00; }
span.excused { color: #7a5200; }
text.node, text.pipe { font-size: 9px; paint-order: stroke; stroke: #fff; stroke-width: 2.5px; }
text.node { fill: #555; }
text.pipe { font-weight: bold; }
.verdict { padding: .7em 1em; border-left: 6px solid #0072b2; background: #eef5fa; }
.verdict.broken { border-color: #d55e00; background: #fcefe6; }
.verdict p { margin: .2em 0; }
.verdict strong { font-size: 1.25em; display: block; }
svg { width: 100%; height: auto; font-size: 12px; }
section, tr, .verdict { break-inside: avoid; }
section.long { break-inside: auto; }
@page { margin: 16mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
@media print { body { margin: 0; max-width: none; font-size: 9.5pt; line-height: 1.35; }
  * { print-color-adjust: exact; -webkit-print-color-adjust: exact; } }
"""
_LONG = 16  # rows or items, from which a section may run over the end of a page


class Html(str):
    """Markup that is already safe."""


def tag(name: str, /, *children: str, **attributes: object) -> Html:
    """An underscore in an attribute's name stands for a hyphen, or is dropped at its end."""
    pairs = "".join(
        f' {k.rstrip("_").replace("_", "-")}="{escape(str(v))}"' for k, v in attributes.items()
    )
    inner = "".join(child if isinstance(child, Html) else escape(child) for child in children)
    return Html(f"<{name}{pairs}>{inner}</{name}>")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], look: str = "") -> Html:
    body = list(rows)
    kinds = [
        "number" if any(isinstance(c, Figure) for c in column) else "text" for column in zip(*body)
    ]

    def row(name: str, cells: Sequence[str]) -> Html:
        return tag("tr", *(tag(name, cell, class_=kind) for cell, kind in zip(cells, kinds)))

    parts = tag("thead", row("th", headings)), tag("tbody", *(row("td", c) for c in body))
    return tag("table", *parts, class_=look) if look else tag("table", *parts)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def bullets(lines: Iterable[str]) -> Html:
    return tag("ul", *(tag("li", line) for line in lines))


def section(title: str, *content: str) -> Html:
    """Plain texts become paragraphs."""
    parts = [tag("h2", title), *(c if isinstance(c, Html) else tag("p", c) for c in content)]
    is_long = sum(part.count("<tr>") + part.count("<li>") for part in parts) > _LONG
    return tag("section", *parts, class_="long") if is_long else tag("section", *parts)


def page(title: str, *content: Html) -> bytes:
    head = tag(
        "head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", Html(_STYLE))
    )
    return (
        "<!DOCTYPE html>\n" + tag("html", head, tag("body", tag("h1", title), *content))
    ).encode()
