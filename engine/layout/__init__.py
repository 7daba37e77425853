"""From streets, sources and consumers to pipes and nodes, on a plane in metres."""
