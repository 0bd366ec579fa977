"""Changes to a block diagram's tree. A path lists the part to take at each level."""

from collections.abc import Iterator
from dataclasses import replace

from relkit.parsing.block_text import Term

Path = tuple[int, ...]


def unit_paths(term: Term, path: Path = ()) -> Iterator[Path]:
    if term.kind == "unit":
        yield path
    for i, part in enumerate(term.parts):
        yield from unit_paths(part, (*path, i))


def nearest(term: Term, path: Path) -> Path:
    """As much of a path as the tree has."""
    if not path or not term.parts:
        return ()
    i = min(path[0], len(term.parts) - 1)
    return (i, *nearest(term.parts[i], path[1:]))


def part_at(term: Term, path: Path) -> Term:
    return part_at(term.parts[path[0]], path[1:]) if path else term


def replaced(tree: Term, path: Path, new: Term) -> Term:
    """The tree with something else in one place of a group."""
    if not path:
        return new
    i, group = path[-1], part_at(tree, path[:-1])
    parts = (*group.parts[:i], new, *group.parts[i + 1 :])
    return changed(tree, path[:-1], replace(group, parts=parts))


def changed(tree: Term, path: Path, new: Term) -> Term:
    """The tree with a group changed. One that has a name changes wherever it is used."""
    name = part_at(tree, path).name
    return _redefined(tree, name, new) if name else replaced(tree, path, new)


def _redefined(term: Term, name: str, new: Term) -> Term:
    if term.name == name:
        return new
    return replace(term, parts=tuple(_redefined(part, name, new) for part in term.parts))


def added(tree: Term, path: Path, unit: Term, kinds: tuple[str, ...]) -> tuple[Term, Path]:
    """A copy of ``tree`` with ``unit`` beside the part at ``path``, and the unit's own path.

    It joins the part's group if that is one of ``kinds``. Otherwise they make a ``kinds[0]``.
    """
    part, group = part_at(tree, path), part_at(tree, path[:-1])
    if part.kind == kinds[0]:
        path, group = (*path, len(part.parts) - 1), part
    elif not path or group.kind not in kinds:
        return replaced(tree, path, Term(kinds[0], parts=(part, unit))), (*path, 1)
    i = path[-1] + 1
    grown = replace(group, parts=(*group.parts[:i], unit, *group.parts[i:]))
    return changed(tree, path[:-1], grown), (*path[:-1], i)


def removed(tree: Term, path: Path) -> Term:
    """The tree without a part. A group of one is just that one."""
    group = part_at(tree, path[:-1])
    parts = tuple(part for i, part in enumerate(group.parts) if i != path[-1])
    rest = replace(group, parts=parts, k=min(group.k, len(parts))) if parts[1:] else parts[0]
    return changed(tree, path[:-1], replace(rest, name=rest.name or group.name))


def renamed(term: Term, old: str, new: str) -> Term:
    parts = tuple(renamed(part, old, new) for part in term.parts)
    return replace(term, name=new if term.name == old else term.name, parts=parts)
