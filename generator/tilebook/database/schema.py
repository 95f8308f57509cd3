"""The tables. Their names are public, and docs/schema.md describes them.

Terms and coefficients are TEXT, alone or in JSON arrays: SQLite would round a big INTEGER silently.
"""

import json
from pathlib import Path
from typing import Any

from sqlalchemy import (
    REAL,
    CheckConstraint,
    Column,
    ColumnElement,
    ForeignKey,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    null,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.schema import CreateColumn

APPLICATION_ID = int.from_bytes(b"TILE")
FORMAT_VERSION = 4
VIEWS = Path(__file__).with_name("views.sql")

metadata = MetaData()
"""All the tables. The `info` of a table or a column may have these keys:

- `since`: the first format that has it.
- `is_view`: the newest format has a view of `views.sql` in its place.
- `is_worded`: its text may be worded differently by another release.
- `instead`: what to compare or sort by, where the column holds a number as text.
"""


class JsonText(TypeDecorator[Any]):
    """JSON in a TEXT column. A column declared JSON would get SQLite's NUMERIC affinity."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"), ensure_ascii=False)

    def process_result_value(self, value: Any, dialect: Any) -> Any:
        return None if value is None else json.loads(value)


@compiles(CreateColumn, "sqlite")
def _with_its_comment(element: CreateColumn, compiler: Any, **options: Any) -> str:
    """The text that makes a column, with its comment. SQLite has no COMMENT clause, but keeps this text."""
    text, column = compiler.visit_create_column(element, **options), element.element
    return f"{text} /* {column.comment} */" if column.comment and column.table.metadata is metadata else text


_BIG = "Decimal TEXT, since SQLite rounds integers above 2^63"
_BIG_LIST = "A JSON array of decimal TEXT, since SQLite rounds integers above 2^63"
_DIGITS = "Decimal TEXT with 20 digits, more than a REAL holds"


def _required(kind: Any, *names: str, comment: str | None = None, **info: Any) -> list[Column[Any]]:
    """A NOT NULL column of this kind for each name."""
    return [Column(name, kind, nullable=False, comment=comment, info=info) for name in names]


def _number_as_text(name: str, comment: str, instead: str) -> list[Column[Any]]:
    """A column that holds a number as text, and says what to compare or sort by instead."""
    return _required(Text, name, comment=f"{comment}. To compare or sort, use {instead}.", instead=instead)


def _key(name: str, kind: Any = Text, refers_to: str | None = None) -> Column[Any]:
    """A column of the primary key."""
    return Column(name, kind, *([ForeignKey(refers_to)] if refers_to else []), primary_key=True)


def _of_sequence(name: str, *columns: Any, **options: Any) -> Table:
    """A table whose rows each belong to an entry, by the column `sequence_id`."""
    return Table(name, metadata, _key("sequence_id", refers_to="sequence.id"), *columns, **options)


def columns_of(table: Table, version: int) -> list[ColumnElement[Any]]:
    """The columns to select from a file of this format. One that the format lacks reads as NULL."""
    return [(column if is_in(column, version) else null()).label(column.key) for column in table.c]


def is_in(part: Table | Column[Any], version: int) -> bool:
    """Whether a file of this format has the table or the column."""
    return bool(part.info.get("since", 1) <= version)


about = Table("about", metadata, _key("key"), *_required(Text, "value"))

sequence = Table(
    "sequence",
    metadata,
    _key("id"),
    Column("name", Text, nullable=False, unique=True),
    *_required(JsonText, "tiles", comment="A JSON array of pictures. To find one tile, use the table tile."),
    *_required(Integer, "height"),
    *_required(Text, "orientation", "rule", "board", "counting"),
    *_required(Integer, "stride"),
    *_required(Text, "status", "title", "note"),
    Column("family_key", Text, nullable=False, unique=True),
    Column("depth", Integer, info={"since": 2}),
    Column("shape", Text, info={"since": 2}),
    Column("by_tiles", JsonText, key="by", info={"since": 3}),
    CheckConstraint("status IN ('proved', 'terms-only')"),
)

term = _of_sequence(
    "term",
    _key("n", Integer),
    *_number_as_text("value", _BIG, "entry_term.number, or entry_term.digits"),
    sqlite_with_rowid=False,
)

recurrence = _of_sequence(
    "recurrence",
    *_required(Integer, "recurrence_order", "valid_from"),
    *_required(JsonText, "signature"),
    Column("initial_values", JsonText),
    info={"is_view": True},
)
"""A table up to format 3. Its long columns repeat other tables, so since format 4 it is a view."""

recurrence_size = _of_sequence(
    "recurrence_size", *_required(Integer, "recurrence_order", "valid_from"), info={"since": 4}
)

generating_function = _of_sequence(
    "generating_function", *_required(JsonText, "numerator", "denominator", comment=_BIG_LIST)
)

closed_form = _of_sequence("closed_form", *_required(Text, "expression"), *_required(Integer, "valid_from"))

growth = _of_sequence(
    "growth",
    *_required(Text, "kind"),
    *_number_as_text("constant", _DIGITS, "entry.growth"),
    *_number_as_text("per_cell", _DIGITS, "entry.growth_per_cell"),
    *_required(Integer, "period"),
    *_required(JsonText, "asymptotics", comment="JSON, whose coefficients and bases are decimal TEXT"),
)

proof = _of_sequence("proof", *_required(Text, "method"), *_required(JsonText, "certificates"))

by_number = _of_sequence(
    "by_number",
    Column("numerator", JsonText, comment=f"{_BIG_LIST}, for each power of x"),
    Column("denominator", JsonText, comment="Like the numerator"),
    *_required(JsonText, "certificates"),
    info={"since": 3},
)

by_number_term = _of_sequence(
    "by_number_term",
    _key("n", Integer),
    _key("k", Integer),
    *_number_as_text("value", _BIG, "length(value) first"),
    info={"since": 3},
    sqlite_with_rowid=False,
)

tile = _of_sequence(
    "tile",
    _key("place", Integer),
    *_required(Text, "picture", comment="Without colours or quantity, and in its first way to lie"),
    *_required(Text, "name", is_worded=True),
    Column("cells", Integer, comment="NULL for an open range of sizes"),
    *_required(Integer, "colours", "least"),
    Column("most", Integer, comment="A tiling has from least to most of it. NULL is no limit"),
    Column("is_used", Integer, comment="0 if no tiling has it"),
    info={"since": 4},
    sqlite_with_rowid=False,
)

tileable = _of_sequence(
    "tileable",
    *_required(JsonText, "early", comment="The lengths below periodic_from that have a tiling"),
    *_required(Integer, "periodic_from", "period"),
    *_required(JsonText, "residues", comment="From there on, n has a tiling if n % period is among these"),
    *_required(Text, "words", is_worded=True),
    info={"since": 4},
)

rectangles = _of_sequence(
    "rectangles",
    Column("smallest_height", Integer, comment="Of the smallest that has a tiling, at this height or below"),
    Column("smallest_length", Integer),
    Column("prime_lengths", JsonText),
    info={"since": 4},
)

in_brief = _of_sequence(
    "in_brief",
    Column("growth", REAL),
    Column("growth_per_cell", REAL),
    *_required(Text, "first_terms", is_worded=True),
    Column("recurrence", Text, info={"is_worded": True}),
    info={"since": 4},
)

illustration = _of_sequence(
    "illustration",
    *_required(JsonText, "gallery"),
    Column("sample", JsonText),
    Column("explanation", JsonText),
)

summary = _of_sequence(
    "summary",
    *_required(JsonText, "leading_terms", comment=_BIG_LIST),
    Column("fingerprint", Text, index=True),
)

oeis_link = _of_sequence(
    "oeis_link",
    _key("a_number"),
    *_required(Integer, "stride", "shift", "first_index"),
    *_required(JsonText, "terms", comment=_BIG_LIST),
    *_required(Text, "oeis_formula"),
)

oeis_difference = _of_sequence(
    "oeis_difference",
    _key("a_number"),
    *_required(JsonText, "terms", comment=_BIG_LIST),
    *_required(Text, "note"),
    Column("first_length", Integer, comment="NULL if the terms are for n = 0, 1, 2, ...", info={"since": 4}),
    Column("stride", Integer, info={"since": 4}),
)

oeis_table = _of_sequence(
    "oeis_table",
    _key("a_number"),
    *_required(Text, "kind", "indexing"),
    *_required(
        JsonText, "terms", comment="A JSON array of [place, n, k, value], with the value as decimal TEXT"
    ),
    info={"since": 4},
)

famous_name = _of_sequence(
    "famous_name",
    *_required(Text, "name"),
    _key("a_number"),
    *_required(Integer, "stride", "shift", "valid_from"),
    info={"since": 4},
)

theorem = Table(
    "theorem",
    metadata,
    _key("key"),
    *_required(Text, "title", "statement", "latex", "holds_for", "source", "url"),
)

theorem_check = _of_sequence("theorem_check", _key("theorem", refers_to="theorem.key"))

collection = Table(
    "collection", metadata, _key("name"), *_required(Text, "title", "note"), *_required(JsonText, "scope")
)

collection_member = _of_sequence("collection_member", _key("collection", refers_to="collection.name"))

left_out = Table(
    "left_out",
    metadata,
    _key("collection", refers_to="collection.name"),
    _key("family", JsonText),
    *_required(Text, "reason"),
)
