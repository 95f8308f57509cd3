"""Which bit of a state stands for what.

A state has three planes. In `covered` a cell has the bit that `Grid.bit` gives it. In `met` each column has
a bit for every need that ends there, and one for every way in which a tile with an open side may go on into
it. `lasting` has the tallies of the supply and then the needs of the whole board, and no shift changes it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from tilebook.counting.bitsets import mask, set_bits
from tilebook.counting.supply import Supply
from tilebook.family import Cube, Family
from tilebook.family.board import Twist
from tilebook.family.grid import FAR
from tilebook.family.options.needs import Need, along, last_column, settled


class Span(NamedTuple):
    """The columns that one search covers, on the board of some length. Bits count from the `first`."""

    first: int = 0
    columns: int = 1
    length: int = FAR

    @property
    def range(self) -> range:
        return range(self.first, self.first + self.columns)


class State(NamedTuple):
    """A state, as the bits of its three planes, from the current column on."""

    covered: int = 0
    met: int = 0
    lasting: int = 0


class Layout:
    """The meaning of each bit in the states of one family's automaton."""

    def __init__(self, family: Family) -> None:
        self.family, self.supply = family, Supply(family)

    @cached_property
    def needs(self) -> dict[tuple[int, Need], int]:
        """The bit of each need that ends in column 0, by the place of its kind in `family.needs`."""
        return self._numbered(lasting=False, first=0)

    @cached_property
    def lasting_needs(self) -> dict[tuple[int, Need], int]:
        """The bit in `lasting` of each need that belongs to the whole board."""
        return self._numbered(lasting=True, first=64 * self.supply.words)

    @cached_property
    def links(self) -> dict[tuple[int, int], int]:
        """The bit of each link in column 0, by the pose that stretches and the row of its top."""
        family = self.family
        stretching = (index for index, pose in enumerate(family.poses) if pose.is_open)
        ways = [(index, top) for index in stretching for top in self.tops(index)]
        return {way: bit for bit, way in enumerate(ways, len(self.needs))}

    @cached_property
    def met_bits(self) -> int:
        """How many bits of `met` each column takes."""
        return len(self.needs) + len(self.links)

    @cached_property
    def reach(self) -> int:
        """How many columns a need may begin before the one in which it ends."""
        return -min((column for _, need in self.needs for _, column, _ in need), default=0)

    @cached_property
    def flat_edge(self) -> State:
        """The state at the board's left edge. No need that would lie across it is asked for."""
        places = self.family.grid.places(range(-self.reach, 0))
        return State(met=mask(bit for cube in places for bit in self.lying_on(cube, 0)))

    def tops(self, pose: int) -> range:
        """The rows in which a pose's top may lie."""
        grid = self.family.grid
        return range(grid.height if grid.board.wraps else grid.height - self.family.poses[pose].rows + 1)

    def lying_on(self, cube: Cube, first: int) -> list[int]:
        """The bits of the needs that have this cell, and end in the column `first` or later."""
        row, column, layer = cube
        found = self._by_cell.get((row % self.family.height, layer), ())
        return [
            (column + ahead - first) * self.met_bits + bit for ahead, bit in found if column + ahead >= first
        ]

    def met_by(self, cubes: Sequence[Cube], span: Span) -> tuple[list[int], list[int]]:
        """The bits that a tile sets in `met` and in `lasting`. A need at a hole is left to its filler."""
        family, met, lasting = self.family, [], []
        for place, kind in enumerate(family.needs):
            for need in kind.met(family, cubes):
                if kind.lasting:
                    lasting.append(self.lasting_needs[place, need])
                    continue
                column = last_column(need)
                bit = self.needs.get((place, along(need, -column))) if column >= span.first else None
                if bit is not None and not self._is_at_a_hole(need, span):
                    met.append((column - span.first) * self.met_bits + bit)
        return met, lasting

    def _lying_on_any(self, cells: int) -> int:
        """The mask of the needs that have one of these cells."""
        grid = self.family.grid
        places = grid.places(range(cells.bit_length() // grid.section + 1) if self.needs else ())
        return mask(bit for cube in places if cells >> grid.bit(cube) & 1 for bit in self.lying_on(cube, 0))

    def risks(self, cells: int, met: int, span: Span) -> Iterator[tuple[int, ...]]:
        """The needs that a move lies on and leaves unmet, so that it may spoil them for other tiles.

        Each is its bit, how many empty cells a tile takes to meet it, and its other cells. A cell before the
        span has a negative bit.
        """
        grid, unmet = self.family.grid, self._lying_on_any(cells) & ~met if self._takes else 0
        for bit in set_bits(unmet):
            column, slot = divmod(bit, self.met_bits)
            takes, need = self._takes.get(slot, (0, ()))
            # The search also tries a move one repeat further on, where a hole behind it has no filler yet.
            if grid.outline and any(cube[1] + column < 0 for cube in need):
                continue
            if takes and not self._is_at_a_hole(along(need, span.first + column), span):
                others = {grid.bit(cube) for cube in along(need, column)}
                yield bit, takes, *(cell for cell in others if cell < 0 or not cells >> cell & 1)

    def images(self, bits: dict[tuple[int, Need], int], twist: Twist) -> list[int]:
        """For each of those needs, the bit of its image. A line across the whole board is its own."""
        grid = self.family.grid
        return [
            bits.get((place, settled(grid, tuple(sorted(grid.twisted(c, twist) for c in need)))), bit)
            for (place, need), bit in bits.items()
        ]

    def shifted(self, state: State, columns: int) -> State:
        """The state with so many full columns left behind."""
        covered, met, lasting = state
        return State(covered >> columns * self.family.grid.section, met >> columns * self.met_bits, lasting)

    @cached_property
    def _by_cell(self) -> dict[tuple[int, int], list[tuple[int, int]]]:
        """For each row and layer, the needs on a cell there: how far ahead each ends, and its bit."""
        found: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for (_, need), bit in self.needs.items():
            for row, column, layer in need:
                found.setdefault((row % self.family.height, layer), []).append((-column, bit))
        return found

    @cached_property
    def _takes(self) -> dict[int, tuple[int, Need]]:
        """For the bit of each need, how many empty cells a tile takes to meet it, and the need.

        That is no more than its last column has, since the board may end sooner. A stretching tile takes 1.
        """
        family, found = self.family, {}
        for (place, need), bit in self.needs.items():
            last = len({family.grid.bit(cube) for cube in need if cube[1] == 0})
            if takes := min(family.needs[place].takes, 1 if self.links else last):
                found[bit] = takes, need
        return found

    def _is_at_a_hole(self, need: Need, span: Span) -> bool:
        """Whether a need lies on a hole of the shape.

        A hole before the span does not count: its filler has been there.
        """
        grid = self.family.grid
        return bool(grid.outline) and any(c[1] >= span.first and not grid.has(c, span.length) for c in need)

    def _numbered(self, lasting: bool, first: int) -> dict[tuple[int, Need], int]:
        kinds = [(place, kind) for place, kind in enumerate(self.family.needs) if kind.lasting == lasting]
        needs = ((place, need) for place, kind in kinds for need in kind.in_a_column(self.family))
        return {need: bit for bit, need in enumerate(needs, first)}
