import pytest
from qgis.PyQt.QtCore import QLocale

import mainsizer
from support.layers import save


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing, qgis_iface):
    QLocale.setDefault(QLocale.c())  # whatever the machine's
    loaded = mainsizer.classFactory(qgis_iface)
    loaded.initGui()
    yield loaded
    loaded.unload()


@pytest.fixture(params=["gpkg", "shp"])
def on_disk(request, tmp_path):
    """Saves a layer in each format in turn, and gives its path."""
    return lambda layer: save(layer, tmp_path / f"{layer.name()}.{request.param}")
