"""The optimizer against enumeration in EPANET, on seeded tiny networks."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pprint import pprint

from ..engine.search.settings import Effort, Settings, Stage
from .oracle.generator import redrawn, tiny_job
from .oracle.judge import Judge
from .oracle_trial import Finding, answer_to, compared
from .reporting import heading, row

_RUNS = ("as drawn", "redrawn", "search alone")
_SEARCH_ALONE = Settings(effort=Effort.QUICK, skip=frozenset({Stage.ENUMERATION, Stage.BRANCHES}))


def trials(seed: int, share: int) -> Iterator[tuple[str, Finding, str]]:
    """One seed in `share` is also run redrawn, and another without the optimizer's enumeration."""
    job = tiny_job(seed)
    with closing(Judge(job)) as judge:
        yield (_RUNS[0], *compared(judge, answer_to(job, Settings(effort=Effort.QUICK))))
        if (seed + 1) % share == 0:
            yield (_RUNS[2], *compared(judge, answer_to(job, _SEARCH_ALONE)))
    if seed % share == 0:
        with closing(Judge(redrawn(job, seed))) as judge:
            yield (_RUNS[1], *compared(judge, answer_to(judge.job, Settings(effort=Effort.QUICK))))


def fails(run: str, finding: Finding) -> bool:
    return finding.is_fault and not (run == _RUNS[2] and finding.is_miss)


def main() -> int:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("count", type=int)
    arguments.add_argument("--first", type=int, default=0, help="the first seed")
    arguments.add_argument("--share", type=int, default=5, help="one in this many gets more runs")
    arguments.add_argument("--show", action="store_true", help="print each network")
    given = arguments.parse_args()
    tally: Counter[tuple[str, Finding]] = Counter()
    for seed in range(given.first, given.first + given.count):
        if given.show:
            pprint(tiny_job(seed), width=160)
        for run, finding, grounds in trials(seed, given.share):
            tally[run, finding] += 1
            if finding.is_fault or finding is Finding.UNCONFIRMED or given.show:
                print(f"Seed {seed}, {run}: {finding.value}. {grounds}", flush=True)
    heading("Finding", *_RUNS)
    for finding in Finding:
        row([finding.value, *(tally[run, finding] for run in _RUNS)])
    return int(any(fails(run, finding) for run, finding in tally))


if __name__ == "__main__":
    sys.exit(main())
