"""Lower bounds on the cost: exact for branched and tiny networks, relaxed for looped ones."""
