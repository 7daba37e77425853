"""The cases that designs are scored on, and the rules in force."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ...assessment.criteria import Criteria
from ...assessment.rules import Rules
from ...hydraulics.case_solver import CaseSolver
from ...model.cases import Kind


class ActiveCases:
    """At first the base case and the further loadings. The others are idle until they are needed.

    `revision` goes up with every change, and earlier scores then no longer hold.
    """

    def __init__(self, rules: Rules, solver: CaseSolver) -> None:
        self._solver, self.revision = solver, 0
        self._adopt(rules, rules.cases.of_kind(Kind.BASE, Kind.FURTHER))

    def __len__(self) -> int:
        return len(self.which)

    def _adopt(self, rules: Rules, which: Ints) -> None:
        self.rules = rules
        self.binding = np.flatnonzero([rules.binds(case) for case in rules.cases])
        self.which = which[np.isin(which, self.binding)]
        self.idle = np.setdiff1d(self.binding, self.which)
        self.criteria = Criteria(rules, self.which)
        self.conditions = self._solver.conditions(self.criteria.cases)

    def activate(self, cases: Ints) -> None:
        self._adopt(self.rules, np.concatenate([self.which, cases]))
        self.revision += 1

    def change_rules(self, rules: Rules) -> None:
        self._adopt(rules, self.which)
        self.revision += 1
