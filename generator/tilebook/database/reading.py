"""Read entries from a database file."""

from __future__ import annotations

import logging
import os
import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from sqlalchemy import Select, StaticPool, Table, bindparam, case, create_engine, func, literal_column, select
from sqlalchemy.exc import DBAPIError

from tilebook.database import schema
from tilebook.database.opening import open_read_only
from tilebook.database.querying import Row, running
from tilebook.database.rows import ENTRY_TABLES, Json, Rows, entry_of
from tilebook.entry.links import OeisLink, OeisTable
from tilebook.entry.record import Collection, Entry, Numbers, Summary
from tilebook.entry.serialising import entry_from_json, link_from_json, table_from_json
from tilebook.errors import BadDatabase, BadInput
from tilebook.family import Family
from tilebook.text.english import quoted

_LONGEST_SUMMARY_SIGNATURE = 200
_TOP_OF_TRIANGLE = 60
"""How many terms of a triangle a summary has."""
_DECIMAL = re.compile("-?[0-9]+")
_AS_WRITTEN: Any = literal_column("rowid")
"""What to sort by, to get rows in the order in which they were written."""
_MAY_HAVE_PITFALLS = re.compile("term|growth|tiles", re.IGNORECASE)

log = logging.getLogger("tilebook")


class Database:
    """A Tilebook database, open read-only. Use it in a `with` block, or call `close`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        with self._guarded("its header"):
            self._sqlite = open_read_only(self.path)
            self.format: int = self._sqlite.execute("PRAGMA user_version").fetchone()[0]
            engine = create_engine("sqlite://", creator=lambda: self._sqlite, poolclass=StaticPool)
            self._connection = engine.connect()

    def __enter__(self) -> Database:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()
        self._connection.engine.dispose()

    @cached_property
    def about(self) -> dict[str, str]:
        """What the file says of itself, such as its `release` and its `content_hash`."""
        return {row["key"]: row["value"] for row in self._table(schema.about)}

    def ids(self, as_written: bool = False) -> list[str]:
        """The ids of all the entries: sorted, or in the order in which they were written."""
        order = _AS_WRITTEN if as_written else "id"
        return [row["id"] for row in self._select(select(schema.sequence.c.id).order_by(order))]

    def ids_with_a_shape(self) -> list[str]:
        rows = self._select(select(*schema.columns_of(schema.sequence, self.format)))
        return [row["id"] for row in rows if row["shape"]]

    def ids_in_other_tables(self) -> set[str]:
        """The ids that the tables other than `sequence` refer to. In a whole file they are the entries'."""
        tables = (table for table in ENTRY_TABLES[1:] if schema.is_in(table, self.format))
        selects = (select(table.c.sequence_id).distinct() for table in tables)
        return {str(row["sequence_id"]) for statement in selects for row in self._select(statement)}

    def spare_theorems(self) -> list[str]:
        """The keys of the stored theorems that no entry refers to."""
        return sorted(self._theorems.keys() - {row["theorem"] for row in self._table(schema.theorem_check)})

    def find(self, family: Family) -> str | None:
        """The id of the family's entry, if it has one."""
        found = self._select(select(schema.sequence.c.id).filter_by(family_key=family.key))
        return found[0]["id"] if found else None

    def entry(self, id: str) -> Entry:
        """The entry with this id, and with the OEIS links of the other entries that have its sequence."""
        with self._guarded(f"entry {id}"):
            entry = entry_from_json(self.entry_json(id))
            # A damaged picture fails here, and not in the middle of a page.
            for tiling in filter(None, (*entry.gallery, entry.sample)):
                tiling.owners()
            return replace(entry, equal_links=self._equal_links(entry))

    def entry_json(self, id: str) -> Json:
        """The entry's JSON, as it was when it was written."""
        with self._guarded(f"entry {id}"):
            return entry_of(self.rows(id), self._theorems)

    def rows(self, id: str) -> Rows:
        """The entry's rows, table by table, exactly as stored."""
        self.require(id)
        return {table: self._rows_in(table, id) for table in ENTRY_TABLES}

    def require(self, id: str) -> None:
        """Raise BadInput unless the file has an entry with this id."""
        if not (id.isascii() and self._rows_in(schema.sequence, id)):
            raise BadInput(f"{self.path} has no entry {quoted(id)}. Try `tilebook lookup`.")

    def numbers(self, id: str) -> Numbers:
        """The entry's terms and generating function as text, which are far less to read than the entry."""
        terms = sorted(self._rows_in(schema.term, id), key=lambda row: row["n"])
        function = self._rows_in(schema.generating_function, id)
        with self._guarded(f"entry {id}"):
            sides = [tuple(row[side]) for row in function for side in ("numerator", "denominator")]
            numbers = Numbers(tuple(row["value"] for row in terms), *(sides or (None, None)))
            if not all(map(_DECIMAL.fullmatch, chain(numbers.terms, *sides))):
                raise ValueError("a number is not decimal text")
            return numbers

    def signature(self, summary: Summary) -> tuple[str, ...] | None:
        """The entry's signature, or None if it is not proved. One too long for the summary is read."""
        return self.numbers(summary.id).signature if summary.signature is None else summary.signature

    def large_terms(self, digits: int) -> list[Json]:
        """The rows of `term` that have so many digits or more."""
        return self._select(select(schema.term).where(func.length(schema.term.c.value) >= digits))

    def places_of_term(self, value: str) -> list[Json]:
        """The rows of `term` that have this value."""
        return self._select(select(schema.term).filter_by(value=value))

    def summaries(self) -> list[Summary]:
        """Every entry in brief, in order of id."""
        collections = self._grouped(schema.collection_member, "collection")
        a_numbers = self._grouped(schema.oeis_link, "a_number")
        names = self._grouped(schema.famous_name, "name")
        theorems = self._grouped(schema.theorem_check, "theorem")
        differing = self._grouped(schema.oeis_difference, "a_number")
        tables: dict[str, list[str]] = defaultdict(list)
        for id, table in self.oeis_tables():
            (tables if table.spans_heights else a_numbers)[id].append(table.a_number)
        rows = self._select(_summary_rows(self.format))
        sharing = defaultdict(list)
        for row in rows:
            if row["fingerprint"]:
                sharing[row["fingerprint"]].append(row["id"])
        with self._guarded("the list of entries"):
            return [
                Summary(
                    **{name: row[name] for name in ("id", "name", "status", "stride", "title", "note")},
                    family=Family.from_json(row),
                    order=row["recurrence_order"],
                    growth_constant=row["constant"],
                    collections=tuple(collections[row["id"]]),
                    a_numbers=tuple(a_numbers[row["id"]]),
                    same_sequence=tuple(id for id in sharing[row["fingerprint"]] if id != row["id"]),
                    explained=bool(row["explained"]),
                    leading_terms=tuple(row["leading_terms"]),
                    signature=None if row["signature"] is None else tuple(row["signature"]),
                    triangle=self._top_of_triangle(row["id"]) if row["by"] else (),
                    famous_names=tuple(names[row["id"]]),
                    table_numbers=tuple(tables[row["id"]]),
                    differing=tuple(differing[row["id"]]),
                    theorems=tuple(
                        (self._theorems[key]["title"], self._theorems[key]["source"])
                        for key in theorems[row["id"]]
                        if key in self._theorems
                    ),
                )
                for row in rows
            ]

    def oeis_tables(self) -> list[tuple[str, OeisTable]]:
        """Each entry's part of each array, diagonal and triangle, after the entry's id."""
        with self._guarded("the OEIS tables"):
            return [(row["sequence_id"], table_from_json(row)) for row in self._table(schema.oeis_table)]

    def collections(self) -> list[Collection]:
        left_out = defaultdict(list)
        with self._guarded("the collections"):
            for row in self._table(schema.left_out):
                left_out[row["collection"]].append((Family.from_json(row["family"]), row["reason"]))
            return [
                Collection(
                    row["name"], row["title"], row["note"], tuple(row["scope"]), tuple(left_out[row["name"]])
                )
                for row in self._table(schema.collection)
            ]

    def query(self, sql: str) -> tuple[list[str], list[Row]]:
        """Run one read-only statement, and give its column names and rows."""
        with running(self._sqlite, self.path, sql, None) as (names, rows):
            return names, list(rows)

    @contextmanager
    def streaming(self, sql: str, timeout: float | None) -> Iterator[tuple[list[str], Iterator[Row]]]:
        """Run a user's statement for a `with` block, and give its column names and its rows as they come.

        It warns if the statement takes a text column for a number.
        """
        warnings = []
        # The parser is slow to import.
        if _MAY_HAVE_PITFALLS.search(sql):
            from tilebook.database.pitfalls import pitfalls

            with self._guarded("the schema"):
                warnings = pitfalls(self._sqlite, sql, has_views=schema.is_in(schema.in_brief, self.format))
        with running(self._sqlite, self.path, sql, timeout) as result:
            for warning in warnings:
                log.warning("%s", warning)
            yield result

    @cached_property
    def _theorems(self) -> dict[str, Json]:
        return {row["key"]: row for row in self._table(schema.theorem)}

    def _equal_links(self, entry: Entry) -> tuple[tuple[str, OeisLink], ...]:
        """The OEIS links that only other entries with its sequence have, each after that entry's id."""
        found: dict[str, tuple[str, OeisLink]] = {}
        for row in self._select(_links_of_equal_entries(), id=str(entry.id)):
            found.setdefault(row["a_number"], (row.pop("sequence_id"), link_from_json(row)))
        own = {link.a_number for link in entry.oeis_links}
        return tuple(pair for a_number, pair in found.items() if a_number not in own)

    def _top_of_triangle(self, id: str) -> tuple[tuple[int, int, str], ...]:
        """The first (n, k, a(n, k)) by rows that are not 0."""
        term = schema.by_number_term.c
        non_zero = select(term.n, term.k, term.value).where(term.sequence_id == id, term.value != "0")
        rows = self._select(non_zero.order_by(term.n, term.k).limit(_TOP_OF_TRIANGLE))
        return tuple((row["n"], row["k"], row["value"]) for row in rows)

    def _grouped(self, table: Table, column: str) -> dict[str, list[str]]:
        """The values of one column, by the id of their entry."""
        groups = defaultdict(list)
        for row in self._table(table, "sequence_id", column):
            groups[row["sequence_id"]].append(row[column])
        return groups

    def _rows_in(self, table: Table, id: str) -> list[Json]:
        """The entry's rows in one table. There are none if the file's format lacks the table."""
        if not schema.is_in(table, self.format):
            return []
        return self._select(_rows_of_entry(table, self.format), id=id)

    def _table(self, table: Table, *columns: str) -> list[Json]:
        """A table's rows as written, whole or in some columns. There are none in a format without it."""
        wanted = select(*(table.c[name] for name in columns)) if columns else select(table)
        return self._select(wanted.order_by(_AS_WRITTEN)) if schema.is_in(table, self.format) else []

    def _select(self, statement: Select[Any], **parameters: str) -> list[Json]:
        with self._guarded("a table"):
            result = self._connection.execute(statement, parameters)
            names = [str(name) for name in result.keys()]  # noqa: SIM118 (a Result is not a dictionary)
            return [dict(zip(names, row, strict=True)) for row in result]

    @contextmanager
    def _guarded(self, part: str) -> Iterator[None]:
        """Turn a failure to read this part of the file into BadDatabase."""
        try:
            yield
        except BadInput:
            raise
        except (DBAPIError, sqlite3.Error, ValueError, LookupError, TypeError, AttributeError) as error:
            cause = getattr(error, "orig", error)
            raise BadDatabase(f"{self.path} is damaged: cannot read {part} ({cause}).") from None


