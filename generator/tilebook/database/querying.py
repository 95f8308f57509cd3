"""Users' SQL: one statement that only reads, whose rows come as they are found, for a limited time."""

import logging
import math
import re
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from numbers import Real
from pathlib import Path
from typing import Any

from tilebook.database import schema
from tilebook.errors import BadDatabase, BadInput, TooLarge
from tilebook.text.english import quoted

Row = tuple[Any, ...]

_READING = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE}
_LISTING_PRAGMAS = {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "foreign_key_list"}
"""The pragmas that only read, whatever their argument."""
_ASKING_PRAGMAS = {"application_id", "user_version", "journal_mode", "foreign_key_check", "integrity_check"}
"""The pragmas that are allowed only without an argument, which might set them."""
_STEPS_PER_LOOK = 1000
"""How many steps SQLite takes between two looks at the clock."""

log = logging.getLogger("tilebook")


@contextmanager
def running(
    connection: sqlite3.Connection, path: Path, sql: str, timeout: float | None
) -> Iterator[tuple[list[str], Iterator[Row]]]:
    """Run one statement that only reads, for at most `timeout` seconds, and give its columns' names and rows.

    The rows must be read inside the `with` block.
    """
    if timeout is not None and not (isinstance(timeout, Real) and timeout > 0):
        raise BadInput(f"The timeout must be a number of seconds above 0, not {quoted(str(timeout))}.")
    deadline = math.inf if timeout is None else time.monotonic() + timeout
    connection.set_authorizer(_allow_only_reading)
    # Returning to Python also lets Ctrl-C stop a long query.
    connection.set_progress_handler(lambda: time.monotonic() > deadline, _STEPS_PER_LOOK)
    cursor = connection.cursor()
    try:
        if not cursor.execute(sql).description:
            raise BadInput("The query is empty, or is not one that reads.")
        yield [column[0] for column in cursor.description], cursor
    except (sqlite3.Error, UnicodeError) as error:
        if getattr(error, "sqlite_errorname", "") != "SQLITE_INTERRUPT":
            raise _failure(error, path) from None
        if time.monotonic() <= deadline:
            raise KeyboardInterrupt from None
        raise TooLarge(
            f"The query was stopped after {timeout:g} s, so its rows are not all there. "
            "Add a LIMIT, or raise --timeout."
        ) from None
    finally:
        cursor.close()
        connection.set_authorizer(None)
        connection.set_progress_handler(None, 0)


def distinct_keys(names: Sequence[str]) -> list[str]:
    """A different key for each column's name. Of several with one name the last keeps it, as in a dictionary.

    >>> distinct_keys(["id", "name", "id", "id"])
    ['id:1', 'name', 'id:2', 'id']
    """
    keys: list[str] = []
    for place, name in enumerate(names):
        key, number = name, 0
        while key in keys or key in names[place + 1 :]:
            number += 1
            key = f"{name}:{number}"
        if number:
            log.warning("Warning: a later column is also called %r, so this one is %r. Use AS.", name, key)
        keys.append(key)
    return keys


def _allow_only_reading(action: int, first: str | None, second: str | None, *_: str | None) -> int:
    """SQLite's authorizer: it denies every action that does not just read.

    A read-only connection alone would still ATTACH, or VACUUM INTO a file.
    """
    if action == sqlite3.SQLITE_PRAGMA:
        name = (first or "").lower()
        allowed = name in _LISTING_PRAGMAS or (name in _ASKING_PRAGMAS and second is None)
    else:
        # Table-valued functions such as json_each declare themselves through sqlite_master, in memory.
        allowed = action in _READING or (action == sqlite3.SQLITE_UPDATE and first == "sqlite_master")
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def _failure(error: Exception, path: Path) -> BadInput:
    """The error to show the user for one of SQLite's."""
    code = getattr(error, "sqlite_errorname", "")
    if code in ("SQLITE_AUTH", "SQLITE_READONLY") or "not authorized" in str(error):
        return BadInput("The database is read-only here: a query cannot write or attach.")
    if code == "SQLITE_CORRUPT":
        return BadDatabase(f"{path} is damaged: {error}.")
    if (missing := re.fullmatch(r"no such table: (\w+)", str(error))) and missing[1].lower() in _all_names():
        return BadInput(
            f"{path} has an older format, without {missing[1]}. Run `tilebook build` for a new one."
        )
    return BadInput(f"The query failed: {error}")


def _all_names() -> set[str]:
    """The names of the tables and views of the newest format."""
    return {*schema.metadata.tables, *re.findall(r"CREATE VIEW (\w+)", schema.VIEWS.read_text("utf-8"))}
