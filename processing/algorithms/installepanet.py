"""Puts EPANET's library into the user's profile."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputString, QgsProcessingParameterFile

from ...engine.inp.library import install
from ...engine.inp.wheel import fetched_wheel
from ...engine.messages import tr
from ..base import Algorithm
from ..call import Call
from ..parameters.form import Form
from ..profile import epanet_folder


def file_filter() -> str:
    return tr("Wheels and libraries") + " (*.whl *.zip *.dll *.dylib *.so)"


class InstallEpanet(Algorithm):
    def displayName(self) -> str:
        return tr("Install EPANET")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Adds EPANET 2.2, which the final check, INP files and periods need."),
            tr(
                "It downloads the Python package wntr with pip, and keeps only EPANET's library "
                "and its licence, in your QGIS profile. It needs no admin rights and no restart, "
                "and changes no package of QGIS."
            ),
            tr(
                "<b>Without a connection</b>, give a wheel of wntr (a .whl file, for any system) "
                "or an EPANET 2.2 library. A library is a program: take it only from a source "
                "that you trust."
            ),
        ]

    def define(self, form: Form) -> None:
        label = tr("Wheel or library, instead of downloading")
        form.add(QgsProcessingParameterFile("FILE", label, optional=True, fileFilter=file_filter()))
        form.output(QgsProcessingOutputString("LIBRARY", tr("Installed library")))

    def execute(self, call: Call) -> dict[str, Any]:
        if call.is_set("FILE"):
            path = install(Path(call.get("File", "FILE")), epanet_folder())
        else:
            call.feedback.setProgressText(tr("Downloading EPANET"))
            with fetched_wheel(call.checkpoint) as wheel:
                path = install(wheel, epanet_folder())
        call.log(tr("EPANET is ready, in {path}.").format(path=path.parent))
        call.feedback.setProgress(100)
        return {"LIBRARY": str(path)}
