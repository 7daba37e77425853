"""The best design so far has to pass the idle cases too."""

import math

from support.networks import edited, line
from support.searches import designs, search_of


def test_the_cheapest_feasible_design_is_kept():
    incumbent = search_of(line(6, 4)).incumbent
    for rows in ([[0, 0], [5, 5]], [[3, 3], [2, 1], [1, 0]], [[4, 4]]):
        incumbent.submit(designs(*rows))
        incumbent.confirm()
    assert incumbent.confirmed.design.tolist() == [2, 1]
    assert [cost for _, cost in incumbent.history] == [110_000, 19_000]
    assert [design.tolist() for design in incumbent.earlier] == [[5, 5]]


def test_a_design_that_fails_an_idle_fire_activates_it_and_is_not_kept():
    search = search_of(edited(line(2, 2), {"A": {"fire_flow": 0.001}, "B": {"fire_flow": 0.03}}))
    incumbent, active = search.incumbent, search.active
    for design, cases in (([5, 5], ["base"]), ([1, 1], ["base", "fire B"])):
        incumbent.submit(designs(design))
        incumbent.confirm()
        assert [active.rules.cases.names[case] for case in active.which] == cases
        assert incumbent.best.design.tolist() == incumbent.confirmed.design.tolist() == [5, 5]


def test_no_design_is_known_to_hold_under_new_rules():
    search = search_of(line(6, 4))
    search.incumbent.restart(search.active.rules, designs([2, 1])[0])
    assert search.meter.best_cost == 19_000
    search.incumbent.change_rules(search.active.rules.conceding(excuses_slow_pipes=True))
    assert search.incumbent.confirmed.violation == math.inf
    assert search.meter.best_cost is None
