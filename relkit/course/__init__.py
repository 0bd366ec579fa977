"""The ``relkit`` command: the workspace, and what instructors need."""
