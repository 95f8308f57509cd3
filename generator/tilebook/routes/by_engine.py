"""`count` and `terms`: each by direct counting or through a proved recurrence, whichever is cheaper."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import TypeVar

from flint import fmpz_poly

from tilebook.algebra.expansion import decimal_terms, far_term, series
from tilebook.algebra.forms import GeneratingFunction
from tilebook.algebra.proving import prove_generating_function
from tilebook.counting.counter import Counter
from tilebook.counting.one_board.single_board import can_fill, count_board, is_better_alone, within_area
from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.family import Family, Quantity
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.routes.turning import is_tall, laid_flat
from tilebook.text.decimals import from_decimal, to_decimal

Row = dict[int, int]
"""For each k that has a tiling, how many have k of the marked tiles."""
Value = TypeVar("Value")
_BITS_PER_NUMBER = 1000
"""A small number in a Python list and in FLINT's products takes about as much room as so many bits."""
_ALWAYS_DIRECT = 200
"""Up to this length, counting takes no longer than looking for a recurrence."""
_EXACT_LENGTHS_PER_ORDER = 2
_MODULAR_LENGTHS_PER_ORDER = 25
"""Without a recurrence, a board may be this many times as long as the limit on the order."""


def count(family: Family, length: int, modulus: int | None = None, limits: Limits = DEFAULT_LIMITS) -> int:
    """a(length), or its remainder modulo any positive number."""

    def along(counter: Counter, n: int) -> fmpz_poly:
        return fmpz_poly([_count_along(counter, n, modulus)])

    total = int(_one_board(_unsplit(family), length, limits, along)[0])
    return total if modulus is None else total % modulus


