"""The cheapest design of a tiny network, by trying every design in EPANET.

It is the yardstick for the optimizer, so it imports nothing of the product.
"""
