"""Entries by their words, where a size such as 8x8 may be a tile or the board."""

from typing import NamedTuple

from tilebook.entry.record import Numbers, Summary
from tilebook.search.language import SIZES
from tilebook.search.query import Query
from tilebook.search.runs import LARGEST_TERM, lags_of, next_term
from tilebook.search.shelf import Shelf
from tilebook.search.words import Size
from tilebook.text.decimals import from_decimals, to_decimal

_LEAST_BOARD = 4
"""The shortest side that makes a size more likely a board than a tile."""


class Chosen(NamedTuple):
    """An entry that has a query's words. `length` is that of the board, if a size was read as one."""

    summary: Summary
    length: int | None = None
    mentioned: bool = False
    """Whether some word is only in what its page says."""


def chosen_by_words(shelf: Shelf, query: Query) -> list[Chosen]:
    """The entries that have the query's words, each once.

    Those with all of them in their names come before the others, and then the likelier reading of a size.
    """
    best: dict[str, Chosen] = {}
    for chosen in _by_readings(shelf, query, mentions=False) + _by_readings(shelf, query, mentions=True):
        best.setdefault(chosen.summary.id, chosen)
    return list(best.values())


def _by_readings(shelf: Shelf, query: Query, mentions: bool) -> list[Chosen]:
    """The entries found by reading a size as a likely board, then as a tile, then as an unlikely board."""
    as_tiles = [Chosen(summary, None, mentions) for summary in shelf.with_words(query.words, mentions)]
    if not query.sizes or (as_tiles and any(word.isascii() and word.isdigit() for word in query.words)):
        return as_tiles
    likely, unlikely = [], []
    for size in sorted(query.sizes[:4], key=lambda one: (not one.called_a_board, -one.rows * one.columns)):
        is_also_a_tile = sum(other.word == size.word for other in query.sizes) > 1
        words = [word for word in query.words if word != size.word or is_also_a_tile]
        summaries = shelf.with_words(words, mentions)
        boards = [Chosen(s, length, mentions) for s in summaries if (length := _length(s, size)) is not None]
        if size.called_a_board or min(size.rows, size.columns) >= _LEAST_BOARD:
            likely += boards
        else:
            unlikely += boards
    return likely + as_tiles + unlikely


def unknown_word(shelf: Shelf, query: Query) -> str | None:
    """The first word of the query that finds nothing even alone, if there is one."""
    alone = (Query((word,), sizes=tuple(s for s in query.sizes if s.word == word)) for word in query.words)
    return next((one.words[0] for one in alone if not chosen_by_words(shelf, one)), None)


def turns(summary: Summary) -> bool:
    """Whether the board has the same count with its sides in any order."""
    family = summary.family
    is_wrapped_box = family.depth and family.kinds.board.wraps
    return family.can_turn and family.kinds.orientation.turns and not is_wrapped_box


def far_count(numbers: Numbers, length: int) -> str | None:
    """a(length) by the recurrence, unless that is too much work for a search."""
    if numbers.signature is None:
        return None
    lags, terms = lags_of(numbers.signature), list(from_decimals(numbers.terms))
    if length * max(len(lags), 1) > SIZES["board_work"]:
        return None
    while len(terms) <= length:
        terms.append(next_term(lags, terms, numbers.numerator or ()))
        if terms[-1] > LARGEST_TERM:
            return None
    return to_decimal(terms[length])


def _length(summary: Summary, size: Size) -> int | None:
    """The length at which the entry's board has this size, if any. If it `turns`, any side may be that."""
    family = summary.family
    if family.shape or (family.depth is None) != (size.layers is None):
        return None
    sides = [side for side in (size.rows, size.layers, size.columns) if side is not None]
    section = [side for side in (family.height, family.depth) if side is not None]
    if sides[:-1] == section:
        return size.columns
    if not turns(summary):
        return None
    return next((side for side in sides if sorted([*section, side]) == sorted(sides)), None)
