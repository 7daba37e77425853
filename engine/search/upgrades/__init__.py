"""Works on an existing network, phase by phase, each within its budget."""
