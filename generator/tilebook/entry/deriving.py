"""From a family's definition to its entry."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import gcd

from tilebook.algebra.closed_form import find_closed_form
from tilebook.algebra.expansion import expand
from tilebook.algebra.forms import ByNumber, GeneratingFunction, Proof
from tilebook.algebra.growth import find_growth
from tilebook.algebra.proving import prove_generating_function
from tilebook.algebra.two_variables import prove_by_number
from tilebook.counting.counter import Counter
from tilebook.entry.comparing import compare_with_single_boards
from tilebook.entry.illustrating import illustrate
from tilebook.entry.record import Entry
from tilebook.entry.tileability import with_tileability
from tilebook.entry.triangles import with_rows
from tilebook.explanation.checking import check_explanation
from tilebook.explanation.explaining import explain
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.limits import DEFAULT_LIMITS, Limits

LAST_TERM = 100
NON_ZERO_TERMS = 30
_TERMS_IN_RANGE = 10


def derive(family: Family, limits: Limits = DEFAULT_LIMITS, last: int = 0) -> Entry:
    """The proved entry, with terms at least as far as a(last)."""
    return proved_entry(Counter(family, limits), last)


def proved_entry(counter: Counter, last: int = 0) -> Entry:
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
    """All that follows from the generating function alone."""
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
    # The cases at a seam have steps of their own. Any other parts count some of the first one's tilings.
    family, parts = counter.family, counter.parts if counter.seam else counter.parts[:1]
    step = gcd(*(part.program.step for part in parts)) or 1
    terms = _enough_terms(counter.terms, max([last, *(counter.boards or ())]), step, endless=False)
    by_number = with_rows(ByNumber(()), counter, terms) if family.splits else None
    entry = Entry(family, family_name(family), stride_of(terms), terms, by_number=by_number)
    compare_with_single_boards(entry, counter)
    gallery, sample = illustrate(counter, terms)
    return with_tileability(replace(entry, gallery=gallery, sample=sample), counter)


def stride_of(terms: Sequence[int]) -> int:
    return gcd(*(n for n, term in enumerate(terms) if term)) or 1


def _enough_terms(
    terms_to: Callable[[int], list[int]], last: int, stride: int, endless: bool
) -> tuple[int, ...]:
    """To n = 100 and to a(last), and on until 30 terms after a(0) are not zero, if that many are to come."""
    last = max(last, LAST_TERM, NON_ZERO_TERMS * stride)
    terms = terms_to(last)
    while (missing := NON_ZERO_TERMS - sum(map(bool, terms[1:]))) > 0 and (endless or terms[-1]):
        terms = terms_to(len(terms) - 1 + missing * stride)
    return tuple(terms)
