"""Which options and tiles combine. Each refusal names the two things that do not."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from tilebook.errors import BadInput
from tilebook.family.board import Board
from tilebook.family.board_names import board_noun
from tilebook.family.countings import Counting
from tilebook.family.grid import Grid
from tilebook.family.kinds import Orientation
from tilebook.family.ranges import includes, stretches
from tilebook.family.rules import Rule
from tilebook.family.tile import Tile


class Kinds(NamedTuple):
    """The values that a family's options name. Ask these what a family does, and never test the names."""

    orientation: Orientation
    rule: Rule
    board: Board
    counting: Counting


def check_options(kinds: Kinds, grid: Grid, tiles: tuple[Tile, ...], has_by: bool) -> None:
    orientation, rule, board, counting = kinds
    for kind in (rule, counting):
        if not kind.works_on(grid):
            raise BadInput(f"{kind.scope}, not for a {board_noun(grid)}.")
    if orientation.name not in counting.orientations:
        raise BadInput(f"{counting.scope}, not for {orientation.name} tiles.")
    if counting.totals and not has_by:
        raise BadInput(f"The counting {counting.name} needs --by, to say which tiles are added up.")
    if rule.empty_monominoes and len(tiles[0].cells) > 1:
        raise BadInput(
            f"The rule {rule.name} does not combine with tiles that lack the monomino, "
            "which stands for an empty cell. Add --tile monomino."
        )
    if counting.merges and not rule.looks_near:
        raise BadInput(f"The rule {rule.name} does not combine with the counting {counting.name}.")
    for tile in tiles:
        needs_an_end = tile.is_open and (board.seam is not None or counting.merges)
        if needs_an_end and any(map(stretches, tile.shapes(orientation.name))):
            other = f"counting {counting.name}" if counting.merges else f"board {board.name}"
            raise BadInput(
                f"The open range {tile.picture} does not combine with the {other}. Give the range an end."
            )


def check_images(kinds: Kinds, ways: Callable[[], Mapping[Tile, object]]) -> None:
    """A seam or a symmetry must take each way in which a tile may lie to one that `ways` calls alike."""
    orientation, _, board, counting = kinds
    motions = [
        (f"The counting {counting.name}", "A symmetry of the board", symmetry.of_tile)
        for symmetry in counting.symmetries[1:]
    ]
    if board.seam is not None and board.seam.flip:
        motions.append(
            (f"The board {board.name}", "Its seam turns a tile upside down, which", board.seam.of_tile)
        )
    alike = ways() if motions and orientation.name != "free" else {}
    for what, how, motion in motions:
        for way, likeness in alike.items():
            if (image := motion(way)) in alike and alike[image] == likeness:
                continue
            fault = f"and that is not among them. Add {image.picture[:60]}, or let the tiles be free."
            if any(includes([other], image) for other in alike):
                fault = "which is a tile with other colours, a quantity of its own or another part in --by."
            raise BadInput(
                f"{what} does not combine with these {orientation.name} tiles. "
                f"{how} takes {way.picture[:60]} to {image.plain.picture[:60]}, {fault}"
            )
