"""The manual as HTML pages that need no network. It knows the Markdown that docs/ uses."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from html import escape
from pathlib import Path

_STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 56em; margin: 1em auto; padding: 0 1em }
nav { font-size: 85%; border-top: 1px solid #ccc; margin-top: 3em; padding-top: 1em; columns: 3 }
nav a { display: block } img { max-width: 100% } table { border-collapse: collapse }
th, td { border: 1px solid #ccc; padding: .3em .6em; text-align: left; vertical-align: top }
th, pre, code { background: #f3f3f3 } pre { padding: .6em; overflow-x: auto }
"""
_ITEM = r"(?:-|\d+\.) "
_BLOCK = re.compile(
    r"^```\w*\n(?P<code>(?s:.*?))^```$"
    r"|^(?P<level>#+) (?P<heading>.+)"
    r"|(?P<table>(?:^\|.*\n)+)"
    rf"|(?P<list>^{_ITEM}.*\n(?:\n*(?:{_ITEM}|  ).*\n)*)"
    rf"|(?P<text>^.+\n(?:(?!```|#+ |\||{_ITEM}).+\n)*)",
    re.M,
)
_SPAN = re.compile(
    r"`(?P<code>[^`]+)`"
    r"|(?P<image>!)?\[(?P<label>[^\]]+)\]\((?P<target>[^)\s]+)\)"
    r"|\*\*(?P<bold>.+?)\*\*"
    r"|\*(?P<italic>[^*\s][^*]*?)\*"
    r"|[<>&]",
    re.S,
)


def _span(found: re.Match[str]) -> str:
    if found["code"]:
        return f"<code>{escape(found['code'])}</code>"
    if found["image"]:
        return f'<img src="{escape(found["target"])}" alt="{escape(found["label"])}">'
    if found["target"]:
        target = re.sub(r"^([^:#]+)\.md(?=#|$)", r"\1.html", found["target"])
        return f'<a href="{escape(target)}">{_inline(found["label"])}</a>'
    if found["bold"]:
        return f"<b>{_inline(found['bold'])}</b>"
    return f"<i>{_inline(found['italic'])}</i>" if found["italic"] else escape(found[0])


def _inline(text: str) -> str:
    return _SPAN.sub(_span, text.strip())


def _row(line: str, tag: str) -> str:
    cells = (cell.replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1])
    return "<tr>" + "".join(f"<{tag}>{_inline(cell)}</{tag}>" for cell in cells) + "</tr>"


def _item(text: str) -> str:
    first, _, rest = text.partition("\n")
    blocks = "".join(_blocks(f"{first}\n{textwrap.dedent(rest)}"))
    return "<li>" + re.sub(r"^<p>(.*?)</p>", r"\1", blocks, flags=re.S) + "</li>"


def _blocks(text: str) -> Iterator[str]:
    for found in _BLOCK.finditer(text + "\n"):
        if found["code"] is not None:
            yield f"<pre>{escape(found['code'])}</pre>"
        elif found["heading"]:
            tag = f"h{len(found['level'])}"
            anchor = re.sub(r"[^\w -]", "", found["heading"].lower()).replace(" ", "-")
            yield f'<{tag} id="{anchor}">{_inline(found["heading"])}</{tag}>'
        elif found["table"]:
            head, _, *rows = found["table"].splitlines()
            yield f"<table>{_row(head, 'th')}{''.join(_row(row, 'td') for row in rows)}</table>"
        elif found["list"]:
            tag = "ul" if found["list"].startswith("-") else "ol"
            items = re.split(rf"^{_ITEM}", found["list"], flags=re.M)[1:]
            yield f"<{tag}>{''.join(map(_item, items))}</{tag}>"
        else:
            yield f"<p>{_inline(found['text'])}</p>"


def html_pages(root: Path) -> dict[str, str]:
    """By path from the root."""
    texts = {p.stem: p.read_text(encoding="utf-8") for p in sorted((root / "docs").glob("*.md"))}
    titles = {name: escape(text.partition("\n")[0].lstrip("# ")) for name, text in texts.items()}
    contents = "".join(f'<a href="{name}.html">{title}</a>' for name, title in titles.items())
    return {
        f"docs/{name}.html": '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">'
        f"<title>Mainsizer: {titles[name]}</title><style>{_STYLE}</style>\n"
        + "\n".join(_blocks(text))
        + f"\n<nav>{contents}</nav></html>\n"
        for name, text in texts.items()
    }
