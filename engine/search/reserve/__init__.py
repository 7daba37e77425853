"""The most resilient design for a budget, and the designs from the cheapest upward."""
