"""Write a whole new database file."""

import sqlite3
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from sqlalchemy import Connection, NullPool, create_engine
from sqlalchemy.exc import OperationalError

from tilebook.database import schema
from tilebook.database.contents import Contents
from tilebook.database.rows import Json, rows_of
from tilebook.entry.record import Collection
from tilebook.errors import Disagreement

_PAGE_SIZE = 16384
"""The bytes in a page of the file. With the usual 4,096, a term of over 1,000 digits would take its own."""


def write_database(
    path: Path,
    entries: Iterable[Json],
    collections: Callable[[], Sequence[Collection]],
    about: Mapping[str, str],
) -> None:
    """Create `path` from entries' JSON, adding its contents to `about`. A failing disk raises OSError.

    The collections are asked for after the entries, since only then is it known what complete sets left out.
    """
    engine = create_engine("sqlite://", creator=lambda: _connect(path), poolclass=NullPool)
    try:
        with engine.begin() as connection:
            _create(connection)
            contents = Contents()
            for entry in entries:
                _write_entry(connection, entry)
                contents.add(entry)
            _write_collections(connection, collections())
            facts = {**about, **contents.facts(collections())}
            if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise Disagreement("A row of the new database refers to one that is missing.")
            connection.execute(schema.about.insert(), [{"key": k, "value": v} for k, v in facts.items()])
        with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            connection.exec_driver_sql("VACUUM")
    except OperationalError as error:
        raise OSError(f"{error.orig} (writing {path.name})") from error


def _connect(path: Path) -> sqlite3.Connection:
    """A connection to a new file, whose header marks it as a Tilebook database of the newest format."""
    connection = sqlite3.connect(path)
    for pragma in (
        f"page_size = {_PAGE_SIZE}",
        "journal_mode = DELETE",
        f"application_id = {schema.APPLICATION_ID}",
        f"user_version = {schema.FORMAT_VERSION}",
    ):
        connection.execute(f"PRAGMA {pragma}")
    return connection


def _create(connection: Connection) -> None:
    """Create the tables and the views."""
    tables = [table for table in schema.metadata.tables.values() if not table.info.get("is_view")]
    schema.metadata.create_all(connection, tables)
    for view in schema.VIEWS.read_text(encoding="utf-8").split(";\n\n"):
        connection.exec_driver_sql(view)


def _write_collections(connection: Connection, collections: Sequence[Collection]) -> None:
    for collection in collections:
        head = {name: value for name, value in asdict(collection).items() if name != "left_out"}
        connection.execute(schema.collection.insert(), head)
        dropped = [
            {"collection": collection.name, "family": family.to_json(), "reason": reason}
            for family, reason in collection.left_out
        ]
        if dropped:
            connection.execute(schema.left_out.insert(), dropped)


def _write_entry(connection: Connection, entry: Json) -> None:
    if entry["theorems"]:
        connection.execute(schema.theorem.insert().prefix_with("OR IGNORE"), entry["theorems"])
    for table, rows in rows_of(entry).items():
        if rows and not table.info.get("is_view"):
            connection.execute(table.insert(), rows)
