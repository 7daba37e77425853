"""Problems in the data, each with its place and its remedy."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum

from ...engine.errors import InputError
from ...engine.messages import tr

Place = tuple[float, float]
_EACH_KIND = 4


class Severity(IntEnum):
    ERROR = 0
    WARNING = 1
    NOTE = 2


@dataclass(frozen=True)
class Finding:
    """`feature` is empty for a problem of the whole layer. `place` is on the ground plane."""

    severity: Severity
    layer: str
    feature: str
    field: str
    text: str
    remedy: str
    place: Place | None = None

    def __str__(self) -> str:
        where = [
            tr('Layer "{name}"').format(name=self.layer) if self.layer else tr("Parameters"),
            tr("feature {id}").format(id=self.feature) if self.feature else "",
            tr('field "{name}"').format(name=self.field) if self.field else "",
        ]
        return f"{', '.join(filter(None, where))}: {self.text} {self.remedy}".strip()


def summary(findings: Iterable[Finding], severity: Severity) -> list[str]:
    """A few of each kind, so that a thousand of one cannot hide another."""
    kinds: dict[tuple[str, str, str], list[Finding]] = {}
    for finding in findings:
        if finding.severity is severity:
            kinds.setdefault((finding.layer, finding.field, finding.remedy), []).append(finding)
    lines: list[str] = []
    for alike in kinds.values():
        lines += map(str, alike[:_EACH_KIND])
        if len(alike) > _EACH_KIND:
            lines.append(tr("And {count} more like that.").format(count=len(alike) - _EACH_KIND))
    return lines


def announce(
    findings: list[Finding], inform: Callable[[str], None], warn: Callable[[str], None]
) -> None:
    """Log the notes and warnings, and raise if there are errors."""
    for line in summary(findings, Severity.NOTE):
        inform(line)
    for line in summary(findings, Severity.WARNING):
        warn(line)
    if errors := summary(findings, Severity.ERROR):
        if any(finding.place for finding in findings if finding.severity is Severity.ERROR):
            errors.append(tr("The Check network algorithm shows each problem on the map."))
        raise InputError("\n".join(errors))
