"""How much work Tilebook takes on. docs/limits.md gives the reasons for the defaults."""

import math
from dataclasses import dataclass, field, fields

from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.family import Family
from tilebook.family.scaling import common_scale
from tilebook.numbers import whole_number

_ADDITIONS_PER_STATE = 5
_WORK_PER_STATE = 25_000
_SEARCH_PER_STATE = 400
_SECTIONS_PER_HEIGHT = 4
_CELLS_PER_SQUARE = 25
_STATES_PER_NEED = 2
_STRICTER_FOR_SPLITS = 2
_LEAST_WORDS = 16
"""The least that a move is charged, in words of 64 bits. Making one takes as long as filling so many."""
_NO_LIMIT = 10**18


def _limit(default: int, meaning: str) -> int:
    """A field of Limits, with its default and its words for `--help`."""
    return field(default=default, metadata={"meaning": meaning})


def _digits(bits: int) -> int:
    """About how many decimal digits a number of so many bits has."""
    return bits * 30103 // 100_000


@dataclass(frozen=True)
class Limits:
    """The limits on work. Each field has a flag of the same name, such as `--max-states`.

    A `check_` method raises TooLarge, and an `allows_` method only answers. The others give an error for the
    caller to raise.

    >>> Limits(max_height=8).check_height(9)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    tilebook.errors.TooLarge: The height is too large: the limit is 8. ...
    """

    max_states: int = _limit(8_000_000, "Most states that an automaton may explore.")
    max_order: int = _limit(12_000, "Highest order of a recurrence.")
    max_tile_size: int = _limit(100, "Most cells in a tile.")
    max_height: int = _limit(64, "Greatest height; for a count, of the board's shorter side.")
    max_digits: int = _limit(100_000_000, "Most digits in the numbers held at one time.")

    def __post_init__(self) -> None:
        for limit in fields(self):
            value, flag = getattr(self, limit.name), f"limit --{limit.name.replace('_', '-')}"
            value = _NO_LIMIT if isinstance(value, float) and value == math.inf else value
            object.__setattr__(self, limit.name, whole_number(value, flag, least=1))

    def check_tiles(self, family: Family) -> None:
        """Refuse tiles that are too large, before the family's poses are made.

        An open range has poses for each number of rows, so with one the height is checked too.
        """
        self.check_tile_sizes(family)
        if family.has_ranges:
            self.check_height(family.height)

    def check_tile_sizes(self, family: Family) -> None:
        """Refuse a family whose largest tile is above `max_tile_size`."""
        size = family.largest_tile
        if size > self.max_tile_size:
            scale = common_scale(family)
            smaller = (
                f"dividing every size by {scale}, which keeps the counts" if scale > 1 else "a smaller tile"
            )
            raise TooLarge(
                f"A tile of {size:,} cells is too large: the limit is {self.max_tile_size:,}. "
                f"Try {smaller}, or raise --max-tile-size."
            )

    def check_height(self, height: int) -> None:
        if height > self.max_height:
            raise TooLarge(
                f"The height is too large: the limit is {self.max_height:,}. Try a lower board, "
                "`tilebook count` with a short length, or raise --max-height."
            )

    def check_size(self, family: Family) -> None:
        """Refuse a family by all that can be told before its automaton is built: tiles, height and depth."""
        self.check_tiles(family)
        self.check_height(family.height)
        if family.grid.section > (most := _SECTIONS_PER_HEIGHT * self.max_height):
            raise TooLarge(
                f"The box is too large: its height times its depth may be at most {most:,}. "
                "Try a lower or shallower box, `tilebook count` with a short length, or raise --max-height."
            )

    def check_cells_of_a_step(self, cells: int) -> None:
        """Refuse a shape if one of its ends, or its repeated part, spans too many cells."""
        if cells > self.max_height**2:
            raise TooLarge(
                f"The shape is too large: each end, and the repeated part, may span {self.max_height**2:,} "
                "cells. Try a smaller shape, or raise --max-height."
            )

    def check_cells(self, cells: int) -> None:
        """Refuse one board that has too many cells to be drawn, or to be counted with no automaton."""
        if cells > (most := _CELLS_PER_SQUARE * self.max_height**2):
            raise TooLarge(
                f"The board is too large: one that is drawn, or counted cell by cell, may have {most:,} "
                "cells. Try a smaller board, or raise --max-height."
            )

    def check_moves(self, count: int, bits: int) -> None:
        """Refuse to make so many moves, each a mask of so many bits, if they would take too much memory."""
        if count * max(bits // 64, _LEAST_WORDS) > max(self.max_states, Limits.max_states):
            raise self.too_many_states()

    def check_needs(self, count: int) -> None:
        """Refuse to work out so many times whether a tile meets a need of the rule, if it is too many."""
        if count > self.max_states // _STATES_PER_NEED:
            raise TooLarge(
                "The rule is too large with these tiles: listing what each of them meets takes more work "
                f"than the limit of {self.max_states:,} states allows. "
                "Try fewer tiles, or raise --max-states."
            )

    def allows_work(self, additions: int) -> bool:
        """Whether a count or a proof may take so many additions."""
        return additions <= self.max_states * _WORK_PER_STATE

    def check_search_for_order(self, additions: int) -> None:
        """Refuse a search for the order of a recurrence that takes too many additions.

        It is only for families without `has_plain_states`. With them, a long search often ends in a proof.
        """
        if additions > self.max_states * _SEARCH_PER_STATE:
            raise OrderTooLarge(
                "The recurrence is too large: finding its order takes more work than the limit of "
                f"{self.max_states:,} states allows. Try `tilebook terms`, or raise --max-states."
            )

    def allows_split(self, additions: int, bits: int) -> bool:
        """Whether a count by number may take so many additions, and hold so many bits.

        Such a count is made once for each of many values of y.
        """
        return self.allows_work(additions * _STRICTER_FOR_SPLITS) and _digits(bits) <= self.max_digits

    def split_too_large(self) -> TooLarge:
        """The refusal of a count by number."""
        return TooLarge(
            f"The count by number is too large: it takes more work than the limit of {self.max_states:,} "
            f"states allows, or more than {self.max_digits:,} digits. Try a smaller board, one number as a "
            "quantity, or `--counting total`; or raise --max-states and --max-digits."
        )

    def split_proof_too_large(self) -> OrderTooLarge:
        """The refusal to prove a generating function by number."""
        return OrderTooLarge(
            "The generating function by number is too large: proving it takes more work than the limit of "
            f"{self.max_states:,} states allows, or more than {self.max_digits:,} digits. "
            "Try `tilebook terms`, or raise --max-states and --max-digits."
        )

    def check_bits(self, bits: int, has_modulus: bool = False) -> None:
        """Refuse to hold so many bits at once, if that is above `max_digits`. A modulus alters the hint."""
        digits = _digits(bits)
        if digits > self.max_digits:
            size = f"{digits:,}" if digits < 10**12 else f"10^{int(math.log10(digits))}"
            advice = "a smaller board" if has_modulus else "a shorter board, `tilebook count` with --mod"
            raise TooLarge(
                f"The numbers are too large: this needs about {size} digits at once, and the limit is "
                f"{self.max_digits:,}. Try {advice}, or raise --max-digits."
            )

    def check_additions(self, additions: int) -> None:
        """Refuse an automaton that takes too many additions for one column.

        A move in c colours costs up to 2 log2(c) additions, where a plain one costs 1.
        """
        most = min(self.max_states * _ADDITIONS_PER_STATE, 2**31 - 2**20)
        if additions > most:
            raise TooLarge(
                f"The automaton is too large: with these colours a column takes {additions:,} additions, and "
                f"the limit of {self.max_states:,} states allows {most:,}. "
                "Try a lower height or fewer colours, or raise --max-states."
            )

    def check_entries(self, entries: int) -> None:
        """Refuse to write out a transfer matrix that may have too many entries other than 0."""
        if entries > self.max_states:
            raise TooLarge(
                f"The matrix is too large to write out: it may have {entries:,} entries that are not 0, and "
                f"the limit is {self.max_states:,}. Try a lower height or fewer tiles, or raise --max-states."
            )

    def too_many_states(self) -> TooLarge:
        """The refusal of an automaton that outgrew `max_states`."""
        return TooLarge(
            f"The automaton is too large: it outgrew the limit of {self.max_states:,} states. "
            "Try a lower height or fewer tiles, or raise --max-states."
        )

    def board_too_large(self) -> TooLarge:
        """The refusal of one board that is counted with no automaton."""
        return TooLarge(
            f"The board is too large: sweeping it takes more than the limit of {self.max_states:,} states "
            "allows. Try a narrower board or fewer tiles, or raise --max-states."
        )

    def too_many_cases(self) -> TooLarge:
        """The refusal of a count on a board with joined ends, whose cases at the seam take too long."""
        return TooLarge(
            "The board is too large: its ends are joined, and the cases at the seam take more work than the "
            f"limit of {self.max_states:,} states allows. Try a smaller board, or raise --max-states."
        )

    def proof_too_large(self) -> OrderTooLarge:
        """The refusal of a proof on a board with joined ends, whose cases at the seam take too long."""
        return OrderTooLarge(
            "The recurrence is too large: proving it for every case at the seam takes more work than the "
            f"limit of {self.max_states:,} states allows. Try `tilebook terms`, or raise --max-states."
        )

    def check_order_of_a_product(self, most: int) -> None:
        """Refuse a recurrence from the product formula, if its order may be above `max_order`."""
        if most > self.max_order:
            raise OrderTooLarge(
                f"The recurrence is too large: by the product formula its order may be {most:,}, and the "
                f"limit is {self.max_order:,}. Try `tilebook terms` or `count`, or raise --max-order."
            )

    def check_closed_form(self, bits: int, repeats: int) -> None:
        """Refuse a closed form that takes too many bits, because a root is repeated so many times."""
        if _digits(bits) > self.max_digits:
            raise OrderTooLarge(
                f"The closed form is too large: a root of the recurrence is repeated {repeats:,} times, "
                f"which takes about {_digits(bits):,} digits at once, and the limit is {self.max_digits:,}. "
                "Try `tilebook terms` or `count`, or raise --max-digits."
            )

    def order_too_large(self) -> OrderTooLarge:
        """The refusal of a recurrence whose order is above `max_order`."""
        return OrderTooLarge(
            f"The recurrence is too large: its order is above the limit of {self.max_order:,}. "
            "Try `tilebook terms`, which needs no recurrence, or raise --max-order."
        )


DEFAULT_LIMITS = Limits()

# These bound only `lookup` and `sql`, which take them one by one.
MAX_NUMBERS = 100_000
MAX_CHARACTERS = 20_000_000
TIMEOUT = 60
MAX_BYTES = 1_000_000_000
