"""The data page: the SQLite file and the bulk files, the schema, and queries to start from."""

import tomllib
from collections.abc import Sequence
from hashlib import file_digest
from typing import Any

from tilebook.database import Database
from tilebook.database.schema import FORMAT_VERSION
from tilebook.entry.record import Summary
from tilebook.publishing.exports.formats import as_names, as_stripped
from tilebook.publishing.pages.templating import Page, render
from tilebook.system.resources import DATABASE_NAME, SITE

_TABLES = "SELECT sql FROM sqlite_master WHERE type IN ('table', 'view') ORDER BY rowid"


def example_queries(version: int = FORMAT_VERSION) -> list[dict[str, Any]]:
    """The example queries that work on a database of this format. Each has a `title` and its `sql`."""
    queries = tomllib.loads((SITE / "pages" / "queries.toml").read_text(encoding="utf-8"))["query"]
    return [query for query in queries if query.get("since", 1) <= version <= query.get("until", version)]


def data_page(database: Database, summaries: Sequence[Summary], site_url: str | None) -> Page:
    """The data page, with the lists of all terms and names, and the database's checksum, beside it."""
    with database.path.open("rb") as file:
        checksum = file_digest(file, "sha256").hexdigest()
    body = render(
        "data.html",
        about=database.about,
        checksum=checksum,
        size=database.path.stat().st_size,
        schema=";\n\n".join(sql.replace("\t", "    ") for (sql,) in database.query(_TABLES)[1]) + ";",
        examples=[(query, *database.query(query["sql"])) for query in example_queries(database.format)],
        site_url=site_url,
        file=DATABASE_NAME,
        root="../",
    )
    files = {
        "stripped.txt": as_stripped(summaries, database.about),
        "names.txt": as_names(summaries, database.about),
        f"{DATABASE_NAME}.sha256": f"{checksum}  {DATABASE_NAME}\n",
    }
    return Page("data/", "Data", body, "All of Tilebook as one SQLite file, and as plain text.", files=files)
