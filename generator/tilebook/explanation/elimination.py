"""From one equation per shape to one recurrence: which shifted copies of the equations to add up.

Write x for the step from n to n - 1. The equations are then (I - M(x)) f = 0, and we want polynomials
that combine its rows into one in which only a, the first sequence, is left.
"""

from collections.abc import Sequence
from functools import reduce

from flint import fmpz_poly

from tilebook.algebra.forms import GeneratingFunction
from tilebook.errors import Disagreement
from tilebook.explanation.equations import right_side
from tilebook.explanation.stored import Elimination, Line, NamedEdge
from tilebook.text.decimals import to_decimal, to_decimals


def eliminate(shapes: Sequence[NamedEdge], function: GeneratingFunction) -> Elimination:
    recurrence, multipliers = _combination(shapes)
    lines = [
        Line(shape=number, shift=shift, times=to_decimal(int(times)))
        for number, multiplier in enumerate(multipliers)
        for shift, times in enumerate(multiplier.coeffs())
        if times
    ]
    return Elimination(
        lines=lines,
        recurrence=to_decimals(map(int, recurrence.coeffs())),
        holds_from=max(line["shift"] + shapes[line["shape"]]["holds_from"] for line in lines),
        factor=factor_of(recurrence, function),
    )


def factor_of(recurrence: fmpz_poly, function: GeneratingFunction) -> list[str]:
    """What the recurrence has besides the minimal one."""
    factor, remainder = divmod(recurrence, fmpz_poly(list(function.denominator)))
    if remainder:
        raise Disagreement("the case analysis does not lead to the recurrence")
    return to_decimals(map(int, factor.coeffs()))


def _combination(shapes: Sequence[NamedEdge]) -> tuple[fmpz_poly, list[fmpz_poly]]:
    """Bareiss's elimination, last sequence first. Each row ends with how it is made from the equations.

    Every case finishes a column or starts from a shape's left end, so each pivot has constant term 1.
    """
    size = len(shapes)
    rows = [[fmpz_poly(int(j % size == i)) for j in range(2 * size)] for i in range(size)]
    for row, shape in zip(rows, shapes, strict=True):
        for (other, shift), coefficient in right_side(shape).items():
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
    common *= common[0]
    return rows[0][0] // common, [multiplier // common for multiplier in multipliers]
