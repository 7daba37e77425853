"""What each step of a search costs, in work: about a nanosecond on a laptop.

Effort is a budget of work, so a seed's result does not depend on the clock. These figures were
fitted to profiles. Changing one moves the ends of the stages, and with them the results.
"""

from __future__ import annotations

from dataclasses import dataclass

SECOND = 1e9


@dataclass(frozen=True)
class Timing:
    """A fixed part, and a rate for each of the sizes that the step is called with."""

    fixed: float
    rates: tuple[float, ...]

    def __call__(self, *sizes: float) -> float:
        return sum((rate * size for rate, size in zip(self.rates, sizes)), self.fixed)


# Each comment lists the sizes.
NODAL_STEP = Timing(60e3, (25e3, 100e3))  # levels of elimination; 1 if there are devices
NODAL_COLUMN = Timing(0.0, (4.0, 600.0))  # entries of the elimination; nodes that it leaves
BACK_SUBSTITUTIONS_PER_STEP = 3
LOOP_STEP = Timing(20e3, (5e3, 8.0, 0.6))  # loops; by column, pipes on loops and loops cubed
LOOP_HEADS = Timing(40e3, (10.0, 0.3))  # by column, pipes and entries of the paths
SCORING = Timing(40e3, (400.0, 3.0))  # designs; genes
MARGINS = Timing(40e3, (3.0,))  # margins
GRADIENT_RULE = Timing(0.0, (10.0,))  # options of all pipes and designs
RELAXATION_ROUND = Timing(0.0, (8.0, 25.0))  # multipliers; flows
STEPS_PER_ROUND_WITH_SWITCHES = 4
AREA = Timing(2e5, (300.0,))  # nodes
SENSITIVITY = Timing(1.2e6, (200.0, 22.0))  # nodes; nodes times pipes
FORECAST = Timing(0.0, (14.0,))  # margins
LINEAR_PROGRAM = Timing(1.5e6, (130.0,))  # coefficients
MOVE_RANKING = Timing(1e6, (3.0,))  # coefficients
TABU_STEP = Timing(60e3, (100.0, 0.35))  # moves; coefficients of all chains
ANNEALING = Timing(0.0, (3e3,))  # moves
PERIOD_STEP = Timing(20e3, (800.0,))  # links
PERIOD_RESPONSE = Timing(5e6, (60.0, 12.0))  # links times steps; those times tanks
PERIOD_ROWS = Timing(3e5, (60.0,))  # links times rows, or times steps in a forecast
PERIOD_MOVES = Timing(3e6, (25.0, 40.0))  # coefficients; cuts times moves
TREE_HEADS = Timing(0.0, (4e3, 8.0))  # links; those times cases
SPLIT_PIPES = Timing(3e6, (4e3,))  # coefficients
BRANCH = Timing(250e3, (300.0, 40.0))  # cases; needs of all ways
FRONT = Timing(20e3, (150.0, 20.0))  # ways; their needs
DOMINANCE = Timing(80e3, (1.2,))  # comparisons
NARROWING = Timing(600e3, (3e3, 500.0))  # links; open options
CURVES = Timing(150e3, (50.0,))  # points
HULL_PROGRAM = Timing(2.5e6, (4e3, 110.0))  # points; those times links
PATCH_CUTTING = Timing(1.2e6, (500.0,))  # nodes
PATCH_DRAWING = Timing(1e6, (90.0,))  # decisions times trials
UNIFORMITY = Timing(1e5, (25.0,))  # pipes times designs
POWERS = Timing(1.5e5, (25.0,))  # nodes times designs
BREEDING = Timing(1e5, (5e3,))  # designs
CHAIN_FORECAST = Timing(5e5, (25.0,))  # decisions times changes
STRETCH_MOVES = Timing(5e5, (8e3,))  # moves
STRETCH_EFFECTS = Timing(0.0, (12.0,))  # margins times moves
PALETTE_RANKING = Timing(1e5, (4.0,))  # decisions times catalog rows
