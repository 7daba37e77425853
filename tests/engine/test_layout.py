from itertools import combinations

import numpy as np
import pytest

from mainsizer.engine.layout import plan
from mainsizer.engine.layout.branched import steiner_forest
from mainsizer.engine.layout.demand import allocate
from mainsizer.engine.layout.hydrants import spaced_hydrants
from mainsizer.engine.layout.joining import join
from mainsizer.engine.layout.routes import Route
from mainsizer.engine.layout.segments import Segments

NONE = np.empty(0, dtype=int)


def joined(lines, tolerance=1.0):
    return join(lines, np.zeros(len(lines), dtype=bool), np.empty((0, 2)), tolerance)[0]


def grid(rng, size):
    corners = 100 * (np.dstack(np.mgrid[:size, :size]) + rng.uniform(-0.3, 0.3, (size, size, 2)))
    return joined([*corners, *corners.transpose(1, 0, 2)])


def reached(ends, start):
    seen = {start}
    for _ in ends:
        seen |= {point for pair in ends if seen & set(pair) for point in pair}
    return seen


@pytest.mark.parametrize("seed", range(3))
def test_the_nearest_segment_is_that_of_a_dense_scan(seed):
    rng = np.random.default_rng(seed)
    lines, points = rng.uniform(0, 300, (15, 2, 2)), rng.uniform(-200, 500, (100, 2))
    dense = np.vstack([np.linspace(*line, 2000) for line in lines])
    scanned = [np.hypot(*(dense - point).T).min() for point in points]
    assert Segments.of_lines(list(lines)).nearest(points).distance == pytest.approx(
        scanned, abs=0.1
    )


def test_a_densely_drawn_curve_keeps_its_length():
    angle = np.linspace(0, np.pi, 3000)
    segments = joined([50 * np.column_stack([np.cos(angle), np.sin(angle)])])
    assert segments.lengths.sum() == pytest.approx(50 * np.pi, abs=0.1)
    assert segments.degrees.max() == 2


@pytest.mark.parametrize("seed", range(4))
def test_the_tree_is_within_the_bound_of_the_shortest(seed):
    rng = np.random.default_rng(seed)
    segments = grid(rng, 3)
    terminals = rng.choice(np.flatnonzero(segments.degrees), 4, replace=False)
    ends, wanted = segments.ends.tolist(), set(terminals.tolist())
    shortest = min(
        segments.lengths[list(chosen)].sum()
        for count in range(3, 9)
        for chosen in combinations(range(12), count)
        if wanted <= reached([ends[k] for k in chosen], terminals[0])
    )
    tree = segments.only(steiner_forest(segments, terminals[:1], terminals[1:]))
    assert wanted <= reached(tree.ends.tolist(), terminals[0])
    assert len(tree) == np.count_nonzero(tree.degrees) - 1
    assert tree.lengths.sum() <= 2 * (1 - 1 / 4) * shortest


@pytest.mark.parametrize("seed", range(6))
def test_demand_is_conserved_and_every_node_is_fed(seed):
    rng = np.random.default_rng(seed)
    consumers, use = rng.uniform(-50, 450, (60, 2)), rng.random(60)
    segments, sources, _ = plan.with_sources(grid(rng, 5), rng.uniform(0, 400, (2, 2)), 1.0)
    if seed % 2:
        segments = plan.branched(segments, sources, NONE, consumers, 1.0)
        sources = sources[segments.degrees[sources] > 0]
    made = plan.lay_out(
        segments, sources, NONE, consumers, lambda p: 5 * np.sin(p[:, 0] / 20), 80, 1
    )
    count, ends = len(made.nodes), [(pipe.start, pipe.end) for pipe in made.pipes]
    demands = allocate(made.pipes, np.arange(count) >= len(sources), consumers).at_nodes(use, count)
    assert demands[len(sources) :].sum() == pytest.approx(use.sum())
    assert reached(ends, 0) | reached(ends, len(sources) - 1) == set(range(count))
    assert sum(pipe.length for pipe in made.pipes) == pytest.approx(segments.lengths.sum())
    assert max(pipe.length for pipe in made.pipes) < 80.1
    assert (len(ends) == count - len(sources)) == bool(seed % 2)


def test_hydrants_along_a_street():
    pipes = [Route(k, k + 1, np.array([(50.0 * k, 0), (50.0 * k + 50, 0)])) for k in range(9)]
    assert spaced_hydrants(pipes, np.array([0]), np.arange(10) > 0, NONE, 100).tolist() == [8, 5, 2]
