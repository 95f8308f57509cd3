"""What Python callers pass to the API, checked, so that every misuse is a TilebookError."""

import inspect
import operator
import os
from collections.abc import Callable, Iterable, Mapping, Set
from functools import wraps
from itertools import islice
from pathlib import Path
from typing import Any, ParamSpec, SupportsIndex, TypeVar

from tilebook.entry.record import Entry
from tilebook.errors import BadCall, BadInput
from tilebook.family import Family
from tilebook.family.names.addresses import full_id, public_id
from tilebook.family.parsing import parse_family
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.numbers import parse_number, whole_number
from tilebook.text.decimals import to_decimal

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def checked_call(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """A decorator that raises BadCall, in place of TypeError, for missing, spare or unknown arguments."""

    @wraps(function)
    def call(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        signature = inspect.signature(function)
        try:
            signature.bind(*arguments, **keywords)
        except TypeError as error:
            bare = [given.replace(annotation=given.empty) for given in signature.parameters.values()]
            usage = inspect.Signature([given.replace(default=given.empty) for given in bare])
            raise BadCall(f"{function.__name__}{usage}: {error}.") from None
        return function(*arguments, **keywords)

    return call


def as_family(tiles: Any, height: int | str | None, options: dict[str, Any]) -> Family:
    """The family that a call names: a Family, that of an Entry, or tiles with a height and options."""
    if isinstance(tiles, Family | Entry):
        if height is not None or options:
            raise BadInput("A Family has its own height and options: give no others with it.")
        return tiles if isinstance(tiles, Family) else tiles.family
    return parse_family(tiles, height, **options)


def as_length(family: Family, length: int | str | None) -> int:
    """The length that was given, as a number. A region has no repeated part, so it takes none and gets 0."""
    if family.grid.is_region:
        if length is not None:
            raise BadInput(
                "A length does not combine with this shape, which is one region. Leave the length out, "
                "or put parentheses around the columns that repeat."
            )
        return 0
    if length is None:
        raise BadCall("The length is missing: give --length, or in Python, say, length=8.")
    return parse_number(length)


def as_limits(limits: object) -> Limits:
    if limits is not None and not isinstance(limits, Limits):
        raise _wrong("limits", "a Limits, such as Limits(max_order=5000)", limits)
    return limits or DEFAULT_LIMITS


def as_path(path: object, what: str) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise _wrong(what, "the path of a file or a folder", path)
    return Path(os.fsdecode(path))


def as_string(text: object, what: str) -> str:
    if not isinstance(text, str):
        raise _wrong(what, "text", text)
    return text


def as_switch(given: object, name: str) -> bool:
    """An argument as True or False. Text is refused, since "no" would be true."""
    if isinstance(given, str):
        raise BadInput(f"{name} must be True or False, not {given!r}.")
    return bool(given)


def as_id(given: object) -> str:
    """A full id, from one as it is typed, its number, or something that has one, such as an Entry."""
    if isinstance(given, SupportsIndex) and not isinstance(given, bool | Iterable):
        if 0 <= (number := operator.index(given)) < 10**12:
            return public_id(number)
        raise BadInput("No id has that number.")
    if not isinstance(id := getattr(given, "id", given), str):
        raise _wrong("id", "text such as 'T000004', its number, or an entry that has one", given)
    return full_id(id)


def one_or_several(given: object, most: int = 10**6) -> list[Any]:
    """One value or several as a list, cut off at one more than `most`."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return [given]
    return list(islice(given, most + 1))


def as_query(query: object, most_numbers: int) -> str:
    """A query as text: numbers become a list of terms. One too many is kept, for the search to refuse."""
    if isinstance(query, str):
        return query
    if isinstance(query, Mapping | Set | bytes):
        raise _wrong("query", "text, a number, or the terms in their order", query)
    return ", ".join(map(_term_text, one_or_several(query, most_numbers)))


def _term_text(term: object) -> str:
    if isinstance(term, str):
        return term
    number = whole_number(term, "term")
    if isinstance(term, float) and abs(number) >= 2**53:
        raise BadInput(f"The term {term} is a float that may have lost digits. Give it as an integer.")
    return to_decimal(number)


def _wrong(what: str, expected: str, value: object) -> BadInput:
    return BadInput(f"The {what} must be {expected}, not this {type(value).__name__}.")
