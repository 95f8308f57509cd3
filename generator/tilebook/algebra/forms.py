"""An entry's formulas and their proof, as plain values that load without FLINT or SymPy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd
from typing import Any

from tilebook.algebra.expression import parse, to_sympy

LONGEST_WITH_VALUES = 4_000
"""The highest order at which an entry's terms must include the initial values.

Above it they can take over 100 MB, so they are computed on request.
"""


@dataclass(frozen=True)
class Recurrence:
    """The rule a(n) = c1 a(n-1) + ... + cd a(n-d) for n >= valid_from, where `signature` is (c1, ..., cd)."""

    signature: tuple[int, ...]
    valid_from: int
    initial_values: tuple[int, ...]

    @property
    def order(self) -> int:
        return len(self.signature)


@dataclass(frozen=True)
class GeneratingFunction:
    """The sum of a(n) x^n, as a fraction P(x)/Q(x) in lowest terms with Q(0) = 1.

    Coefficients run from the lowest power. The zero sequence has P = (0,).

    >>> function = GeneratingFunction((1, 0, -1), (1, 0, -4, 0, 1))
    >>> function.order, function.stride, function.deflated()
    (4, 2, GeneratingFunction(numerator=(1, -1), denominator=(1, -4, 1)))
    """

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    @property
    def order(self) -> int:
        return len(self.denominator) - 1

    @property
    def valid_from(self) -> int:
        """The least n, not below the order, from which the recurrence always holds."""
        return max(self.order, len(self.numerator) if any(self.numerator) else 0)

    @property
    def stride(self) -> int:
        """The gcd of the n with a(n) != 0. In lowest terms, that is the gcd of the powers in P and Q."""
        return gcd(*(n for side in (self.numerator, self.denominator) for n, c in enumerate(side) if c)) or 1

    def deflated(self) -> GeneratingFunction:
        """The generating function of a(stride * k)."""
        return GeneratingFunction(self.numerator[:: self.stride], self.denominator[:: self.stride])

    @property
    def last_kept_value(self) -> int:
        """The n of the last initial value, which an entry's terms must reach.

        It is 0 where the order is above LONGEST_WITH_VALUES.
        """
        return self.valid_from - 1 if self.order <= LONGEST_WITH_VALUES else 0

    def recurrence(self, terms: Sequence[int]) -> Recurrence:
        """The minimal recurrence, with its initial values taken from the start of `terms`."""
        signature = tuple(-c for c in self.denominator[1:])
        return Recurrence(signature, self.valid_from, tuple(terms[: self.valid_from]))


@dataclass(frozen=True)
class ClosedForm:
    """A formula for a(n), as text in n that `sympy.sympify` reads.

    It holds for each n >= valid_from that is divisible by the stride. Tilebook itself reads it with
    `algebra.expression`, because `sympify` runs code.
    """

    expression: str
    valid_from: int
    stride: int = field(default=1, compare=False, repr=False)
    """The stride of the entry. It is stored with the entry, and not a second time with the form."""

    def to_sympy(self) -> Any:
        """A SymPy expression for a(n) at every n >= valid_from.

        With a stride above 1, it is a Piecewise that is 0 between the stride's multiples.
        """
        import sympy

        formula = to_sympy(parse(self.expression))
        if self.stride == 1:
            return formula
        return sympy.Piecewise((formula, sympy.Eq(sympy.Symbol("n") % self.stride, 0)), (0, True))


@dataclass(frozen=True)
class Asymptotic:
    """A leading term: a(n) ~ coefficient * n^power * base^n, where n % Growth.period is in `residues`."""

    residues: tuple[int, ...]
    coefficient: str
    power: int
    base: str


@dataclass(frozen=True)
class Growth:
    """How a(n) grows. Numbers are decimal text, correct to within one unit of their last digit.

    `kind` is `zero` (no term after a(0)), `finite`, `bounded`, `polynomial` or `exponential`.
    `constant` is limsup a(n)^(1/n), and `per_cell` its root by the number of cells that each n adds.
    In a residue class that no asymptotic lists, a(n) is 0 from some point on.
    """

    kind: str
    constant: str
    per_cell: str
    period: int
    asymptotics: tuple[Asymptotic, ...]


@dataclass(frozen=True)
class Certificate:
    """What was checked for one automaton: R(T) v = 0, where T advances `step` columns and R has `degree`.

    The identity was checked modulo `primes` primes, whose product exceeds twice 2^bound_bits, a proven
    bound on the integers in R(T) v. `counts` says in words which tilings the automaton counts.
    """

    counts: str
    states: int
    step: int
    degree: int
    primes: int
    bound_bits: int


@dataclass(frozen=True)
class Proof:
    """How a generating function was proved: the name of the method, and a certificate for each automaton.

    There are several automata for the terms of Burnside's sum, say, or for the cases at a seam.
    """

    method: str
    certificates: tuple[Certificate, ...]


Rows = tuple[tuple[int, ...], ...]
"""A polynomial in x and y, or a triangle: for each power of x, the coefficients by power of y.

Each row ends with one that is not 0, unless it is (0,).
"""


@dataclass(frozen=True)
class ByNumber:
    """The counts by number: the triangle, and its generating function in x and y.

    a(n, k) is rows[n][k], and the sum of a(n, k) x^n y^k is `numerator` / `denominator`, in lowest terms.
    Both are None if that fraction is too large. It was proved at `points[i]` values of y for certificates[i].
    """

    rows: Rows
    numerator: Rows | None = None
    denominator: Rows | None = None
    certificates: tuple[Certificate, ...] = ()
    points: tuple[int, ...] = ()

    @property
    def flattened(self) -> list[int]:
        """The triangle read by rows, as OEIS has it."""
        return [count for row in self.rows for count in row]

    def mean(self, n: int) -> Fraction:
        """The mean of k over the tilings of length n. There must be some."""
        return Fraction(sum(k * count for k, count in enumerate(self.rows[n])), sum(self.rows[n]))
