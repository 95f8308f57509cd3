"""`count` and `terms`: each by direct counting or through a proved recurrence, whichever is cheaper."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from tilebook.algebra.expansion import decimal_terms, far_term
from tilebook.algebra.forms import GeneratingFunction
from tilebook.algebra.proving import prove_generating_function
from tilebook.counting.counter import Counter
from tilebook.counting.finite import FiniteBoard
from tilebook.errors import BadInput, OrderTooLarge, TooLarge
from tilebook.family import Family
from tilebook.family.turning import is_tall, laid_flat
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.text.decimals import from_decimal, to_decimal

_ALWAYS_DIRECT = 200
"""Up to this length, counting takes no longer than looking for a recurrence."""
_EXACT_LENGTHS_PER_ORDER = 2
_MODULAR_LENGTHS_PER_ORDER = 25
"""Without a recurrence, a board may be this many times as long as the limit on the order."""


def count(family: Family, length: int, modulus: int | None = None, limits: Limits = DEFAULT_LIMITS) -> int:
    """a(length), or its remainder modulo any positive number."""
    if modulus is not None and modulus < 1:
        raise BadInput("The modulus must be at least 1.")
    limits.check_tiles(family)
    if length == 0 and not family.grid.outline:
        total = int(family.kinds.counting.counts_the_empty_board)
    elif turned := laid_flat(family, length):
        total = _count_turned(family, length, turned, modulus, limits)
    elif is_tall(family, length):
        total = FiniteBoard(family, length, limits).count()
    else:
        total = _count_along(Counter(family, limits), length, modulus)
    return total if modulus is None else total % modulus


def term_texts(family: Family, last: int, limits: Limits = DEFAULT_LIMITS) -> Iterator[str]:
    """a(0), ..., a(last) as decimal text. A long run is made as it is read."""
    family.check_length_varies()
    if last == 0 or laid_flat(family, last) or is_tall(family, last):
        # The largest board goes first, so that a refusal comes before the work.
        return reversed([to_decimal(count(family, n, None, limits)) for n in range(last, -1, -1)])
    counter = Counter(family, limits)
    if function := _recurrence_if_cheaper(counter, last, exact=True):
        return (text for _, text in zip(range(last + 1), decimal_terms(function), strict=False))
    return map(to_decimal, counter.terms(last))


def terms(family: Family, last: int, limits: Limits = DEFAULT_LIMITS) -> list[int]:
    """a(0), ..., a(last), all held at once."""
    limits.check_bits(4 * last)
    found, bits = [], 0
    for text in term_texts(family, last, limits):
        found.append(from_decimal(text))
        limits.check_bits(bits := bits + found[-1].bit_length())
    return found


def _count_turned(
    family: Family, length: int, turned: tuple[Family, int], modulus: int | None, limits: Limits
) -> int:
    try:
        return count(*turned, modulus, limits)
    except TooLarge:
        # With large tiles, the search for the cases at a new seam can cost far more than a sweep.
        if family.kinds.board.seam is None and turned[0].kinds.board.seam is not None:
            with suppress(TooLarge):
                return FiniteBoard(family, length, limits).count()
        raise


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
    if exact:
        limits.check_bits(int(1000 * counter.bits_per_column()) * length // 1000)
    return prove_generating_function(counter, limits)[0]
