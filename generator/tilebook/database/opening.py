"""Open a file read-only, after checking that it is a whole Tilebook database that this version reads."""

import os
import sqlite3
import struct
from pathlib import Path

from tilebook.database.schema import APPLICATION_ID, FORMAT_VERSION
from tilebook.errors import BadDatabase

_SQLITE = b"SQLite format 3\0"
_READING = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE}
_LISTING_PRAGMAS = {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "foreign_key_list"}
_ASKING_PRAGMAS = {"application_id", "user_version", "journal_mode", "foreign_key_check", "integrity_check"}


def open_read_only(path: Path) -> sqlite3.Connection:
    _check_header(path)
    connection = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, check_same_thread=False)
    connection.execute("PRAGMA trusted_schema = OFF")
    connection.execute("PRAGMA query_only = ON")
    return connection


def allow_only_reading(action: int, first: str | None, second: str | None, *_: str | None) -> int:
    """An authorizer for users' SQL. A read-only connection would still ATTACH, or VACUUM INTO a file."""
    if action == sqlite3.SQLITE_PRAGMA:
        name = (first or "").lower()
        allowed = name in _LISTING_PRAGMAS or (name in _ASKING_PRAGMAS and second is None)
    else:
        # Table-valued functions such as json_each declare themselves through sqlite_master, in memory.
        allowed = action in _READING or (action == sqlite3.SQLITE_UPDATE and first == "sqlite_master")
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def is_foreign(path: Path) -> bool:
    """Whether something is there that is neither a Tilebook database nor the stump of one."""
    if not path.is_file():
        return os.path.lexists(path)
    with path.open("rb") as file:
        header = file.read(72)
    return not (_SQLITE.startswith(header[:16]) and APPLICATION_ID.to_bytes(4).startswith(header[68:]))


def _check_header(path: Path) -> None:
    try:
        with path.open("rb") as file:
            header = file.read(100)
    except FileNotFoundError:
        raise BadDatabase(
            f"There is no database at {path}. Run `tilebook build`, or give --db FILE."
        ) from None
    except OSError as error:
        raise BadDatabase(f"Cannot read the database {path}: {error.strerror}.") from None
    if not _SQLITE.startswith(header[:16]):
        raise BadDatabase(f"{path} is not a Tilebook database: it is not an SQLite file.")
    truncated = BadDatabase(f"{path} is truncated. Download it again, or run `tilebook build`.")
    if len(header) < 100:
        raise truncated
    page_size, pages, version, application = struct.unpack(">16xH10xI28xI4xI28x", header)
    if application != APPLICATION_ID:
        raise BadDatabase(f"{path} is an SQLite file, but not a Tilebook database.")
    if version > FORMAT_VERSION:
        raise BadDatabase(
            f"{path} has the newer format {version}, and this Tilebook reads up to format {FORMAT_VERSION}. "
            "Upgrade Tilebook."
        )
    if path.stat().st_size < pages * (65536 if page_size == 1 else page_size):
        raise truncated
