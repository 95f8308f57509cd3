"""The part of an entry that splits its terms by number: the triangle's rows, and their function."""

from collections.abc import Sequence
from dataclasses import replace

from tilebook.algebra.forms import ByNumber
from tilebook.algebra.two_variables import as_rows, expand_rows
from tilebook.counting.counter import Counter
from tilebook.errors import Disagreement

_ROWS_PROVED, _ROWS_COUNTED = 30, 12
"""So many rows after the first have a tiling, if that many are to come."""


def with_rows(
    by_number: ByNumber, counter: Counter, terms: Sequence[int], last: int | None = None
) -> ByNumber:
    """From its function, or counted if it has none. Raises Disagreement unless they add up to the terms."""
    numerator, denominator = by_number.numerator, by_number.denominator
    if last is None:
        lengths = [n for n, term in enumerate(terms) if n and term]
        last = max(lengths[: _ROWS_PROVED if denominator else _ROWS_COUNTED], default=0)
    rows = as_rows(
        expand_rows(numerator, denominator, last) if numerator and denominator else counter.rows(last)
    )
    if list(map(sum, rows)) != list(terms[: last + 1]):
        raise Disagreement("the rows by number do not add up to the terms")
    return replace(by_number, rows=rows)
