"""What all algorithms share: naming, icons, and failures without a traceback."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException
from qgis.PyQt.QtGui import QIcon

from ..engine.errors import CancelledError, MainsizerError
from ..engine.messages import tr
from ..engine.model.elements import Action
from . import compat
from .about import icon_path
from .call import Call
from .dialog import grouped_dialog
from .manual import help_url
from .parameters.detaching import detach_layers
from .parameters.form import Form
from .parameters.network import selection_of
from .parameters.order import arrange
from .parameters.ranges import require_parameters_in_range
from .parameters.tables import name_after_tables, open_tables, text_file
from .reading.conventions import project_settings
from .report.inputs import input_files
from .runs import in_progress
from .writing.destinations import Inputs, inputs_at_risk, require_safe_destinations


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives `define` and `execute`, and its class name in lower case is its id."""

    provider_of_copies: Any = None
    instead_of_sizing = Action.SIZE  # what the action "size" is read as
    inherits_roughness = True  # whether a bought pipe may take that of the existing one
    _is_copy = False
    _prepared: tuple[Call, Inputs] | dict[str, Any] | str  # a run to do, its results or its error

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

    def helpUrl(self) -> str:
        return help_url(self.name())

    def tags(self) -> list[str]:
        return tr("water,network,pipe,diameter,pressure,epanet,hydraulics").split(",")

    def initAlgorithm(self, configuration: Any = None) -> None:
        if self._is_copy and self.provider_of_copies is not None:
            self.setProvider(self.provider_of_copies)
        self.define(Form(self))
        arrange(self)

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return grouped_dialog(self, parent)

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
        """The only place where project layers are touched: `execute` gets snapshots of them.

        An algorithm that edits them has the flag NO_THREADING, and does all its work here.
        """
        call = Call(self, dict(parameters), context, feedback)
        call.project = project_settings(context.project())
        try:
            with _explained():
                require_parameters_in_range(call)
                inputs = inputs_at_risk(call)
                call.input_files = input_files(call)
                name_after_tables(call)
                call.selection = selection_of(call)
                if self.flags() & compat.NO_THREADING:
                    self._prepared = self._run(call, inputs)
                else:
                    detach_layers(call)
                    self._prepared = call, inputs
        except QgsProcessingException as error:
            # Raised here, its text would not reach a script.
            self._prepared = str(error)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        prepared, self._prepared = self._prepared, {}
        if isinstance(prepared, str):
            raise QgsProcessingException(prepared)
        if isinstance(prepared, dict):
            return prepared
        call, inputs = prepared
        with _explained(), call.detached(context, feedback):
            return self._run(call, inputs)

    def _run(self, call: Call, inputs: Inputs) -> dict[str, Any]:
        try:
            with in_progress(call.feedback):
                require_safe_destinations(call, inputs)
                open_tables(call)
                return self.execute(call)
        except CancelledError:
            call.log(tr("Cancelled. Nothing was written."))
            return {}


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except MainsizerError as error:
        raise QgsProcessingException(str(error)) from None
    except MemoryError:
        text = tr(
            "There is not enough memory. Take one district at a time, or use fewer catalog "
            "rows or loadings."
        )
        raise QgsProcessingException(text) from None
