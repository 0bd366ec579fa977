"""Markov models: units that are repaired, or that depend on one another."""
