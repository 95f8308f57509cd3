"""The algebra of "Why this recurrence": from the equations of the pictures to the minimal recurrence.

Equations are added up so that no term goes missing: each is crossed out or collected.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from markupsafe import Markup

from tilebook.algebra.forms import GeneratingFunction
from tilebook.explanation.equations import Terms, line_sides
from tilebook.explanation.stored import LETTERS, Elimination, NamedEdge
from tilebook.publishing.typesetting import why_sums
from tilebook.text.decimals import from_decimal, from_decimals, to_decimal

MAX_OPEN_COPIES, MAX_OPEN_TERMS = 6, 36
"""The most copies and terms that a sum shows unfolded."""
MAX_WRITTEN_TERMS = 70
"""The most terms that a sum writes out. A longer elimination is given as a table of multipliers."""
MAX_TABLE_COLUMNS = 10
"""The most lengths in the table of block counts."""
MAX_WORKED_CHECKS = 3
"""The most lengths at which the recurrence is checked in full, before "and so on"."""

_WANTED = (0, 0)
"""The term a(n), which stays on the left."""

View = dict[str, Any]
"""The values that a template reads, by name."""


class ScaledCopy(NamedTuple):
    """The equation called `name`, written for n - `shift` and multiplied by `times`."""

    name: str
    shift: int
    times: int
    left: Terms
    right: Terms


def elimination_view(edges: Sequence[NamedEdge], elimination: Elimination) -> View:
    """The step that gets rid of every letter but a: a sum of copies, or a table of their multipliers."""
    lines = elimination["lines"]
    copies = [
        ScaledCopy(
            f"({line['shape'] + 1})", line["shift"], from_decimal(line["times"]), *line_sides(edges, line)
        )
        for line in lines
    ]
    view: View = {
        "size": len(lines),
        "recurrence": why_sums.recurrence(from_decimals(elimination["recurrence"])),
        "holds_from": elimination["holds_from"],
        "folded": _is_folded(copies),
        "sum": sum_view(copies) if _count_terms(copies) <= MAX_WRITTEN_TERMS else None,
    }
    if not view["sum"]:
        times = {(line["shift"], line["shape"]): line["times"] for line in lines}
        shifts = sorted({shift for shift, _ in times})
        view["table"] = [(k, [times.get((k, number), "") for number in range(len(edges))]) for k in shifts]
    return view


def result_view(function: GeneratingFunction, elimination: Elimination, terms: Sequence[int]) -> View:
    """The step from the eliminated recurrence to the minimal one and its full range."""
    denominator, start = function.denominator, function.valid_from
    factor = from_decimals(elimination["factor"])
    by_hand = range(start, elimination["holds_from"])
    # Where every term involved is 0 there is nothing to work out.
    worked = [n for n in by_hand if n % function.stride == 0 and n < len(terms)]
    view: View = {
        "recurrence": why_sums.recurrence(denominator),
        "valid_from": start,
        "by_hand": by_hand,
        "worked": [why_sums.arithmetic(denominator, terms, n) for n in worked[:MAX_WORKED_CHECKS]],
        "more_checks": len(worked) > MAX_WORKED_CHECKS,
        "has_zero_checks": any(n % function.stride for n in by_hand),
        "stride": function.stride,
        "failure": start > function.order and why_sums.arithmetic(denominator, terms, start - 1),
        "shorter": len(factor) > 1,
    }
    if view["shorter"]:
        long = why_sums.polynomial_parts(from_decimals(elimination["recurrence"]))
        view["miss"] = why_sums.formula(["z(n)"], why_sums.polynomial_parts(denominator))
        view["identity"] = why_sums.formula(why_sums.polynomial_parts(factor, "z"), long)
        view["miss_rule"] = why_sums.recurrence(factor, "z")
    return view


def block_sum_view(function: GeneratingFunction, counts: Sequence[int]) -> View:
    """The way to the recurrence from the `counts` of blocks by length.

    Equation (B) sorts the tilings by their first block. The block counts have the generating function
    (P - Q)/P, so they obey the recurrence given by P.
    """
    stride, numerator = function.stride, function.numerator
    last_exception = max(function.order, len(numerator) - 1)
    if len(numerator) == 1:
        return {"finite": True, "longest": last_exception, "sum": why_sums.recurrence(function.denominator)}
    shown = counts[: min(last_exception + 2 * stride, MAX_TABLE_COLUMNS * stride) + 1]
    size, longest = sum(map(bool, numerator)), len(shown) - 1
    is_written = longest > last_exception and size * longest <= MAX_WRITTEN_TERMS * stride
    if is_written:
        # The copies of (B) whose tails cancel.
        copies = [
            ScaledCopy("(B)", k, c, {(0, k): c}, _terms([c * b for b in shown[: len(shown) - k]], k))
            for k, c in enumerate(numerator)
            if c
        ]
    else:
        difference = [p - q for p, q in zip_longest(numerator, function.denominator, fillvalue=0)]
        copies = [ScaledCopy("The sum", 0, 1, _terms(numerator), _terms(difference))]
    return {
        "finite": False,
        "sum": why_sums.formula(["a(n)"], [*why_sums.polynomial_parts(shown), r"{}+\cdots"]),
        "table": [(k, counts[k]) for k in range(stride, len(counts), stride)][:MAX_TABLE_COLUMNS],
        "pattern": why_sums.recurrence(numerator, "B", "k"),
        "pattern_from": last_exception + stride,
        "size": size,
        "written": is_written,
        "folded": _is_folded(copies),
        "added": sum_view(copies, endless=is_written),
    }


def sum_view(copies: Sequence[ScaledCopy], endless: bool = False) -> View:
    """Copies of equations, added up as `why_sum.html` shows them.

    With `endless`, each right side goes on in a tail that cancels.
    """
    left, right = _by_term([copy.left for copy in copies]), _by_term([copy.right for copy in copies])
    terms = sorted(left.keys() | right.keys())
    gone = [term for term in terms if sum(left[term]) == sum(right[term])]
    kept = [term for term in terms if term not in gone]
    moved = [(right[term] + [-c for c in left[term]], _latex(term)) for term in kept if term != _WANTED]
    remains = (
        why_sums.signed_latex((c, _latex(term)) for term in kept for c in side[term])
        for side in (left, right)
    )
    combines = any(len(coefficients) > 1 for coefficients, _ in moved)
    # Two terms that cancel can be matched by eye. Three or more need their arithmetic.
    needs_tally = any(len(left[term]) + len(right[term]) > 2 for term in gone)
    return {
        "lines": [
            (copy, why_sums.equation(copy.left, copy.right, gone, copy.times if endless else 0))
            for copy in copies
        ],
        "crosses_out": bool(gone),
        "remains": len(copies) > 1 and why_sums.formula(*remains),
        "collected": combines and why_sums.formula([_latex(_WANTED)], why_sums.collected_latex(moved)),
        "tally": [(_html(t), _worked(left[t]), _worked(right[t])) for t in gone] if needs_tally else [],
    }


def _count_terms(copies: Sequence[ScaledCopy]) -> int:
    return sum(len(copy.left) + len(copy.right) for copy in copies)


def _is_folded(copies: Sequence[ScaledCopy]) -> bool:
    return len(copies) > MAX_OPEN_COPIES or _count_terms(copies) > MAX_OPEN_TERMS


def _terms(coefficients: Sequence[int], shift: int = 0) -> Terms:
    """The sum of coefficients[k] times a(n - shift - k)."""
    return {(0, k): c for k, c in enumerate(coefficients, shift) if c}


def _by_term(sides: Sequence[Terms]) -> defaultdict[tuple[int, int], list[int]]:
    """For each term, its coefficient in each of the sides that has it."""
    coefficients = defaultdict(list)
    for side in sides:
        for term, coefficient in side.items():
            coefficients[term].append(coefficient)
    return coefficients


def _latex(term: tuple[int, int]) -> str:
    """The LaTeX of one key of `Terms`, such as b(n-2)."""
    edge, shift = term
    return why_sums.term_latex(LETTERS[edge], shift)


def _html(term: tuple[int, int]) -> Markup:
    """One key of `Terms` in plain HTML, for the heading of a table's row."""
    edge, shift = term
    return Markup("<i>{}</i>(<i>n</i>{})").format(LETTERS[edge], f" − {shift}" if shift else "")


def _worked(coefficients: Sequence[int]) -> str:
    """A sum of numbers, written out with its total.

    >>> _worked([-2, 3, -1]), _worked([2]), _worked([])
    ('−2 + 3 − 1 = 0', '2', '0')
    """
    total = to_decimal(sum(coefficients))
    steps = " + ".join(map(to_decimal, coefficients)).replace("+ -", "- ")
    return (f"{steps} = {total}" if len(coefficients) > 1 else total).replace("-", "−")
