"""The full names of families, as a person would write them.

No two families share a name. The height and each option that is not the default have words of their own,
and every phrase for tiles stands for exactly one set of them, so the family can be read back from its name.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from tilebook.family.definition import Family
from tilebook.family.names.board_names import board_name, is_narrow
from tilebook.family.names.vocabulary import CUBE_KINDS, KINDS, cube_kind, kind, letter, number_word, plural
from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.polyominoes import is_brick, is_rectangle, polyominoes
from tilebook.family.tile import Quantity, Tile
from tilebook.text.english import listed, listed_numbers

_GAPPED = "gapped tile"


class _Phrase(NamedTuple):
    """Words for some tiles. Their colours go between the two parts: `all 2-coloured tetrominoes`."""

    nouns: str
    determiner: str = ""


def family_name(family: Family) -> str:
    """The family's full name.

    >>> family_name(Family((Tile.from_picture("##"),), 4, rule="tatami"))
    'Tatami tilings of a 4 x n board with dominoes'
    """
    name = name_with(family, board_name(family.grid), family_tiles_name(family), marked_name(family))
    # No larger square fits one row, and this is what such tiles are called there.
    if is_narrow(family.grid):
        return name.replace(plural(kind(1)), "squares").replace(kind(1), "square")
    return name


def series_name(family: Family) -> str:
    """The name of the family's tiles and options at every height."""
    return series_name_with(family, family_tiles_name(family))


def series_name_with(family: Family, tiles: str) -> str:
    """The name of the family's options at every height, with other words for the tiles."""
    return name_with(family, board_name(family.grid, any_height=True), tiles, marked_name(family))


def tiling_noun(family: Family) -> str:
    """The noun for what the family counts, such as `fault-free tatami tiling`."""
    return " ".join(filter(None, [family.kinds.counting.adjective, family.kinds.rule.adjective, "tiling"]))


def name_with(family: Family, board: str, tiles: str, marked: str) -> str:
    """A name from the words for the family's board, its tiles, and those that it counts by."""
    orientation, counting = family.kinds.orientation, family.kinds.counting
    comma = "," if " without " in board else ""
    name = f"{tiling_noun(family)}s of {board}{comma} with {tiles}{orientation.suffix}{counting.ending}"
    if counting.totals:
        return f"Total number of {marked} in the {name}"
    return name[0].upper() + name[1:] + (f", by number of {marked}" if family.by else "")


def family_tiles_name(family: Family) -> str:
    """Words for the family's tiles, as its name has them."""
    return tiles_name(family.tiles, family.orientation, family.grid.is_box)


def marked_name(family: Family) -> str:
    """Words for the tiles that the family counts by."""
    return tiles_name(family.by_tiles, family.orientation, family.grid.is_box).removeprefix("all ") or "tiles"


def colour_words(colours: int) -> str:
    """What goes before a tile's noun to give its colours: `3-coloured `, or nothing for one colour."""
    return f"{colours}-coloured " if colours > 1 else ""


def quantity_words(quantity: Quantity) -> str:
    """Words for a quantity, to go before a tile's noun.

    >>> [quantity_words(Quantity(*ends)) for ends in [(4, 4), (0, 2), (1, None), (2, 20)]]
    ['exactly four', 'at most two', 'at least one', '2 to 20']
    """
    least, most = quantity
    if most is None:
        return f"at least {number_word(least)}"
    if 0 < least < most:
        # Both ends are words, or neither is.
        return f"{number_word(least) if number_word(most).isalpha() else least} to {number_word(most)}"
    return f"{'exactly' if least == most else 'at most'} {number_word(most)}"


def tile_name(tile: Tile, orientation: str = "free", solid: bool = False) -> str:
    """The name of one tile, with its colours but not its quantity. It has a picture if words are not enough.

    >>> [tile_name(Tile.from_picture(picture)) for picture in ("##/.#", "##*3", "####/.##.")]
    ['L-tromino', '3-coloured domino', 'hexomino .##./####']
    """
    plain = tile.plain.poses(orientation, solid)[0]
    if tile.is_open:
        return colour_words(tile.colours) + _range_nouns(plain, orientation)
    noun, picture = (_solid_noun if solid or tile.layers > 1 else _noun)(plain, orientation)
    return f"{colour_words(tile.colours)}{noun} {picture}".rstrip()


@lru_cache(maxsize=4096)
def tiles_name(tiles: tuple[Tile, ...], orientation: str = "free", solid: bool = False) -> str:
    """Words for a family's tiles, such as `monominoes and dominoes`."""
    return listed(tile_phrases(tiles, orientation, solid))


