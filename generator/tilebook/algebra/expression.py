"""Closed forms as trees. They are read by this parser and never by `sympify`, which would run code."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from tilebook.errors import Disagreement
from tilebook.text.decimals import from_decimal

_TOKEN = re.compile(r"[0-9]+|[A-Za-z]+|\*\*|\S")
_DEEPEST = 40
"""The most levels of brackets that are read, so that stored text cannot overflow the stack."""


@dataclass(frozen=True, eq=False)
class Number:
    """A whole number, 0 or more, as decimal text."""

    digits: str


@dataclass(frozen=True, eq=False)
class Symbol:
    """The length `n`, the `x` of a sum over roots, or the imaginary unit `I`."""

    name: str


@dataclass(frozen=True, eq=False)
class Sum:
    terms: tuple[tuple[bool, Expression], ...]
    """The terms, each after a flag that says whether it is subtracted."""


@dataclass(frozen=True, eq=False)
class Product:
    factors: tuple[tuple[bool, Expression], ...]
    """The factors, each after a flag that says whether it is a divisor."""


@dataclass(frozen=True, eq=False)
class Power:
    base: Expression
    exponent: Expression


@dataclass(frozen=True, eq=False)
class Sqrt:
    radicand: Expression


@dataclass(frozen=True, eq=False)
class RootSum:
    """The sum of `body` over the roots x of `polynomial`."""

    polynomial: Expression
    body: Expression


Expression = Number | Symbol | Sum | Product | Power | Sqrt | RootSum
"""A node of the tree. Nodes compare by identity, so even a large one is quick to look up in a dictionary."""


def parse(text: str) -> Expression:
    """The tree of a closed form's text. Raises Disagreement if the text is anything else.

    >>> parse("2**n")
    Power(base=Number(digits='2'), exponent=Symbol(name='n'))
    """
    parser = _Parser(text)
    expression = parser.sum()
    parser.take("")
    return expression


def to_sympy(expression: Expression) -> Any:
    """The tree as a SymPy expression in `Symbol("n")`."""
    import sympy

    match expression:
        case Number(digits):
            return sympy.Integer(from_decimal(digits))
        case Symbol(name):
            return sympy.I if name == "I" else sympy.Symbol(name)
        case Sum(terms):
            return sympy.Add(*(-to_sympy(term) if minus else to_sympy(term) for minus, term in terms))
        case Product(factors):
            return sympy.Mul(*(to_sympy(factor) ** (-1 if divisor else 1) for divisor, factor in factors))
        case Power(base, exponent):
            return to_sympy(base) ** to_sympy(exponent)
        case Sqrt(radicand):
            return sympy.sqrt(to_sympy(radicand))
        case RootSum(polynomial, body):
            return sympy.RootSum(to_sympy(polynomial), sympy.Lambda(sympy.Symbol("x"), to_sympy(body)))


class _Parser:
    """A parser by recursive descent. The tokens are a stack, with the next on top and "" for the end."""

    def __init__(self, text: str) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        self._depth = 0

    def take(self, *expected: str) -> None:
        """Read these tokens in turn, or raise Disagreement."""
        for token in expected:
            if self._tokens[-1] != token:
                raise self._unexpected()
            self._tokens.pop()

    def sum(self) -> Expression:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Disagreement("the closed form is nested too deeply")
        terms = [(self._skip("-") == "-", self._product())]
        while sign := self._skip("+", "-"):
            terms.append((sign == "-", self._product()))
        self._depth -= 1
        return terms[0][1] if len(terms) == 1 and not terms[0][0] else Sum(tuple(terms))

    def _product(self) -> Expression:
        factors = [(False, self._power())]
        while operator := self._skip("*", "/"):
            factors.append((operator == "/", self._power()))
        return factors[0][1] if len(factors) == 1 else Product(tuple(factors))

    def _power(self) -> Expression:
        base = self._atom()
        return Power(base, self._atom()) if self._skip("**") else base

    def _atom(self) -> Expression:
        if self._tokens[-1].isascii() and self._tokens[-1].isdigit():
            return Number(self._tokens.pop())
        if name := self._skip("n", "x", "I"):
            return Symbol(name)
        if self._skip("RootSum"):
            self.take("(")
            polynomial = self.sum()
            self.take(",", "Lambda", "(", "x", ",")
            body = self.sum()
            self.take(")", ")")
            return RootSum(polynomial, body)
        is_root = self._skip("sqrt")
        self.take("(")
        inside = self.sum()
        self.take(")")
        return Sqrt(inside) if is_root else inside

    def _skip(self, *choices: str) -> str | None:
        """Read the next token and give it, if it is one of the choices. Otherwise None."""
        return self._tokens.pop() if self._tokens[-1] in choices else None

    def _unexpected(self) -> Disagreement:
        found = repr(self._tokens[-1][:20]) if self._tokens[-1] else "its end"
        return Disagreement(f"the closed form cannot be read at {found}")
