"""``python -m relkit`` is the ``relkit`` command."""

from relkit.course.cli import main

raise SystemExit(main())
