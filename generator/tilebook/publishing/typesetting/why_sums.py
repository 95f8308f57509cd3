"""The sums and equations of "Why this recurrence", as MathML that may break between terms."""

import re
from collections.abc import Collection, Iterable, Sequence

from markupsafe import Markup

from tilebook.explanation.equations import Terms
from tilebook.explanation.stored import LETTERS
from tilebook.publishing.typesetting.latex import mathml
from tilebook.text.decimals import to_decimal


def term_latex(letter: str, shift: int, variable: str = "n") -> str:
    return f"{letter}({variable}-{shift})" if shift else f"{letter}({variable})"


def signed_latex(terms: Iterable[tuple[int, str]]) -> list[str]:
    """The LaTeX of each part of a sum of multiples.

    >>> signed_latex([(1, "x"), (-2, "y")]), signed_latex([])
    (['x', '{}-2y'], ['0'])
    """
    parts: list[str] = []
    for coefficient, name in terms:
        sign = ("{}" if parts else "") + ("-" if coefficient < 0 else "+" if parts else "")
        parts.append(sign + ("" if abs(coefficient) == 1 else to_decimal(abs(coefficient))) + name)
    return parts or ["0"]


def polynomial_parts(coefficients: Sequence[int], letter: str = "a", variable: str = "n") -> list[str]:
    """The sum of coefficients[k] times the sequence at n - k."""
    return signed_latex((c, term_latex(letter, k, variable)) for k, c in enumerate(coefficients) if c)


def formula(*sides: Sequence[str]) -> Markup:
    """Sides joined by equals signs."""
    return _joined([mathml(part) for part in side] for side in sides)


def inline(latex: str) -> Markup:
    return Markup("<span>{}</span>").format(mathml(latex))


def written(text: str) -> Markup:
    """An equation from a written page. It may break at each `=`, `+` or `-` that has spaces round it."""
    return formula(*(re.sub(r" ([+-]) ", r"\n{}\1", side).split("\n") for side in text.split(" = ")))


def recurrence(denominator: Sequence[int], letter: str = "a", variable: str = "n") -> Markup:
    right = polynomial_parts([0, *(-c for c in denominator[1:])], letter, variable)
    return formula([term_latex(letter, 0, variable)], right)


def equation(left: Terms, right: Terms, cancelled: Collection[int] = ()) -> Markup:
    """An equation between the shapes' sequences, with the terms of the `cancelled` shapes struck out."""
    return _joined((_side(terms, cancelled) for terms in (left, right)), "<br>" if cancelled else "<wbr>")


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


def _side(terms: Terms, cancelled: Collection[int]) -> list[Markup]:
    parts = signed_latex((c, term_latex(LETTERS[shape], shift)) for (shape, shift), c in terms.items())
    struck = [shape in cancelled for shape, _ in terms] or [False]
    return [
        Markup("<s>{}</s>").format(mathml(part)) if strike else mathml(part)
        for part, strike in zip(parts, struck, strict=True)
    ]


def _joined(sides: Iterable[Sequence[Markup]], before_equals: str = "<wbr>") -> Markup:
    equals = Markup(f'{before_equals}<span class="why-equals">=</span>')
    text = equals.join(Markup("<wbr>").join(side) for side in sides)
    return Markup('<span class="why-formula">{}</span>').format(text)
