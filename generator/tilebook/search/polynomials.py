"""Fractions of polynomials, read from text and compared exactly, with a bound on the work."""

from typing import NamedTuple

from tilebook.search.language import SIZES, pattern, say
from tilebook.text.decimals import from_decimal

Polynomial = dict[int, int]
"""The coefficients that are not 0, by power."""

_DEEPEST = 40
_HIGHEST_POWER = 10**9


class Unreadable(Exception):
    """A formula cannot be read, or is too much work. The message is the second half of the refusal."""


class Fraction(NamedTuple):
    top: Polynomial
    bottom: Polynomial


class Arithmetic:
    """Products of polynomials that share one budget of work, since a short text can ask for a huge one."""

    def __init__(self) -> None:
        self._budget = SIZES["formula_work"]

    def add_product(self, total: Polynomial, left: Polynomial, right: Polynomial) -> Polynomial:
        """Add `left` times `right` to `total` in place, and give it."""
        self._budget -= _weight(left) * _weight(right)
        if self._budget < 0 or max(left, default=0) + max(right, default=0) > _HIGHEST_POWER:
            raise Unreadable(say("too_much_work"))
        for i, a in left.items():
            for j, b in right.items():
                if value := total.pop(i + j, 0) + a * b:
                    total[i + j] = value
        return total

    def times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        return left if right == {0: 1} else self.add_product({}, left, right)

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        if exponent < 2:
            return dict(base) if exponent else {0: 1}
        if list(base.values()) == [1] and min(base) * exponent <= _HIGHEST_POWER:
            return {min(base) * exponent: 1}
        half = self.power(base, exponent // 2)
        return self.times(self.times(half, half), base if exponent % 2 else {0: 1})

    def equals_reduced(self, fraction: Fraction, reduced: Fraction) -> bool:
        """Whether the fraction is `reduced` times a factor above and below, which long division finds.

        `reduced` is in lowest terms, and its denominator starts with 1.
        """
        factor, rest = {}, dict(fraction.bottom)
        most = max(fraction.bottom) - max(reduced.bottom)
        while rest and (power := min(rest)) <= most:
            factor[power] = rest[power]
            self.add_product(rest, {power: -rest[power]}, reduced.bottom)
        return not rest and self.times(reduced.top, factor) == fraction.top


def _weight(polynomial: Polynomial) -> int:
    """What a polynomial costs as a factor: its hexadecimal digits, and 100 more for each coefficient."""
    return sum((value.bit_length() + 3) // 4 + 100 for value in polynomial.values())


def read_fraction(text: str, variable: str) -> Fraction:
    """The fraction of polynomials in this variable that the text stands for, not reduced.

    Factors that stand side by side stay together, so 1/(1-x)(1+x) has both below the line.

    >>> read_fraction("2x/(1-x)(1+x)", "x")
    Fraction(top={1: 2}, bottom={0: 1, 2: -1})
    """
    reader = _Reader(text, variable)
    fraction = reader.sum(0)
    reader.take("")
    return fraction


class _Reader(Arithmetic):
    """A parser by recursive descent. Its `depth` counts the open brackets, and its next token is the last."""

    def __init__(self, text: str, variable: str) -> None:
        super().__init__()
        self._tokens, self._variable = ["", *reversed(pattern("token").findall(text))], variable

    def take(self, expected: str) -> None:
        """Drop the next token, which must be this one. The empty one is the end of the text."""
        if not self._skip(expected):
            raise self._unexpected()

    def sum(self, depth: int) -> Fraction:
        """Read a sum of products."""
        if depth > _DEEPEST:
            raise Unreadable(say("too_much_work"))
        top, bottom = self._product(depth)
        while self._tokens[-1] in ("+", "-"):
            other = self._product(depth)
            if other.bottom == bottom:
                top = self.add_product(top, other.top, {0: 1})
            else:
                top = self.add_product(self.times(top, other.bottom), other.top, bottom)
                bottom = self.times(bottom, other.bottom)
        return Fraction(top, bottom)

    def _product(self, depth: int) -> Fraction:
        """Read factors with * or / between them."""
        product = self._side_by_side(depth)
        while (operator := self._tokens[-1]) in ("*", "/"):
            self._tokens.pop()
            factor = self._side_by_side(depth)
            product = self._multiplied(product, _inverted(factor) if operator == "/" else factor)
        return product

    def _side_by_side(self, depth: int) -> Fraction:
        """Read any signs, and then factors with nothing between them, as in `-2x(1+x)`."""
        sign = 1
        while self._tokens[-1] in ("+", "-"):
            sign *= -1 if self._tokens.pop() == "-" else 1
        product = self._raised(depth)
        while self._tokens[-1] in ("(", self._variable):
            product = self._multiplied(product, self._raised(depth))
        return Fraction(self.times(product.top, {0: sign}), product.bottom)

    def _raised(self, depth: int) -> Fraction:
        """Read an atom, and its exponent if it has one."""
        base = self._atom(depth)
        if not self._skip("^"):
            return base
        bracketed = self._skip("(")
        base = _inverted(base) if self._skip("-") else base
        if not (_is_number(self._tokens[-1]) and len(self._tokens[-1]) <= 9):
            raise self._unexpected()
        exponent = int(self._tokens.pop())
        if bracketed:
            self.take(")")
        return Fraction(self.power(base.top, exponent), self.power(base.bottom, exponent))

    def _atom(self, depth: int) -> Fraction:
        """Read a number, the variable, or a sum in brackets."""
        if _is_number(self._tokens[-1]):
            value = from_decimal(self._tokens.pop())
            return Fraction({0: value} if value else {}, {0: 1})
        if self._skip(self._variable):
            return Fraction({1: 1}, {0: 1})
        self.take("(")
        inside = self.sum(depth + 1)
        self.take(")")
        return inside

    def _multiplied(self, left: Fraction, right: Fraction) -> Fraction:
        return Fraction(self.times(left.top, right.top), self.times(left.bottom, right.bottom))

    def _skip(self, token: str) -> bool:
        """Drop the next token if it is this one, and say whether it was."""
        if self._tokens[-1] != token:
            return False
        self._tokens.pop()
        return True

    def _unexpected(self) -> Unreadable:
        token = self._tokens[-1]
        return Unreadable(say("unread", text=token[:40]) if token else say("cut_short"))


def _inverted(fraction: Fraction) -> Fraction:
    if not fraction.top:
        raise Unreadable(say("by_zero"))
    return Fraction(fraction.bottom, fraction.top)


def _is_number(token: str) -> bool:
    return token.isascii() and token.isdigit()
