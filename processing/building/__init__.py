"""Streets, sources, consumers and a DEM into the layers of a network."""
