from dataclasses import replace

from mainsizer.engine.assessment.coverage import pipes_without_a_row
from mainsizer.engine.model.design import Choice, Design, bought
from support.networks import CATALOG, line


def test_a_bought_pipe_without_a_price_is_named_as_left_out_of_the_total():
    problem = replace(line(1, 1), catalog=())
    network = problem.network
    design = Design((bought(network, network.pipes[0], CATALOG[1]), Choice(0.1, 130.0)))
    (sentence,) = pipes_without_a_row(problem, design)
    assert sentence.endswith("which have no price: AB.")
