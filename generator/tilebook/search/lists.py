"""Lists of numbers as people and programs write them. Numbers stay decimal text throughout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import gcd

from tilebook.errors import BadInput
from tilebook.search.language import pattern, say

MISSING = ""
"""What stands in a list for a term that was not given."""


@dataclass(frozen=True)
class Reading:
    """One way to read the numbers. `form` is one of the forms of `site/search.toml`."""

    form: str
    numbers: tuple[str, ...]


def readings_of(text: str) -> tuple[Reading, ...]:
    """The ways to read the text as a list of terms, the likeliest first.

    >>> [(reading.form, reading.numbers) for reading in readings_of("1 1; 2 5")]
    [('b-file', ('1', '5')), ('list', ('1', '1', '2', '5'))]
    """
    if pattern("label").search(text):
        return (Reading("list", _labelled_terms(text)),)
    text = _without_dots(text)
    as_list = Reading("list", numbers_of(text))
    joined = text.replace(" ", "") if pattern("spaced").search(text) else _without_thousands(text)
    if joined != text:
        thousands = Reading("thousands", numbers_of(joined))
        # Nobody writes a term as 000 or 024.
        return (thousands,) if re.search("[, ]0[0-9]", text) else (as_list, thousands)

    indexes, values = as_list.numbers[::2], as_list.numbers[1::2]
    if len(indexes) < 2 or len(indexes) > len(values) or not all(0 < len(index) <= 9 for index in indexes):
        return (as_list,)
    step, terms = _spread([int(index) for index in indexes], values)
    b_file, missing = Reading("b-file", terms), len(terms) - len(values)
    if terms and all(len(numbers_of(row)) in (0, 2) for row in re.split("[\n;]", text)):
        if missing:
            return (as_list, b_file)
        return (b_file,) if step == 1 and len(values) > 2 else (b_file, as_list)
    # A shell turns pasted line ends into spaces.
    if step == 1 and missing <= 1 and len(values) > 2 + missing and "," not in text:
        return (as_list, b_file)
    return (as_list,)


def numbers_of(text: str) -> tuple[str, ...]:
    """The numbers of a plain list. A `_` or `?` between two of them is a missing term."""
    tokens = pattern("separators").split(text)
    numbers = [MISSING if token in ("_", "?") else _number(token) for token in tokens if token]
    given = [place for place, number in enumerate(numbers) if number != MISSING]
    return tuple(numbers[given[0] : given[-1] + 1]) if given else ()


def _number(token: str) -> str:
    """A whole number without its plus sign, underscores and leading zeros. Anything else raises BadInput."""
    number = pattern("number").search(token)
    if not number:
        raise BadInput(say("not_a_number", text=token[:40]))
    digits = number[2].replace("_", "").lstrip("0")
    return (number[1].replace("+", "") + digits) if digits else "0"


def _without_dots(text: str) -> str:
    """The text without the dots before its first number and after its last. A `...` between is refused."""
    first = re.search("[-+0-9]", text)
    last = re.search(r"[0-9][^0-9]*\Z", text)
    if not (first and last):
        return text
    before, numbers, after = text[: first.start()], text[first.start() : last.start() + 1], last[0][1:]
    if ".." in numbers:
        raise BadInput(say("gap"))
    return (re.sub(r"\.\.+", " ", before) + numbers + after.replace(".", " ")).strip(" \n")


def _without_thousands(text: str) -> str:
    """The text without the commas that could be separators of thousands."""
    return pattern("grouped").sub(lambda number: number[0].replace(",", ""), text)


def _spread(indexes: Sequence[int], values: Sequence[str]) -> tuple[int, tuple[str, ...]]:
    """The step of the indexes, and the values in their places with MISSING in the gaps.

    It gives 0 and no values, unless the indexes rise and most of them are there.
    """
    rises = [after - before for before, after in pairwise(indexes)]
    step = gcd(*rises) or 1
    length = (indexes[-1] - indexes[0]) // step + 1
    if any(rise <= 0 for rise in rises) or length >= 2 * len(values):
        return 0, ()
    given = dict(zip(indexes, values, strict=True))
    return step, tuple(given.get(indexes[0] + step * place, MISSING) for place in range(length))


def _labelled_terms(text: str) -> tuple[str, ...]:
    """The values of `a(1)=1, a(2)=5` or `a(0)=a(1)=1`, in the order of their indexes."""
    before, *parts = pattern("label").split(text)
    terms, waiting = [], []
    for bracketed, subscript, value in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        waiting.append(int(bracketed or subscript))
        if value.strip(" "):
            numbers = numbers_of(_without_thousands(_without_dots(value)))
            if len(numbers) != 1:
                raise BadInput(say("unlabelled"))
            terms += [(index, numbers[0]) for index in waiting]
            waiting = []
    if waiting or numbers_of(before):
        raise BadInput(say("unlabelled"))
    indexes, values = zip(*sorted(terms), strict=True)
    if not (spread := _spread(indexes, values)[1]):
        raise BadInput(say("indexes"))
    return spread
