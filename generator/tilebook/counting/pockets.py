"""Early pruning: small pockets of empty cells that no tile can fill.

Without it a walled-in cell is noticed only when the sweep reaches it, a column or more later, and
everything that can be built in between is explored for nothing.
"""

from collections.abc import Sequence

from tilebook.counting.placements import Placement
from tilebook.family import Family

Pocket = tuple[int, int]
"""(region, wall): a state is hopeless if, of the cells in `region`, exactly those in `wall` are covered."""

_LARGEST = 2


def pockets_beside(family: Family, moves: Sequence[Placement]) -> list[list[Pocket]]:
    """For each placement, the pockets smaller than every tile that it could help to close."""
    largest = min(_LARGEST, min(len(tile.cells) for tile in family.tiles) - 1)
    height = family.height
    columns = (max((move.cells for move in moves), default=0).bit_length() + height - 1) // height
    window = (1 << height * columns) - 1
    top = sum(1 << height * column for column in range(columns + _LARGEST + 1))
    bottom = top << (height - 1)

    def around(cells: int) -> int:
        beside = cells << height | cells >> height | (cells & ~bottom) << 1 | (cells & ~top) >> 1
        if family.board == "cylinder":
            beside |= (cells & bottom) >> (height - 1) | (cells & top) << (height - 1)
        return beside & ~cells

    def pockets(move: Placement) -> list[Pocket]:
        covered = move.cells | ((1 << move.first_cell) - 1)
        found, holes = [], set(_single_bits(around(move.cells) & ~covered))
        for _ in range(largest):
            holes = {hole for hole in holes if not around(hole) & ~window}
            found += [(hole | around(hole), around(hole)) for hole in sorted(holes)]
            holes = {hole | cell for hole in holes for cell in _single_bits(around(hole) & ~covered)}
        return found

    return [pockets(move) if largest else [] for move in moves]


def _single_bits(mask: int) -> list[int]:
    found = []
    while mask:
        found.append(mask & -mask)
        mask &= mask - 1
    return found
