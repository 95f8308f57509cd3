"""A tiling as a picture sees it: copies of its pieces on the unrolled board, and which cells are linked."""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from tilebook.family import Cube, Piece, Tiling
from tilebook.family.tile import components


class Copy(NamedTuple):
    """A piece, or its repetition beyond a seam. The copies of a piece that crosses one share a `letter`."""

    piece: Piece
    cubes: list[Cube]
    inside: list[Cube]
    """Those of its cubes that lie on the board itself. There is at least one."""
    letter: str
    has_gaps: bool

    def lettered(self, among: Sequence[Cube]) -> list[Cube]:
        """Those of the cubes `among` that bear the letter: the first, or with gaps the first of each part."""
        firsts = {min(part) for part in components(among)} if self.has_gaps else {among[0]}
        return [cube for cube in among if cube in firsts]


def copies(tiling: Tiling, letters_for_gaps: bool = True) -> list[Copy]:
    """Every copy of a piece that shows on the board.

    A piece that crosses a seam gets a letter, and with `letters_for_gaps` so does one that has gaps.
    """
    grid, columns = tiling.family.grid, tiling.family.grid.columns(tiling.length)
    found, letters = [], 0
    for piece in tiling.pieces:
        parts = [
            (cubes, inside)
            for cubes in _repetitions(tiling, tiling.cubes(piece))
            if (inside := [cube for cube in cubes if 0 <= cube[0] < grid.height and 0 <= cube[1] < columns])
        ]
        has_gaps = tiling.family.pose_at(piece.pose).has_gaps
        letter = _letter(letters) if len(parts) > 1 or (has_gaps and letters_for_gaps) else ""
        if letter:
            letters += 1
        found += [Copy(piece, cubes, inside, letter, has_gaps) for cubes, inside in parts]
    return found


def links(cubes: Sequence[Cube], cube: Cube) -> tuple[bool, bool]:
    """Whether the tile goes on from this cube into the layer in front, and into the one behind."""
    row, column, layer = cube
    return (row, column, layer - 1) in cubes, (row, column, layer + 1) in cubes


def _repetitions(tiling: Tiling, cubes: list[Cube]) -> Iterator[list[Cube]]:
    """A piece's cubes, moved by whole laps of the board to each place where they may show.

    A piece begins on the board, so only the copies before it and above it can show.
    """
    board, height, length = tiling.family.kinds.board, tiling.family.height, tiling.length
    laps = range(max(column for _, column, _ in cubes) // length + 1) if board.seam is not None else range(1)
    for lap in laps:
        twist = board.seam.repeated(lap) if board.seam is not None else None
        moved = [(twist.row(r, height) if twist else r, c - lap * length, k) for r, c, k in cubes]
        rows = [row for row, _, _ in moved]
        for turn in range(min(rows) // height, max(rows) // height + 1) if board.wraps else range(1):
            yield [(row - turn * height, column, layer) for row, column, layer in moved]


def _letter(number: int) -> str:
    """The label of a piece by its number from 0: A to Z, then A1 to Z1, and so on.

    >>> _letter(0), _letter(27)
    ('A', 'B1')
    """
    lap, place = divmod(number, len(ascii_uppercase))
    return ascii_uppercase[place] + (str(lap) if lap else "")
