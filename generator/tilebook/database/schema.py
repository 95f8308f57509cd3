"""The tables. Their names are public, and docs/schema.md describes them.

Terms and coefficients are TEXT, alone or in JSON arrays: SQLite would round a big INTEGER silently.
"""

import json
from typing import Any

from sqlalchemy import (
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

APPLICATION_ID = int.from_bytes(b"TILE")
FORMAT_VERSION = 3

metadata = MetaData()


class JsonText(TypeDecorator[Any]):
    """JSON in a TEXT column. A column declared JSON would get SQLite's NUMERIC affinity."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"), ensure_ascii=False)

    def process_result_value(self, value: Any, dialect: Any) -> Any:
        return None if value is None else json.loads(value)


def _required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def _key(name: str, kind: Any = Text, refers_to: str | None = None) -> Column[Any]:
    return Column(name, kind, *([ForeignKey(refers_to)] if refers_to else []), primary_key=True)


def _of_sequence(name: str, *columns: Any, **options: Any) -> Table:
    return Table(name, metadata, _key("sequence_id", refers_to="sequence.id"), *columns, **options)


def columns_of(table: Table, version: int) -> list[ColumnElement[Any]]:
    """What to select from a file in that format. A column that it does not have yet reads as NULL."""
    return [(column if is_in(column, version) else null()).label(column.key) for column in table.c]


def is_in(part: Table | Column[Any], version: int) -> bool:
    return bool(part.info.get("since", 1) <= version)


about = Table("about", metadata, _key("key"), *_required(Text, "value"))

sequence = Table(
    "sequence",
    metadata,
    _key("id"),
    Column("name", Text, nullable=False, unique=True),
    *_required(JsonText, "tiles"),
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

term = _of_sequence("term", _key("n", Integer), *_required(Text, "value"))

recurrence = _of_sequence(
    "recurrence",
    *_required(Integer, "recurrence_order", "valid_from"),
    *_required(JsonText, "signature"),
    Column("initial_values", JsonText),
)

generating_function = _of_sequence("generating_function", *_required(JsonText, "numerator", "denominator"))

closed_form = _of_sequence("closed_form", *_required(Text, "expression"), *_required(Integer, "valid_from"))

growth = _of_sequence(
    "growth",
    *_required(Text, "kind", "constant", "per_cell"),
    *_required(Integer, "period"),
    *_required(JsonText, "asymptotics"),
)

proof = _of_sequence("proof", *_required(Text, "method"), *_required(JsonText, "certificates"))

by_number = _of_sequence(
    "by_number",
    Column("numerator", JsonText),
    Column("denominator", JsonText),
    *_required(JsonText, "certificates"),
    info={"since": 3},
)
by_number_term = _of_sequence(
    "by_number_term", _key("n", Integer), _key("k", Integer), *_required(Text, "value"), info={"since": 3}
)
illustration = _of_sequence(
    "illustration",
    *_required(JsonText, "gallery"),
    Column("sample", JsonText),
    Column("explanation", JsonText),
)

summary = _of_sequence(
    "summary", *_required(JsonText, "leading_terms"), Column("fingerprint", Text, index=True)
)

oeis_link = _of_sequence(
    "oeis_link",
    _key("a_number"),
    *_required(Integer, "stride", "shift", "first_index"),
    *_required(JsonText, "terms"),
    *_required(Text, "oeis_formula"),
)

oeis_difference = _of_sequence(
    "oeis_difference", _key("a_number"), *_required(JsonText, "terms"), *_required(Text, "note")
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
