"""A recurrence or a generating function in any usual spelling, read as what the search can look for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tilebook.errors import BadInput
from tilebook.search.language import SIZES, pattern, rewritten, say
from tilebook.search.lists import MISSING, Reading, numbers_of, readings_of
from tilebook.search.polynomials import Arithmetic, Fraction, Polynomial, Unreadable, read_fraction
from tilebook.search.runs import LARGEST_TERM, lags_of, next_term
from tilebook.text.decimals import from_decimals, to_decimals

_SMALL = {"^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "_": "₀₁₂₃₄₅₆₇₈₉₊₋ₙₘₖᵢ"}
"""The superscripts and the subscripts, in the order of `_ORDINARY`."""
_ORDINARY = "0123456789+-nmki"
_MIDDLE = 10**7
"""The power that stands for a(n) when a recurrence is read as a polynomial.

a(n+k) is read as `@^(_MIDDLE + k)`, so a constant or a product of terms has a power far from this.
"""
_LAST_ZEROS = 10


class Formula(NamedTuple):
    """A recurrence, which has a `signature`, or a generating function, which has a `fraction`.

    `terms` are any that it gives, and `note` is a sentence to add to a match by signature.
    """

    signature: tuple[str, ...] | None = None
    fraction: Fraction | None = None
    terms: Reading | None = None
    note: str = ""


def is_formula(text: str) -> bool:
    """Whether tidied text is a formula. The = of labelled terms and the / of a picture do not make it one."""
    return bool(pattern("formula").search(pattern("picture").sub("#", pattern("label").sub("#", text))))


def on_the_line(text: str, mark: str) -> str:
    """The text with its superscripts, for the mark ^, or its subscripts, for _, written with that mark.

    >>> on_the_line("x²³", "^")
    'x^(23)'
    """
    table = str.maketrans(_SMALL[mark], _ORDINARY[: len(_SMALL[mark])])
    return re.sub(f"[{_SMALL[mark]}]+", lambda small: f"{mark}({small[0].translate(table)})", text)


def read_formula(text: str) -> Formula:
    """The recurrence or generating function in tidied text. One that cannot be read raises BadInput.

    >>> read_formula("t_{n+1} = 2(t_n + t_{n-2}) for n > 3").signature
    ('2', '0', '2')
    """
    text = rewritten(on_the_line(text, "^"), "formula").strip(" ")
    bare = pattern("function").sub("", text)
    program = pattern("program").search(text)
    is_recurrence = program or ("=" in text and pattern("term").search(bare))
    try:
        if program:
            return _recurrence(numbers_of(program[1]), numbers_of(program[2]))
        return _written_recurrence(text) if is_recurrence else _generating_function(bare.rstrip(" .;"))
    except Unreadable as fault:
        raise BadInput(say("recurrence" if is_recurrence else "function", fault=fault)) from None


def _written_recurrence(text: str) -> Formula:
    """The formula of a linear equation between terms, with any initial values that stand beside it."""
    given = " ".join(pattern("initial_value").findall(text))
    equation = pattern("joining").sub("", pattern("joining").sub("", pattern("initial_value").sub(",", text)))
    sides = re.sub("(?<=[0-9]),(?=[0-9]{3}(?![0-9]))", "", equation).split("=")
    first = pattern("term").search(equation)
    if len(sides) != 2 or not first:
        raise Unreadable(say("one_equation"))

    def as_power(term: re.Match[str]) -> str:
        if term.groups()[:3] != first.groups()[:3]:
            raise Unreadable(say("two_sequences", text=term[0]))
        return f"(@^{_MIDDLE + int((term[4] or '') + (term[5] or '0'))})"

    left, right = (read_fraction(pattern("term").sub(as_power, side), "@") for side in sides)
    arithmetic = Arithmetic()
    minus = arithmetic.times(left.bottom, {0: -1})
    total = arithmetic.add_product(arithmetic.times(left.top, right.bottom), right.top, minus)
    if {*left.bottom, *right.bottom} != {0} or not total or any(abs(p - _MIDDLE) > 10**6 for p in total):
        raise Unreadable(say("not_linear"))
    last = max(total)
    if last - min(total) > SIZES["highest_degree"]:
        raise Unreadable(say("too_much_work"))
    if any(coefficient % total[last] for coefficient in total.values()):
        raise Unreadable(say("not_whole"))
    signature = (-total.get(power, 0) // total[last] for power in range(last - 1, min(total) - 1, -1))
    # a(0)..a(3) = 1, 0, 3, 0 is a plain list.
    values = given.partition("=")[2] if ".." in given else given
    return _recurrence(tuple(to_decimals(signature)), readings_of(values)[0].numbers)


def _recurrence(signature: tuple[str, ...], initial: Sequence[str]) -> Formula:
    """The formula with this signature, and with its first terms if there are enough initial values."""
    if MISSING in signature:
        raise Unreadable(say("unread", text="_"))
    if len(initial) < max(len(signature), 1) or MISSING in initial:
        return Formula(signature, note=say("too_few_initial_values") if initial else "")
    lags, terms = lags_of(signature), list(from_decimals(initial))
    non_zero = sum(map(bool, terms))
    while non_zero < SIZES["expanded_terms"] and len(terms) < SIZES["expanded_places"]:
        if abs(term := next_term(lags, terms)) > LARGEST_TERM:
            break
        terms.append(term)
        if term:
            non_zero += 1
    reading = Reading("initial-values", _trimmed(to_decimals(terms)))
    return Formula(signature, terms=reading, note=say("signature_of_other_terms"))


def _generating_function(text: str) -> Formula:
    """The formula of a fraction in any one letter, with the first terms of its expansion."""
    letter = re.search("(?<![a-z])[a-z](?![a-z])", text)
    fraction = read_fraction(text, letter[0] if letter else "x")
    if not letter and "/" in text:
        raise Unreadable(say("no_variable"))
    if max(*fraction.top, *fraction.bottom, 0) > SIZES["highest_degree"]:
        raise Unreadable(say("too_much_work"))
    return Formula(fraction=fraction, terms=Reading("expansion", _trimmed(_expansion(*fraction))))


def _expansion(top: Polynomial, bottom: Polynomial) -> list[str]:
    """The first coefficients of the power series of top/bottom, from the first that is not 0.

    Only the start of a long denominator is touched.
    """
    first, lowest = min(top, default=0), min(bottom)
    found: Polynomial = {}
    terms: list[int] = []
    while len(found) < SIZES["expanded_terms"] and (n := len(terms)) < SIZES["expanded_places"]:
        earlier = sum(term * bottom.get(lowest + n - k, 0) for k, term in found.items())
        term, remainder = divmod(top.get(first + n, 0) - earlier, bottom[lowest])
        if remainder:
            raise Unreadable(say("not_whole"))
        if n and abs(term) > LARGEST_TERM:
            break
        terms.append(term)
        if term:
            found[n] = term
    return to_decimals(terms)


def _trimmed(terms: Sequence[str]) -> tuple[str, ...]:
    """The terms without the zeros at the start, which only shift a sequence, and with few at the end."""
    places = [place for place, term in enumerate(terms) if term != "0"] or [0]
    return tuple(terms[places[0] : places[-1] + 1 + _LAST_ZEROS])
