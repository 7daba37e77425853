"""Numbers, ids and words as people type them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from ...engine.messages import tr
from ...engine.model.elements import Curve

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_LAKHS = re.compile(r"[+-]?[1-9]\d?(,\d\d)+,\d{3}")
_SPACED = re.compile(r"(?<=\d)['’ ](?=\d{3}(?!\d))")
_WHOLE = re.compile(r"[+-]?\d+[.,]0{1,2}|[+-]?\d+[.,]0{4,}")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\0"))
_EMPTY = {"", "null", "none", "nan", "n/a", "na", "#n/a", "-", "–", "—"}


class UnreadableError(ValueError):
    def __init__(self, text: str, remedy: str) -> None:
        super().__init__(text)
        self.text, self.remedy = text, remedy


def folded(text: str) -> str:
    """Without case, accents or outer blanks."""
    letters = unicodedata.normalize("NFKD", text.translate(_INVISIBLE))
    return "".join(c for c in letters if not unicodedata.combining(c)).casefold().strip()


def as_text(value: Any) -> str | None:
    """An id or a word. 7, 7.0 and "7" are the same."""
    if value is None:
        return None
    if isinstance(value, float):
        return None if math.isnan(value) else str(int(value) if value.is_integer() else value)
    text = unicodedata.normalize("NFC", str(value)).translate(_INVISIBLE).strip()
    return text or None


def loose_id(text: str) -> str:
    """What the text "7.0" has in common with 7."""
    return re.split("[.,]", text)[0] if _WHOLE.fullmatch(text) else text


def _tidy(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).translate(_INVISIBLE).replace("−", "-")
    return _SPACED.sub("", text.strip().lstrip("'"))


def is_blank(value: Any) -> bool:
    """Nothing, or a dash or a word that stands for nothing."""
    return _tidy(as_text(value) or "").casefold() in _EMPTY


def _evident_mark(text: str) -> str | None:
    """The decimal mark that one number proves, if it proves any."""
    marks = [c for c in text if c in ".,"]
    if not marks or not re.fullmatch(r"[+-]?[\d.,]+([eE][+-]?\d+)?", text):
        return None
    if len(set(marks)) == 2:
        return marks[-1]
    if len(marks) > 1:
        return "." if marks[0] == "," else ","
    return None if _GROUPED[marks[0]].fullmatch(text) else marks[0]


def decimal_marks(values: Iterable[Any]) -> set[str]:
    marks = {_evident_mark(_tidy(value)) for value in values if isinstance(value, str)}
    return {mark for mark in marks if mark}


class NumberColumn:
    """Reads 1,234 by what the rest of its column shows, or else its table, and never guesses."""

    def __init__(self, values: list[Any], marks_elsewhere: set[str] | None = None) -> None:
        self._marks = decimal_marks(values) or marks_elsewhere or set()
        # Among 850 and 990, 1.250 may well be a thousand and more.
        texts = [_tidy(value) for value in values if isinstance(value, str)]
        self._point_is_doubtful = any(re.fullmatch(r"[1-9]\d\d", text) for text in texts)

    @property
    def shows_mark(self) -> bool:
        return bool(self._marks)

    def read(self, value: Any) -> float | None:
        if value is None:
            return None
        if isinstance(value, (int, float)) and not isinstance(value, bool):
            number = float(value)
        elif (text := _tidy(str(value))).casefold() in _EMPTY:
            return None
        else:
            number = self._parse(text, str(value).strip())
        if math.isinf(number):
            raise self._not_a_number(value)
        return None if math.isnan(number) else number

    def _parse(self, text: str, typed: str) -> float:
        mark = _evident_mark(text)
        if mark is None and any(pattern.fullmatch(text) for pattern in _GROUPED.values()):
            if len(self._marks) == 1:
                (mark,) = self._marks
            elif self._marks or "," in text or self._point_is_doubtful:
                raise UnreadableError(
                    tr('"{value}" could be a decimal or a number of thousands.').format(
                        value=typed
                    ),
                    tr("Remove the thousands separator, or add a fourth decimal."),
                )
        mark = mark or "."
        other = "," if mark == "." else "."
        whole, _, fraction = text.partition(mark)
        if other in whole and (_GROUPED[other].fullmatch(whole) or _LAKHS.fullmatch(whole)):
            whole = whole.replace(other, "")
        number = f"{whole}.{fraction}" if mark in text else whole
        if not _NUMBER.fullmatch(number):
            raise self._not_a_number(typed)
        return float(number)

    @staticmethod
    def _not_a_number(value: Any) -> UnreadableError:
        text = tr('"{value}" is not a number.').format(value=value)
        return UnreadableError(text, tr("Enter a plain number, without a unit."))


def read_curve(text: str) -> Curve:
    """Pairs such as "(0, 30), (10, 20)" or "0 30; 10,5 20"."""
    if "(" in text or "[" in text:
        points = [
            re.split(r"[,;\s]+", p.strip()) for p in re.findall(r"[(\[]([^()\[\]]*)[)\]]", text)
        ]
        whole = sum(map(text.count, "([")) == sum(map(text.count, ")]"))
        whole = whole and text.rstrip().endswith((")", "]"))
    else:
        pairs = [pair.strip() for pair in text.split(";") if pair.strip()]
        points, whole = [re.split(r",?\s+", p) if " " in p else p.split(",") for p in pairs], True
    numbers = [[value.replace(",", ".") for value in point] for point in points]
    if not whole or not all(len(p) == 2 and all(map(_NUMBER.fullmatch, p)) for p in numbers):
        raise UnreadableError(
            tr('"{value}" is not a list of points.').format(value=text),
            tr("Write flow and head in pairs, as in (0, 40), (20, 30), (35, 10)."),
        )
    return tuple((float(flow), float(head)) for flow, head in numbers)
