"""The words for tiles: which tiles a name stands for, and which names a tile goes by."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from tilebook.errors import BadInput
from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.polyominoes import is_brick, is_rectangle, mirrored, polyominoes, rectangle
from tilebook.family.tile import Tile
from tilebook.text.english import did_you_mean, listed, quoted, squashed

KINDS = {
    1: ("monomino", "monomer"),
    2: ("domino", "dimer"),
    3: ("tromino", "triomino", "trimino", "trimer"),
    4: ("tetromino", "tetramino", "tetrimino", "tetramer"),
    5: ("pentomino", "pentamino", "pentamer"),
    6: ("hexomino", "hexamer"),
    7: ("heptomino", "septomino", "heptamer"),
    8: ("octomino", "octamer"),
}
"""What a polyomino of each size is called, the usual word first."""

CUBE_KINDS = {1: "monocube", 2: "dicube", 3: "tricube", 4: "tetracube", 5: "pentacube", 6: "hexacube"}

NUMBER_WORDS = (
    *("zero", "one", "two", "three", "four", "five", "six"),
    *("seven", "eight", "nine", "ten", "eleven", "twelve"),
)
_STRAIGHT = ("I", "straight", "linear", "line", "long", "bar")

_LETTERED: tuple[tuple[str, tuple[str, ...], tuple[str, ...]], ...] = (
    ("###", _STRAIGHT, ()),
    ("#./##", ("L", "V", "right", "bent", "corner", "angle"), ()),
    ("####", _STRAIGHT, ()),
    ("#./#./##", ("L",), ("J",)),
    ("##/##", ("O", "square"), ()),
    (".##/##.", ("S", "skew", "zigzag"), ("Z",)),
    ("###/.#.", ("T",), ()),
    (".##/##./.#.", ("F", "R"), ()),
    ("#####", (*_STRAIGHT, "O"), ()),
    ("#./#./#./##", ("L", "Q"), ("J",)),
    (".#/.#/##/#.", ("N",), ()),
    ("##/##/#.", ("P",), ()),
    ("###/.#./.#.", ("T",), ()),
    ("#.#/###", ("U", "C"), ()),
    ("#../#../###", ("V",), ()),
    ("#../##./.##", ("W", "M"), ()),
    (".#./###/.#.", ("X", "plus", "cross"), ()),
    (".#/##/.#/.#", ("Y",), ()),
    ("##./.#./.##", ("Z",), ()),
)
"""The tiles with a letter: a picture, the words before its kind (letter first), and its mirror image's."""


class _Meaning(NamedTuple):
    """What a name stands for: one tile, or where `tile` is None the tiles of that size."""

    name: str
    size: int
    tile: Tile | None
    plural: bool
    solid: bool = False


def kind(size: int) -> str:
    """The usual word for a polyomino of so many cells, such as `tromino` or `9-omino`."""
    return KINDS[size][0] if size in KINDS else f"{size}-omino"


def cube_kind(size: int) -> str:
    """The word for a polycube of so many cubes."""
    return CUBE_KINDS.get(size, "polycube")


def plural(noun: str) -> str:
    """The plural of a noun for a tile."""
    return noun + ("es" if noun.endswith("o") else "s")


def number_word(count: int) -> str:
    """A number as a word up to twelve, and in digits above that."""
    return NUMBER_WORDS[count] if count < len(NUMBER_WORDS) else str(count)


def noun_forms(nouns: Iterable[str]) -> set[str]:
    """The nouns in the singular and in each plural that people type: `domino`, `dominos`, `dominoes`."""
    return {form for noun in nouns for form in (noun, noun + "s", plural(noun))}


def letter(tile: Tile, orientation: str = "free") -> str | None:
    """The letter of a tile of 3 to 5 cells. One-sided mirror images have their own: J, Z, or one like F'."""
    return _letters(orientation).get(tile.plain.poses(orientation)[0])


