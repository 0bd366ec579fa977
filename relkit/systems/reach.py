"""Who reaches whom on a network's frontier, for many cases at once.

Each node of the frontier has a slot, and a set of slots is the bits of one integer.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from relkit._base.forms import Indices

SOURCE, SINK = 0, 1
MAX_SLOTS = 64

Sets = NDArray[np.unsignedinteger[Any]]

_HASH_WEIGHTS = np.full(MAX_SLOTS, 0x9E3779B97F4A7C15, dtype=np.uint64).cumprod()
"""Powers of 2⁶⁴ over the golden ratio, as in Knuth's multiplicative hashing."""


class Cases:
    """``reach[slot, case]`` is the set of slots that this slot reaches, in this case."""

    def __init__(self, reach: Sets, itself: Sets) -> None:
        self._reach = reach
        self._itself = itself  # a column: for each slot, the set of just that slot

    @classmethod
    def unconnected(cls, width: int) -> "Cases":
        """The one case before any link: each slot reaches only itself."""
        narrowest = np.min_scalar_type((1 << width) - 1)
        itself = np.array([[1 << slot] for slot in range(width)], dtype=narrowest)
        return cls(itself.copy(), itself)

    def __len__(self) -> int:
        return int(self._reach.shape[1])

    def followed_by(self, others: "Cases") -> "Cases":
        return Cases(np.concatenate([self._reach, others._reach], axis=1), self._itself)

    def joined(self, start: int, end: int, one_way: bool) -> "Cases":
        """With a working link, whoever reaches its start reaches all that its end reaches."""
        reach = self._reach
        if one_way:
            entrances, beyond = 1 << start, reach[end]
        else:
            entrances, beyond = 1 << start | 1 << end, reach[start] | reach[end]
        gained = beyond * (reach & entrances).astype(bool)
        return Cases(self._essentials(reach | gained), self._itself)

    def _essentials(self, reach: Sets) -> Sets:
        """Forget what cannot matter, so that more cases are equal.

        Of a node that the source supplies, or one that reaches the sink, that is all we need.
        """
        supplied = reach[SOURCE]
        to_sink = reach & (1 << SINK)
        neither = np.logical_not(to_sink | (supplied & self._itself))
        essentials: Sets = (reach & ~supplied) * neither | to_sink
        essentials[SOURCE] = supplied
        return essentials

    def vacate(self, slot: int) -> None:
        """Cut a slot off from all others, ready for another node."""
        self._reach &= ~self._itself[slot]
        self._reach[slot] = 1 << slot

    def connected(self) -> NDArray[np.bool_]:
        """In which cases does the source reach the sink?"""
        return np.asarray(self._reach[SOURCE] & (1 << SINK), dtype=bool)

    def source_alone(self) -> NDArray[np.bool_]:
        """In which cases does the source reach nothing else on the frontier?"""
        return np.asarray(self._reach[SOURCE] == 1 << SOURCE)

    def distinct(self, chosen: Indices) -> tuple["Cases", Indices]:
        """The chosen cases without repeats, and the number of each among those.

        Sorting by a hash brings equal cases together far sooner than ``np.unique`` does.
        Neighbours are then compared in full, so a clash of hashes never merges unequal cases.
        """
        hashes = np.einsum("s,sc->c", _HASH_WEIGHTS[: len(self._reach)], self._reach)
        order = _rough_order(hashes[chosen])
        in_order = self._reach.take(chosen[order], axis=1)
        is_new = np.empty(len(chosen), dtype=bool)
        is_new[:1] = True
        (in_order[:, 1:] != in_order[:, :-1]).any(axis=0, out=is_new[1:])
        numbers = np.empty_like(order)
        numbers[order] = is_new.astype(np.intp).cumsum() - 1
        return Cases(in_order.compress(is_new, axis=1), self._itself), numbers


def _rough_order(hashes: NDArray[np.uint64]) -> Indices:
    """``argsort`` by the high bits. A plain sort is quicker, so the low bits carry the index."""
    low_bits = (1 << len(hashes).bit_length()) - 1
    keys = hashes.view(np.int64) & ~low_bits | np.arange(len(hashes))
    keys.sort()
    return keys & low_bits
