"""The text that users read: its translation, without Qt, and its numbers, lists and times."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from string import Formatter
from typing import Any

_translate: Callable[[str], str] = str
_restyle: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def set_number_style(restyle: Callable[[str], str]) -> None:
    """`restyle` turns a number as Python writes it into the reader's form."""
    global _restyle
    _restyle = restyle


def number(value: float, spec: str = "g") -> str:
    return _restyle(format(value, spec))


class _ReadersNumbers(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        """A whole number without a format may be an id or a line, and stays as it is."""
        is_measure = isinstance(value, float) or format_spec.endswith(("f", "g"))
        return number(value, format_spec) if is_measure else format(value, format_spec)


class _Template(str):
    def format(self, *args: Any, **values: Any) -> str:
        return _ReadersNumbers().vformat(self, args, values)


def tr(text: str) -> str:
    """Translate a literal. `scripts/translations` collects every such call.

    The result's `format` writes measures in the reader's form.
    """
    translated = _translate(text)
    # Qt stores only a plain str as text.
    return _Template(translated) if "{" in translated else translated


def listing(names: Sequence[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    shown = ", ".join(names[:most])
    if len(names) <= most:
        return shown
    return tr("{names} and {count} more").format(names=shown, count=len(names) - most)


def clock(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds % 3600 // 60:02d}"