@cache
def _rows_of_entry(table: Table, version: int) -> Select[Any]:
    """The statement that selects the rows of the entry `id` from a table, in a file of this format."""
    key = table.c.id if table is schema.sequence else table.c.sequence_id
    has_rowid = table.dialect_options["sqlite"]["with_rowid"] and not table.info.get("is_view")
    order = [_AS_WRITTEN] if has_rowid else table.primary_key.columns
    return select(*schema.columns_of(table, version)).where(key == bindparam("id")).order_by(*order)


@cache
def _links_of_equal_entries() -> Select[Any]:
    """The statement that selects the OEIS links of all entries with the sequence of the entry `id`."""
    summary, link = schema.summary.c, schema.oeis_link
    own = schema.summary.alias("own")
    fingerprint = select(own.c.fingerprint).where(own.c.sequence_id == bindparam("id")).scalar_subquery()
    equal = select(summary.sequence_id).where(summary.fingerprint == fingerprint)
    return select(link).where(link.c.sequence_id.in_(equal)).order_by(link.c.sequence_id, _AS_WRITTEN)


def _summary_rows(version: int) -> Select[Any]:
    """The statement that selects one row for each summary, in a file of this format."""
    recurrence = schema.recurrence.c
    short_signature = case((recurrence.recurrence_order <= _LONGEST_SUMMARY_SIGNATURE, recurrence.signature))
    return (
        select(
            *schema.columns_of(schema.sequence, version),
            schema.summary.c.leading_terms,
            schema.summary.c.fingerprint,
            recurrence.recurrence_order,
            short_signature.label("signature"),
            schema.growth.c.constant,
            schema.illustration.c.explanation.is_not(None).label("explained"),
        )
        .select_from(schema.sequence.join(schema.summary))
        .outerjoin_from(schema.sequence, schema.recurrence)
        .outerjoin_from(schema.sequence, schema.growth)
        .outerjoin_from(schema.sequence, schema.illustration)
        .order_by(schema.sequence.c.id)
    )
