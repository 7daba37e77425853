"""Mainsizer's folders in the user's QGIS profile, which outlast an update of the plugin."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication


def epanet_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "mainsizer", "epanet")


def kept_results_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "mainsizer", "kept")
