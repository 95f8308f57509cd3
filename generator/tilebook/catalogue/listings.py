"""A catalogue: collections of tables, and the one listing that they give each family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from tilebook.catalogue.tables import Table
from tilebook.entry.record import Collection
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.text.english import did_you_mean, listed, listed_numbers, quoted, squashed


@dataclass(frozen=True)
class Listing:
    """All that a catalogue says of one family."""

    family: Family
    collections: tuple[str, ...]
    """The collections that name the family outright."""
    in_complete_sets: tuple[str, ...]
    """The other collections, which have it in a complete set and keep it only if it passes the screen."""
    title: str = ""
    note: str = ""
    terms_only: bool = False


@dataclass(frozen=True)
class CollectionFile:
    """One collection as its file gives it. A `deep` one is built only on request."""

    name: str
    title: str
    note: str
    deep: bool
    tables: tuple[Table, ...]


@dataclass(frozen=True)
class Catalogue:
    """The collections of a catalogue, which is `public` if it is Tilebook's own.

    As loaded it has every collection, the deep ones too. `select` gives what a build runs.
    """

    files: tuple[CollectionFile, ...]
    public: bool

    @cached_property
    def collections(self) -> tuple[Collection, ...]:
        """Each collection as a database describes it, before a build has screened any family."""
        return tuple(Collection(file.name, file.title, file.note, _scope(file.tables)) for file in self.files)

    @cached_property
    def listings(self) -> tuple[Listing, ...]:
        """One listing for each family, in the order of first mention."""
        mentions: dict[Family, list[tuple[str, Table]]] = {}
        for file in self.files:
            for table in file.tables:
                for family in table.families:
                    mentions.setdefault(family, []).append((file.name, table))
        return tuple(_listing(family, tables) for family, tables in mentions.items())

    def select(self, only: Sequence[str] = (), deep: bool = False) -> Catalogue:
        """The catalogue with only the collections that a build runs.

        These are the ones named in `only`, deep or not. If it names none, they are all but the deep ones, or
        with `deep` all of them.
        """
        names = {self._known(name) for name in ([only] if isinstance(only, str) else only)}
        files = tuple(file for file in self.files if (file.name in names if names else deep or not file.deep))
        if not files:
            raise BadInput("Every collection of this catalogue is deep: add --deep, or name one with --only.")
        return Catalogue(files, self.public)

    def _known(self, given: str) -> str:
        """The name of the collection that a typed name means. Raises BadInput unless there is just one."""
        names = [file.name for file in self.files]
        if given in names:
            return given
        alike = [name for name in names if squashed(name) == squashed(given)]
        if len(alike) != 1:
            offer = did_you_mean(given, names)
            raise BadInput(
                f"There is no collection {quoted(given)}.{offer} The catalogue has {listed(names)}."
            )
        return alike[0]


def _scope(tables: Sequence[Table]) -> tuple[str, ...]:
    """What the tables hold, in words: a line for each subject, with all its heights."""
    heights: dict[str, set[int]] = {}
    for table in tables:
        found = (family.height for family in table.families if not family.shape)
        heights.setdefault(table.subject, set()).update(found)
    return tuple(
        f"{subject}, for m = {listed_numbers(values)}." if values else f"{subject}."
        for subject, values in heights.items()
    )


def _listing(family: Family, mentions: Sequence[tuple[str, Table]]) -> Listing:
    """The listing of a family, from each table that has it and the name of that table's collection."""
    outright = _distinct(name for name, table in mentions if not table.is_complete_set)
    return Listing(
        family,
        collections=outright,
        in_complete_sets=_distinct(name for name, _ in mentions if name not in outright),
        title="; ".join(_distinct(table.title for _, table in mentions)),
        note="\n\n".join(_distinct(table.note for _, table in mentions)),
        terms_only=all(table.terms_only for _, table in mentions),
    )


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    """The texts that are not empty, each once and in order."""
    return tuple(dict.fromkeys(text for text in texts if text))
