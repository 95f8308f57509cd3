"""Mathematics written three ways at once, so that a page, its LaTeX and its plain text cannot differ.

The site has over a hundred thousand terms of polynomials to print, too many for SymPy or a LaTeX parser.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from tilebook.text.decimals import to_decimal

LONGEST_NUMBER = 28
"""The most digits of a number that a formula on a page shows. A longer one shows only its two ends."""
BREAK = "<wbr>"
"""The mark, in a term's MathML, of a place where its line may break."""


class Written(NamedTuple):
    """One piece of mathematics as plain text, as LaTeX and as MathML."""

    text: str
    latex: str
    mathml: str


TIMES = Written("*", " ", "")
DOT = Written("*", r" \cdot ", "<mo>⋅</mo>")
# A term may start its own `<math>`, where a sign would otherwise be spaced as a prefix.
PLUS = Written(" + ", " + ", '<mo form="infix">+</mo>')
MINUS = Written(" - ", " - ", '<mo form="infix">−</mo>')
NEGATIVE = Written("-", "-", '<mo lspace="0" rspace="0">−</mo>')
EQUALS = Written(" = ", " = ", "<mo>=</mo>")
SLASH = Written("/", "/", '<mo lspace="0" rspace="0">/</mo>')
LAMBDA = Written("lambda", r"\lambda", "<mi>λ</mi>")
IMAGINARY_UNIT = Written("I", r"\mathrm{i}", "<mtext>i</mtext>")
# For a bracket that opens on one line and may close on another, which LaTeX cannot size to fit.
TALL_OPENING = Written("*(", r"\Biggl[", '<mo symmetric="false">[</mo>')
TALL_CLOSING = Written(")", r"\Biggr]", '<mo symmetric="false">]</mo>')
DOTS = Written(" + ...", r" + \cdots", PLUS.mathml + "<mi>⋯</mi>")
_COMMA = Written(", ", ", ", "<mo>,</mo>")
_UNPRINTED = re.compile(r"[ *]|\^[0-9]|\^|qrt\(")
"""What plain text has, but takes no room of its own when it is typeset."""


def row(*parts: Written) -> Written:
    """The parts, one after another."""
    return Written(*map("".join, zip(*parts, strict=True)))


def number(digits: str) -> Written:
    """A whole number. Only its MathML is abridged if it is long."""
    shown = digits if len(digits) <= LONGEST_NUMBER else f"{digits[:8]}…{digits[-8:]}"
    return Written(digits, digits, f"<mn>{shown}</mn>")


def symbol(letter: str, index: int | None = None) -> Written:
    """A letter, with `index` as its subscript."""
    if index is None:
        return Written(letter, letter, f"<mi>{letter}</mi>")
    return Written(
        f"{letter}{index}", f"{letter}_{{{index}}}", f"<msub><mi>{letter}</mi><mn>{index}</mn></msub>"
    )


def bracketed(inside: Written) -> Written:
    """A part in round brackets, which are tall if it has a fraction."""
    tall = "<mfrac>" in inside.mathml
    latex = rf"\left({inside.latex}\right)" if tall else f"({inside.latex})"
    opening = '<mo symmetric="false">' if tall else '<mo stretchy="false">'
    return Written(
        f"({inside.text})", latex, f"<mrow>{opening}(</mo>{_unbroken(inside)}{opening})</mo></mrow>"
    )


def power(base: Written, exponent: Written) -> Written:
    raised = exponent.text if exponent.text.isalnum() else f"({exponent.text})"
    # Browsers space the signs in an exponent as widely as on the line.
    tight = _grouped(exponent).replace('form="infix"', 'lspace="0" rspace="0"')
    return Written(
        f"{base.text}^{raised}",
        f"{base.latex}^{{{exponent.latex}}}",
        f"<msup>{_grouped(base)}{tight}</msup>",
    )


