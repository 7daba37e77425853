"""The parts that all stages of one search share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...assessment.rules import Rules
from ...assessment.today import held_as_today
from ...hydraulics.case_solver import CaseSolver
from ...hydraulics.nodal import NodalSolver
from ..meter import Meter
from .active_cases import ActiveCases
from .evaluator import Evaluator
from .incumbent import Incumbent
from .space import DesignSpace

# Once glibc has freed a block of this many bytes, it stops returning each batch's arrays to the
# system, whose page faults would otherwise take as long as the arithmetic.
_HEAP_PRIMER = 30 * 2**20


@dataclass(frozen=True)
class SearchState:
    space: DesignSpace
    meter: Meter
    solver: CaseSolver
    active: ActiveCases
    evaluator: Evaluator
    incumbent: Incumbent

    @classmethod
    def of(cls, space: DesignSpace, meter: Meter) -> SearchState:
        np.empty(_HEAP_PRIMER, dtype=np.uint8)
        rules = held_as_today(space.strict_rules(), meter.feedback.check)
        return cls.under(rules, space, meter)

    @classmethod
    def under(cls, rules: Rules, space: DesignSpace, meter: Meter) -> SearchState:
        """A fresh search, such as one under the rules that another ended with."""
        solver = CaseSolver(space.problem.network, rules.cases, meter.spend)
        active = ActiveCases(rules, solver)
        evaluator = Evaluator(space, solver, active, meter.spend)
        incumbent = Incumbent(evaluator, active, meter, space.widest)
        return cls(space, meter, solver, active, evaluator, incumbent)

    @property
    def nodal(self) -> NodalSolver:
        return self.solver.nodal
