"""Decisions and their options; the active cases; solving and counting; the best so far."""
