"""Bring the Portuguese files up to date with the English, and list what is left to do."""

import argparse
import sys
from pathlib import Path

from relkit._base.language import LANGUAGES, set_language, tr
from relkit.course import preference
from tools.translation import messages, notebooks, pages


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.translation", description=__doc__)
    parser.add_argument(
        "--accept",
        nargs="+",
        type=Path,
        default=[],
        metavar="FILE",
        help="Portuguese notebooks or pages that now say what the English does",
    )
    parser.add_argument("--language", choices=LANGUAGES, default=preference.of_computer())
    options = parser.parse_args()
    set_language(options.language)
    try:
        faults = _update({path.resolve() for path in options.accept})
    except ValueError as error:
        faults = [str(error)]
    print("\n".join(faults) or tr("The two editions are in step."))
    return bool(faults)


def _update(accepted: set[Path]) -> list[str]:
    if unknown := accepted - {local.resolve() for _, local in notebooks.pairs() + pages.PAIRS}:
        raise ValueError(tr("{path} is not a Portuguese notebook or page.", path=min(unknown)))
    messages.update()
    faults = list(messages.faults())
    for english, local in notebooks.pairs():
        notebooks.update(english, local, accept=local.resolve() in accepted)
        faults += notebooks.faults(english, local)
    for english, local in pages.PAIRS:
        if local.resolve() in accepted:
            pages.accept(english, local)
        faults += pages.faults(english, local)
    return faults


if __name__ == "__main__":
    sys.exit(main())
