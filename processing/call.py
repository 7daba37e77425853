"""One run of an algorithm: its parameter values, its log and its cancel button."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from qgis.core import QgsExpressionContext, QgsProcessingContext

from ..engine.errors import CancelledError, InputError
from ..engine.messages import tr
from ..engine.search.meter import Feedback
from . import compat
from .figures import figure
from .reading.conventions import ProjectSettings
from .snapshots import RasterSnapshot, VectorSnapshot

_LAYER_KINDS = ("Source", "VectorLayer", "RasterLayer", "Layer")


@dataclass
class Call:
    """`selection`, `project` and the snapshots among `parameters` are taken on the main thread."""

    algorithm: Any
    parameters: dict[str, Any]
    context: Any
    feedback: Any
    selection: set[int] | None = None
    project: ProjectSettings = field(default_factory=dict)
    input_files: dict[str, list[str]] = field(default_factory=dict)  # by parameter, for reports
    warnings: list[str] = field(default_factory=list)
    _shown: tuple[str, float | None] = ("", None)
    _without_project: Any = None

    @contextmanager
    def detached(self, context: Any, feedback: Any) -> Iterator[None]:
        """Goes on in the worker's context. A file opened from now on is never a project's layer."""
        self.context, self.feedback = context, feedback
        self._without_project = QgsProcessingContext()
        self._without_project.setTransformContext(context.transformContext())
        try:
            yield
        finally:
            # In the thread that opened them, whatever still holds this call.
            self._without_project.temporaryLayerStore().removeAllMapLayers()
            self._without_project, self.parameters = None, {}

    @property
    def reading_context(self) -> Any:
        """The context in which to look for a layer."""
        return self._without_project or self.context

    def get(self, kind: str, name: str) -> Any:
        """The value as QGIS's `parameterAs<kind>` gives it, but a snapshot for a layer."""
        value, is_layer = self.parameters.get(name), kind in _LAYER_KINDS
        if is_layer and isinstance(value, (VectorSnapshot, RasterSnapshot)):
            return value
        context = self.reading_context if is_layer else self.context
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, context)

    def expression_context(self, source: Any) -> Any:
        if isinstance(source, VectorSnapshot):
            return QgsExpressionContext(source.expression_context)
        return self.algorithm.createExpressionContext(self.parameters, self.context, source)

    def defines(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def is_set(self, name: str) -> bool:
        value = compat.plain(self.parameters.get(name))
        return (
            self.defines(name) and value is not None and not (isinstance(value, str) and not value)
        )

    def number(self, name: str, scale: float = 1.0) -> float | None:
        """None if it is left out, even where the parameter has a default."""
        return self.get("Double", name) * scale if self.is_set(name) else None

    def choice(self, name: str) -> int:
        return self.get("Enum", name) if self.defines(name) else 0

    def flag(self, name: str) -> bool:
        return self.defines(name) and self.get("Boolean", name)

    def text(self, name: str) -> str:
        return self.get("String", name) if self.is_set(name) else ""

    def source(self, name: str) -> Any:
        """None if an optional layer is left out."""
        source = self.get("Source", name) if self.is_set(name) else None
        if source is None and self.is_set(name):
            raise InputError(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def log(self, text: str) -> None:
        self.feedback.pushInfo(text)

    def warn(self, text: str) -> None:
        self.warnings.append(text)
        self.feedback.pushWarning(text)

    def checkpoint(self) -> None:
        if self.feedback.isCanceled():
            raise CancelledError

    def engine_feedback(self) -> Feedback:
        return Feedback(self._progress, self.feedback.isCanceled)

    def _progress(self, share: float, stage: str, cost: float | None) -> None:
        self.feedback.setProgress(2 + 95 * share)
        shown_stage, shown_cost = self._shown
        # Each text also becomes a line of the log, so small gains wait for the next stage.
        gained = cost is not None and (shown_cost is None or cost < 0.999 * shown_cost)
        if stage != shown_stage or gained:
            self._shown = stage, cost
            best = tr("{stage}. Best cost so far: {cost}")
            self.feedback.setProgressText(
                stage if cost is None else best.format(stage=stage, cost=figure(cost))
            )
