"""EPANET files, and EPANET itself through the library that wntr carries."""
