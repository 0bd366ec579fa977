"""Keeps the Portuguese edition in step with the English. See docs/translating.md."""
