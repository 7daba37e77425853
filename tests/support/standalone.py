"""QGIS and the plugin for a program in this folder that a test runs in a process of its own."""

import sys

from qgis import utils
from qgis.core import QgsApplication


def start_qgis(plugins):
    """With the plugin in the folder `plugins` loaded. The caller must keep the application."""
    application = QgsApplication([], False)
    application.initQgis()
    sys.path[0] = plugins
    utils.plugin_paths = [plugins]
    utils.updateAvailablePlugins()
    load()
    return application


def load():
    assert utils.loadPlugin("mainsizer") and utils.startProcessingPlugin("mainsizer")


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"mainsizer:{name}")
