"""Warnings for a question that can be read, but whose author probably meant something else."""

import logging
import re
import shlex
from collections import defaultdict
from collections.abc import Sequence

from tilebook.errors import BadInput
from tilebook.family.definition import Family
from tilebook.family.parsing.items import Item
from tilebook.family.tile import components
from tilebook.text.english import quoted

log = logging.getLogger("tilebook")


def warn_if_a_puzzle(family: Family, length: int) -> None:
    """Warn if one of each tile would fill the board exactly, though each may repeat.

    Someone whose pieces add up to the board probably means to use each of them once.
    """
    is_plain = len(family.tiles) > 1 and not (family.has_quantities or family.has_ranges or family.by)
    if is_plain and sum(len(tile.cells) for tile in family.tiles) == family.grid.area(length):
        log.warning(
            "Note: each tile may repeat any number of times, though one of each would fill this board "
            "exactly. To use each once, add --each 1."
        )


def warn_of_repeats(items: Sequence[Item], orientation: str, solid: bool) -> None:
    """Warn of a tile that is given several times, or refuse it if it has a quantity.

    Someone who gives a tile three times may mean three colours, or with a quantity three times as many.
    """
    texts = defaultdict(list)
    for item in items:
        for tile in item.canonical_tiles(orientation, solid):
            texts[tile].append((item.text, len(item.tiles)))
    repeats = {tuple(given): tile for tile, given in texts.items() if len(given) > 1}
    for given, tile in repeats.items():
        text, size = given[0]
        if tile.is_limited:
            raise BadInput(
                f"The tile {quoted(tile.plain.picture)} is given {len(given)} times, each with a quantity. "
                "Give it once, with the quantity of them all."
            )
        name = text if size == 1 and text.replace("-", "").isalnum() else tile.picture.partition("*")[0]
        log.warning(
            "Warning: the tile %s is given %d times, and counts once. For one in %d colours, write %s.",
            quoted(name),
            len(given),
            len(given) * tile.colours,
            quoted(f"{name}*{len(given) * tile.colours}"),
        )


def warn_of_directions(tiles: Sequence[Item], by: Sequence[Item], orientation: str, solid: bool) -> None:
    """Warn that a tile of `by` is counted in every direction, if it is typed in several poses.

    Someone who draws it lying another way than the tile itself means that direction alone.
    """
    typed = defaultdict(set)
    for tile in (tile.plain for item in (*tiles, *by) for tile in item.tiles):
        typed[tile.poses(orientation, solid)[0]].add(tile)
    for item in by:
        tile, shows_a_direction = item.tiles[0].plain, not re.search("omino|mer|cube", item.text.lower())
        poses = tile.poses(orientation, solid)
        if len(item.tiles) == 1 and shows_a_direction and len(typed[poses[0]]) > 1:
            log.warning(
                "Warning: --by %s counts the tile in %s, since tiles may be turned. To count one, add "
                "--orientation fixed and give each direction as a tile, as in --tile %s.",
                quoted(item.text),
                "both directions" if len(poses) == 2 else f"all its {len(poses)} directions",
                quoted(", ".join(pose.picture for pose in poses)),
            )


def warn_if_walls(rows: Sequence[str], blank: str) -> None:
    """Warn if the cells of a region, given as its rows, look like walls around a floor.

    Mazes and contest problems mark the walls, and leave the floor `blank`.
    """
    marks = {(r, c, 0): mark for r, row in enumerate(rows) for c, mark in enumerate(row)}
    cells = {place for place, mark in marks.items() if mark == "#"}
    floor, width = marks.keys() - cells, max(map(len, rows))
    border = {(r, c, 0) for r, c, _ in marks if r in (0, len(rows) - 1) or c in (0, width - 1)}
    is_thin = not any({(r + 1, c, 0), (r, c + 1, 0), (r + 1, c + 1, 0)} <= cells for r, c, _ in cells)
    if (pieces := len(components(cells))) > 1:
        doubt = f"the shape's cells are in {pieces:,} pieces"
    elif blank != " " and len(floor) > len(cells) and len(components(floor)) == 1:
        doubt = "most of the shape's picture is empty"
    elif len(floor) > 1 and is_thin and border <= cells:
        doubt = "the shape is a thin frame"
    else:
        return
    blanks = {".": "dots", " ": "spaces", "0": "zeros"}.get(blank, "blanks")
    advice = f" If they were meant as walls, --cell {shlex.quote(blank)} reads the {blanks} as the board."
    log.warning("Warning: %s.%s", doubt, advice if floor else "")
