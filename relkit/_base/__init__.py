"""What any package may use: checks, the two forms, numerics, display and language."""
