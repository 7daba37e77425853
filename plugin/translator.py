"""Shows Mainsizer in the language and the locale of QGIS."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QLocale, QXmlStreamReader

from ..engine.messages import set_number_style, set_translator
from ..processing.figures import restyled, use_locale

_FOLDER = Path(__file__).resolve().parent.parent / "i18n"


def qgis_language() -> str:
    settings = QgsSettings()
    overridden = settings.value("locale/overrideFlag", False, type=bool)
    name = settings.value("locale/userLocale", "") if overridden else QLocale.system().name()
    return str(name)[:2]


def follow_qgis_locale() -> None:
    """The desktop applies its setting to the whole application, but qgis_process does not."""
    settings = QgsSettings()
    overridden = settings.value("locale/overrideFlag", False, type=bool)
    use_locale(str(settings.value("locale/globalLocale", "") or "") if overridden else "")
    set_number_style(restyled)


def read_translations(path: Path) -> dict[str, str]:
    """Qt Linguist's own file is read directly: the plugin repository takes no compiled ones."""
    reader, source, found = QXmlStreamReader(path.read_text(encoding="utf-8")), "", {}
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            source = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation":
            found[source] = reader.readElementText()
    return found


def use_language(language: str) -> None:
    """A language without a file is English."""
    path = _FOLDER / f"mainsizer_{language}.ts"
    translations = read_translations(path) if path.is_file() else {}
    set_translator(lambda text: translations.get(text) or text)
