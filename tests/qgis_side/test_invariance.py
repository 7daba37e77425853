"""Neither the units, the drawn direction nor the order of features changes an answer."""

from contextlib import closing

import pytest

from mainsizer.benchmarks.oracle.generator import redrawn, tiny_job
from mainsizer.benchmarks.oracle.judge import Judge
from mainsizer.benchmarks.oracle_trial import Finding, answer_to, compared
from mainsizer.engine.search.settings import Effort, Settings
from support.layers import failure, run
from support.oracle_layers import LITRES, parameters_of


@pytest.mark.parametrize("seed", range(200, 212))
def test_a_redrawn_network_in_other_units_gets_the_enumerated_answer(seed):
    job = tiny_job(seed)
    answer = answer_to(job, Settings(effort=Effort.QUICK))
    with closing(Judge(job)) as judge:
        assert compared(judge, answer)[0] in (Finding.SAME_COST, Finding.BOTH_INFEASIBLE)
    parameters = parameters_of(redrawn(job, seed), seed % len(LITRES))
    if answer is None:
        assert "No design was found" in failure("optimize", **parameters)
    else:
        ran = run("optimize", **parameters)
        assert ran["FEASIBLE"]
        assert ran["TOTAL_COST"] == pytest.approx(answer.cost, abs=0.05)
