"""Memory layers from plain rows, and algorithms run as a script would run them."""

from dataclasses import dataclass

import pytest
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from mainsizer.processing.compat import new_field, plain

# In this zone and at this easting, a metre on the grid is a metre on the ground.
CRS, EAST, NORTH = "EPSG:32630", 319_800, 4_500_000
TEMPORARY = "TEMPORARY_OUTPUT"


def xy(x, y, *more):
    return " ".join(map(str, (EAST + x, NORTH + y, *more)))


def point(*at):
    return f"Point({xy(*at)})"


def path(*points):
    return "(" + ", ".join(xy(*at) for at in points) + ")"


def line(*points):
    return f"LineString{path(*points)}"


def layer(name, kind, rows, crs=CRS):
    """Each row is a dict, with its WKT under "wkt"."""
    made = QgsVectorLayer(f"{kind}?crs={crs}" if crs else kind, name, "memory")
    if not crs:
        made.setCrs(type(made.crs())())
    kinds = {}
    for row in rows:
        for field, value in row.items():
            if field != "wkt":
                kinds.setdefault(field, set()).add(type(value))
    types = {
        f: str if str in seen else int if seen - {type(None)} == {int} else float
        for f, seen in kinds.items()
    }
    made.dataProvider().addAttributes([new_field(field, kind) for field, kind in types.items()])
    made.updateFields()
    for row in rows:
        feature = QgsFeature(made.fields())
        feature.setAttributes(
            [None if row.get(f) is None else kind(row[f]) for f, kind in types.items()]
        )
        if row.get("wkt"):
            feature.setGeometry(QgsGeometry.fromWkt(row["wkt"]))
        assert made.dataProvider().addFeature(feature)
    return made


def save(source, file):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(file.suffix[1:])
    options.fileEncoding = "UTF-8"
    outcome = QgsVectorFileWriter.writeAsVectorFormatV3(
        source, str(file), QgsCoordinateTransformContext(), options
    )
    assert not outcome[0], outcome
    return str(file)


def rows_of(source):
    opened = QgsVectorLayer(source) if isinstance(source, str) else source
    return [
        dict(zip(opened.fields().names(), map(plain, f.attributes()))) for f in opened.getFeatures()
    ]


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.lines.append(text)


@dataclass
class Ran:
    outputs: dict
    log: Log

    def __getitem__(self, name):
        return self.outputs[name]

    def column(self, output, field, key="id"):
        return {row[key]: row[field] for row in rows_of(self[output])}

    def pipes(self, field, key="id"):
        return self.column("OUTPUT_PIPES", field, key)

    def nodes(self, field, key="id"):
        return self.column("OUTPUT_NODES", field, key)

    @property
    def warnings(self):
        return "\n".join(self.log.warnings)

    @property
    def info(self):
        return "\n".join(self.log.lines)


def run(name, log=None, **parameters):
    from qgis import processing

    outputs = {
        "checknetwork": ["OUTPUT"],
        "comparemethods": ["OUTPUT"],
        "exportinp": [],
        "writeback": [],
    }
    wanted = dict.fromkeys(outputs.get(name, ["OUTPUT_PIPES", "OUTPUT_NODES"]), TEMPORARY)
    if name in ("optimize", "comparemethods"):
        wanted["EFFORT"] = 0
    log = log or Log()
    return Ran(processing.run(f"mainsizer:{name}", wanted | parameters, feedback=log), log)


def failure(name, **parameters):
    with pytest.raises(QgsProcessingException) as raised:
        run(name, **parameters)
    assert "Traceback" not in str(raised.value)
    return str(raised.value)