@cache
def _letters(orientation: str) -> dict[Tile, str]:
    """The letter of each canonical tile that has one."""
    letters: dict[Tile, str] = {}
    for picture, words, mirror_words in _LETTERED:
        tile = Tile.from_picture(picture)
        letters[mirrored(tile).poses(orientation)[0]] = mirror_words[0] if mirror_words else words[0] + "'"
        letters[tile.poses(orientation)[0]] = words[0]
    return letters


def tile_words(tile: Tile, solid: bool = False) -> tuple[str, ...]:
    """The names by which people would look for the tile, in the singular and whichever way it lies.

    >>> tile_words(Tile.from_picture("##"))
    ('domino', 'dimer', '1x2', '2x1', 'rectangle', 'bar')
    """
    size, poses = len(tile.cells), tile.plain.poses("free")
    if tile.has_gaps:
        return "gapped tile", "gap", "disconnected", *(["fence", "comb"] if poses[0].rows == 1 else [])
    if tile.opening.together:
        return "square", "range"
    if tile.is_open:
        is_bar = poses[0].rows == 1 and not poses[0].opening.rows
        return "bar" if is_bar else "rectangle", "range"
    if solid or tile.layers > 1:
        flat = tile_words(poses[0]) if poses[0].layers == 1 else ()
        sides = sorted((tile.rows, tile.columns, tile.layers))
        as_brick = ["x".join(map(str, sides)), "cube" if sides[0] == sides[2] else "brick"]
        return tuple(
            dict.fromkeys([*flat, cube_kind(size), "polycube", *(as_brick if is_brick(tile) else [])])
        )
    words = [name for name, named in _single_names().items() if named in poses]
    words += KINDS.get(size, (kind(size),))
    if is_rectangle(tile):
        short, long = sorted((tile.rows, tile.columns))
        words += [f"{short}x{long}", f"{long}x{short}"]
        words += ["square"] if short == long else ["rectangle", "bar" if short == 1 else "brick"]
    return tuple(dict.fromkeys(words))


def rectangle_nouns(rows: int, columns: int) -> set[str]:
    """The words that may follow a size, as in `2 x 1 dominoes`."""
    nouns = ["rectangle", "bar", "brick", "tile", *KINDS.get(rows * columns, ())]
    return noun_forms([*nouns, "square"] if rows == columns else nouns)


def brick_nouns(*sides: int) -> set[str]:
    """The words that may follow a size of three sides, as in `1 x 1 x 2 bricks`."""
    short, middle, long = sorted(sides)
    # With its "s", "boxe" is the plural of "box".
    nouns = {"brick", "block", "box", "boxe", "cuboid", "tile", cube_kind(short * middle * long)}
    nouns |= {"cube"} if short == long else {"plate", "slab", "rod"}
    return nouns | {noun + "s" for noun in nouns} | (rectangle_nouns(middle, long) if short == 1 else set())


def is_tile_name(name: str) -> bool:
    """Whether some tile or set has just this name, in any letter case and spacing."""
    return squashed(name) in _meanings()


def named_tiles(name: str, orientation: str = "free") -> tuple[Tile, ...]:
    """The tiles that a name stands for. A set holds all that the orientation tells apart.

    >>> [tile.picture for tile in named_tiles("Triominoes")]
    ['###', '#./##']
    """
    # The letter may come last, but only as a word: "tetromino S" is one tile, and "tetrominos" the set.
    words = re.sub(r"^(\w+)[ _-]+(\w'?)$", r"\2 \1", re.sub("[’′]", "'", name))
    spelling = squashed(words).replace("shaped", "").removeprefix("the")
    everything = spelling.startswith("all")
    meaning = _meanings().get(spelling.removeprefix("all").removeprefix("the"))
    if meaning is None:
        raise _unknown(name)
    turns = ORIENTATIONS[orientation].turns
    if meaning.solid:
        if not (meaning.plural or meaning.size == 1 or (meaning.size == 2 and turns)):
            raise BadInput(
                f"{quoted(name)} is ambiguous, since there are several: write a size such as '1x1x3' or a "
                f"picture such as '##/#.|#./..' for one of them, or '{meaning.name}s' for all."
            )
        return polyominoes(meaning.size, orientation, solid=True)
    if meaning.tile is None:
        if not meaning.plural:
            raise _which_one(name, meaning.size)
        return polyominoes(meaning.size, orientation)
    if everything:
        return tuple(dict.fromkeys(pose.poses(orientation)[0] for pose in meaning.tile.poses("free")))
    if meaning.plural and not turns and len(meaning.tile.poses("free")) > 1:
        raise BadInput(
            f"{quoted(name)} is ambiguous when tiles are fixed: write 'all {meaning.name}' for every way "
            f"in which they can lie, or draw the ones that you mean, such as {meaning.tile.picture!r}."
        )
    return (meaning.tile,)