def fraction(top: Written, bottom: Written) -> Written:
    r"""One part over another.

    >>> fraction(number("1"), row(symbol("n"), PLUS, number("2")))[:2]
    ('1/(n + 2)', '\\frac{1}{n + 2}')
    """
    above, below = (side.text if side.text.isalnum() else f"({side.text})" for side in (top, bottom))
    return Written(
        f"{above}/{below}",
        rf"\frac{{{top.latex}}}{{{bottom.latex}}}",
        f"<mfrac>{_grouped(top)}{_grouped(bottom)}</mfrac>",
    )


def _grouped(part: Written) -> str:
    """The part's MathML as one element."""
    return part.mathml if part.mathml.count("<") == 2 else f"<mrow>{_unbroken(part)}</mrow>"


def _unbroken(part: Written) -> str:
    """The part's MathML, without the places where a line may break."""
    return part.mathml.replace(BREAK, "")


def square_root(inside: Written) -> Written:
    return Written(f"sqrt({inside.text})", rf"\sqrt{{{inside.latex}}}", f"<msqrt>{_unbroken(inside)}</msqrt>")


def sum_over_roots(polynomial: Written, summand: Written) -> Written:
    """The sum of `summand` over the roots x of a polynomial.

    Its line may break before the summand, unless it stands inside a bracket or a fraction.
    """
    under = f"<mrow>{_unbroken(polynomial)}<mo>=</mo><mn>0</mn></mrow>"
    return Written(
        f"RootSum({polynomial.text}, Lambda(x, {summand.text}))",
        rf"\sum_{{{polynomial.latex} = 0}} {summand.latex}",
        f"<munder><mo>∑</mo>{under}</munder>{BREAK}{summand.mathml}",
    )


def applied(function: Written, first: str, *others: str) -> Written:
    """A function with the named variables as its arguments, as in G(x, y)."""
    return row(function, bracketed(row(symbol(first), *(row(_COMMA, symbol(name)) for name in others))))


def width(part: Written) -> int:
    """About how many characters wide the part is when it is typeset."""
    return len(_UNPRINTED.sub("", part.text))


@lru_cache(maxsize=8192)
def earlier_term(name: str, variable: str, lag: int) -> Written:
    """A term of a recurrence's right side, such as a(n-3) for a `lag` of 3."""
    minus = Written("-", "-", "<mo>−</mo>")
    return row(symbol(name), bracketed(row(symbol(variable), minus, number(str(lag)))))


@lru_cache(maxsize=8192)
def power_of_x(exponent: int) -> Written | None:
    """x to a power, or None for the power 0, which is not written."""
    if exponent == 0:
        return None
    return symbol("x") if exponent == 1 else power(symbol("x"), number(str(exponent)))


def power_of_xy(of_x: int, of_y: int) -> Written | None:
    """A power of x times a power of y, or None if both powers are 0."""
    y = symbol("y") if of_y == 1 else power(symbol("y"), number(str(of_y)))
    x = power_of_x(of_x)
    if of_y == 0:
        return x
    return row(x, TIMES, y) if x else y


def combination(coefficients: Iterable[int], unit: Callable[[int], Written | None]) -> list[Written]:
    """The signed terms of the sum of `coefficients[i] * unit(i)`, where a unit of None is 1.

    >>> row(*combination([1, 0, -4, 1], power_of_x)).text
    '1 - 4*x^2 + x^3'
    """
    terms = []
    for index, coefficient in enumerate(coefficients):
        if coefficient:
            size, factor = number(to_decimal(abs(coefficient))), unit(index)
            if factor and abs(coefficient) != 1:
                factor = row(size, TIMES, factor)
            terms.append((coefficient < 0, factor or size))
    return signed(terms)


def signed(terms: Sequence[tuple[bool, Written]]) -> list[Written]:
    """The terms of a sum with their signs, from (is it subtracted?, term) pairs. An empty sum is 0."""
    if not terms:
        return [number("0")]
    (negative, first), *others = terms
    return [row(NEGATIVE, first) if negative else first] + [
        row(MINUS if subtracted else PLUS, term) for subtracted, term in others
    ]
