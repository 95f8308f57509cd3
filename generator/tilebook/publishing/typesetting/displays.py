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

_MOST_TERMS = 34
_MOST_CHARACTERS = 900
_WIDEST_FRACTION = 22
"""In printed characters, not counting spaces and exponents. A fraction cannot wrap, yet must fit a phone."""

_LONG_NUMBER = re.compile(rf"\d{{{LONGEST_NUMBER + 1}}}")


class Equation(NamedTuple):
    """`left` equals the sum of `terms`, which carry their signs."""

    left: Written
    terms: Sequence[Written]

    @property
    def whole(self) -> Written:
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
        return self.shown is not self.terms or any(_LONG_NUMBER.search(term.text) for term in self.terms)


@dataclass(frozen=True)
class Display:
    """`name` is its anchor on a page. `text` is all of it, in the notation that algebra systems share."""

    name: str
    text: str
    equations: Sequence[Equation]
    holds_for: str = ""
    """Its range, such as `even n >= 2`, if it has one."""

    @property
    def statement(self) -> str:
        """The text to copy, which is true without the page around it."""
        if not self.holds_for or self.text.endswith(self.holds_for):
            return self.text
        return f"{self.equations[0].left.text} = {self.text} for {self.holds_for}"

    @property
    def abridged(self) -> bool:
        return any(equation.abridged for equation in self.equations)

    @property
    def latex(self) -> str:
        first, *definitions = (equation.whole.latex for equation in self.equations)
        if self.holds_for:
            before, variable, least, after = re.split(r"\b([nk]) >= ([0-9]+)", self.holds_for)
            first += rf" \quad \text{{for {before}}} {variable} \ge {least}"
            first += rf" \text{{{after}}}" if after else ""
        return ", \\qquad\n".join([first, *definitions])

    @property
    def mathml(self) -> list[str]:
        """A line for each equation. Browsers never break inside `<math>`, so each term has its own."""
        lines = []
        for equation in self.equations:
            first, *others = equation.shown
            parts = [row(equation.left, EQUALS), first, *others]
            lines.append(
                BREAK.join(_math_element(piece) for part in parts for piece in part.mathml.split(BREAK))
            )
        return lines


def _math_element(mathml: str) -> str:
    full_size = "<mfrac>" in mathml or "<munder>" in mathml
    return f'<math displaystyle="true">{mathml}</math>' if full_size else f"<math>{mathml}</math>"


def recurrence_formula(function: GeneratingFunction) -> Display:
    return _recurrence("recurrence-formula", function, "a", "n")


def strided_recurrence_formula(function: GeneratingFunction) -> Display:
    """The recurrence of A(k) = a(stride * k). The small letters name the shapes of an explanation."""
    return _recurrence("strided-recurrence", function.deflated(), "A", "k")


def _recurrence(name: str, function: GeneratingFunction, sequence: str, variable: str) -> Display:
    signature = (-coefficient for coefficient in function.denominator[1:])
    terms = combination(signature, lambda index: earlier_term(sequence, variable, index + 1))
    equation = Equation(applied(symbol(sequence), variable), terms)
    holds_for = f"{variable} >= {function.valid_from}"
    return Display(name, f"{equation.whole.text} for {holds_for}", [equation], holds_for)


def generating_function_formula(function: GeneratingFunction) -> Display:
    """Its `text` is the bare fraction."""
    sides = (combination(side, power_of_x) for side in (function.numerator, function.denominator))
    return _quotient("generating-function-formula", ["x"], *sides)


def by_number_formula(numerator: Rows, denominator: Rows) -> Display:
    """
    >>> by_number_formula(((1,),), ((1,), (-1,), (0, -1))).text
    '1/(1 - x - x^2*y)'
    """
    return _quotient("by-number-formula", ["x", "y"], _in_x_and_y(numerator), _in_x_and_y(denominator))


def _in_x_and_y(rows: Rows) -> list[Written]:
    powers = [(n, k) for n, coefficients in enumerate(rows) for k, c in enumerate(coefficients) if c]
    return combination((rows[n][k] for n, k in powers), lambda index: power_of_xy(*powers[index]))


def _quotient(
    name: str, variables: Sequence[str], numerator: Sequence[Written], denominator: Sequence[Written]
) -> Display:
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
