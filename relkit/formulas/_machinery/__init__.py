"""What makes a formula show itself, take numbers and be solved. Start at ``formula.py``."""
