"""Every linear program goes through here: to HiGHS on one thread, or to a fallback without it."""

from __future__ import annotations

import threading
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from scipy import optimize

from .arrays import Floats
from .errors import MissingDependencyError
from .interior_point import interior_point
from .messages import tr

HAS_HIGHS = hasattr(optimize, "milp")  # with duals and integers, from scipy 1.9
_this_thread = threading.local()
_WARNING_FILTERS = threading.Lock()


@dataclass(frozen=True)
class Optimum:
    x: Floats
    prices: Floats  # what one more unit of each row's limit would save


def minimize(
    cost: Floats, rows: Any, limits: Floats, upper: Floats | float = np.inf
) -> Optimum | None:
    """The least `cost @ x` with `rows @ x <= limits` and `0 <= x <= upper`, on any scipy.

    `rows` is dense or sparse. None means that no optimum was found, which proves nothing.
    """
    most = np.broadcast_to(upper, len(cost)).astype(float)
    if not HAS_HIGHS:
        found = interior_point(cost, rows, limits, most)
        return Optimum(*found) if found else None
    _start_highs()
    bounds = np.column_stack([np.zeros(len(cost)), most])
    answer = optimize.linprog(
        cost, rows, limits, bounds=bounds, method="highs-ds", options={"presolve": False}
    )
    return Optimum(answer.x, -answer.ineqlin.marginals) if answer.success else None


def minimize_with_equalities(
    cost: Floats, rows: Any, limits: Floats, equalities: int, bounds: Floats
) -> Optimum | None:
    """As `minimize`, but the first `equalities` rows hold exactly, and it needs HiGHS.

    `rows` is sparse, and `bounds` has the least and the most of each variable in a row.
    """
    require_highs(tr("This calculation"))
    _start_highs()
    equal, within = ((rows[part], limits[part]) for part in np.s_[:equalities, equalities:])
    answer = optimize.linprog(
        cost, *within, *equal, bounds=bounds, method="highs-ds", options={"presolve": False}
    )
    if not answer.success:
        return None
    return Optimum(answer.x, -np.concatenate([answer.eqlin.marginals, answer.ineqlin.marginals]))


def milp(cost: Floats, **arguments: Any) -> Any:
    """scipy's `milp`. It has no fallback: ask `HAS_HIGHS` or call `require_highs` beforehand."""
    require_highs(tr("This calculation"))
    _start_highs()
    return optimize.milp(cost, **arguments)


def lack_of_highs(feature: str) -> str:
    """Why `feature` cannot run here, or nothing if it can."""
    if HAS_HIGHS:
        return ""
    text = tr(
        "{feature} needs scipy 1.9 or later, and this QGIS has scipy {version}. "
        "Install a QGIS that carries a newer one."
    )
    return text.format(feature=feature, version=scipy.__version__)


def require_highs(feature: str) -> None:
    if lack := lack_of_highs(feature):
        raise MissingDependencyError(lack)


def _start_highs() -> None:
    """HiGHS's pool of threads can hang Windows when the thread that owns it ends.

    A thread's first program sizes its pool for good. Only `milp` passes the size on in every
    scipy, so a trivial one goes first. It fails, harmlessly, where the pool exists already.
    """
    if not hasattr(_this_thread, "has_pool"):
        with _WARNING_FILTERS, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # scipy warns of each option that it passes on
            optimize.milp([1.0], options={"threads": 1})
        _this_thread.has_pool = True
