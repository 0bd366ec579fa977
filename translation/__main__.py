"""Bring the Portuguese files up to date with the English, and list what is left to do."""

import argparse
import sys
from pathlib import Path

from translation import messages, notebooks, pages


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m translation", description=__doc__)
    parser.add_argument(
        "--accept",
        nargs="+",
        type=Path,
        default=[],
        metavar="FILE",
        help="Portuguese notebooks or pages that now say what the English does",
    )
    accepted = {path.resolve() for path in parser.parse_args().accept}
    if unknown := accepted - {local.resolve() for _, local in notebooks.pairs() + pages.PAIRS}:
        parser.error(f"{min(unknown)} is not a Portuguese notebook or page.")
    messages.update()
    faults = list(messages.faults())
    for english, local in notebooks.pairs():
        notebooks.update(english, local, accept=local.resolve() in accepted)
        faults += notebooks.faults(english, local)
    for english, local in pages.PAIRS:
        if local.resolve() in accepted:
            pages.accept(english, local)
        faults += pages.faults(english, local)
    print("\n".join(faults) or "The two editions are in step.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
