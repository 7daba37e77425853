"""What all algorithms share: naming, icons, and failures without a traceback."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException
from qgis.PyQt.QtGui import QIcon

from ..engine.errors import CancelledError, MainsizerError
from ..engine.messages import tr
from ..engine.model.elements import Action
from .about import icon_path
from .call import Call
from .parameters.form import Form
from .parameters.network import selection_of
from .parameters.ranges import require_parameters_in_range
from .parameters.tables import open_tables, text_file
from .reading.conventions import ProjectSettings, project_settings
from .runs import in_progress
from .writing.destinations import require_safe_destinations


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives `define` and `execute`, and its class name in lower case is its id."""

    provider_of_copies: Any = None
    instead_of_sizing = Action.SIZE  # what the action "size" is read as
    _is_copy = False
    _selection: set[int] | None = None
    _project: ProjectSettings

    def define(self, form: Form) -> None:
        raise NotImplementedError

    def execute(self, call: Call) -> dict[str, Any]:
        raise NotImplementedError

    def help_paragraphs(self) -> list[str]:
        raise NotImplementedError

    def name(self) -> str:
        return type(self).__name__.lower()

    def createInstance(self) -> Algorithm:
        copy = type(self)()
        copy.provider_of_copies, copy._is_copy = self.provider_of_copies, True
        return copy

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.name())

    def shortHelpString(self) -> str:
        return "\n".join(self.help_paragraphs())

    def shortDescription(self) -> str:
        return self.help_paragraphs()[0]

    def tags(self) -> list[str]:
        return tr("water,network,pipe,diameter,pressure,epanet,hydraulics").split(",")

    def initAlgorithm(self, configuration: Any = None) -> None:
        if self._is_copy and self.provider_of_copies is not None:
            self.setProvider(self.provider_of_copies)
        self.define(Form(self))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """A text table is ours to read, even one that QGIS cannot open as a layer."""
        call = Call(self, parameters, context, None)
        try:
            require_parameters_in_range(call)
        except MainsizerError as error:
            return False, str(error)
        ours = [n for n, v in parameters.items() if isinstance(v, str) and text_file(call, n)]
        if not ours:
            return super().checkParameterValues(parameters, context)
        for definition in self.parameterDefinitions():
            name = definition.name()
            if name not in ours and not definition.checkValueIsAcceptable(
                parameters.get(name), context
            ):
                return False, tr("Incorrect parameter value for {name}").format(name=name)
        return True, ""

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        self._project = project_settings(context.project())
        self._selection = selection_of(Call(self, parameters, context, feedback))
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        call = Call(self, dict(parameters), context, feedback, self._selection, self._project)
        try:
            with in_progress(feedback):
                require_parameters_in_range(call)
                require_safe_destinations(call)
                open_tables(call)
                return self.execute(call)
        except CancelledError:
            call.log(tr("Cancelled. Nothing was written."))
            return {}
        except MainsizerError as error:
            raise QgsProcessingException(str(error)) from None
        except MemoryError:
            text = tr(
                "There is not enough memory. Take one district at a time, or use fewer catalog "
                "rows or loadings."
            )
            raise QgsProcessingException(text) from None
