"""The growth constants that have names of their own."""

from fractions import Fraction

NAMED_CONSTANTS = {
    (-1, -1, 1): "golden ratio",
    (-1, -2, 1): "silver ratio",
    (-1, -1, 0, 1): "plastic number",
    (-1, 0, -1, 1): "supergolden ratio",
    (-1, -1, -1, 1): "tribonacci constant",
}
"""The name of each constant, by its minimal polynomial with the lowest power first.

Each of these has one positive root.
"""


def constant_name(digits: str | None) -> str | None:
    """The name of a stored growth constant, judged by its 20 digits. That is enough for a search.

    >>> constant_name("1.6180339887498948482"), constant_name("1.618")
    ('golden ratio', None)
    """
    value = Fraction(digits or 0)
    for polynomial, name in NAMED_CONSTANTS.items():
        if abs(sum((c * value**k for k, c in enumerate(polynomial)), Fraction())) < Fraction(1, 10**17):
            return name
    return None
