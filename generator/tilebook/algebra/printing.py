"""Sums, products, powers and polynomials as text, in the notation that SymPy reads."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

_TERMS_PER_BRACKET = 100
"""The most terms that a sum may have before it is grouped in brackets.

Python's compiler, which `sympify` calls, overflows on a sum of a few thousand terms.
"""


def sum_text(terms: Iterable[str]) -> str:
    """The sum of the terms, without those that are 0. A term may start with a minus sign.

    >>> sum_text(["x", "-1"])
    'x - 1'
    """
    terms = [term for term in terms if term != "0"]
    if len(terms) > _TERMS_PER_BRACKET:
        starts = range(0, len(terms), _TERMS_PER_BRACKET)
        return " + ".join(f"({sum_text(terms[start : start + _TERMS_PER_BRACKET])})" for start in starts)
    first, *others = terms or ["0"]
    return first + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in others)


def product_text(factors: Sequence[str], divisors: Sequence[str] = ()) -> str:
    """The product of the factors over that of the divisors, with no needless 1, sign or bracket.

    >>> product_text(["-1", "n + 1", "2**n"], ["3"])
    '-(n + 1)*2**n/3'
    """
    if "0" in factors:
        return "0"
    if len(alone := [factor for factor in factors if factor != "1"]) == 1 and set(divisors) <= {"1"}:
        return alone[0]
    sign = 1
    above: list[str] = []
    below: list[str] = []
    for parts, kept in ((factors, above), (divisors, below)):
        for part in parts:
            if part[0] == "-" and not _is_sum(part):
                sign, part = -sign, part[1:]
            if part != "1":
                kept.append(f"({part})" if _is_sum(part) else part)
    text = "*".join(above) or "1"
    if below:
        divisor = "*".join(below)
        text += f"/({divisor})" if _outside_brackets(divisor.replace("**", "^"), "*/") else f"/{divisor}"
    return "-" + text if sign < 0 else text


def power_text(base: str, exponent: str) -> str:
    """The base raised to the exponent, with each in brackets unless it is a plain number or letter."""
    if exponent == "0" or base == "1":
        return "1"
    if exponent == "1":
        return base
    return "**".join(part if part.isalnum() else f"({part})" for part in (base, exponent))


def polynomial_text(coefficients: Sequence[Any], variable: str) -> str:
    """The polynomial with these integer coefficients, which are given lowest power first.

    >>> polynomial_text([1, -4, 1], "x")
    'x**2 - 4*x + 1'
    """
    terms = (product_text([str(c), power_text(variable, str(j))]) for j, c in enumerate(coefficients) if c)
    return sum_text(reversed(list(terms)))


def _is_sum(text: str) -> bool:
    return " " in text and _outside_brackets(text, " ")


def _outside_brackets(text: str, marks: str) -> bool:
    """Whether one of the characters in `marks` stands in the text outside all brackets."""
    depth = 0
    for character in (found[0] for found in re.finditer(f"[(){marks}]", text)):
        if character in marks and not depth:
            return True
        depth += {"(": 1, ")": -1}.get(character, 0)
    return False
