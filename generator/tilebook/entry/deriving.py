"""Deriving an entry: from a family's counter to its terms, formulas, pictures and explanation."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import gcd

from tilebook.algebra.closed_form import find_closed_form
from tilebook.algebra.expansion import expand
from tilebook.algebra.forms import ByNumber, GeneratingFunction, Proof
from tilebook.algebra.growth import find_growth
from tilebook.algebra.proving import prove_generating_function
from tilebook.algebra.two_variables import as_rows, expand_rows, prove_by_number
from tilebook.counting.counter import Counter
from tilebook.entry.comparing import compare_with_single_boards
from tilebook.entry.illustrating import illustrate
from tilebook.entry.record import Entry
from tilebook.entry.tileability import with_tileability
from tilebook.errors import Disagreement
from tilebook.explanation.checking import check_explanation
from tilebook.explanation.explaining import explain
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits

LAST_TERM = 100
NON_ZERO_TERMS = 30
_TERMS_IN_RANGE = 10
_ROWS_PROVED, _ROWS_COUNTED = 30, 12
"""How many rows of a triangle after the first have a tiling, if that many are to come."""


def proved_entry(counter: Counter, last: int = 0) -> Entry:
    """The whole entry, proved and checked, with terms at least as far as a(last)."""
    family = counter.family
    # This goes first, since it is the likelier to be refused.
    by_number = prove_by_number(counter, counter.limits) if family.splits else None
    function, proof = prove_generating_function(counter, counter.limits)
    entry = entry_of_function(family, function, proof, last, counter.limits)
    terms = entry.terms
    entry = replace(entry, by_number=by_number and with_rows(by_number, counter, terms))
    compare_with_single_boards(entry, counter)
    explanation = explain(family, function, terms, counter)
    if explanation:
        check_explanation(family, explanation, terms)
    gallery, sample = illustrate(counter, terms)
    entry = replace(entry, gallery=gallery, sample=sample, explanation=explanation)
    return with_tileability(entry, counter)


def entry_of_function(
    family: Family, function: GeneratingFunction, proof: Proof, last: int, limits: Limits
) -> Entry:
    """The part of an entry that follows from its generating function alone."""
    # The closed form is checked against stored terms, so some must lie in its range however late it starts.
    in_range = len(function.numerator) - function.order + _TERMS_IN_RANGE * function.stride
    last = max(last, function.last_kept_value, in_range)
    terms = _enough_terms(lambda n: expand(function, n), last, function.stride, endless=function.order > 0)
    return Entry(
        family,
        family_name(family),
        function.stride,
        terms,
        generating_function=function,
        closed_form=find_closed_form(function, terms, limits),
        growth=find_growth(function, family.grid.cells_per_step),
        proof=proof,
    )


def terms_only_entry(counter: Counter, last: int = 0) -> Entry:
    """The entry of a family whose recurrence is out of reach: counted terms and pictures, and no formula."""
    family, few_lengths = counter.family, counter.corrected if counter.is_exhaustive else ()
    terms = _enough_terms(counter.terms, max([last, *few_lengths]), counter.step, endless=False)
    by_number = with_rows(ByNumber(()), counter, terms) if family.splits else None
    entry = Entry(family, family_name(family), stride_of(terms), terms, by_number=by_number)
    compare_with_single_boards(entry, counter)
    gallery, sample = illustrate(counter, terms)
    return with_tileability(replace(entry, gallery=gallery, sample=sample), counter)


def stride_of(terms: Sequence[int]) -> int:
    """The gcd of the lengths whose term is not 0, or 1 if there are none.

    >>> stride_of([1, 0, 3, 0, 11])
    2
    """
    return gcd(*(n for n, term in enumerate(terms) if term)) or 1


def _enough_terms(
    terms_to: Callable[[int], list[int]], last: int, stride: int, endless: bool
) -> tuple[int, ...]:
    """The terms that an entry stores.

    They go to n = 100 and to a(last), and on until 30 terms after a(0) are not zero, if that many are to
    come.
    """
    last = max(last, LAST_TERM, NON_ZERO_TERMS * stride)
    terms = terms_to(last)
    while (missing := NON_ZERO_TERMS - sum(map(bool, terms[1:]))) > 0 and (endless or terms[-1]):
        terms = terms_to(len(terms) - 1 + missing * stride)
    return tuple(terms)


def with_rows(
    by_number: ByNumber, counter: Counter, terms: Sequence[int], last: int | None = None
) -> ByNumber:
    """The counts by number with the rows of their triangle filled in.

    The rows come from the generating function, or are counted if there is none. Raises Disagreement unless
    they add up to the terms.
    """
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
