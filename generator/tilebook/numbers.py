"""Whole numbers as people type them, read exactly: `1e9+7`, `10^12`, `1_000_000`, `1,000,000`."""

import math
import operator
import re
from typing import Any, SupportsIndex

from tilebook.errors import BadInput, TooLarge
from tilebook.text.decimals import from_decimal, to_decimal
from tilebook.text.english import plain, quoted

MAX_DIGITS = 100_000
_MAX_BITS = math.ceil(MAX_DIGITS * math.log2(10))
_MAX_OPERATORS = 20

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_LITERAL = re.compile(
    r"(?P<whole>[0-9]+(_[0-9]+)*|[1-9][0-9]{0,2}(?P<separator>[, '’])[0-9]{3}((?P=separator)[0-9]{3})*)"
    r"(\.(?P<fraction>[0-9]+))?(e(?P<exponent>[0-9]+))?"
)


def parse_number(text: str | SupportsIndex, what: str = "length") -> int:
    """Read a sum of products of powers, whose value is 0 or more. `what` names the number in messages.

    >>> parse_number("1e9+7"), parse_number("2^61 - 1"), parse_number("1,000,000")
    (1000000007, 2305843009213693951, 1000000)
    """
    # NumPy's and SymPy's integers are whole numbers too.
    if isinstance(text, SupportsIndex) and not isinstance(text, bool):
        if operator.index(text) < 0:
            raise BadInput(f"The {what} must not be negative.")
        return operator.index(text)
    if not isinstance(text, str):
        raise BadInput(f"The {what} must be an integer or text, not {type(text).__name__}.")
    try:
        return _value(_tidied(text))
    except BadInput as fault:
        raise type(fault)(f"The {what} {quoted(text)} {fault}.") from None


def whole_number(value: Any, what: str, least: int | None = None) -> int:
    """A value of any numeric type as an int. It is refused unless it is whole, and at least `least`.

    >>> whole_number(1e7, "limit")
    10000000
    """
    try:
        number = operator.index(value) if hasattr(value, "__index__") else int(value)
        is_whole = number == value
    except (TypeError, ValueError, OverflowError):
        is_whole = False
    if not is_whole:
        raise BadInput(
            f"The {what} must be a whole number, not {quoted(str(value))} ({type(value).__name__})."
        )
    if least is not None and number < least:
        raise BadInput(f"The {what} must be at least {least}, not {to_decimal(number)[:20]}.")
    return number


def _tidied(text: str) -> str:
    """The text with each operation spelt in one way."""
    _check_size(len(text))
    text = plain(text).lower().strip()
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?![0-9])", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"\^(?:\{([0-9]+)\}|\(([0-9]+)\))(?![0-9])", r"^\1\2", text.replace("**", "^"))
    text = re.sub(r"[x×·](?= *10 *\^)", "*", text)
    text = re.sub(r"(?<=[0-9.])e\+(?=[0-9])", "e", text)
    # 1.5 * 10^3 is whole although its first factor is not.
    return re.sub(r"((?:^|[-+*]) *[0-9]+\.[0-9]+) *\* *10 *\^ *([0-9]+)(?= *([-+*]|$))", r"\1e\2", text)


def _value(text: str) -> int:
    """The value of a tidied text. A refusal is the end of a sentence, which `parse_number` starts."""
    if re.fullmatch(r"[0-9]+ *(-|\.\.|to) *[0-9]+", text):
        raise BadInput("looks like a range: give one number")
    if len(re.findall(r"[-+*^(]", text)) > _MAX_OPERATORS:
        raise TooLarge(f"has more than {_MAX_OPERATORS} operations")
    if (total := _sum(text)) < 0:
        raise BadInput("must not be negative")
    return total


def _sum(text: str) -> int:
    _, *parts = _split(text if text.startswith(("+", "-")) else "+" + text, "-+")
    signs, products = parts[::2], map(_product, parts[1::2])
    return sum(-value if sign == "-" else value for sign, value in zip(signs, products, strict=True))


def _product(text: str) -> int:
    value = 1
    for factor in _split(text, "*")[::2]:
        value *= _power(factor)
        _check_size(value.bit_length())
    return value


def _power(text: str) -> int:
    """The value of a power. A tower is read from the top, as in mathematics: 2^3^2 is 2^9."""
    *bases, value = (_operand(part.strip()) for part in _split(text, "^")[::2])
    for base in reversed(bases):
        if value < 0:
            raise BadInput("is not a whole number")
        _check_size((base.bit_length() - 1) * value)
        value = base**value
    return value


def _operand(text: str) -> int:
    """The value of a sum in brackets, or of a single number."""
    return _sum(text[1:-1].strip()) if text.startswith("(") and text.endswith(")") else _literal(text)


def _split(text: str, operators: str) -> list[str]:
    """The operands, with these operators between them. What stands in brackets stays whole."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(f"[{re.escape(operators)}()]", text):
        depth += {"(": 1, ")": -1}.get(mark[0], 0)
        if depth < 0:
            break
        if depth == 0 and mark[0] != ")":
            parts += [text[start : mark.start()], mark[0]]
            start = mark.end()
    if depth:
        raise BadInput("has brackets that do not pair up, or that have no operator between them")
    return [*parts, text[start:]]


def _literal(text: str) -> int:
    """The value of a single number, such as `1,000` or `1.5e3`."""
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+", text):
        raise BadInput(
            "is ambiguous, since a point may mark decimals or thousands: "
            "leave it out, or group digits with ',' or '_'"
        )
    match = _LITERAL.fullmatch(text)
    if not match:
        raise BadInput("is not a whole number: write it like 1000000, 1,000,000, 10^6 or 1e9+7")
    fraction = (match["fraction"] or "").rstrip("0")
    zeros = from_decimal(match["exponent"] or "0") - len(fraction)
    if zeros < 0:
        raise BadInput("is not a whole number")
    _check_size(3 * zeros)
    return from_decimal(re.sub(r"[^0-9]", "", match["whole"]) + fraction) * 10**zeros


def _check_size(bits: int) -> None:
    if bits > _MAX_BITS:
        raise TooLarge(f"is too large: it may have at most {MAX_DIGITS:,} digits")
