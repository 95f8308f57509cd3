"""How much work Tilebook takes on. docs/limits.md gives the reasons for the defaults."""

import math
from dataclasses import dataclass, field, fields

from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.numbers import whole_number

_ADDITIONS_PER_STATE = 5
_NO_LIMIT = 10**18


def _limit(default: int, meaning: str) -> int:
    return field(default=default, metadata={"meaning": meaning})


@dataclass(frozen=True)
class Limits:
    """Each field has a flag of the same name, such as `--max-states`."""

    max_states: int = _limit(8_000_000, "Most states that an automaton may explore.")
    max_order: int = _limit(4_000, "Highest order of a recurrence.")
    max_tile_size: int = _limit(100, "Most cells in a tile.")
    max_height: int = _limit(64, "Greatest height; for a count, of the board's shorter side.")
    max_digits: int = _limit(100_000_000, "Most digits in the numbers held at one time.")

    def __post_init__(self) -> None:
        for limit in fields(self):
            value, flag = getattr(self, limit.name), f"limit --{limit.name.replace('_', '-')}"
            value = _NO_LIMIT if isinstance(value, float) and value == math.inf else value
            object.__setattr__(self, limit.name, whole_number(value, flag, least=1))

    def check_tile_size(self, size: int) -> None:
        if size > self.max_tile_size:
            raise TooLarge(
                f"A tile of {size:,} cells is too large: the limit is {self.max_tile_size:,}. "
                "Try a smaller tile, or raise --max-tile-size."
            )

    def check_height(self, height: int) -> None:
        if height > self.max_height:
            raise TooLarge(
                f"The height is too large: the limit is {self.max_height:,}. Try a lower board, "
                "`tilebook count` with a short length, or raise --max-height."
            )

    def check_cells(self, cells: int) -> None:
        """For a tall board that cannot be turned on its side."""
        if cells > self.max_height**2:
            raise TooLarge(
                f"The board is too large: a tall cylinder or indivisible board may have "
                f"{self.max_height**2:,} cells. Try a lower board, or raise --max-height."
            )

    def check_bits(self, bits: int) -> None:
        digits = bits * 30103 // 100_000
        if digits > self.max_digits:
            size = f"{digits:,}" if digits < 10**12 else f"10^{int(math.log10(digits))}"
            raise TooLarge(
                f"The numbers are too large: this needs about {size} digits at once, and the limit is "
                f"{self.max_digits:,}. Try a shorter board, `tilebook count` with --mod, "
                "or raise --max-digits."
            )

    def check_additions(self, additions: int) -> None:
        """A move in c colours costs up to 2 log2(c) additions, where a plain one costs 1."""
        most = min(self.max_states * _ADDITIONS_PER_STATE, 2**31 - 2**20)
        if additions > most:
            raise TooLarge(
                f"The automaton is too large: with these colours a column takes {additions:,} additions, and "
                f"the limit of {self.max_states:,} states allows {most:,}. "
                "Try a lower height or fewer colours, or raise --max-states."
            )

    def too_many_states(self) -> TooLarge:
        return TooLarge(
            f"The automaton is too large: it outgrew the limit of {self.max_states:,} states. "
            "Try a lower height or fewer tiles, or raise --max-states."
        )

    def order_too_large(self) -> OrderTooLarge:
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
