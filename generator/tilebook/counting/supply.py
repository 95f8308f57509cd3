"""The supply of tiles, as tallies in a state: one for each tile that has a quantity, and one for a total.

A total counts the tilings in which one of the marked tiles is singled out. So each marked tile may also be
laid as that one, of which there must be exactly one.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tilebook.counting.jit import Array, helper
from tilebook.family import Family, Quantity

Uses = tuple[int, ...]
"""The tallies to which a move adds 1, each as often as it does."""


class Supply:
    """The tallies of a family, and where each lies in the words of a state.

    A tally with no upper bound stops at its lower bound, since any more are as good.
    """

    def __init__(self, family: Family) -> None:
        self._family = family
        limited = [index for index, tile in enumerate(family.tiles) if tile.is_limited]
        self._tally_of = {tile: tally for tally, tile in enumerate(limited)}
        self.quantities = [family.tiles[tile].quantity for tile in limited]
        if family.kinds.counting.totals:
            self.quantities.append(Quantity(1, 1))
        self.tops = [least if most is None else most for least, most in self.quantities]
        self._places, free = [], 0
        for size in (max(top.bit_length(), 1) for top in self.tops):
            if free % 64 + size > 64:  # A tally never lies across two words.
                free += -free % 64
            self._places.append((*divmod(free, 64), 2**size - 1))
            free += size
        self.words = -(-free // 64)

    def __bool__(self) -> bool:
        return bool(self.quantities)

    def ways_to_use(self, pose: int, copies: int = 1) -> Iterator[Uses]:
        """The ways in which laying so many copies of a pose can draw on the supply.

        There is no way if the supply lacks so many, and there are two if a total may single the tile out.
        """
        family, pose = self._family, pose % len(self._family.poses)
        tally = self._tally_of.get(family.tile_of_pose[pose])
        if tally is None or self.quantities[tally].most is None or copies <= self.tops[tally]:
            yield (uses := () if tally is None else (tally,) * copies)
            if family.kinds.counting.totals and family.marked[pose]:
                yield (*uses, len(self.quantities) - 1)

    def table(self, first_word: int) -> Array:
        """The tallies as `take` reads them, if they begin at that word of a state."""
        rows = [
            (first_word + word, shift, mask, top, most is None)
            for (word, shift, mask), top, (_, most) in zip(
                self._places, self.tops, self.quantities, strict=True
            )
        ]
        return np.array(rows, np.uint64).reshape(len(rows), 5)

    def is_met(self, words: Array) -> Array:
        """For each row of tallies, whether enough of every tile is used."""
        met = np.ones(len(words), bool)
        for (word, shift, mask), (least, _) in zip(self._places, self.quantities, strict=True):
            met &= words[:, word] >> np.uint64(shift) & np.uint64(mask) >= least
        return met


@helper
def take(states: Array, node: int, uses: Array, move: int, tallies: Any) -> bool:
    """Add uses[move], as far as a -1, to the node's tallies. False if the supply has run out."""
    for place in range(uses.shape[1]):
        tally = uses[move, place]
        if tally < 0:
            break
        word, shift = tallies[tally, 0], tallies[tally, 1]
        if states[node, word] >> shift & tallies[tally, 2] < tallies[tally, 3]:
            states[node, word] += np.uint64(1) << shift
        elif not tallies[tally, 4]:
            return False
    return True
