"""Typed text into values: numbers, formulas, and the notation for models."""
