"""Networks and results into layers."""
