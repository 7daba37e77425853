"""Each size and count is refused past its stated limit, and no wild number reaches a solver."""

import math
import re
from dataclasses import fields, replace

import pytest

from mainsizer.engine.api import optimize
from mainsizer.engine.comparison import compare
from mainsizer.engine.errors import InputError
from mainsizer.engine.examples import two_loop
from mainsizer.engine.model import capacity
from mainsizer.engine.model.elements import Node, Pump
from mainsizer.engine.model.problem import Limits, Loading
from mainsizer.engine.model.validation import Purpose, require_valid
from mainsizer.engine.search.settings import Settings
from support.paths import ROOT

PROBLEM = two_loop().problem
NODES, PIPES, SIZE = PROBLEM.network.nodes, PROBLEM.network.pipes, PROBLEM.catalog[0]
PUMP = Pump("U", "1", "2", power=1000.0)


def changed(**changes):
    own = {name: changes.pop(name) for name in ("nodes", "pipes", "pumps") if name in changes}
    return replace(PROBLEM, network=replace(PROBLEM.network, **own), **changes)


TOO_LARGE = {
    "250001 pipes": lambda: changed(pipes=PIPES[:1] * 250_001),
    "Nodes: 500 001": lambda: changed(nodes=NODES[:1] * 500_001),
    "Pumps and valves: 50 001": lambda: changed(pumps=(PUMP,) * 50_001),
    "fire flow: 50 001": lambda: changed(nodes=(Node("H", fire_flow=0.01),) * 50_001),
    "Catalog rows: 5 001": lambda: changed(catalog=(SIZE,) * 5_001),
    "loadings: 1 001": lambda: changed(loadings=(Loading("night"),) * 1_001),
    "Pipes times catalog": lambda: changed(pipes=PIPES * 1_000, catalog=(SIZE,) * 2_000),
    "Nodes times loadings": lambda: changed(nodes=NODES * 2_000, loadings=(Loading("a"),) * 1_000),
    "1000 points": lambda: changed(
        pumps=(replace(PUMP, curve=tuple((k, 2e3 - k) for k in range(1_001))),)
    ),
    "1000 characters": lambda: changed(pipes=(replace(PIPES[0], id="x" * 1_001), *PIPES[1:])),
}


@pytest.mark.parametrize("message", TOO_LARGE)
def test_a_problem_past_a_limit_is_refused(message):
    with pytest.raises(InputError, match=message):
        optimize(TOO_LARGE[message]())


def test_a_problem_at_the_limits_is_taken():
    problem = changed(
        catalog=(SIZE,) * 5_000,
        loadings=tuple(Loading(str(k)) for k in range(1_000)),
        limits=Limits(max_pressure=math.inf),
    )
    assert require_valid(problem, Purpose.SIZE) is None


def test_validating_again_hides_no_excess():
    require_valid(PROBLEM, Purpose.SIZE)
    far = changed(pipes=(replace(PIPES[0], length=1e300), *PIPES[1:]))
    dear = replace(PROBLEM, catalog=(replace(SIZE, cost=1e300),))
    for problem in (far, far, dear, dear):
        with pytest.raises(InputError, match="beyond the limit"):
            require_valid(problem, Purpose.SIZE)


@pytest.mark.parametrize("wild", [math.nan, 1e300, -1e300])
def test_every_number_of_a_problem_is_checked(wild):
    places = (
        (NODES[1], lambda node: changed(nodes=(NODES[0], node, *NODES[2:]))),
        (PIPES[0], lambda pipe: changed(pipes=(pipe, *PIPES[1:]))),
        (PUMP, lambda pump: changed(pumps=(pump,))),
        (SIZE, lambda size: changed(catalog=(size,))),
        (Limits(), lambda limits: changed(limits=limits)),
        (Loading("night"), lambda loading: changed(loadings=(loading,))),
        (PROBLEM, lambda problem: problem),
    )
    for element, problem_with in places:
        for name in (f.name for f in fields(element) if f.type in ("float", "float | None")):
            with pytest.raises(InputError):
                require_valid(problem_with(replace(element, **{name: wild})), Purpose.SIZE)
    with pytest.raises(InputError, match="extra"):
        require_valid(changed(loadings=(Loading("night", extra={"2": wild}),)), Purpose.SIZE)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("population", 10_001),
        ("generations", 2**31),
        ("max_evaluations", 10**400),
        ("seed", -1),
        ("time_limit", math.nan),
        ("penalty", math.inf),
        ("cr", 1.5),
    ],
)
def test_settings_past_a_limit_are_refused(name, value):
    with pytest.raises(InputError, match=name):
        Settings(**{name: value})


def test_a_comparison_past_a_limit_is_refused():
    entry = "DE", Settings(population=10_000)
    with pytest.raises(InputError, match="Seeds for each"):
        compare(PROBLEM, [entry], range(2_000_000_000))
    with pytest.raises(InputError, match="Settings times seeds"):
        compare(PROBLEM, [entry] * 21, range(1_000))
    with pytest.raises(InputError, match="Pipes times population"):
        compare(changed(pipes=PIPES * 400), [entry], [1])


def test_the_manual_states_every_limit():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    stated = re.findall(r"\| ([\d,e]+) \| `(\w+)` \|", page)
    assert {name: float(figure.replace(",", "")) for figure, name in stated} == {
        name: value for name, value in vars(capacity).items() if name.startswith("MAX_")
    }
