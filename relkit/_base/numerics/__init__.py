"""Integrals and interpolation in floats, for many points in each call."""
