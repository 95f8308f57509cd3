"""Check an entry against its family's definition. Nothing that it holds is taken on trust."""

from collections import Counter as Tally
from itertools import zip_longest

from tilebook.algebra.closed_form import find_closed_form
from tilebook.algebra.evaluation import check_closed_form
from tilebook.algebra.expansion import expand
from tilebook.algebra.forms import ByNumber, GeneratingFunction
from tilebook.algebra.growth import find_growth
from tilebook.algebra.proving import prove_generating_function
from tilebook.algebra.two_variables import prove_by_number
from tilebook.counting.counter import Counter, counter_for
from tilebook.entry.comparing import compare_with_single_boards
from tilebook.entry.deriving import LAST_TERM, stride_of, with_rows
from tilebook.entry.record import Entry
from tilebook.entry.tileability import with_tileability
from tilebook.errors import Disagreement
from tilebook.explanation.checking import check_explanation
from tilebook.limits import Limits


def check_entry(entry: Entry, limits: Limits) -> None:
    """Check all that an entry holds, and raise Disagreement at the first fault.

    Drawings, the closed form and the explanation need only be right: another release may make other ones.
    """
    counter, last = counter_for(entry.family, limits), max(len(entry.terms) - 1, LAST_TERM)
    function = None
    if entry.generating_function or entry.proof:
        function, proof = prove_generating_function(counter, limits)
        _require(
            entry.proof is not None and len(entry.proof.certificates) == len(proof.certificates), "the proof"
        )
    terms = expand(function, max(last, function.last_kept_value)) if function else counter.terms(last)
    for n, (stored, counted) in enumerate(zip_longest(entry.terms, terms)):
        _require(stored == counted, f"the term a({n})")
    _require(entry.stride == (function.stride if function else stride_of(terms)), "the stride")
    if function:
        _check_formulas(entry, function, limits)
    _check_by_number(entry, counter)
    compare_with_single_boards(entry, counter)
    _check_tileability(entry, counter)
    _check_tilings(entry, limits)


def _check_tileability(entry: Entry, counter: Counter) -> None:
    """Check the lengths, the rectangles and the unused tiles, which a file of an older format lacks."""
    if (entry.lengths, entry.rectangles, entry.unused_tiles) != (None, None, None):
        found = with_tileability(entry, counter)
        _require(entry.lengths in (None, found.lengths), "the set of lengths that have a tiling")
        _require(entry.rectangles in (None, found.rectangles), "the smallest or a prime rectangle")
        _require(entry.unused_tiles in (None, found.unused_tiles), "the list of unused tiles")


def _check_by_number(entry: Entry, counter: Counter) -> None:
    stored = entry.by_number
    _require(entry.family.splits == bool(stored and stored.rows), "the triangle")
    if stored:
        proved = prove_by_number(counter, counter.limits) if entry.proof else ByNumber(())
        fractions = [(one.numerator, one.denominator, len(one.certificates)) for one in (stored, proved)]
        _require(fractions[0] == fractions[1], "the generating function by number")
        _require(len(stored.rows) <= len(entry.terms), "the triangle")
        _require(
            stored.rows == with_rows(proved, counter, entry.terms, len(stored.rows) - 1).rows, "the triangle"
        )


def _check_formulas(entry: Entry, function: GeneratingFunction, limits: Limits) -> None:
    _require(entry.generating_function == function, "the generating function")
    _require(entry.growth == find_growth(function, entry.family.grid.cells_per_step), "the growth")
    stored, derived = entry.closed_form, find_closed_form(function, entry.terms, limits)
    if stored is None or stored.valid_from != derived.valid_from:
        raise Disagreement("the closed form is missing, or has the wrong range")
    if stored != derived:
        check_closed_form(stored, entry.terms, range(stored.valid_from, len(entry.terms), entry.stride))
    if entry.explanation:
        check_explanation(entry.family, entry.explanation, entry.terms)


def _check_tilings(entry: Entry, limits: Limits) -> None:
    for tiling in filter(None, (*entry.gallery, entry.sample)):
        tiling.check()
    different = {(tiling.length, frozenset(tiling.pieces)) for tiling in entry.gallery}
    _require(len(different) == len(entry.gallery), "the gallery")
    for length, shown in Tally(tiling.length for tiling in entry.gallery).items():
        counts = entry.terms[length : length + 1]
        if entry.family.kinds.counting.totals:
            counts = tuple(counter_for(entry.family.underlying, limits).terms(length, first=length))
        _require(counts == (shown,), f"the gallery of length {length}")


def _require(holds: bool, part: str) -> None:
    if not holds:
        raise Disagreement(f"{part} is wrong")