def tile_phrases(tiles: Sequence[Tile], orientation: str, solid: bool) -> list[str]:
    """The parts that `tiles_name` joins with commas."""
    groups: dict[tuple[bool, int, str], list[Tile]] = {}
    for tile in tiles:
        groups.setdefault((tile.is_limited, tile.colours, tile.quantity.text), []).append(tile)
    # Plain tiles come first, so that "2-coloured" or "exactly two" cannot be taken to cover them.
    return [part for key in sorted(groups) for part in _parts(groups[key], orientation, solid)]


def _parts(tiles: Sequence[Tile], orientation: str, solid: bool) -> list[str]:
    """The phrases for some tiles that have the same colours and quantity."""
    first, plain = tiles[0], [tile.plain for tile in tiles]
    whole = [tile for tile in plain if not (tile.is_open or tile.has_gaps)]
    phrases = (_solid_phrases if solid else _phrases)(whole, orientation) if whole else []
    phrases += _by_noun((_GAPPED, tile.picture) for tile in plain if tile.has_gaps)
    phrases += [_Phrase(_range_nouns(tile, orientation)) for tile in plain if tile.is_open]
    parts = [phrase.determiner + colour_words(first.colours) + phrase.nouns for phrase in phrases]
    if not first.is_limited:
        return parts
    words = quantity_words(first.quantity)
    if len(tiles) > 2 and len(parts) < len(tiles):
        return [f"{words} each of {part}" for part in parts]
    if words.endswith(" one"):
        return [f"{words} {tile_name(tile, orientation, solid)}" for tile in tiles]
    unlimited = (tile.altered(quantity=Quantity()) for tile in tiles)
    return [f"{words} {_parts([tile], orientation, solid)[0]}" for tile in unlimited]


def _range_nouns(tile: Tile, orientation: str) -> str:
    """Words for an open range, such as `bars of length 3 or more`."""
    if tile.opening.together:
        return "squares of any size"
    if len(tile.cells) == 1 and tile.opening.rows and tile.opening.columns:
        return "rectangles of any size"
    if tile.rows == 1 and not tile.opening.rows and ORIENTATIONS[orientation].turns:
        return "bars of any length" if tile.columns == 1 else f"bars of length {tile.columns} or more"
    return f"rectangles {tile.picture}"


def _phrases(tiles: Sequence[Tile], orientation: str) -> list[_Phrase]:
    """The phrases for plain, connected tiles on a flat board, with as many as possible in each."""
    if all(map(is_rectangle, tiles)):
        if len(tiles) > 1 and all(tile.rows == tile.columns for tile in tiles):
            return [_Phrase(f"squares of side {listed_numbers(tile.rows for tile in tiles)}")]
        if len(tiles) > 2 and ORIENTATIONS[orientation].turns and all(tile.rows == 1 for tile in tiles):
            return [_Phrase(f"bars of length {listed_numbers(tile.columns for tile in tiles)}")]
        if len(tiles) > 1 and all(t.rows != t.columns and min(t.rows, t.columns) > 1 for t in tiles):
            sides = sorted((tile.rows, tile.columns) for tile in tiles)
            return [_Phrase(listed([f"{rows} x {columns}" for rows, columns in sides]) + " rectangles")]
    if _are_large_ls(tiles):
        arms = listed_numbers(tile.rows for tile in tiles if tile.rows > 1)
        monomino = [_Phrase(plural(kind(1)))] if tiles[0].rows == 1 else []
        return [*monomino, _Phrase(f"L-shapes with equal arms of length {arms}")]
    by_size = {size: list(group) for size, group in groupby(tiles, key=lambda tile: len(tile.cells))}
    complete = 0
    while _is_complete(by_size.get(complete + 1, []), orientation):
        complete += 1
    phrases = []
    if complete > 2:
        phrases.append(_Phrase(f"polyominoes of up to {complete} cells", "all "))
        by_size = {size: group for size, group in by_size.items() if size > complete}
    return phrases + [phrase for group in by_size.values() for phrase in _one_size(group, orientation)]


