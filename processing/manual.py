"""The page of the shipped manual that each Help button opens."""

from __future__ import annotations

from .about import ROOT

_PAGES = {
    "optimize": "algorithms",
    "planupgrades": "upgrades",
    "simulate": "verdict",
    "tradeoff": "reserve",
    "checknetwork": "data",
    "buildnetwork": "buildnetwork",
    "allocatedemand": "buildnetwork",
    "comparemethods": "published-methods",
    "importinp": "epanet",
    "exportinp": "epanet",
    "writeback": "results",
    "examplenetwork": "tutorial",
    "installepanet": "install",
}


def help_url(algorithm: str) -> str:
    """The zip has each page as HTML too. A checkout has only its text."""
    page = ROOT / "docs" / f"{_PAGES.get(algorithm, 'algorithms')}.html"
    return (page if page.is_file() else page.with_suffix(".md")).as_uri()
