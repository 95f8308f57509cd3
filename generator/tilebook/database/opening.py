"""Open a file read-only, after checking that it is a whole Tilebook database that this version reads."""

import os
import sqlite3
import struct
from pathlib import Path, PurePath

from tilebook.database.schema import APPLICATION_ID, FORMAT_VERSION
from tilebook.errors import BadDatabase

_SQLITE = b"SQLite format 3\0"


def open_read_only(path: Path) -> sqlite3.Connection:
    """A connection that cannot write. A file that this version cannot read raises BadDatabase."""
    _check_header(path)
    connection = sqlite3.connect(read_only_uri(path.resolve()), uri=True, check_same_thread=False)
    connection.execute("PRAGMA trusted_schema = OFF")
    connection.execute("PRAGMA query_only = ON")
    return connection


def read_only_uri(path: PurePath) -> str:
    """The URI by which SQLite opens the file read-only.

    SQLite takes no host in a URI, so the server of a Windows network path goes in the path instead.
    """
    uri = path.as_uri()
    return (uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)) + "?mode=ro"


def is_foreign(path: Path) -> bool:
    """Whether something is at the path that is not a Tilebook database, whole or truncated."""
    if not path.is_file():
        return os.path.lexists(path)
    with path.open("rb") as file:
        header = file.read(72)
    return not (_SQLITE.startswith(header[:16]) and APPLICATION_ID.to_bytes(4).startswith(header[68:]))


def _check_header(path: Path) -> None:
    """Raise BadDatabase unless the file is Tilebook's, of a known format, and as long as its header says."""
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
