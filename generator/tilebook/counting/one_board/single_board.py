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

from tilebook.counting.one_board.exact_cover import Layings
from tilebook.counting.one_board.puzzle import Packing, is_puzzle
from tilebook.counting.one_board.sweep import Sweep
from tilebook.errors import TooLarge
from tilebook.family import Cube, Family, Piece, Quantity, Tiling
from tilebook.family.options.countings import IDENTITY, Symmetry
from tilebook.family.options.needs import Need, Needs
from tilebook.limits import Limits

Result = TypeVar("Result")
_MANY_QUANTITIES = 8
"""With so many, a sweep has hundreds of states for each that it would have without them."""


def can_fill(family: Family, area: int) -> bool:
    """Whether the sizes and the quantities of the tiles allow so many cells."""
    sizes = [(len(tile.cells), *tile.quantity) for tile in family.tiles]
    spare = area - family.smallest_area
    step = 1 if family.has_ranges else gcd(*(size for size, least, most in sizes if least != most))
    largest = largest_area(family)
    return spare >= 0 and (spare % step == 0 if step else spare == 0) and (largest is None or area <= largest)


def largest_area(family: Family) -> int | None:
    """None unless the supply of every tile is bounded."""
    if any(tile.quantity.most is None for tile in family.tiles):
        return None
    return sum(len(tile.cells) * (tile.quantity.most or 0) for tile in family.tiles)


def within_area(family: Family, area: int) -> Family:
    """Without the bounds that so many cells cannot exceed. Boards up to that size keep their counts."""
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
    """a(length) by number, or as a constant. Tilings are merged by Burnside's lemma."""
    symmetries = family.kinds.counting.symmetries_of(family.height, length)
    rows = (FiniteBoard(family, length, limits, symmetry=symmetry).row() for symmetry in symmetries)
    return sum(rows, fmpz_poly()) // len(symmetries)


class FiniteBoard:
    """Tilings that a counting merges are taken one by one here, or those that a `symmetry` leaves unchanged.

    For what is left of a board, give the cells that are `covered` already, and the `needs` still unmet.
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
            return int(FiniteBoard(family.underlying, self._length, self._limits).row().derivative()(1))
        return self._found(lambda way: way.count(), 0)

    def row(self) -> fmpz_poly:
        """By number, or as a constant if the family does not split its counts."""
        return fmpz_poly(
            self._found(lambda way: way.row(), list[int]()) if self._family.splits else [self.count()]
        )

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Each tiling in its first colours. For a board with few."""
        return iter(self._found(lambda way: list(way.every()), list[tuple[Piece, ...]]()))

    def drawn(self, random: Random) -> Tiling | None:
        """Exactly uniform."""
        pieces = self._found(lambda way: way.drawn(random), None)
        return None if pieces is None else Tiling(self._family, self._length, pieces)

    def _found(self, work: Callable[[Sweep | Packing], Result], nothing: Result) -> Result:
        """By the first way that is not refused."""
        while self._ways:
            try:
                return work(self._ways[0]())
            except TooLarge:
                if len(self._ways) == 1:
                    raise
                del self._ways[0]
        return nothing

    @cached_property
    def _ways(self) -> list[Callable[[], Sweep | Packing]]:
        """Empty if it is plain that there is no tiling."""
        family, length, limits = self._family, self._length, self._limits
        area = family.grid.area(length)
        if not (self._given[0] or can_fill(family, area)) or not (area or family.empty_count):
            return []
        layings = Layings(family, length, limits, *self._given)
        if layings.is_hopeless:
            return []
        sweep, packing = cache(lambda: Sweep(layings, limits)), cache(lambda: Packing(layings, limits))
        if is_better_alone(family, length):
            return [packing, sweep]
        return [sweep, packing] if is_puzzle(family, area) else [sweep]
