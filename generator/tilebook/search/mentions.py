"""What an entry's page says of it beyond its names. These words find it too, after the entries so named."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tilebook.entry.record import Summary
from tilebook.family.names.short_names import matchings_of
from tilebook.references.constants import constant_name
from tilebook.search.words import words_of

_SMALL_CONSTANT = re.compile(r"[0-9]\.[0-9]{1,40}")
"""A growth constant below 10. Only such a one has a name, so most need not be tried."""


class Mention(NamedTuple):
    """One thing that a page says, as a `sentence` to show and its `words`, each between two spaces."""

    sentence: str
    words: str


def mentions_of(summary: Summary) -> list[Mention]:
    """What the entry's page says of its matchings, its growth constant, its theorems and its note."""
    return list(map(_mention, _sentences(summary)))


def _sentences(summary: Summary) -> Iterator[str]:
    if matchings := matchings_of(summary.family):
        yield f"Its tilings are the {matchings} of the board's grid graph."
    if name := _name_of(summary.growth_constant or ""):
        yield f"Its growth constant is the {name}."
    for title, source in summary.theorems:
        yield f'It is tested against the theorem "{title}": {source}.'
    if summary.note:
        yield f"Its note says: {summary.note}"


@cache
def _name_of(constant: str) -> str | None:
    """The name of a growth constant, such as the golden ratio, if it has one."""
    return constant_name(constant) if _SMALL_CONSTANT.fullmatch(constant) else None


@cache
def _mention(sentence: str) -> Mention:
    # A single letter is an initial or a variable here, and a tile in a query.
    words = sorted(word for word in words_of(sentence) if len(word) > 1)
    return Mention(sentence, f" {' '.join(words)} ")
