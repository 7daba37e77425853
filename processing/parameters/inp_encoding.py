"""The encoding of an INP file."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterString

from ...engine.messages import tr
from ..call import Call
from .form import Form


def define_encoding(form: Form) -> None:
    form.advanced.add(
        QgsProcessingParameterString("ENCODING", tr("Encoding of the EPANET file"), optional=True),
        tr("For example Windows-1251 or GBK. If empty, Unicode or else Windows-1252."),
    )


def read_encoding(call: Call) -> str | None:
    return call.text("ENCODING").strip() or None
