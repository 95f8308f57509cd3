"""The phrases of naming.py, read back: `squares of side 1 to 3 and 5`, `all tetrominoes except T`."""

import re
from collections.abc import Callable, Iterable, Iterator

from tilebook.errors import BadInput
from tilebook.family.names.vocabulary import KINDS, named_tiles, noun_forms, tile_words
from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.parsing.pictures import check_cells, read_picture
from tilebook.family.parsing.spellings import plain_tiles
from tilebook.family.polyominoes import polyominoes, rectangle
from tilebook.family.tile import Tile
from tilebook.text.english import quoted, squashed

_END_OF_ITEM = r"(?= *(?:[,;+&*=\r\n]|(?:and|or)\b|in [0-9]|\Z))"

_AND = r"(?: *, *(?:(?:and|or) +)?| +(?:and|or) +)"
_SPAN = r"[0-9]{1,9}(?: +to +[0-9]{1,9})?"
_LETTER = "[a-z]['’′]?"
_PICTURE = "[-./|]*#[-#./|]*"
_SIZE = "[0-9]{1,9} *[x×] *[0-9]{1,9}"
_KIND = "(?:[0-9]+-|[a-z]+)omino(?:es|s)?"

_Reader = Callable[[re.Match[str], str], Iterable[Tile]]


def read_phrase(text: str, start: int, orientation: str) -> tuple[tuple[Tile, ...], int] | None:
    """The tiles of the phrase that starts there, and where it ends.

    >>> [tile.picture for tile in read_phrase("bars of length 1 and 3 to 4", 0, "free")[0]]
    ['#', '###', '####']
    """
    for pattern, reader in _PHRASES.items():
        if phrase := re.compile(pattern + _END_OF_ITEM, re.IGNORECASE).match(text, start):
            tiles, cells = [], 0
            for tile in reader(phrase, orientation):
                check_cells(cells := cells + len(tile.cells), phrase[0])
                tiles.append(tile)
            return tuple(tiles), phrase.end()
    return None


def _several(item: str) -> str:
    """A pattern, in one group, for a list of these items with commas, `and` or `or` between them."""
    return rf"({item}(?:{_AND}{item})*)"


def _parts(listed: str) -> list[str]:
    """The items of a list that `_several` matched."""
    return re.split(_AND, listed, flags=re.IGNORECASE)


def _numbers(phrase: re.Match[str], cells: Callable[[int], int]) -> Iterator[int]:
    """The numbers that a phrase lists, as in `1 to 3 and 5`.

    `cells` gives the size of a number's tile, which is checked before the tile is made.
    """
    for part in _parts(phrase[1]):
        ends = [int(end) for end in re.findall("[0-9]+", part)]
        if not 1 <= ends[0] <= ends[-1]:
            raise BadInput(f"{quoted(phrase[0])} has {quoted(part)} in it, which is no run of sizes.")
        check_cells(cells(ends[-1]), phrase[0])
        yield from range(ends[0], ends[-1] + 1)


def _squares(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    return (rectangle(side, side) for side in _numbers(phrase, lambda side: side * side))


def _check_turning(phrase: re.Match[str], orientation: str) -> None:
    """Refuse a phrase for bars if tiles are fixed, since it does not say which way they lie."""
    if not ORIENTATIONS[orientation].turns:
        raise BadInput(
            f"{quoted(phrase[0])} is ambiguous when tiles are fixed: give each bar as rows by columns."
        )


def _bars(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    _check_turning(phrase, orientation)
    return (rectangle(1, length) for length in _numbers(phrase, lambda length: length))


def _ls(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `L-shapes with equal arms of length 2 to 4`."""
    for arm in _numbers(phrase, lambda arm: arm * arm):
        yield Tile.from_picture("#/" * (arm - 1) + "#" * arm)


def _up_to(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `all polyominoes of up to 4 cells`."""
    if int(phrase[1]) not in KINDS:
        raise BadInput(f"{quoted(phrase[0])} is not a set of tiles: sets go from 1 to {max(KINDS)} cells.")
    return (tile for size in range(1, int(phrase[1]) + 1) for tile in polyominoes(size, orientation))


def _rectangles(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `2 x 3 and 2 x 4 rectangles`."""
    return (tile for size in _parts(phrase[1]) for tile in plain_tiles(size, orientation))


def _lettered(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `N- and Y-pentominoes`."""
    return (tile for key in _parts(phrase[1]) for tile in named_tiles(key + phrase[2], orientation))


def _all_except(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `all tetrominoes except T`."""
    names = (f"{key}-{phrase[1]}" for key in _parts(phrase[2]))
    absent = {tile.poses(orientation)[0] for name in names for tile in named_tiles(name, orientation)}
    return (tile for tile in named_tiles(phrase[1], orientation) if tile not in absent)


def _drawn(phrase: re.Match[str], orientation: str) -> Iterator[Tile]:
    """The tiles of `hexominoes .##./####`, whose pictures must fit the noun."""
    for tile in map(read_picture, _parts(phrase[2])):
        nouns = noun_forms([*tile_words(tile), *tile_words(tile, solid=True)])
        if squashed(phrase[1]) not in map(squashed, nouns):
            raise BadInput(f"{quoted(phrase[0])} contradicts itself: the picture is not of that name.")
        yield tile


def _long_bars(phrase: re.Match[str], orientation: str) -> Iterable[Tile]:
    """The open range of `bars of length 3 or more`."""
    _check_turning(phrase, orientation)
    return plain_tiles(f"1x{phrase[1]}..", orientation)


def _spelt(phrase: re.Match[str], orientation: str) -> Iterable[Tile]:
    """The open range of `squares of any size` or `rectangles 2..x3..`."""
    return plain_tiles(phrase[1], orientation)


_PHRASES: dict[str, _Reader] = {
    r"(bars|rectangles|squares) of any (?:length|size)": _spelt,
    r"bars? of length ([0-9]{1,9}) or more": _long_bars,
    r"rectangles? ([0-9]+\.\.x[0-9.]+|[0-9]+x[0-9]+\.\.)": _spelt,
    rf"squares? of sides? {_several(_SPAN)}": _squares,
    rf"bars? of lengths? {_several(_SPAN)}": _bars,
    rf"l-shapes? with equal arms of lengths? {_several(_SPAN)}": _ls,
    r"(?:all )?polyominoe?s of up to ([0-9]{1,9}) cells": _up_to,
    rf"({_SIZE}(?:{_AND}{_SIZE}){{1,99}}) rectangles": _rectangles,
    rf"({_LETTER}-(?:{_AND}{_LETTER}-)+)({_KIND})": _lettered,
    rf"(?:all )?({_KIND}) except {_several(_LETTER)}": _all_except,
    rf"((?:{_LETTER}-)?{_KIND}|[a-z]+cubes?|gapped tiles?) {_several(_PICTURE)}": _drawn,
}
"""The pattern of each phrase, with the function that gives its tiles. The first that matches is used."""
