"""The sums and equations of "Why this recurrence", as MathML that may break between terms."""

import re
from collections.abc import Collection, Iterable, Sequence

from markupsafe import Markup

from tilebook.explanation.equations import Terms
from tilebook.explanation.stored import LETTERS
from tilebook.publishing.typesetting.latex import mathml
from tilebook.text.decimals import to_decimal

_LONGEST_BRACKET = 24
"""The most characters of a collected term on one line. A longer one may break, so that it fits a phone."""


def term_latex(letter: str, shift: int, variable: str = "n") -> str:
    """The LaTeX of one term of a sequence, such as b(n-2) for a `shift` of 2."""
    return f"{letter}({variable}-{shift})" if shift else f"{letter}({variable})"


def signed_latex(terms: Iterable[tuple[int, str]]) -> list[str]:
    """The LaTeX of each part of a sum of multiples.

    >>> signed_latex([(1, "x"), (-2, "y")]), signed_latex([])
    (['x', '{}-2y'], ['0'])
    """
    parts: list[str] = []
    for coefficient, name in terms:
        # After the empty braces, a sign that starts its own formula is still spaced as an operator.
        plus, minus = ("{}+", "{}-") if parts else ("", "-")
        sign = minus if coefficient < 0 else plus
        parts.append(sign + ("" if abs(coefficient) == 1 else to_decimal(abs(coefficient))) + name)
    return parts or ["0"]


def collected_latex(terms: Iterable[tuple[Sequence[int], str]]) -> list[str]:
    """The LaTeX of each part of a sum, with the coefficients of like terms side by side in a bracket.

    >>> collected_latex([([1, -3], "x"), ([-2], "y"), ([-1, 4], "z")])
    ['(1-3)x', '{}-2y', '{}+({-1}+4)z']
    """
    parts = []
    for coefficients, name in terms:
        # In braces, a leading minus is spaced as a sign.
        inside = re.sub(r"^-\d+", r"{\g<0>}", "+".join(map(to_decimal, coefficients)).replace("+-", "-"))
        parts.append((1, f"({inside}){name}") if len(coefficients) > 1 else (coefficients[0], name))
    return [piece for part in signed_latex(parts) for piece in _broken(part)]


def _broken(part: str) -> list[str]:
    """A long part, cut before each sign that follows a digit. A short one stays whole."""
    if len(part) <= _LONGEST_BRACKET:
        return [part]
    return re.sub(r"(?<=\d)(?=[+-])", "\n{}", part).split("\n")


def polynomial_parts(coefficients: Sequence[int], letter: str = "a", variable: str = "n") -> list[str]:
    """The LaTeX of each part of the sum of coefficients[k] times the sequence at n - k."""
    return signed_latex((c, term_latex(letter, k, variable)) for k, c in enumerate(coefficients) if c)


def formula(*sides: Sequence[str]) -> Markup:
    """An equation of two or more sides, each given as the LaTeX of its parts."""
    return _joined([mathml(part) for part in side] for side in sides)


def multiple(times: int, latex: str) -> Markup:
    """One term with its coefficient, which is left out if it is 1."""
    return mathml(signed_latex([(times, latex)])[0])


def inline(latex: str) -> Markup:
    """A formula within a sentence of the method page."""
    return Markup("<span>{}</span>").format(mathml(latex))


def written(text: str) -> Markup:
    """An equation on the method page. It may break at each `=`, `+` or `-` that has spaces round it."""
    return formula(*(re.sub(r" ([+-]) ", r"\n{}\1", side).split("\n") for side in text.split(" = ")))


def recurrence(denominator: Sequence[int], letter: str = "a", variable: str = "n") -> Markup:
    """The recurrence that a generating function with this denominator gives."""
    right = polynomial_parts([0, *(-c for c in denominator[1:])], letter, variable)
    return formula([term_latex(letter, 0, variable)], right)


def equation(left: Terms, right: Terms, cancelled: Collection[tuple[int, int]] = (), tail: int = 0) -> Markup:
    """An equation between the sequences of ragged edges, with the `cancelled` terms struck out.

    Unless `tail` is 0, the right side goes on in dots of that sign, which are struck out too.
    """
    dots = [_struck(r"{}+\cdots" if tail > 0 else r"{}-\cdots")] if tail else []
    return _joined([_side(left, cancelled), _side(right, cancelled) + dots])


def arithmetic(denominator: Sequence[int], terms: Sequence[int], n: int) -> Markup:
    """The recurrence's right side at one n, worked out, and compared with a(n)."""
    used = [(-c, n - k) for k, c in enumerate(denominator) if c and k]
    value = sum(c * terms[index] for c, index in used)
    if not used:
        return formula([f"a({n})"], [to_decimal(terms[n])])
    names = signed_latex((c, f"a({index})") for c, index in used)
    numbers = signed_latex((c, ("" if abs(c) == 1 else r"\cdot ") + to_decimal(terms[i])) for c, i in used)
    sides = [names, numbers] if numbers == [to_decimal(value)] else [names, numbers, [to_decimal(value)]]
    if value == terms[n]:
        return formula(*sides, [f"a({n})"])
    return formula(*sides) + ", but " + mathml(f"a({n})={to_decimal(terms[n])}")


def _side(terms: Terms, cancelled: Collection[tuple[int, int]]) -> list[Markup]:
    """The MathML of each term on one side of an equation. A side with no terms is 0."""
    parts = signed_latex((c, term_latex(LETTERS[edge], shift)) for (edge, shift), c in terms.items())
    struck = [term in cancelled for term in terms] or [False]
    return [_struck(part) if strike else mathml(part) for part, strike in zip(parts, struck, strict=True)]


def _struck(latex: str) -> Markup:
    return Markup("<s>{}</s>").format(mathml(latex))


def _joined(sides: Iterable[Sequence[Markup]]) -> Markup:
    """Sides in MathML, joined by equals signs, with a place to break before every part."""
    equals = Markup('<wbr><span class="why-equals">=</span>')
    text = equals.join(Markup("<wbr>").join(side) for side in sides)
    return Markup('<span class="why-formula">{}</span>').format(text)
