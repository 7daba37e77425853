"""The final check, and the rules that give way when no design meets them."""
