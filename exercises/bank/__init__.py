"""relkit's own exercises: a folder for each chapter, and a file for each exercise.

A file is named by its exercise's id, with underscores for hyphens, and the list ORDER in its
folder's __init__.py puts it on the sheet. It imports only public names, so a copy runs anywhere
once it has an id of its own. Its Problem names the section of the chapter that teaches it.

The values listed for an exercise decide what each seed gives. Progress files store seeds,
so a released list must not change.
"""
