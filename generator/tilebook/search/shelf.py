"""The entries of a database, as a search reads them. In the browser, the site's index stands here."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from tilebook.entry.record import Summary
from tilebook.search.ranking import ranked
from tilebook.search.runs import searched_terms
from tilebook.search.words import entry_words, word_to_find

if TYPE_CHECKING:
    from tilebook.database import Database

_KEPT = 256


class Shelf:
    """One can serve many searches, and then reads little twice."""

    def __init__(self, database: Database) -> None:
        self.summaries = ranked(database.summaries())
        self.places_of_term = database.places_of_term
        self.signature = database.signature
        self.numbers = lru_cache(_KEPT)(database.numbers)
        self.searched_terms = lru_cache(_KEPT)(lambda id: searched_terms(self.numbers(id)))

    def with_words(self, words: Iterable[str]) -> list[Summary]:
        kept = self.summaries
        for wanted in map(word_to_find, words):
            kept = [summary for summary in kept if wanted in self._words[summary.id]]
        return kept

    @cached_property
    def by_name(self) -> dict[str, Summary]:
        return {summary.name.lower(): summary for summary in self.summaries}

    @cached_property
    def _words(self) -> dict[str, str]:
        return {summary.id: entry_words(summary) for summary in self.summaries}