@cache
def _single_names() -> dict[str, Tile]:
    """Every name of a single tile, the usual ones first."""
    names = {word: rectangle(1, size) for size in (1, 2) for word in KINDS[size]}
    names["unit square"] = rectangle(1, 1)
    bars = tuple(("#" * size, _STRAIGHT, ()) for size in KINDS if size > 5)
    for picture, words, mirror_words in _LETTERED + bars:
        tile = Tile.from_picture(picture)
        for noun in KINDS[len(tile.cells)]:
            names |= {_compound(word, noun): tile for word in words}
            names |= {_compound(word, noun): mirrored(tile) for word in mirror_words}
    return names


def _compound(word: str, noun: str) -> str:
    """A word joined to a kind: `L-tromino`, but `straight tromino`."""
    return f"{word}-{noun}" if word[0].isupper() else f"{word} {noun}"


@cache
def _meanings() -> dict[str, _Meaning]:
    """What each name of a tile or a set stands for, by its squashed spelling."""
    meanings: dict[str, _Meaning] = {}

    def add(name: str, size: int, tile: Tile | None) -> None:
        meanings.setdefault(squashed(name), _Meaning(name, size, tile, plural=False))
        # "Trimers" are only the straight ones to most physicists, so that plural settles nothing.
        is_plural = tile is not None or not name.endswith("mer")
        for spelling in (plural(name), name + "s"):
            meanings.setdefault(squashed(spelling), _Meaning(plural(name), size, tile, is_plural))

    for name, tile in _single_names().items():
        size = len(tile.cells)
        add(name, size, tile)
        if name[1] == "-":
            add(f"{name[0]}'{name[1:]}", size, mirrored(tile))
    for size, nouns in KINDS.items():
        for noun in (*nouns, f"{size}-omino"):
            add(noun, size, rectangle(1, size) if size <= 2 else None)
    for size, noun in [(1, "cube"), (1, "unit cube"), *CUBE_KINDS.items()]:
        for spelling in (noun, noun + "s"):
            meanings[squashed(spelling)] = _Meaning(spelling, size, None, spelling != noun, solid=True)
    return meanings


def _which_one(name: str, size: int) -> BadInput:
    """The refusal of a name such as `tromino`, which could be any of several tiles."""
    singles = [f"'{key}-{kind(size)}'" for tile, key in _letters("free").items() if len(tile.cells) == size]
    return BadInput(
        f"{quoted(name)} is ambiguous, since there are several {plural(kind(size))}: write "
        f"{listed(singles, 'or') or 'a picture'} for one of them, or '{plural(kind(size))}' for all."
    )


def _unknown(name: str) -> BadInput:
    """The refusal of a name that stands for no tile, with the names that may have been meant."""
    meant = [
        repr(_compound(word, kind(picture.count("#"))))
        for picture, words, mirror_words in _LETTERED
        for word in words + mirror_words
        if squashed(word) == squashed(name)
    ]
    if meant:
        return BadInput(
            f"{quoted(name)} does not say how many cells the tile has: write {listed(meant, 'or')}."
        )
    offer = did_you_mean(name, {spelling: meaning.name for spelling, meaning in _meanings().items()})
    return BadInput(
        f"{quoted(name)} is not a tile.{offer} A tile is a picture such as '#./##', a size such as '1x3', "
        "or a name such as 'domino', 'L-tromino' or 'tetrominoes'."
    )
