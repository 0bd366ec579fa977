"""The exercises: one module per sheet, and the lectures' own examples.

The values listed for an exercise decide what each seed gives. Progress files store seeds,
so a released list must not change.
"""
