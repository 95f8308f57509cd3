"""Words in one spelling, whether they come from a query or from an entry."""

import re
from functools import cache, lru_cache
from string import digits

from tilebook.entry.record import Summary, title_of
from tilebook.family import Family, Quantity, Tile
from tilebook.family.names.vocabulary import tile_words
from tilebook.family.polyominoes import is_rectangle
from tilebook.references.famous import famous_sequences
from tilebook.search.language import LANGUAGE, pattern, rewritten
from tilebook.search.questions import tiles_named
from tilebook.text.english import plain

_FILLERS = frozenset(LANGUAGE["fillers"])
_BOARD_SIZE = re.compile(r"(?<=ilings of a)n? [0-9]+ x (?:[0-9]+ x )?(?:[0-9]*n|\([^)]*\)) ")


def tidied(text: str) -> str:
    """The text in plain lower case, with no blanks but single spaces and line feeds."""
    return rewritten(plain(text).lower(), "tidying")


def split_words(text: str) -> tuple[list[str], str]:
    """The words of tidied text, and what is left without them.

    >>> split_words("tilings of n x 4 with l triominoes and 2 x 1")[0]
    ['4', 'l-tromino', '1x2']
    """
    text = pattern("coloured").sub(lambda tile: " ".join(tiles_named(tile[0])) or tile[0], text)
    text = pattern("open_box").sub(lambda box: f"{_in_order(box[1], box[2])}xn", rewritten(text, "words"))
    text = pattern("size").sub(lambda size: _in_order(*filter(None, size.groups())), text)
    typed = dict.fromkeys(pattern("word").findall(text))
    words = dict.fromkeys(_standard(word) for word in typed if word not in _FILLERS)
    return [word for word in words if word not in _FILLERS], pattern("word").sub(" ", text)


def as_typed(word: str, typed: str) -> str:
    """The first piece of the typed text that gives this word, or the word itself if no one piece does."""
    pieces = pattern("typed_word").findall(plain(typed))
    return next((piece for piece in pieces[:200] if word in split_words(tidied(piece))[0]), word)


def _in_order(*sides: str | int) -> str:
    """The word for a size, with its sides in rising order, as in `1x2`."""
    return "x".join(map(str, sorted(map(int, sides))))


def entry_words(summary: Summary) -> str:
    """Every word of the entry's names, each between two spaces."""
    family, a_numbers = summary.family, (*summary.a_numbers, *summary.table_numbers)
    options = [family.orientation, *family.chosen.values(), *_board_words(family)]
    words = {str(family.height), summary.id.lower(), *(a.lower() for a in (*a_numbers, *summary.differing))}
    # A file of release 1 has links and no names.
    names = [*summary.famous_names, *(one.name for one in famous_sequences() if one.a_number in a_numbers)]
    for text in (summary.title, summary.status, *summary.collections, *options, *names):
        words.update(words_of(text))
    # Without its height, a name is shared by a whole series and is split only once.
    for name in {summary.name, title_of(summary)}:
        words.update(words_of(_BOARD_SIZE.sub(" ", name, count=1)))
    words.update(re.findall("[0-9]+", summary.title))
    for tile in family.tiles:
        words.update(_tile_words(tile, family.orientation, family.grid.is_box))
    words.update(str(side) for side in (family.depth, family.shape) if side)
    # The one generating function that a query cannot tell from a word.
    if summary.order == 0 and "".join(summary.leading_terms).rstrip("0") == "01":
        words.add("x")
    return f" {' '.join(sorted(words))} "


def _board_words(family: Family) -> list[str]:
    """The words for the kind of a family's board, such as `ring`, `shape` or `box`."""
    board = family.kinds.board
    extras = [name for name in family.extras if name != "by"]
    words = [*board.synonyms, *(extras or [board.name])]
    return [*words, f"{family.height}x{family.depth}xn", "box", "tower", "3d"] if family.depth else words


def word_to_find(word: str) -> str:
    """The text that `entry_words` holds if it has the word. Three letters or more may be the start of one."""
    return f" {word}" if pattern("word_start").search(word) else f" {word} "


@cache
def words_of(text: str) -> frozenset[str]:
    """The words by which a name or a sentence is found. One with hyphens also gives its parts."""
    words, _ = split_words(re.sub(r"\ball (?=\w+ except)", "", tidied(text)))
    # The 2 of 2-coloured is no height.
    return frozenset(words).union(*(word.lstrip(digits).split("-") for word in words if "-" in word)) - {""}


@cache
def _tile_words(tile: Tile, orientation: str, solid: bool) -> frozenset[str]:
    """The words by which a tile is found: the pictures of its poses, its quantity, its size and its names."""
    words = {pose.picture for pose in tile.altered(quantity=Quantity()).poses(orientation, solid)}
    if tile.is_limited:
        # As a query that gives the quantity in figures would have it.
        typed = rewritten(f"#{tile.quantity.text}", "pastes").removeprefix("#")
        words.update(split_words(typed)[0], ["quantity"])
    if is_rectangle(tile):
        words.add(_in_order(tile.rows, tile.columns))
    return frozenset(words).union(*(words_of(word) for word in tile_words(tile, solid)))


@lru_cache(maxsize=4096)
def _standard(word: str) -> str:
    """A word in its one spelling: in the singular, or as an id with all its zeros."""
    return rewritten(word, "word")
