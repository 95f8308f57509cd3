"""What someone typed, read as words and lists of numbers. Numbers stay decimal text throughout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from tilebook.errors import BadInput
from tilebook.search.words import split_words, tidied

LONGEST_QUERY = 500_000
LONGEST_SIGNATURE = 200

_SEPARATORS = re.compile(r"""[ \n,;|&()\[\]{}"]+""")
_NUMBER = re.compile("([-+]?)([0-9]+(?:_[0-9]+)*)")
_GROUPED = re.compile("(?<![0-9])(?<![0-9],)[1-9][0-9]{0,2}(?:,[0-9]{3})+(?!,?[0-9])")
_SPACED = re.compile("[1-9][0-9]{0,2}(?: [0-9]{3})+")
_LABEL = re.compile(r"\b[a-z](?: ?[(\[] *(\d{1,9}) *[)\]]|_\{?(\d{1,9})\}?) *=", re.ASCII)
_RECURRENCE = re.compile(r"([a-z])\(n\)=(.*)")


@dataclass(frozen=True)
class Reading:
    """One way to read the numbers: `form` is `list`, `thousands` or `b-file`."""

    form: str
    numbers: tuple[str, ...]


@dataclass(frozen=True)
class Query:
    """An entry must have all the words and, if there are readings, match one of them."""

    words: tuple[str, ...] = ()
    readings: tuple[Reading, ...] = ()
    signature_only: bool = False


def parse_query(typed: str) -> Query:
    """
    >>> [reading.numbers for reading in parse_query("12,988,816").readings]
    [('12', '988', '816'), ('12988816',)]
    """
    if len(typed) > LONGEST_QUERY:
        raise BadInput("The query is too long: the first ten terms are enough.")
    text = _without_comments(tidied(typed)).strip(" \n")
    if recurrence := _RECURRENCE.fullmatch(re.sub("[ \n]", "", text)):
        return Query((), (Reading("list", _signature_of(recurrence[1], recurrence[2])),), signature_only=True)
    if _LABEL.search(text):
        return Query((), (Reading("list", _labelled_terms(text)),))

    words, rest = split_words(text)
    signature_only = "signature" in words or "sig" in words
    words = [word for word in words if word not in ("signature", "sig")]
    has_words = rest != text
    if has_words:
        # Punctuation that went with the words, as in "height=4" or "domino-4".
        rest = re.sub("[^-0-9 \n,;._^]|(?<![0-9])[._^](?![0-9.])|-(?![0-9])", " ", rest)
    if not re.search("[0-9]", rest):
        if not words:
            raise BadInput("Give some terms, words, an id or an A-number, such as 1, 5, 11, 36 or tatami 4.")
        return Query(tuple(words))
    readings = _readings(rest)
    numbers = readings[0].numbers
    if has_words and not signature_only and len(numbers) == 1 and len(height := numbers[0].lstrip("-")) <= 2:
        return Query((*words, height))
    return Query(tuple(words), readings, signature_only)


def _without_comments(text: str) -> str:
    """Drop the comment lines of a b-file. A tile's picture also starts with #, but no numbers follow it."""
    rest = "\n".join(line for line in text.split("\n") if not line.lstrip(" ").startswith("#"))
    return rest if re.match("[ \n]*[0-9]", rest) else text


def _readings(text: str) -> tuple[Reading, ...]:
    text = _without_dots(text)
    as_list = Reading("list", _numbers(text))
    joined = text.replace(" ", "") if _SPACED.fullmatch(text) else _without_thousands(text)
    if joined != text:
        thousands = Reading("thousands", _numbers(joined))
        # Nobody writes a term as 000 or 024.
        return (thousands,) if re.search("[, ]0[0-9]", text) else (as_list, thousands)

    indexes, b_file = as_list.numbers[::2], Reading("b-file", as_list.numbers[1::2])
    if len(as_list.numbers) % 2 or any(len(index) > 9 for index in indexes):
        return (as_list,)
    step = _step([int(index) for index in indexes])
    rows = [row for row in map(_numbers, re.split("[\n;]", text)) if row]
    if step and all(len(row) == 2 for row in rows):
        return (b_file,) if step == 1 and len(rows) > 2 else (b_file, as_list)
    # A one-line box turns pasted line ends into spaces.
    if step == 1 and len(indexes) > 2 and "," not in text:
        return (as_list, b_file)
    return (as_list,)


def _without_dots(text: str) -> str:
    """Drop the dots before the first number and after the last."""
    first = re.search("[-+0-9]", text)
    last = re.search("[0-9][^0-9]*$", text)
    if not (first and last):
        return text
    before, numbers, after = text[: first.start()], text[first.start() : last.start() + 1], last[0][1:]
    if ".." in numbers:
        raise BadInput("The terms have a gap (...). Give terms that follow one another.")
    return (re.sub(r"\.\.+", " ", before) + numbers + after.replace(".", " ")).strip(" \n")


def _without_thousands(text: str) -> str:
    return _GROUPED.sub(lambda number: number[0].replace(",", ""), text)


def _numbers(text: str) -> tuple[str, ...]:
    return tuple(_number(token) for token in _SEPARATORS.split(text) if token)


def _number(token: str) -> str:
    number = _NUMBER.fullmatch(token)
    if not number:
        raise BadInput(f'"{token[:40]}" is not a whole number written out in digits.')
    digits = number[2].replace("_", "").lstrip("0")
    return (number[1].replace("+", "") + digits) if digits else "0"


def _step(indexes: Sequence[int]) -> int:
    """The constant amount by which the indexes rise, or 0."""
    steps = {after - before for before, after in pairwise(indexes)}
    return max(steps.pop(), 0) if len(steps) == 1 else 0


def _labelled_terms(text: str) -> tuple[str, ...]:
    """The values of `a(1)=1, a(2)=5`, in the order of their indexes."""
    before, *parts = _LABEL.split(text)
    terms = []
    for bracketed, subscript, value in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        numbers = _numbers(_without_thousands(_without_dots(value)))
        if len(numbers) != 1 or _numbers(before):
            raise BadInput("Label every term or none, as in a(1)=1, a(2)=5.")
        terms.append((int(bracketed or subscript), numbers[0]))
    terms.sort(key=lambda term: term[0])
    if len(terms) > 1 and not _step([index for index, _ in terms]):
        raise BadInput("The indexes skip or repeat. Give terms that follow one another.")
    return tuple(value for _, value in terms)


def _signature_of(letter: str, right_side: str) -> tuple[str, ...]:
    """(4, -1) from `4*a(n-1)-a(n-2)`."""
    coefficients: dict[int, str] = {}
    for summand in re.split(r"(?<=\))(?=[-+])", right_side.removesuffix(".")):
        parts = re.fullmatch(rf"([-+]?)(?:([0-9]+)\*?)?{letter}\(n-([1-9][0-9]{{0,5}})\)", summand)
        if not parts or int(parts[3]) in coefficients:
            raise BadInput("Write a recurrence with each earlier term once, as in a(n) = 4a(n-1) - a(n-2).")
        coefficients[int(parts[3])] = _number(parts[1] + (parts[2] or "1"))
    if max(coefficients) > LONGEST_SIGNATURE:
        raise BadInput(f"Recurrences are searched up to order {LONGEST_SIGNATURE}. Give the terms instead.")
    return tuple(coefficients.get(back, "0") for back in range(1, max(coefficients) + 1))
