"""A notebook as slides, live or still, and as a handout."""
