"""The exercises, a few of one sheet to a module, and the lectures' own examples.

The values listed for an exercise decide what each seed gives. Progress files store seeds,
so a released list must not change.
"""
