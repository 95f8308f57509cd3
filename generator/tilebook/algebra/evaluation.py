"""Check the text of a closed form against the terms.

A sum over the roots of a polynomial is a trace, so it is computed without finding them. A form with radicals
is evaluated in ball arithmetic, and its traces exactly. Any other is evaluated modulo a 61-bit prime, which
is quick at any order.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any

from flint import acb, ctx, fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from tilebook.algebra.expression import Expression, Number, Power, Product, RootSum, Sqrt, Sum, Symbol, parse
from tilebook.algebra.forms import ClosedForm
from tilebook.errors import Disagreement

_PRIME = 2**61 - 1
_LARGEST_EXPONENT = 10**6
_SPARE_BITS = 96


def check_closed_form(form: ClosedForm, terms: Sequence[int], lengths: Iterable[int]) -> None:
    """Raise Disagreement unless the form gives terms[n] at each of the lengths."""
    expression, lengths = parse(form.expression), list(lengths)
    places = 2 * len(form.expression) + _SPARE_BITS
    numbers = _Balls(places) if "sqrt" in form.expression or "I" in form.expression else _ModuloPrime()
    with ctx.workprec(max((terms[n].bit_length() for n in lengths), default=0) + 2 * places):
        for n in lengths:
            try:
                agrees = numbers.equal(numbers.at(expression, n), terms[n])
            except (ZeroDivisionError, ValueError, TypeError, OverflowError):
                agrees = False
            if not agrees:
                raise Disagreement(f"the closed form does not give a({n})")


class _Arithmetic:
    """Evaluates trees in some ring, and remembers the values that do not depend on n.

    `number` turns an integer into an element of the ring. A subclass says how the ring multiplies, inverts
    and takes powers, and which other nodes it knows.
    """

    def __init__(self, number: Callable[[Any], Any]) -> None:
        self.number = number
        self._constants: dict[Expression, Any] = {}
        self._n = self._reads_of_n = 0

    def at(self, expression: Expression, n: int) -> Any:
        """The value of the tree at this n."""
        self._n = n
        return self._value(expression)

    def _value(self, expression: Expression) -> Any:
        if (value := self._constants.get(expression)) is None:
            reads = self._reads_of_n
            value = self._computed(expression)
            if reads == self._reads_of_n:  # Nothing in it read n.
                self._constants[expression] = value
        return value

    def _computed(self, expression: Expression) -> Any:
        match expression:
            case Number(digits):
                return self.number(fmpz(digits))
            case Symbol("n"):
                self._reads_of_n += 1
                return self.number(fmpz(self._n))
            case Sum(terms):
                return sum(-self._value(term) if minus else self._value(term) for minus, term in terms)
            case Product(factors):
                values = (self.inverse(self._value(f)) if below else self._value(f) for below, f in factors)
                return reduce(self.product, values)
            case Power(base, exponent):
                return self.power(self._value(base), self._exponent(exponent))
        return self.special(expression)

    def _exponent(self, exponent: Expression) -> int:
        """The value of an exponent, computed exactly. Raises ValueError unless it is a small integer."""
        if isinstance(exponent, Number):
            value = fmpq(fmpz(exponent.digits))
        else:
            self._reads_of_n += 1
            value = _Exponents(fmpq).at(exponent, self._n)
        if value.q != 1 or abs(value) > _LARGEST_EXPONENT:
            raise ValueError("not a small integer")
        return int(value.p)

    def product(self, left: Any, right: Any) -> Any:
        return left * right

    def inverse(self, value: Any) -> Any:
        return 1 / value

    def power(self, base: Any, exponent: int) -> Any:
        return base**exponent if exponent >= 0 else self.inverse(base) ** -exponent

    def special(self, expression: Expression) -> Any:
        """The value of a node that only some rings know: x, I, a square root or a sum over roots."""
        raise ValueError("out of place")


class _Exponents(_Arithmetic):
    """The exact fractions in which an exponent such as n/2 + 1 is evaluated. It may not hold a power."""

    def power(self, base: Any, exponent: int) -> Any:
        raise ValueError("a tower of powers")


class _Polynomials(_Arithmetic):
    """Evaluates trees as polynomials in x.

    With a `modulus` they are reduced by it, so they are functions on its roots.
    """

    def __init__(self, polynomial: Callable[[list[Any]], Any], modulus: Any = None) -> None:
        super().__init__(lambda value: polynomial([value]))
        self._polynomial, self._x, self._modulus = polynomial, polynomial([0, 1]), modulus
        self._inverses: list[tuple[Any, Any]] = []

    def trace(self, body: Expression, n: int) -> Any:
        """The sum of `body` over the roots of the modulus.

        The sum of g over the roots of f is the top coefficient of g f' mod f, over that of f.
        """
        modulus, degree = self._modulus, self._modulus.degree()
        return self.product(self.at(body, n), modulus.derivative())[degree - 1] / modulus[degree]

    def _computed(self, expression: Expression) -> Any:
        # Term by term, a long polynomial would take a time that grows with the square of its degree.
        if isinstance(expression, Sum) and (terms := _terms_by_power(expression)):
            lowest, highest = min(terms), max(terms)
            if highest <= _LARGEST_EXPONENT:
                whole = self._polynomial([terms.get(power, 0) for power in range(lowest, highest + 1)])
                return self.product(whole.left_shift(lowest), self.number(1))
        return super()._computed(expression)

    def product(self, left: Any, right: Any) -> Any:
        return left * right if self._modulus is None else left * right % self._modulus

    def inverse(self, value: Any) -> Any:
        known = next((inverse for earlier, inverse in self._inverses if earlier == value), None)
        if known is None:
            shared, known, _ = value.xgcd(self.number(0) if self._modulus is None else self._modulus)
            if shared != 1:
                raise ZeroDivisionError
            self._inverses.append((value, known))
        return known

    def power(self, base: Any, exponent: int) -> Any:
        if base == self._x and exponent > 0:
            return self.product(base, self.number(1).left_shift(exponent - 1))
        if base.degree() > 0 and exponent > 1:
            raise ValueError("a power that no closed form has")
        return self.product(super().power(base, exponent), self.number(1))

    def special(self, expression: Expression) -> Any:
        if isinstance(expression, Symbol) and expression.name == "x":
            return self._x
        return super().special(expression)


def _terms_by_power(expression: Sum) -> dict[int, fmpz] | None:
    """The coefficient of each power of x in a sum, or None unless each term is a number times one."""
    terms: dict[int, fmpz] = {}
    for subtracted, term in expression.terms:
        match term:
            case Product(((False, Number(digits)), (False, Power(Symbol("x"), Number(exponent))))):
                power = int(fmpz(exponent))
                terms[power] = terms.get(power, 0) + (-fmpz(digits) if subtracted else fmpz(digits))
            case _:
                return None
    return terms


class _Numbers(_Arithmetic):
    """Evaluates trees as numbers, and each sum over roots with the polynomials that `polynomial` makes."""

    def __init__(self, number: Callable[[Any], Any], polynomial: Callable[[list[Any]], Any]) -> None:
        super().__init__(number)
        self._polynomial = polynomial
        self._rings: dict[RootSum, _Polynomials] = {}

    def special(self, expression: Expression) -> Any:
        if not isinstance(expression, RootSum):
            return super().special(expression)
        if expression not in self._rings:
            modulus = _Polynomials(self._polynomial).at(expression.polynomial, self._n)
            if modulus.degree() < 1:
                raise ValueError("no roots")
            self._rings[expression] = _Polynomials(self._polynomial, modulus)
        self._reads_of_n += 1
        return self.number(self._rings[expression].trace(expression.body, self._n))


class _ModuloPrime(_Numbers):
    """Evaluates a form that has no radicals, modulo one large prime."""

    def __init__(self) -> None:
        super().__init__(lambda value: nmod(value, _PRIME), lambda values: nmod_poly(values, _PRIME))

    def equal(self, value: Any, term: int) -> bool:
        return bool(value == term % _PRIME)


class _Balls(_Numbers):
    """Evaluates a form with radicals, in complex balls.

    Two numbers are equal if they surely agree to `bits` binary places after the point.
    """

    def __init__(self, bits: int) -> None:
        super().__init__(acb, fmpq_poly)
        self._bits = bits

    def equal(self, value: Any, term: int) -> bool:
        return bool(abs(value - term) * 2**self._bits < 1)

    def special(self, expression: Expression) -> Any:
        match expression:
            case Symbol("I"):
                return acb(0, 1)
            case Sqrt(radicand):
                return self._value(radicand).sqrt()
        return super().special(expression)
