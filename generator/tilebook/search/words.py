"""Words in one spelling, whether they come from a query or from an entry."""

import re
from functools import cache

from tilebook.entry.record import Summary
from tilebook.family import Tile
from tilebook.family.names import tile_words
from tilebook.wording import plain

_FILLER_TEXT = """
a an and are be board by can checkerboard chessboard count cover covering formula for grid
height how http in is m many mat n number oeis of on org recurrence sequence strip the there
tile tiled tiling to using way what with www
"""
_FILLERS = frozenset(_FILLER_TEXT.split())
_SEQUENCE_NAMES = {
    "A000045": "fibonacci",
    "A000073": "tribonacci",
    "A000078": "tetranacci",
    "A000129": "pell",
    "A000930": "narayana",
    "A000931": "padovan",
    "A001045": "jacobsthal",
}
"""An entry that is linked to one of these is found by its name."""
_LETTER = "a-z\u00c0-\u1fff\u3040-\ud7ff"
_SIZE = re.compile(r"\b(\d{1,4}) *(?:x|by) *(\d{1,4}|n)\b", re.ASCII)
_LETTERED_TILE = re.compile(r"\b([a-z]|all)[ -]+(?:shaped )?(?=(?:tr|tetr|pent|hex)omino)", re.ASCII)
_PICTURE = r"(?<![#./])[./]*#[#./]*(?:\*[0-9]+)?"
_WORD = re.compile(rf"{_PICTURE}|(?:[a-z]|all)-[a-z]+omino[a-z]*|(?<![0-9])[0-9]*[{_LETTER}][0-9{_LETTER}]*")


def tidied(text: str) -> str:
    """Plain lower-case text, whose only blanks are spaces and line feeds."""
    text = re.sub("\r\n?|[\v\f\x85\u2028\u2029]", "\n", plain(text).lower())
    text = re.sub("[\x00-\x09\x0e-\x1f\u200c-\u200f]", " ", text)
    return re.sub("[…⋯]", "...", text).replace("×", "x").replace("、", ",")


def split_words(text: str) -> tuple[list[str], str]:
    """The words of tidied text, and what is left without them.

    >>> split_words("tilings of 4 x n with l triominoes and 2 x 1")[0]
    ['4', 'l-tromino', '1x2']
    """
    text = _LETTERED_TILE.sub(r"\1-", text.replace("triomino", "tromino").replace("color", "colour"))
    text = _SIZE.sub(_size, text)
    words = [_standard(word) for word in _WORD.findall(text) if word not in _FILLERS]
    return [word for word in words if word not in _FILLERS], _WORD.sub(" ", text)


def entry_words(summary: Summary) -> str:
    """Every word that finds the entry, each between two spaces."""
    family = summary.family
    options = [value for value in family.options.values() if value not in ("any", "all")]
    words = {str(family.height), summary.id.lower(), *(a.lower() for a in summary.a_numbers)}
    words.update(_SEQUENCE_NAMES[a] for a in summary.a_numbers if a in _SEQUENCE_NAMES)
    for text in (summary.title, summary.status, *summary.collections, *options):
        words.update(_words_of(text))
    # Without its height, a name is shared by a whole series and is split only once.
    words.update(_words_of(summary.name.replace(f" {family.height} x n ", " ")))
    words.update(re.findall("[0-9]+", summary.title))
    for tile in family.tiles:
        words.update(_tile_words(tile, family.orientation))
    return f" {' '.join(sorted(words))} "


def has_word(words: str, word: str) -> bool:
    """Whether `entry_words` has the word. Three letters or more may be the start of one."""
    return (f" {word}" if len(word) >= 3 and word.isascii() and word.isalpha() else f" {word} ") in words


@cache
def _words_of(text: str) -> frozenset[str]:
    words, _ = split_words(re.sub(r"\ball (?=\w+ except)", "", tidied(text)))
    return frozenset(words).union(*(word.split("-") for word in words))


@cache
def _tile_words(tile: Tile, orientation: str) -> frozenset[str]:
    words = {shape.picture for shape in tile.shapes(orientation)}
    if len(tile.cells) == tile.rows * tile.columns:
        words.add("x".join(map(str, sorted((tile.rows, tile.columns)))))
    return frozenset(words).union(*(_words_of(word) for word in tile_words(tile)))


def _size(size: re.Match[str]) -> str:
    sides = size.groups() if size[2] == "n" else sorted(size.groups(), key=int)
    return "x".join(sides)


def _standard(word: str) -> str:
    if number := re.fullmatch("([at])0*([0-9]{1,6})", word):
        return number[1] + number[2].zfill(6)
    if height := re.fullmatch("([0-9]+)xn", word):
        return height[1]
    return re.sub("(?<=omino)es$|(?<=[a-z]{2}[a-rt-z])s$", "", word)
