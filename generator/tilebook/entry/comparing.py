"""The check that an automaton counts the question: its first boards are counted again, one by one.

The proof shows only that a recurrence fits the automaton. The sweep of one board has none of the automaton's
ends, seams, halves, pruning or merging, so it can tell when one of those is wrong.
"""

from contextlib import suppress
from dataclasses import replace
from itertools import islice, takewhile
from typing import NamedTuple

from flint import fmpz_poly

from tilebook.counting.counter import Counter
from tilebook.counting.one_board.single_board import can_fill, count_board
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement, TooLarge
from tilebook.family.names.board_names import one_board_name
from tilebook.text.decimals import to_decimal

_MOST_STATES = 1_000_000
"""The limit on states for one sweep. A board that needs more is not cheap."""


class _Effort(NamedTuple):
    """How many boards are counted again, and how large they may be."""

    with_tilings: int
    """How many boards are compared that have a tiling."""
    without: int
    """How many are compared whose area fits, but which the entry says have none. That may be the fault."""
    places: int
    """The most that a board's cells times the ways to turn the tiles may be."""


_USUAL, _FOR_A_SHAPE = _Effort(3, 1, 2_000), _Effort(8, 8, 20_000)
"""A shape gets more effort, since each of its ends can go wrong in a way that takes some repeats to show."""


def compare_with_single_boards(entry: Entry, counter: Counter) -> None:
    """Raise Disagreement if one of the first boards, counted by itself, has another count than the entry."""
    family, rows = entry.family, entry.by_number.rows if entry.by_number else ()
    limits = replace(counter.limits, max_states=min(counter.limits.max_states, _MOST_STATES))
    with suppress(TooLarge):
        for n in () if counter.is_exhaustive else lengths_to_compare(entry):
            row, term = count_board(family, n, limits), entry.terms[n]
            if row(1) != term or (n < len(rows) and row != fmpz_poly(list(rows[n]))):
                board = one_board_name(family.grid, n)
                raise Disagreement(
                    f"The automaton gives a({n}) = {to_decimal(term)}, but the {board}, "
                    f"counted by itself, gives {row(1) if row(1) != term else 'another row by number'}. "
                    "This is a fault in Tilebook, so nothing is proved. Please report it."
                )


def lengths_to_compare(entry: Entry) -> list[int]:
    """The lengths of the boards that are counted again by themselves."""
    family, grid = entry.family, entry.family.grid
    effort = _FOR_A_SHAPE if grid.outline else _USUAL
    lengths = range(family.first_length, len(entry.terms))
    cheap = list(takewhile(lambda n: grid.area(n) * len(family.poses) <= effort.places, lengths))
    tiled = (n for n in cheap if entry.terms[n])
    untiled = (n for n in cheap if not entry.terms[n] and can_fill(family, grid.area(n)))
    return sorted([*islice(tiled, effort.with_tilings), *islice(untiled, effort.without)])
