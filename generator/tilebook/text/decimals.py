"""Integers to and from decimal text at any size. Python's own `str` and `int` raise past 4,300 digits."""

from collections.abc import Iterable

_SHORT_DIGITS = 600
"""The number of digits below which Python converts, whatever its limit is set to. FLINT does the rest."""


def to_decimal(value: int) -> str:
    """An integer of any size as decimal text.

    >>> len(to_decimal(10**5000))
    5001
    """
    if value.bit_length() < 3 * _SHORT_DIGITS:
        return str(value)
    from flint import fmpz

    return str(fmpz(value))


def from_decimal(text: str) -> int:
    """Read text that `to_decimal` wrote. Anything else raises ValueError."""
    if not (isinstance(text, str) and text.isascii() and text.removeprefix("-").isdigit()):
        raise ValueError(f"not a decimal integer: {repr(text)[:40]}")
    if len(text) < _SHORT_DIGITS:
        return int(text)
    from flint import fmpz

    return int(fmpz(text))


def to_decimals(values: Iterable[int]) -> list[str]:
    return [to_decimal(value) for value in values]


def from_decimals(texts: Iterable[str]) -> tuple[int, ...]:
    return tuple(from_decimal(text) for text in texts)
