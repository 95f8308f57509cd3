"""The entries of a database, as a search reads them. In the browser, the site's index stands here."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import combinations, product
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from tilebook.entry.links import OeisTable, first_run
from tilebook.entry.record import Summary, title_of
from tilebook.family import Family, Tile
from tilebook.family.names.addresses import series_address
from tilebook.family.names.short_names import short_series_name
from tilebook.routes.turning import turnings
from tilebook.search.language import pattern
from tilebook.search.mentions import mentions_of
from tilebook.search.ranking import ranked
from tilebook.search.runs import searched_terms
from tilebook.search.words import entry_words, word_to_find
from tilebook.text.decimals import to_decimal

if TYPE_CHECKING:
    from tilebook.database import Database

_LEAST_BOARD = 4
"""The shortest side that makes a size more likely a board than a tile."""
_KEPT = 256
"""How many entries' terms a shelf keeps in memory."""


class ShelvedTable(NamedTuple):
    """An OEIS array, diagonal or triangle, put together from its entries."""

    a_number: str
    kind: str
    ids: tuple[str, ...]
    terms: tuple[tuple[int, int | None, str], ...]
    """Its non-zero terms in OEIS's order: (n, k, a(n, k)) of a triangle, or else (place, None, term)."""
    name: str
    page: str | None
    """The address of its series' page, or None for a triangle."""


class Shelf:
    """A database's entries, best first, with what searches have read of them. One can serve many searches."""

    def __init__(self, database: Database) -> None:
        self.summaries = ranked(database.summaries())
        self.places_of_term = database.places_of_term
        self._oeis_tables = database.oeis_tables
        self.signature = database.signature
        self.numbers = lru_cache(_KEPT)(database.numbers)
        self.searched_terms = lru_cache(_KEPT)(lambda id: searched_terms(self.numbers(id)))

    def with_words(self, words: Iterable[str], mentions: bool = False) -> list[Summary]:
        """The entries that have all the words in their names, or with `mentions` also in what pages say."""
        kept = self.summaries
        for wanted in map(word_to_find, words):
            held = self._words_with_mentions if mentions else self._words
            kept = [summary for summary in kept if wanted in held[summary.id]]
        return kept

    def chosen_by(self, words: Sequence[str]) -> dict[str, tuple[Summary, bool]]:
        """The entries that have the words, by id, and whether some word is only in what the page says.

        A size may be a tile or a board, and a board finds the entries of its height.
        """
        chosen: dict[str, tuple[Summary, bool]] = {}
        for mentions, some in product((False, True), _with_boards(words)):
            for summary in self.with_words(some, mentions):
                chosen.setdefault(summary.id, (summary, mentions))
        return chosen

    def entry_for(self, family: Family, length: int | None) -> tuple[Summary, int | None] | None:
        """The entry that answers a question, and the length in it, which may be the board on its side."""
        return next(((s, n) for one, n in turnings(family, length) for s in self._like(one)), None)

    def _like(self, family: Family) -> list[Summary]:
        """The entries that count the same tilings: those with the same poses, whatever their orientation."""
        rest = ("height", "depth", "shape", "rule", "board", "counting", "by")
        near = (s for s in self.summaries if attrgetter(*rest)(s.family) == attrgetter(*rest)(family))
        alike = [summary for summary in near if _kinds_of_tile(summary.family) == _kinds_of_tile(family)]
        return sorted(alike, key=lambda summary: summary.family.orientation != family.orientation)

    def sentences_with(self, summary: Summary, words: Iterable[str]) -> list[str]:
        """Enough of the entry's mentions to have the words that its names lack, the fullest first."""
        lacking = {wanted for wanted in map(word_to_find, words) if wanted not in self._words[summary.id]}
        sentences, mentions = [], mentions_of(summary)
        for mention in sorted(mentions, key=lambda one: -sum(wanted in one.words for wanted in lacking)):
            if held := {wanted for wanted in lacking if wanted in mention.words}:
                sentences.append(mention.sentence)
                lacking -= held
        return sentences

    @cached_property
    def vocabulary(self) -> list[str]:
        """The words that may be offered as a spelling."""
        words = {word for held in self._words_with_mentions.values() for word in held.split()}
        return list(filter(pattern("spelling").search, words))

    @cached_property
    def by_name(self) -> dict[str, Summary]:
        """The entries by their names in lower case, and by their pages' titles unless several share one."""
        titles = [(title_of(summary).lower(), summary) for summary in self.summaries]
        times = Counter(title for title, _ in titles)
        names = {summary.name.lower(): summary for summary in self.summaries}
        return {title: summary for title, summary in titles if times[title] == 1} | names

    @cached_property
    def series_by_name(self) -> dict[str, Summary]:
        """The best entry of each series, by the series' title in lower case."""
        best = {summary.family.series_key: summary for summary in reversed(self.summaries)}
        return {short_series_name(one.family).lower(): one for one in best.values() if not one.family.shape}

    @cached_property
    def tables(self) -> list[ShelvedTable]:
        """The OEIS arrays, diagonals and triangles, in the order of their best entries."""
        parts, held = defaultdict(list), defaultdict(list)
        for id, table in self._oeis_tables():
            held[id].append(table)
        for summary in self.summaries:
            for table in held[summary.id]:
                parts[table.a_number].append((summary, table))
        return list(map(_put_together, parts.values()))

    @cached_property
    def _words(self) -> dict[str, str]:
        return {summary.id: entry_words(summary) for summary in self.summaries}

    @cached_property
    def _words_with_mentions(self) -> dict[str, str]:
        return {
            summary.id: self._words[summary.id] + "".join(mention.words for mention in mentions_of(summary))
            for summary in self.summaries
        }


def _put_together(parts: Sequence[tuple[Summary, OeisTable]]) -> ShelvedTable:
    """One table from the part that each of its entries has, the best entry first."""
    (best, table), ids = parts[0], tuple(summary.id for summary, _ in parts)
    non_zero = enumerate(term for term in first_run(part for _, part in parts) if term.value)
    terms = tuple((place if t.k is None else t.n, t.k, to_decimal(t.value)) for place, t in non_zero)
    name = short_series_name(best.family) if table.spans_heights else best.name
    page = f"{series_address(best.family)}#oeis" if table.spans_heights else None
    return ShelvedTable(table.a_number, table.kind, ids, terms, name, page)


def _with_boards(words: Sequence[str]) -> list[Sequence[str]]:
    """The words, and the same with a size read as a board and put as its height, the likeliest first."""
    likely, unlikely = list[Sequence[str]](), list[Sequence[str]]()
    for word in filter(pattern("size").fullmatch, words[:8]):
        sides, others = word.split("x"), [other for other in words if other != word]
        sections = sides if len(sides) == 2 else [f"{a}x{b}xn" for a, b in combinations(sides, 2)]
        (likely if int(sides[0]) >= _LEAST_BOARD else unlikely).extend([*others, one] for one in sections)
    return [*likely, words, *unlikely]


def _kinds_of_tile(family: Family) -> set[frozenset[Tile]]:
    """The poses of each tile with a quantity, and all the other poses together."""
    limited = [frozenset(family.poses_of(tile)) for tile in family.tiles if tile.is_limited]
    return {
        *limited,
        frozenset(p for tile in family.tiles if not tile.is_limited for p in family.poses_of(tile)),
    }