def _solid_phrases(tiles: Sequence[Tile], orientation: str) -> list[_Phrase]:
    """The phrases for plain, connected tiles in a box."""
    phrases = []
    for size, group in groupby(tiles, key=lambda tile: len(tile.cells)):
        alike = list(group)
        may_be_all = size in CUBE_KINDS and len(alike) >= max(size - 1, 2)
        if may_be_all and len(alike) == len(polyominoes(size, orientation, True)):
            phrases.append(_Phrase(plural(cube_kind(size)), "all "))
        else:
            phrases += _by_noun(_solid_noun(tile, orientation) for tile in alike)
    return phrases


def _solid_noun(tile: Tile, orientation: str) -> tuple[str, str]:
    """What a plain, canonical tile is called in a box, and its picture if the words do not settle it."""
    turns = ORIENTATIONS[orientation].turns
    if len(tile.cells) == 1:
        return "unit cube", ""
    if is_brick(tile):
        sides = [tile.rows, tile.columns, tile.layers]
        size = " x ".join(map(str, sorted(sides) if turns else sides))
        return f"{size} {'cube' if len(set(sides)) == 1 else 'brick'}", ""
    if tile.layers > 1 and not tile.has_gaps:
        return cube_kind(len(tile.cells)), tile.picture
    # In space a flat tile turns over, so its mirror image needs no letter of its own.
    return _noun(tile, "free" if turns else orientation)


def _are_large_ls(tiles: Sequence[Tile]) -> bool:
    """Whether each stands like the letter L with equal arms, and one is too large to have a letter."""
    return len(tiles[-1].cells) > 5 and all(
        tile.lines == ("#".ljust(tile.rows, "."),) * (tile.rows - 1) + ("#" * tile.rows,) for tile in tiles
    )


def _is_complete(tiles: Sequence[Tile], orientation: str) -> bool:
    """Whether these different tiles of one size are all that there are."""
    size = len(tiles[0].cells) if tiles else 0
    # There are at least 2^(size - 2), so a few large tiles need no enumeration.
    return size in KINDS and 4 * len(tiles) >= 2**size and len(tiles) == len(polyominoes(size, orientation))


def _one_size(tiles: Sequence[Tile], orientation: str) -> list[_Phrase]:
    """The phrases for tiles of one size, such as `all tetrominoes except T` or `N- and Y-pentominoes`."""
    size = len(tiles[0].cells)
    nouns = plural(kind(size))
    if size > 2 and _is_complete(tiles, orientation):
        return [_Phrase(nouns, "all ")]
    if len(tiles) > 1 and 3 <= size <= 5 and ORIENTATIONS[orientation].turns:
        present = sorted(str(letter(tile, orientation)) for tile in tiles)
        every = {str(letter(tile, orientation)) for tile in polyominoes(size, orientation)}
        absent = sorted(every - set(present))
        if 3 * len(absent) <= len(present):
            return [_Phrase(f"{nouns} except {listed(absent)}", "all ")]
        return [_Phrase(listed([f"{key}-" for key in present]) + nouns)]
    return _by_noun(_noun(tile, orientation) for tile in tiles)


def _by_noun(nouns: Iterable[tuple[str, str]]) -> list[_Phrase]:
    """One phrase for each noun among these (noun, picture) pairs: its plural, and then its pictures."""
    pictures: dict[str, list[str]] = {}
    for noun, picture in nouns:
        pictures.setdefault(noun, []).append(picture)
    return [_Phrase(f"{plural(noun)} {listed(drawn)}".rstrip()) for noun, drawn in pictures.items()]


def _noun(tile: Tile, orientation: str) -> tuple[str, str]:
    """What a plain, canonical tile is called, and its picture if the words do not settle it."""
    if tile.has_gaps:
        return _GAPPED, tile.picture
    if is_rectangle(tile):
        return _rectangle_noun(tile.rows, tile.columns, orientation), ""
    turns = ORIENTATIONS[orientation].turns
    key = letter(tile, orientation if turns else "free")
    noun = f"{key}-{kind(len(tile.cells))}" if key else kind(len(tile.cells))
    return noun, "" if turns and key else tile.picture


def _rectangle_noun(rows: int, columns: int, orientation: str) -> str:
    size = rows * columns
    if rows == columns:
        return kind(1) if size == 1 else f"{rows} x {columns} square"
    if min(rows, columns) > 1:
        return f"{rows} x {columns} rectangle"
    if not ORIENTATIONS[orientation].turns:
        direction = "horizontal" if rows == 1 else "vertical"
        return f"{direction} {kind(2)}" if size == 2 else f"{direction} {rows} x {columns} bar"
    if size > 5:
        return f"{size} x 1 bar"
    return kind(2) if size == 2 else f"straight {kind(size)}"
