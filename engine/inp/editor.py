"""Changes rows of an INP file, and leaves every other character as it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from .document import Document
from .lines import TOKEN, Line

NODE_SECTIONS = ("JUNCTIONS", "RESERVOIRS", "TANKS")
LINK_SECTIONS = ("PIPES", "PUMPS", "VALVES")


def spelled(value: object) -> str:
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return text if text.split() == [text] else f'"{text}"'


def _is_in(line: Line, sections: Sequence[str]) -> bool:
    return line.section[1:].startswith(tuple(sections))


def _rewritten(line: Line, values: Sequence[object]) -> str:
    text, found = line.raw, list(TOKEN.finditer(line.data))
    more = "".join(f"  {spelled(value)}" for value in values[len(found) :])
    last = found[min(len(values), len(found)) - 1]
    text = text[: last.end()] + more + text[found[-1].end() :]
    for token, old, value in reversed(list(zip(found, line.tokens, values))):
        if value != old:
            text = text[: token.start()] + spelled(value) + text[token.end() :]
    return text


class Editor:
    """Sections go by their names, without brackets."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._by_name: dict[str, dict[str, list[Line]]] = {}
        self._changed: dict[int, str] = {}
        self._added: dict[str, list[str]] = defaultdict(list)

    def rows(self, section: str, name: str) -> list[Line]:
        """The file's own rows that start with `name`."""
        if section not in self._by_name:
            self._by_name[section] = defaultdict(list)
            for line in self.document.rows(f"[{section}"):
                self._by_name[section][line.tokens[0]].append(line)
        return self._by_name[section].get(name, [])

    def rewrite(self, line: Line, values: Sequence[object]) -> None:
        self._changed[id(line)] = _rewritten(line, values)

    def drop(self, *lines: Line) -> None:
        self._changed |= {id(line): "" for line in lines}

    def add(self, section: str, *values: object) -> None:
        self._added[section].append(" " + "\t".join(map(spelled, values)))

    def edited(self) -> Document:
        lines, codec = self.document.lines, self.document.codec
        newline = "\r\n" if lines and lines[0].raw.endswith("\r\n") else "\n"
        texts = [self._changed.get(id(line), line.raw) for line in lines]
        inserts: dict[int, list[str]] = defaultdict(list)
        for section in self._added:
            position, needs_heading = self._place(section)
            if needs_heading:
                inserts[position] += [f"[{section}]", *self._added[section], ""]
            else:
                inserts[position][:0] = self._added[section]
        for position, rows in inserts.items():
            is_open = position and not lines[position - 1].raw.endswith(("\n", "\r"))
            text = newline * bool(is_open) + "".join(row + newline for row in rows)
            if position:
                texts[position - 1] += text
            else:
                texts[0] = text + texts[0]
        text = "".join(texts)
        fits = text.encode(codec, "replace").decode(codec) == text
        return Document.parse(text, codec if fits else "utf-8")

    def _place(self, section: str) -> tuple[int, bool]:
        """EPANET must read nodes before links, and links before all that names them."""
        lines = self.document.lines
        end = next((k for k, line in enumerate(lines) if _is_in(line, ["END"])), len(lines))

        def after(sections: Sequence[str]) -> int:
            return max((k + 1 for k in range(end) if _is_in(lines[k], sections)), default=0)

        if section in NODE_SECTIONS:
            earliest, latest = (
                0,
                next((k for k in range(end) if _is_in(lines[k], LINK_SECTIONS)), end),
            )
        elif section in LINK_SECTIONS:
            latest = after(NODE_SECTIONS + LINK_SECTIONS)
            earliest = next((k for k in range(end) if _is_in(lines[k], LINK_SECTIONS)), latest)
        else:
            earliest, latest = after(NODE_SECTIONS + LINK_SECTIONS), end
        own = [
            k + 1 for k in range(earliest, latest) if lines[k].data and _is_in(lines[k], [section])
        ]
        return (own[-1], False) if own else (latest, True)
