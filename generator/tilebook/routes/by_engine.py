"""The engine's routes: turn the board, count it alone, or run its automaton and perhaps prove it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from random import Random
from typing import TypeVar

from flint import fmpz_poly

from tilebook.algebra.expansion import decimal_terms, far_term, series
from tilebook.algebra.forms import GeneratingFunction
from tilebook.algebra.proving import prove_generating_function
from tilebook.counting.automaton.paths import MOST_FLOATS
from tilebook.counting.counter import Counter, counter_for
from tilebook.counting.one_board.single_board import (
    can_fill,
    count_board,
    is_better_alone,
    largest_area,
    within_area,
)
from tilebook.counting.sampling import Tilings
from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.family import Family, Quantity, Tiling
from tilebook.limits import Limits
from tilebook.routes.turning import is_tall, laid_flat
from tilebook.text.decimals import from_decimal, to_decimal

Row = dict[int, int]
"""A count by number: for each k that has a tiling, how many tilings have k of the counted tiles."""
Value = TypeVar("Value")
_BITS_PER_NUMBER = 1000
"""The room, in bits, that a small number takes in a Python list and in FLINT's products."""
_ALWAYS_DIRECT = 200
"""The length up to which counting takes no longer than looking for a recurrence."""
_EXACT_LENGTHS_PER_ORDER = 2
_MODULAR_LENGTHS_PER_ORDER = 25
"""How many times as long as the limit on the order a board may be, if it is counted with no recurrence."""


def count(family: Family, length: int, modulus: int | None, limits: Limits) -> int:
    """a(length), or its remainder modulo any positive number, for a family that is not split by number."""

    def as_constant(counter: Counter, n: int) -> fmpz_poly:
        return fmpz_poly([_count_along(counter, n, modulus)])

    total = int(_one_board(family, length, limits, as_constant)[0])
    return total if modulus is None else total % modulus


def count_by_number(family: Family, length: int, modulus: int | None, limits: Limits) -> Row:
    """a(length, k) for each k that has a tiling, or their remainders."""
    row = _as_row(_one_board(family, length, limits, _row_along))
    return row if modulus is None else {k: value % modulus for k, value in row.items()}


def term_texts(family: Family, last: int, limits: Limits) -> Iterator[str]:
    """a(0), ..., a(last) as decimal text. A long run is made as it is read."""
    family = _up_to(family, last)
    if (counter := _counter_for_all(family, last, limits)) is None:
        return map(to_decimal, _one_by_one(family, last, lambda n: count(family, n, None, limits), 0))
    if function := _recurrence_if_cheaper(counter, last, exact=True):
        return (text for _, text in zip(range(last + 1), decimal_terms(function), strict=False))
    return map(to_decimal, counter.terms(last))


def rows_by_number(family: Family, last: int, limits: Limits) -> list[Row]:
    """For each n up to `last`, a(n, k) for each k that has a tiling."""
    family = _up_to(family, last)
    _check_split_length(last, limits)
    if (counter := _counter_for_all(family, last, limits)) is None:
        rows = _one_by_one(family, last, lambda n: count_by_number(family, n, None, limits), Row())
        return list(map(dict, rows))
    return list(map(_as_row, counter.rows(last)))


def terms(
    family: Family,
    last: int,
    limits: Limits,
    texts: Callable[[Family, int, Limits], Iterator[str]] = term_texts,
) -> list[int]:
    """a(0), ..., a(last) from `texts`, all held at once. Raises TooLarge once they outgrow the limit."""
    limits.check_bits(4 * last)
    found, bits = [], 0
    for text in texts(family, last, limits):
        found.append(from_decimal(text))
        limits.check_bits(bits := bits + found[-1].bit_length())
    return found


def terms_modulo(family: Family, last: int, modulus: int, limits: Limits) -> list[int]:
    """Numbers congruent to a(0), ..., a(last), through the recurrence."""
    limits.check_bits(last * max(modulus.bit_length(), _BITS_PER_NUMBER), has_modulus=True)
    function, _ = prove_generating_function(counter_for(family, limits), limits)
    return series(function.numerator, function.denominator, last + 1, modulus)


