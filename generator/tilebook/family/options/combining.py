"""Which options and tiles combine in a family. Each refusal names the two things that do not.

A Family makes the checks in the order in which they stand here, the two of single tiles tile by tile.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from tilebook.errors import BadInput
from tilebook.family.board import Board, Twist
from tilebook.family.grid import Grid, Outline
from tilebook.family.names.board_names import board_noun
from tilebook.family.open_ranges import includes, stretches
from tilebook.family.options.countings import Counting
from tilebook.family.options.kinds import Orientation
from tilebook.family.options.rules import Rule, Safe
from tilebook.family.tile import Tile
from tilebook.text.english import listed


class Kinds(NamedTuple):
    """The values that a family's options name. Ask these what a family does, and never test the names."""

    orientation: Orientation
    rule: Rule
    board: Board
    counting: Counting

    def allow(self, assumption: Safe) -> bool:
        """Whether the rule and the counting are both declared safe with it."""
        return assumption in self.rule.safe_with & self.counting.safe_with


def check_shape(outline: Outline, height: int, board: Board) -> None:
    """Refuse a shape with a height that is not its own, or with a board whose edges are joined."""
    if outline.height != height:
        raise BadInput(f"The shape has {outline.height} rows, so the height cannot be {height}.")
    if board.is_joined:
        raise BadInput(f"A shape does not combine with the board {board.name}: its edges are never joined.")


def check_layers(tiles: Sequence[Tile], depth: int | None) -> None:
    """Refuse a tile of several layers on a flat board."""
    if depth is None and (solid := next((tile for tile in tiles if tile.layers > 1), None)):
        raise BadInput(
            f"The tile {solid.picture[:60]} has {solid.layers} layers, and the board is flat. "
            "Give the board a depth with --depth."
        )


def check_open_range(tile: Tile, solid: bool) -> None:
    """Refuse an open range in a box, or with a quantity."""
    if solid:
        raise BadInput(f"The open range {tile.picture} does not combine with a depth. Give the range an end.")
    if tile.is_limited:
        raise BadInput(
            f"The open range {tile.plain.picture} does not combine with a quantity, which would hold for "
            "each of its endless sizes. Give the range an end, or count the tiles with --by."
        )


def check_same_tile(first: Tile, second: Tile) -> None:
    """Refuse two tiles that are one, or ranges that share one, if their colours or quantities differ."""
    if (first.colours, first.quantity) != (second.colours, second.quantity):
        two = "numbers of colours" if first.colours != second.colours else "quantities"
        share = "share a" if first.is_open else "are one"
        raise BadInput(f"{first.picture} and {second.picture} {share} tile with two {two}. Give it once.")


def check_by(given: Tile, tiles: Sequence[Tile], orientation: str, solid: bool) -> None:
    """Refuse a tile to count by that is not among the tiles, in the colours and quantity that it names."""
    owners = [tile for tile in tiles if includes(tile.poses(orientation, solid), given)]
    if not any(
        given.colours in (1, tile.colours) and (not given.is_limited or given.quantity == tile.quantity)
        for tile in owners
    ):
        others = listed([tile.picture[:40] for tile in tiles[:12]] + (["more"] if len(tiles) > 12 else []))
        raise BadInput(f"The tile {given.picture[:60]} of --by is not among the tiles, which are {others}.")


def check_options(kinds: Kinds, grid: Grid, tiles: tuple[Tile, ...], has_by: bool) -> None:
    """Refuse a rule, a counting or a board that does not go with another option, or with the tiles."""
    orientation, rule, board, counting = kinds
    for kind in (rule, counting):
        if not kind.works_on(grid):
            raise BadInput(f"{kind.scope}, not for a {board_noun(grid)}.")
    if counting.only_free_tiles and not orientation.flips:
        raise BadInput(f"{counting.scope}, not for {orientation.name} tiles.")
    if counting.totals and not has_by:
        raise BadInput(f"The counting {counting.name} needs --by, to say which tiles are added up.")
    if rule.empty_monominoes and len(tiles[0].cells) > 1:
        raise BadInput(
            f"The rule {rule.name} does not combine with tiles that lack the monomino, "
            "which stands for an empty cell. Add --tile monomino."
        )
    if counting.merges and Safe.HALVES not in rule.safe_with:
        raise BadInput(f"The rule {rule.name} does not combine with the counting {counting.name}.")
    stretching = [t for t in tiles if t.is_open and any(map(stretches, t.poses(orientation.name)))]
    for what, kind in (("rule", rule), ("counting", counting)):
        if grid.is_box and Safe.LAYERS not in kind.safe_with:
            raise BadInput(
                f"The {kind.name} {what} is defined only for flat boards, not for a {board_noun(grid)}."
            )
        if board.seam not in (None, Twist()) and Safe.MIRRORS not in kind.safe_with:
            raise BadInput(f"The {what} {kind.name} does not combine with the twisted board {board.name}.")
        if stretching and Safe.STRETCHING not in kind.safe_with:
            raise _needs_an_end(stretching[0], f"{what} {kind.name}")
    if stretching and board.seam is not None:
        raise _needs_an_end(stretching[0], f"board {board.name}")


def _needs_an_end(tile: Tile, other: str) -> BadInput:
    return BadInput(
        f"The open range {tile.picture} does not combine with the {other}. Give the range an end."
    )


def check_images(kinds: Kinds, likenesses: Callable[[], Mapping[Tile, object]]) -> None:
    """Refuse a seam or a symmetry that takes one of the poses to something that is no pose like it.

    `likenesses` gives each pose with what its image must share. It is called only if that is needed.
    """
    orientation, _, board, counting = kinds
    motions = [
        (f"The counting {counting.name}", "A symmetry of the board", symmetry.of_tile)
        for symmetry in counting.symmetries[1:]
    ]
    if board.seam is not None and board.seam.flip:
        motions.append(
            (f"The board {board.name}", "Its seam turns a tile upside down, which", board.seam.of_tile)
        )
    alike = likenesses() if motions and not orientation.flips else {}
    for what, how, motion in motions:
        for pose, likeness in alike.items():
            if (image := motion(pose)) in alike and alike[image] == likeness:
                continue
            fault = f"and that is not among them. Add {image.picture[:60]}, or let the tiles be free."
            if any(includes([other], image) for other in alike):
                fault = "which is a tile with other colours, a quantity of its own or another part in --by."
            raise BadInput(
                f"{what} does not combine with these {orientation.name} tiles. "
                f"{how} takes {pose.picture[:60]} to {image.plain.picture[:60]}, {fault}"
            )
