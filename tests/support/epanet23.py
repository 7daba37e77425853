"""The real EPANET 2.3, as an oracle. scripts/test installs it."""

import sys
import warnings
from contextlib import contextmanager

from support.paths import ROOT

sys.path.append(str(ROOT / ".runtime" / "epanet23"))
from epanet import toolkit as en


@contextmanager
def opened(path):
    project = en.createproject()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            en.open(project, str(path), str(path.with_suffix(".rpt")), "")
            yield project
    finally:
        en.close(project)
        en.deleteproject(project)


def resaved(path, flow=None, pressure=None):
    """The file as the library writes it, in other units if they are named."""
    with opened(path) as project:
        if flow:
            en.setflowunits(project, getattr(en, flow))
        if pressure:
            en.setoption(project, en.PRESS_UNITS, getattr(en, pressure))
        en.saveinpfile(project, str(path.with_name("resaved.inp")))
    return path.with_name("resaved.inp")


def hourly_heads(path):
    """In m, by seconds and node."""
    heads = {}
    with opened(path) as project:
        metres = 0.3048 if en.getflowunits(project) < en.LPS else 1.0
        nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
        en.openH(project)
        en.initH(project, 0)
        while True:
            if (now := en.runH(project)) % 3600 == 0:
                heads[now] = {
                    en.getnodeid(project, k): en.getnodevalue(project, k, en.HEAD) * metres
                    for k in nodes
                }
            if not en.nextH(project):
                en.closeH(project)
                return heads
