"""Mainsizer: least-cost pipe sizing for water networks.

Importing this package is cheap and needs no QGIS.
"""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin.lifecycle import MainsizerPlugin

    return MainsizerPlugin(iface)