def count_by_number(
    family: Family, length: int, modulus: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> Row:
    """a(length, k) for each k that has a tiling, or their remainders."""
    row = _as_row(_one_board(family, length, limits, _row_along))
    return row if modulus is None else {k: value % modulus for k, value in row.items()}


def term_texts(family: Family, last: int, limits: Limits = DEFAULT_LIMITS) -> Iterator[str]:
    """a(0), ..., a(last) as decimal text. A long run is made as it is read."""
    family = _up_to(_unsplit(family), last)
    if (counter := _counter_for_all(family, last, limits)) is None:
        return map(to_decimal, _one_by_one(family, last, lambda n: count(family, n, None, limits), 0))
    if function := _recurrence_if_cheaper(counter, last, exact=True):
        return (text for _, text in zip(range(last + 1), decimal_terms(function), strict=False))
    return map(to_decimal, counter.terms(last))


def rows_by_number(family: Family, last: int, limits: Limits = DEFAULT_LIMITS) -> list[Row]:
    """For each n up to `last`, a(n, k) for each k that has a tiling."""
    family = _up_to(family, last)
    _check_split_length(last, limits)
    if (counter := _counter_for_all(family, last, limits)) is None:
        return list(
            map(dict, _one_by_one(family, last, lambda n: count_by_number(family, n, None, limits), Row()))
        )
    return list(map(_as_row, counter.rows(last)))


def terms(
    family: Family,
    last: int,
    limits: Limits = DEFAULT_LIMITS,
    texts: Callable[[Family, int, Limits], Iterator[str]] = term_texts,
) -> list[int]:
    """a(0), ..., a(last), all held at once."""
    limits.check_bits(4 * last)
    found, bits = [], 0
    for text in texts(family, last, limits):
        found.append(from_decimal(text))
        limits.check_bits(bits := bits + found[-1].bit_length())
    return found


def terms_modulo(family: Family, last: int, modulus: int, limits: Limits) -> list[int]:
    """Numbers congruent to a(0), ..., a(last), through the recurrence."""
    limits.check_bits(last * max(modulus.bit_length(), _BITS_PER_NUMBER), has_modulus=True)
    function, _ = prove_generating_function(Counter(family, limits), limits)
    return series(function.numerator, function.denominator, last + 1, modulus)


def _as_row(polynomial: fmpz_poly) -> Row:
    return {k: int(value) for k, value in enumerate(polynomial.coeffs()) if value}


def _unsplit(family: Family) -> Family:
    return replace(family, by=()) if family.splits else family


def _up_to(family: Family, last: int) -> Family:
    family.check_length_varies()
    return within_area(family, family.grid.area(last))


def _counter_for_all(family: Family, last: int, limits: Limits) -> Counter | None:
    """None if the boards are better counted one by one."""
    is_out_of_reach = family.smallest_area > family.grid.area(last)
    if (
        last == 0
        or is_out_of_reach
        or laid_flat(family, last)
        or is_tall(family, last)
        or is_better_alone(family, last)
    ):
        return None
    return Counter(family, limits)


def _one_by_one(
    family: Family, last: int, count_at: Callable[[int], Value], nothing: Value
) -> Iterator[Value]:
    """The largest board goes first, so that a refusal comes before the work."""
    lengths = takewhile(lambda n: family.grid.area(n) >= family.smallest_area, range(last, -1, -1))
    found = {n: count_at(n) for n in lengths}
    return (found.get(n, nothing) for n in range(last + 1))


def _one_board(
    family: Family, length: int, limits: Limits, along: Callable[[Counter, int], fmpz_poly]
) -> fmpz_poly:
    """By number, or as a constant. `along` counts with an automaton."""
    limits.check_tile_sizes(family)
    area, board = family.grid.area(length), family.kinds.board
    if not area:
        return fmpz_poly([family.empty_count])
    if family.has_quantities and not can_fill(family, area):
        return fmpz_poly()
    family = within_area(family, area)
    if len(family.tiles) == 1 and family.has_quantities:
        # The area has settled how many there are.
        family = replace(family, tiles=(family.tiles[0].altered(quantity=Quantity()),))
    turned = laid_flat(family, length)
    if is_better_alone(family, length) or (not turned and is_tall(family, length)):
        return count_board(family, length, limits)
    try:
        return _one_board(*turned, limits, along) if turned else along(Counter(family, limits), length)
    except TooLarge:
        # A shape's ends, a new seam, or any seam with a supply can cost far more than a sweep.
        has_new_seam = turned and board.seam is None and turned[0].kinds.board.seam is not None
        if family.shape or has_new_seam or (not turned and board.seam is not None and family.has_quantities):
            with suppress(TooLarge):
                return count_board(family, length, limits)
        raise


def _check_split_length(last: int, limits: Limits) -> None:
    if last > limits.max_order * _MODULAR_LENGTHS_PER_ORDER:
        raise limits.split_too_large()


def _row_along(counter: Counter, length: int) -> fmpz_poly:
    _check_split_length(length, counter.limits)
    return counter.rows(length, first=length)[0]


def _count_along(counter: Counter, length: int, modulus: int | None) -> int:
    if not any(length in part.lengths(length) for part in counter.parts):
        return counter.correction(length) // counter.divisor
    in_a_lane = modulus is not None and counter.fits_a_lane(modulus)
    if function := _recurrence_if_cheaper(counter, length, modulus is None, in_a_lane):
        return far_term(function, length, modulus, counter.limits)
    if modulus is not None and in_a_lane:
        return counter.term_modulo(length, modulus)
    return counter.terms(length, first=length)[0]


def _recurrence_if_cheaper(
    counter: Counter, length: int, exact: bool, in_a_lane: bool = False
) -> GeneratingFunction | None:
    """None if the length is to be counted directly. A proof of order d costs about as much as length 2d."""
    limits = counter.limits
    if length <= _ALWAYS_DIRECT:
        return None
    longest_direct = limits.max_order * (
        _MODULAR_LENGTHS_PER_ORDER if in_a_lane else _EXACT_LENGTHS_PER_ORDER
    )
    if length <= longest_direct:
        worthwhile = length // (20 if in_a_lane else 2)
        try:
            return prove_generating_function(
                counter, replace(limits, max_order=min(worthwhile, limits.max_order))
            )[0]
        except OrderTooLarge:
            return None
    if exact and counter.parts:
        limits.check_bits(int(1000 * counter.bits_per_column()) * length // 1000)
    return prove_generating_function(counter, limits)[0]
