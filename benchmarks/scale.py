"""Time and memory, beside another checkout if wanted. Each run is in a process of its own."""

from __future__ import annotations

import ast
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from . import folders
from .reporting import heading, parser, row

# It uses only what every release has, so that another checkout can run it too.
# This checkout reads the problem folders for both.
_MEASURE = """
import resource, runpy, sys
from pathlib import Path
from mainsizer.benchmarks.utilities import renewal, verified_run
from mainsizer.engine.examples import town
from mainsizer.engine.search.settings import Effort

name, effort, reader = sys.argv[1:]
if name.isdigit():
    problem = town(int(name), sources=1 + (int(name) - 1) // 5000, loops=1 / 3).problem
elif Path(name).is_dir():
    load = runpy.run_path(reader, run_name="mainsizer.benchmarks.reader")["load"]
    problem = load(Path(name)).problem
else:
    problem = renewal(Path(name))
cells, seconds = verified_run(problem, Effort[effort.upper()])
print((cells, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024))
"""


def _measure(checkout: Path, name: str, effort: str) -> tuple[list[str], float, float]:
    """The cells of `verified_run`, the processor time, and the peak memory in MB."""
    with tempfile.TemporaryDirectory() as plugins:
        Path(plugins, "mainsizer").symlink_to(checkout.resolve())
        printed = subprocess.check_output(
            [sys.executable, "-c", _MEASURE, name, effort, folders.__file__],
            env={**os.environ, "PYTHONPATH": plugins},
            text=True,
        )
    return ast.literal_eval(printed.splitlines()[-1])


def main() -> None:
    arguments = parser(__doc__, effort="standard")
    arguments.add_argument(
        "networks", nargs="+", help="problem folders, INP files, or numbers of pipes to generate"
    )
    arguments.add_argument(
        "--against", type=Path, metavar="CHECKOUT", help="first run another checkout of Mainsizer"
    )
    given = arguments.parse_args()
    checkouts = {"other": given.against} if given.against else {}
    checkouts["this"] = Path(__file__).parents[1]
    figures = "Pipes", "Existing", "Design", "EPANET", "Seconds", "MB"
    heading("Checkout", "Network", *figures, "Time over the first network's", "Speed-up")
    first: dict[str, float] = {}
    for name in given.networks:
        other = None
        for label, checkout in checkouts.items():
            cells, seconds, memory = _measure(checkout, name, given.effort)
            other = other or seconds
            ratios = seconds / first.setdefault(label, seconds), other / seconds
            network = "generated city" if name.isdigit() else Path(name).stem
            cells += [f"{seconds:.1f}", f"{memory:.0f}", *(f"{ratio:.2f}" for ratio in ratios)]
            row([label, network, *cells])


if __name__ == "__main__":
    main()
