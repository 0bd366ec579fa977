"""Chains solved in symbols. These modules load SymPy, so import them only when needed."""
