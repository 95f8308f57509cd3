"""When one board is cheaper to count lying another way, or by itself. Work grows with the cross-section."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import permutations

from tilebook.errors import BadInput
from tilebook.family.board import BOARDS
from tilebook.family.definition import Family
from tilebook.family.options.rules import Safe

_COST_OF_A_SEAM = 3
"""How many times as high a board with flat ends may be, for the cost of joining the ends."""


def laid_flat(family: Family, length: int) -> tuple[Family, int] | None:
    """A family and a length that have the same count and a smaller cross-section, if there are any."""
    if length == 0 or family.shape or not family.kinds.allow(Safe.TURNING):
        return None
    board, depth = family.kinds.board, family.depth or 1
    if board.seam is None and length < depth and (family.height <= depth or not _turns(family, length)):
        return family.moved((0, 2, 1), depth=length), depth
    if board.on_its_side and _turns(family, length):
        # A rule or a tile may not combine with the other board.
        with suppress(BadInput):
            return family.moved((1, 0, 2), height=length, board=board.on_its_side), family.height
    return None


def is_tall(family: Family, length: int) -> bool:
    """Whether a board that cannot be laid flat is better swept by itself, across its short side."""
    grid = family.grid
    columns = grid.columns(length)
    if grid.is_region or (grid.outline and columns < grid.height):
        return True
    if family.can_turn and not grid.is_box:
        return False
    # A sweep must remember both sides of each seam that it crosses, and the automaton those of the ends.
    by_rows = 1.5 if grid.board.seam is not None else 3 if grid.board.wraps else 2
    return columns <= max(grid.height / by_rows, grid.layers / 2)


def turnings(family: Family, length: int | None) -> Iterator[tuple[Family, int | None]]:
    """The board as it is, and then laid in each other way that keeps its count."""
    yield family, length
    if not length or family.shape or not family.kinds.allow(Safe.TURNING):
        return
    board = family.kinds.board
    for axes in list(permutations(range(3)))[1:]:
        if _can_lie_on_its_side(family, length) if axes[2] == 2 else family.depth and not board.is_joined:
            height, n, depth = ([family.height, length, family.depth][axis] for axis in axes)
            with suppress(BadInput):
                yield family.moved(axes, height=height, depth=depth, board=board.on_its_side), n


def _can_lie_on_its_side(family: Family, length: int) -> bool:
    """Whether the board has another that it becomes when rows and columns are exchanged."""
    board = family.kinds.board
    if board.on_its_side is None:
        return False
    if (
        family.watches_points
        and board.tiles_meet_themselves != BOARDS[board.on_its_side].tiles_meet_themselves
    ):
        round_trip = family.height if board.tiles_meet_themselves else length
        return not family.has_ranges and round_trip > max(
            max(tile.rows, tile.columns) for tile in family.tiles
        )
    return True


def _turns(family: Family, length: int) -> bool:
    """Whether exchanging rows and columns keeps the count and makes it cheaper."""
    board = family.kinds.board
    if not (board.on_its_side and _can_lie_on_its_side(family, length)):
        return False
    joins_the_ends = board.seam is None and BOARDS[board.on_its_side].seam is not None
    return length * _COST_OF_A_SEAM <= family.height if joins_the_ends else length < family.height
