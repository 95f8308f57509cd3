"""What someone typed, read as words and lists of numbers, or as a formula."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from tilebook.errors import BadInput, TooLarge
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS
from tilebook.search.formulas import Formula, is_formula, on_the_line, read_formula
from tilebook.search.language import pattern, say
from tilebook.search.lists import Reading, numbers_of, readings_of
from tilebook.search.pastes import unwrapped
from tilebook.search.words import split_words, tidied

_LONGEST_NAME = 1000


@dataclass(frozen=True)
class Query:
    """What to look for. An entry must have all the words, and match one of any readings or the formula."""

    words: tuple[str, ...] = ()
    readings: tuple[Reading, ...] = ()
    signature_only: bool = False
    formula: Formula | None = None
    named: str = ""
    """The id or A-number at the top of a pasted file. Its entries come first."""
    text: str = ""
    """The whole of a query of words, tidied, since it may be the name of an entry."""
    typed: str = ""
    """The same as it was typed, for quoting."""


def parse_query(typed: str, max_numbers: int = MAX_NUMBERS, max_characters: int = MAX_CHARACTERS) -> Query:
    """The query in typed text. One that is empty, too long or unreadable raises BadInput.

    >>> [reading.numbers for reading in parse_query("12,988,816").readings]
    [('12', '988', '816'), ('12988816',)]
    """
    if len(typed) > max_characters:
        raise _too_long(max_characters, "characters")
    if len(typed) > max_numbers and any(islice(re.finditer("[0-9]+", typed), max_numbers, None)):
        raise _too_long(max_numbers, "numbers")
    text, named, is_record = unwrapped(typed)
    if is_record and (numbers := numbers_of(text)):
        return Query(readings=(Reading("record", numbers),), named=named)
    text = on_the_line(text, "_")
    if is_formula(text):
        formula = read_formula(text)
        return Query(readings=(formula.terms,) if formula.terms else (), formula=formula, named=named)
    if pattern("label").search(text):
        return Query(readings=readings_of(text))
    return replace(
        _words_and_numbers(text, named), text=tidied(typed) if len(typed) < _LONGEST_NAME else "", typed=typed
    )


def _words_and_numbers(text: str, named: str) -> Query:
    """The query in text that is no formula. Beside words, one number of up to two digits is the height."""
    typed_words, rest = split_words(text)
    words = tuple(word for word in typed_words if word not in ("signature", "sig"))
    if sign := pattern("sign").search(text):
        raise BadInput(say("sign", text=sign[0].strip()[:40]))
    has_words = rest != text
    if has_words:
        rest = pattern("punctuation").sub(" ", rest)
    if not re.search("[0-9]", rest):
        if not words:
            raise BadInput(say("empty"))
        return Query(words)
    readings = readings_of(rest)
    numbers = readings[0].numbers
    if len(words) < len(typed_words):
        return Query(words, readings, signature_only=True)
    if has_words and len(numbers) == 1 and len(height := numbers[0].lstrip("-")) <= 2:
        return Query((*words, height))
    return Query(words, readings, named=named)


def _too_long(most: int, things: str) -> TooLarge:
    return TooLarge(f"{say('too_long', most=f'{most:,}', things=things)} Or raise --max-{things}.")
