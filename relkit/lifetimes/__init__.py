"""Distributions of the time to failure."""
