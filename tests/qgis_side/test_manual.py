"""Help buttons, and the pages that they open."""

import posixpath
import re
import runpy
from html import unescape

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl

from mainsizer.processing import manual
from support.paths import ROOT

PAGES = runpy.run_path(str(ROOT / "scripts/manual_pages.py"))["html_pages"](ROOT)


def test_each_help_button_opens_a_page_and_prefers_html(tmp_path, monkeypatch):
    def opened():
        algorithms = QgsApplication.processingRegistry().providerById("mainsizer").algorithms()
        return {QUrl(one.helpUrl()).toLocalFile() for one in algorithms}

    assert opened() <= {str(path) for path in ROOT.glob("docs/*.md")}
    folder = tmp_path / "with space #1"
    (folder / "docs").mkdir(parents=True)
    for name in PAGES:
        (folder / name).touch()
    monkeypatch.setattr(manual, "ROOT", folder)
    assert opened() <= {str(folder / name) for name in PAGES}


def test_no_word_is_lost_and_no_markup_is_left():
    for name, page in PAGES.items():
        source = (ROOT / name).with_suffix(".md").read_text(encoding="utf-8")
        source = re.sub(r"!\[.*?\)|(?<=\])\([^)\s]+\)|```\w*", "", source)
        body = page.partition("</style>")[2].partition("<nav>")[0]
        shown = unescape(re.sub("<[^>]*>", " ", body))
        assert re.findall("[A-Za-z]+", shown) == re.findall("[A-Za-z]+", source), name
        prose = re.sub(r"<(pre|code)>.*?</\1>", "", body, flags=re.S)
        assert not re.findall(r"\*\*|`|\]\(|\|---", prose), name


def test_links_lead_to_pages_headings_and_images():
    for name, page in PAGES.items():
        for path, anchor in re.findall(r'(?:href|src)="([^":#]*)#?([^":]*)"', page):
            target = posixpath.normpath(f"docs/{path}") if path else name
            assert target in PAGES or (ROOT / target).exists(), (name, path)
            assert not anchor or f'id="{anchor}"' in PAGES[target], (name, path, anchor)
