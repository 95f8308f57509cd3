"""Count, list or draw the tilings of one board, with no automaton and no recurrence.

This serves a region, a packing puzzle, a board far higher than long, and a few short boards of others.
"""

from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache, cached_property
from math import gcd
from random import Random
from typing import TypeVar

from flint import fmpz_poly

from tilebook.counting.one_board.exact_cover import ExactCover
from tilebook.counting.one_board.puzzle import PuzzleSearch, is_puzzle
from tilebook.counting.one_board.sweep import Sweep
from tilebook.errors import TooLarge
from tilebook.family import Cube, Family, Piece, Quantity, Tiling
from tilebook.family.options.countings import IDENTITY, Symmetry
from tilebook.family.options.needs import Need, Needs
from tilebook.limits import Limits

Result = TypeVar("Result")
_MANY_QUANTITIES = 8
"""The number of quantities from which the puzzle search goes first.

With so many, a sweep has hundreds of states for each that it would have without them.
"""


def can_fill(family: Family, area: int) -> bool:
    """Whether the sizes and the quantities of the tiles allow so many cells."""
    sizes = [(len(tile.cells), *tile.quantity) for tile in family.tiles]
    spare = area - family.smallest_area
    step = 1 if family.has_ranges else gcd(*(size for size, least, most in sizes if least != most))
    largest = largest_area(family)
    return spare >= 0 and (spare % step == 0 if step else spare == 0) and (largest is None or area <= largest)


def largest_area(family: Family) -> int | None:
    """The cells of all the tiles in the supply, or None if some tile has no upper bound."""
    if any(tile.quantity.most is None for tile in family.tiles):
        return None
    return sum(len(tile.cells) * (tile.quantity.most or 0) for tile in family.tiles)


def within_area(family: Family, area: int) -> Family:
    """The family without the bounds that so many cells cannot exceed.

    Boards to that size keep their counts.
    """
    tiles = tuple(
        tile.altered(quantity=Quantity(least))
        if most is not None and least < most and (most + 1) * len(tile.cells) > area
        else tile
        for tile in family.tiles
        for least, most in [tile.quantity]
    )
    return family if tiles == family.tiles else replace(family, tiles=tiles)


def is_better_alone(family: Family, length: int) -> bool:
    """Whether the board is a puzzle with so many quantities that an automaton would be of no help."""
    return sum(tile.is_limited for tile in family.tiles) >= _MANY_QUANTITIES and is_puzzle(
        family, family.grid.area(length)
    )


def count_board(family: Family, length: int, limits: Limits) -> fmpz_poly:
    """a(length) by number, or as a constant, from that board alone.

    Tilings that count as one are merged by Burnside's lemma.

    >>> count_board(Family.from_json({"tiles": ["##"], "height": 4}), 4, Limits())
    36
    """
    symmetries = family.kinds.counting.symmetries_of(family.height, length)
    rows = (SingleBoard(family, length, limits, symmetry=symmetry).row() for symmetry in symmetries)
    return sum(rows, fmpz_poly()) // len(symmetries)


class SingleBoard:
    """The tilings of one board, or those of them that a `symmetry` leaves unchanged.

    Congruent tilings are not merged here. For what is left of a board, give the cells that are `covered`
    already, and the `needs` still unmet.
    """

    def __init__(
        self,
        family: Family,
        length: int,
        limits: Limits,
        covered: Set[Cube] = frozenset(),
        needs: Sequence[tuple[Needs, Need]] | None = None,
        symmetry: Symmetry = IDENTITY,
    ) -> None:
        self._family, self._length, self._limits = family, length, limits
        self._given = covered, needs, symmetry

    def count(self) -> int:
        family = self._family
        if family.kinds.counting.totals and is_puzzle(family, family.grid.area(self._length)):
            return int(SingleBoard(family.underlying, self._length, self._limits).row().derivative()(1))
        return self._found(lambda way: way.count(), 0)

    def row(self) -> fmpz_poly:
        """The count as a polynomial in y, which is a constant unless the family counts by number."""
        return fmpz_poly(
            self._found(lambda way: way.row(), list[int]()) if self._family.splits else [self.count()]
        )

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Every tiling of a board that has few, with each tile in its first colour."""
        return iter(self._found(lambda way: list(way.every()), list[tuple[Piece, ...]]()))

    def drawn(self, random: Random) -> Tiling | None:
        """A random tiling, each exactly as likely as any other. None if there is none."""
        pieces = self._found(lambda way: way.drawn(random), None)
        return None if pieces is None else Tiling(self._family, self._length, pieces)

    def _found(self, work: Callable[[Sweep | PuzzleSearch], Result], nothing: Result) -> Result:
        """The result of the first search that is not refused, or `nothing` if there is no tiling."""
        while self._ways:
            try:
                return work(self._ways[0]())
            except TooLarge:
                if len(self._ways) == 1:
                    raise
                del self._ways[0]
        return nothing

    @cached_property
    def _ways(self) -> list[Callable[[], Sweep | PuzzleSearch]]:
        """The searches to try, best first. There are none if it is plain that there is no tiling."""
        family, length, limits = self._family, self._length, self._limits
        area = family.grid.area(length)
        if not (self._given[0] or can_fill(family, area)) or not (area or family.empty_count):
            return []
        cover = ExactCover(family, length, limits, *self._given)
        if cover.is_hopeless:
            return []
        sweep, packing = cache(lambda: Sweep(cover, limits)), cache(lambda: PuzzleSearch(cover, limits))
        if is_better_alone(family, length):
            return [packing, sweep]
        return [sweep, packing] if is_puzzle(family, area) else [sweep]
