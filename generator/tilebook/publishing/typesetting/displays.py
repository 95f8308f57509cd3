"""An entry's recurrence and generating function, as equations that a page can wrap or abridge."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tilebook.algebra.forms import GeneratingFunction, Rows
from tilebook.publishing.typesetting.notation import (
    BREAK,
    DOTS,
    EQUALS,
    LONGEST_NUMBER,
    Written,
    applied,
    combination,
    earlier_term,
    fraction,
    power_of_x,
    power_of_xy,
    row,
    symbol,
    width,
)

_MOST_TERMS, _MOST_CHARACTERS = 34, 900
"""The longest sum that a page shows whole, in terms and in characters of text."""
_WIDEST_FRACTION = 22
"""The widest side of a fraction, by `notation.width`. A fraction cannot wrap, yet must fit a phone."""

_LONG_NUMBER = re.compile(rf"\d{{{LONGEST_NUMBER + 1}}}")


class Equation(NamedTuple):
    """One line of a display: `left` equals the sum of `terms`, which carry their signs."""

    left: Written
    terms: Sequence[Written]

    @property
    def whole(self) -> Written:
        """The equation with all its terms."""
        return row(self.left, EQUALS, *self.terms)

    @property
    def shown(self) -> Sequence[Written]:
        """The terms, or the first few and the last of a sum that is too long to print."""
        if len(self.terms) <= 5 or (
            len(self.terms) <= _MOST_TERMS and sum(len(term.text) for term in self.terms) <= _MOST_CHARACTERS
        ):
            return self.terms
        return [*self.terms[:3], DOTS, self.terms[-1]]

    @property
    def abridged(self) -> bool:
        """Whether a page leaves out some of its terms, or digits of a long number."""
        return self.shown is not self.terms or any(_LONG_NUMBER.search(term.text) for term in self.terms)


@dataclass(frozen=True)
class Display:
    """A formula as a page shows it: a main equation, then those that define the names in it.

    `name` is its anchor on the page. `text` is all of it, in the notation that algebra systems share.
    """

    name: str
    text: str
    equations: Sequence[Equation]
    holds_for: str = ""
    """The range in which it holds, such as `even n >= 2`, or nothing if it needs none."""

    @property
    def statement(self) -> str:
        """The text to copy, which is true without the page around it."""
        if not self.holds_for or self.text.endswith(self.holds_for):
            return self.text
        return f"{self.equations[0].left.text} = {self.text} for {self.holds_for}"

    @property
    def abridged(self) -> bool:
        """Whether a page leaves out terms or digits of any of its equations."""
        return any(equation.abridged for equation in self.equations)

    @property
    def latex(self) -> str:
        """The LaTeX of all its equations, never abridged, with the range after the first."""
        first, *definitions = (equation.whole.latex for equation in self.equations)
        if self.holds_for:
            before, variable, least, after = re.split(r"\b([nk]) >= ([0-9]+)", self.holds_for)
            first += rf" \quad \text{{for {before}}} {variable} \ge {least}"
            first += rf" \text{{{after}}}" if after else ""
        return ", \\qquad\n".join([first, *definitions])

    @property
    def mathml(self) -> list[str]:
        """The MathML of each equation. Browsers never break inside `<math>`, so each term has its own."""
        lines = []
        for equation in self.equations:
            first, *others = equation.shown
            parts = [row(equation.left, EQUALS), first, *others]
            lines.append(
                BREAK.join(_math_element(piece) for part in parts for piece in part.mathml.split(BREAK))
            )
        return lines


def _math_element(mathml: str) -> str:
    """A `<math>` element, in which fractions and sums keep their full size."""
    full_size = "<mfrac>" in mathml or "<munder>" in mathml
    return f'<math displaystyle="true">{mathml}</math>' if full_size else f"<math>{mathml}</math>"


def recurrence_formula(function: GeneratingFunction) -> Display:
    r"""The recurrence of a(n), with the range in which it holds.

    >>> fibonacci = recurrence_formula(GeneratingFunction((1,), (1, -1, -1)))
    >>> print(fibonacci.text, fibonacci.latex, sep="\n")
    a(n) = a(n-1) + a(n-2) for n >= 2
    a(n) = a(n-1) + a(n-2) \quad \text{for } n \ge 2
    """
    return _recurrence("recurrence-formula", function, "a", "n")


def strided_recurrence_formula(function: GeneratingFunction) -> Display:
    """The recurrence of A(k) = a(stride * k), a capital since small letters name the ragged edges."""
    return _recurrence("strided-recurrence", function.deflated(), "A", "k")


def _recurrence(name: str, function: GeneratingFunction, sequence: str, variable: str) -> Display:
    signature = (-coefficient for coefficient in function.denominator[1:])
    terms = combination(signature, lambda index: earlier_term(sequence, variable, index + 1))
    equation = Equation(applied(symbol(sequence), variable), terms)
    holds_for = f"{variable} >= {function.valid_from}"
    return Display(name, f"{equation.whole.text} for {holds_for}", [equation], holds_for)


def generating_function_formula(function: GeneratingFunction) -> Display:
    """The generating function G(x). Its `text` is the bare fraction."""
    sides = (combination(side, power_of_x) for side in (function.numerator, function.denominator))
    return _quotient("generating-function-formula", ["x"], *sides)


def by_number_formula(numerator: Rows, denominator: Rows) -> Display:
    """The generating function G(x, y) of a triangle. Its `text` is the bare fraction.

    >>> by_number_formula(((1,),), ((1,), (-1,), (0, -1))).text
    '1/(1 - x - x^2*y)'
    """
    return _quotient("by-number-formula", ["x", "y"], _in_x_and_y(numerator), _in_x_and_y(denominator))


def _in_x_and_y(rows: Rows) -> list[Written]:
    """The signed terms of the polynomial in which x^n y^k has the coefficient rows[n][k]."""
    powers = [(n, k) for n, coefficients in enumerate(rows) for k, c in enumerate(coefficients) if c]
    return combination((rows[n][k] for n, k in powers), lambda index: power_of_xy(*powers[index]))


def _quotient(
    name: str, variables: Sequence[str], numerator: Sequence[Written], denominator: Sequence[Written]
) -> Display:
    """G as a fraction, or as P/Q with a line for each if that would be too wide."""
    g, p, q = (applied(symbol(letter), *variables) for letter in "GPQ")
    top, bottom = row(*numerator), row(*denominator)
    if bottom.text == "1":
        return Display(name, top.text, [Equation(g, numerator)])
    whole = fraction(top, bottom)
    equations = [Equation(g, [whole])]
    if max(width(top), width(bottom)) > _WIDEST_FRACTION:
        equations = [Equation(g, [fraction(p, q)]), Equation(p, numerator), Equation(q, denominator)]
    return Display(name, whole.text, equations)


def closed_form_text(expression: str) -> str:
    """A stored closed form, with powers written as in the other formulas."""
    return expression.replace("**", "^")
