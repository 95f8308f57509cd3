"""From one equation per ragged edge to one recurrence: which shifted copies of the equations to add up.

Write x for the step from n to n - 1. The equations are then (I - M(x)) f = 0, and we want polynomials
that combine its rows into one in which only a, the first sequence, is left.
"""

from collections.abc import Sequence
from functools import reduce

from flint import fmpz_mat, fmpz_poly

from tilebook.algebra.forms import GeneratingFunction
from tilebook.errors import Disagreement
from tilebook.explanation.equations import right_side, seam_matrix
from tilebook.explanation.stored import Elimination, Line, NamedEdge, SeamEdge
from tilebook.text.decimals import to_decimal, to_decimals


def eliminate(edges: Sequence[NamedEdge], function: GeneratingFunction) -> Elimination:
    """The lines that add up to a recurrence in the first edge's sequence alone, and that recurrence.

    Raises Disagreement unless it is a multiple of the minimal recurrence. For a(n) = a(n-1) + a(n-2):

    >>> cases = [{"copies": 1, "colourings": "1", "columns": k, "next": 0} for k in (1, 2)]
    >>> eliminate([{"cases": cases, "holds_from": 2}], GeneratingFunction((1,), (1, -1, -1)))["recurrence"]
    ['1', '-1', '-1']
    """
    recurrence, multipliers = _combination(edges)
    lines = [
        Line(shape=number, shift=shift, times=to_decimal(int(times)))
        for number, multiplier in enumerate(multipliers)
        for shift, times in enumerate(multiplier.coeffs())
        if times
    ]
    return Elimination(
        lines=lines,
        recurrence=to_decimals(map(int, recurrence.coeffs())),
        holds_from=max(line["shift"] + edges[line["shape"]]["holds_from"] for line in lines),
        factor=_spare_factor(recurrence, function),
    )


def eliminate_at_seam(edges: Sequence[SeamEdge], function: GeneratingFunction) -> Elimination:
    """A recurrence that holds for every edge at a seam: the minimal polynomial of the equations' matrix."""
    least = fmpz_mat(seam_matrix(edges)).minpoly()
    recurrence = fmpz_poly(least.coeffs()[::-1])
    return Elimination(
        lines=[],
        recurrence=to_decimals(map(int, recurrence.coeffs())),
        # The cases count the tilings only from length 1.
        holds_from=least.degree() + 1,
        factor=_spare_factor(recurrence, function),
    )


def _spare_factor(recurrence: fmpz_poly, function: GeneratingFunction) -> list[str]:
    """The recurrence divided by the minimal one, as stored.

    Raises Disagreement if that leaves a remainder.
    """
    factor, remainder = divmod(recurrence, fmpz_poly(list(function.denominator)))
    if remainder:
        raise Disagreement("the case analysis does not lead to the recurrence")
    return to_decimals(map(int, factor.coeffs()))


def _combination(edges: Sequence[NamedEdge]) -> tuple[fmpz_poly, list[fmpz_poly]]:
    """The recurrence of the first edge, and the polynomial by which each equation is multiplied to give it.

    This is Bareiss's elimination, last sequence first. Each row ends with how it is made from the equations.
    Every case finishes a column or starts from a drawn board's left end, so each pivot has constant term 1.
    """
    size = len(edges)
    rows = [[fmpz_poly(1 if j in (i, size + i) else 0) for j in range(2 * size)] for i in range(size)]
    for row, edge in zip(rows, edges, strict=True):
        for (other, shift), coefficient in right_side(edge).items():
            row[other] -= fmpz_poly([0] * shift + [coefficient])
    previous = fmpz_poly(1)
    for last in range(size - 1, 0, -1):
        used = rows.pop()
        pivot = used[last]
        rows = [
            [(pivot * p - row[last] * q) // previous if p or q else p for p, q in zip(row, used, strict=True)]
            for row in rows
        ]
        previous = pivot
    multipliers = rows[0][size:]
    common = reduce(fmpz_poly.gcd, multipliers)
    common *= common[0]  # That is 1 or -1, so the recurrence keeps the constant term 1.
    return rows[0][0] // common, [multiplier // common for multiplier in multipliers]
