"""Block diagrams: how the reliability of units makes the reliability of a system."""