def random_tiling(family: Family, length: int, random: Random, limits: Limits) -> Tiling | None:
    """A checked tiling of one board, each as likely as any other. None if there is none."""
    grid = family.grid
    limits.check_cells(grid.section * grid.columns(length))
    limits.check_tiles(family)
    if not grid.area(length):
        return Tiling(family, length, ()) if family.underlying.empty_count else None
    if family.has_quantities and not can_fill(family, grid.area(length)):
        return None
    if tiling := _drawn(within_area(family.underlying, grid.area(length)), length, random, limits):
        (tiling := replace(tiling, family=family)).check()
    return tiling


def _suits_an_automaton(family: Family, length: int) -> bool:
    """Whether the board, as it lies, is best counted with an automaton, and not turned or counted alone."""
    return not (is_better_alone(family, length) or laid_flat(family, length) or is_tall(family, length))


def _one_board(
    family: Family, length: int, limits: Limits, along: Callable[[Counter, int], fmpz_poly]
) -> fmpz_poly:
    """a(length) by number, or as a constant, by the cheapest route. `along` counts with an automaton."""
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
        return _one_board(*turned, limits, along) if turned else along(counter_for(family, limits), length)
    except TooLarge:
        # A shape's ends, a new seam, or any seam with a supply can cost far more than a sweep.
        has_new_seam = turned and board.seam is None and turned[0].kinds.board.seam is not None
        if family.shape or has_new_seam or (not turned and board.seam is not None and family.has_quantities):
            with suppress(TooLarge):
                return count_board(family, length, limits)
        raise


def _counter_for_all(family: Family, last: int, limits: Limits) -> Counter | None:
    """The counter that gives all the terms to a(last) in one run, or None if one by one is better."""
    is_in_reach = last > 0 and family.smallest_area <= family.grid.area(last)
    return counter_for(family, limits) if is_in_reach and _suits_an_automaton(family, last) else None


def _drawn(family: Family, length: int, random: Random, limits: Limits) -> Tiling | None:
    """A random tiling: a path through the automaton where that pays, and otherwise from the board alone."""
    if not family.grid.outline and largest_area(family) is None and _suits_an_automaton(family, length):
        counter = counter_for(family, limits)
        if length * len(counter.automaton) <= MOST_FLOATS:
            with suppress(TooLarge):
                tiling = counter.tilings(length, shortest=length).drawn(length, random)
                # Tiny floats can lose the last tilings, so only an exact count says "none".
                if tiling or count(replace(family, by=()), length, None, limits) == 0:
                    return tiling
    return Tilings(family, limits).drawn(length, random)


def _count_along(counter: Counter, length: int, modulus: int | None) -> int:
    """a(length) or its remainder from an automaton, directly or through a proved recurrence."""
    if not any(length in part.lengths(length) for part in counter.parts):
        return counter.correction(length) // counter.divisor
    in_a_lane = modulus is not None and counter.fits_a_lane(modulus)
    if function := _recurrence_if_cheaper(counter, length, modulus is None, in_a_lane):
        return far_term(function, length, modulus, counter.limits)
    if modulus is not None and in_a_lane:
        return counter.term_modulo(length, modulus)
    return counter.terms(length, first=length)[0]


def _row_along(counter: Counter, length: int) -> fmpz_poly:
    _check_split_length(length, counter.limits)
    return counter.rows(length, first=length)[0]


def _recurrence_if_cheaper(
    counter: Counter, length: int, exact: bool, in_a_lane: bool = False
) -> GeneratingFunction | None:
    """The proved generating function, or None if the length is better counted directly.

    A proof of order d costs about as much as counting to the length 2d.
    """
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


def _one_by_one(
    family: Family, last: int, count_at: Callable[[int], Value], nothing: Value
) -> Iterator[Value]:
    """The counts to a(last), each board by itself. The largest goes first, so a refusal comes early."""
    lengths = takewhile(lambda n: family.grid.area(n) >= family.smallest_area, range(last, -1, -1))
    found = {n: count_at(n) for n in lengths}
    return (found.get(n, nothing) for n in range(last + 1))


def _up_to(family: Family, last: int) -> Family:
    """The family without the quantities that no board up to that length can exceed."""
    family.check_length_varies()
    return within_area(family, family.grid.area(last))


def _check_split_length(last: int, limits: Limits) -> None:
    if last > limits.max_order * _MODULAR_LENGTHS_PER_ORDER:
        raise limits.split_too_large()


def _as_row(polynomial: fmpz_poly) -> Row:
    return {k: int(value) for k, value in enumerate(polynomial.coeffs()) if value}
