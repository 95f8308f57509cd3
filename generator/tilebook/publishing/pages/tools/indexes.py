"""The search page, and the files that its scripts and those of browse read.

All the leading terms together are too many to download. The browser finds candidates among their
fingerprints, then confirms each one exactly from that entry's own small file of terms.
"""

import json
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from tilebook.database import Database
from tilebook.entry.record import Summary, title_of
from tilebook.family.names.addresses import series_address
from tilebook.family.names.short_names import short_series_name
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS
from tilebook.publishing.drawing.tiles import listed_tile_svg
from tilebook.publishing.pages.templating import Page, render, root_of
from tilebook.search.language import LANGUAGE, SIZES
from tilebook.search.mentions import mentions_of
from tilebook.search.questions import tile_table
from tilebook.search.ranking import is_classic
from tilebook.search.runs import searched_terms, signatures
from tilebook.search.shelf import Shelf
from tilebook.search.showing import first_terms
from tilebook.search.words import entry_words
from tilebook.text.decimals import from_decimal

MODULUS = 999_983
"""The modulus of fingerprints. It is a prime, so that they keep the ratios of terms."""

_LATE = {"modulus": 2**40 - 87, "files": 128}
"""The modulus of the late terms, and the number of files that they are spread over.

It is a larger prime, since a false candidate here costs the download of a whole entry.
"""


def index_files(database: Database) -> dict[str, bytes]:
    """The files that a search reads, by path.

    They hold its language, the entries in the order of their rank, OEIS's tables and the fingerprints.
    """
    shelf = Shelf(database)
    summaries = shelf.summaries
    drawings = {tile.picture: listed_tile_svg(tile) for summary in summaries for tile in summary.family.tiles}
    fingerprints = {
        summary.id: {
            "terms": [fingerprint(term) for term in summary.leading_terms],
            "signatures": _signature_digests(database, summary),
        }
        for summary in summaries
    }
    language = LANGUAGE | {
        "most": {"numbers": MAX_NUMBERS, "characters": MAX_CHARACTERS},
        "tiles": tile_table(),
    }
    entries = {
        "drawings": drawings,
        "series": [
            [short_series_name(one.family), one.id, series_address(one.family)]
            for one in shelf.series_by_name.values()
        ],
        "entries": [_row(summary) for summary in summaries],
    }
    return _late_term_files(database, summaries) | {
        "search/language.js": b"export default " + _json(language) + b";\n",
        "search/entries.json": _json(entries),
        "search/tables.json": _json([table._asdict() for table in shelf.tables]),
        "search/fingerprints.json": _json({"modulus": MODULUS, "late": _LATE, "entries": fingerprints}),
    }


def terms_file(database: Database, id: str) -> tuple[str, bytes]:
    """The path and content of the file that confirms a run of this entry's terms."""
    return f"search/terms/{id}.json", _json({"terms": searched_terms(database.numbers(id))})


def _late_term_files(database: Database, summaries: Sequence[Summary]) -> dict[str, bytes]:
    """The files that give, for each large term past the leading ones, the entries that have it.

    A term's remainder decides its file, so a search loads only one.
    """
    leading = {summary.id: len(summary.leading_terms) for summary in summaries}
    files: list[dict[int, set[str]]] = [defaultdict(set) for _ in range(_LATE["files"])]
    for row in database.large_terms(SIZES["large_digits"]):
        if row["n"] >= leading.get(row["sequence_id"], math.inf):
            key, file = divmod(from_decimal(row["value"]) % _LATE["modulus"], len(files))
            files[file][key].add(row["sequence_id"])
    return {
        f"search/late/{number}.json": _json({key: sorted(file[key]) for key in sorted(file)})
        for number, file in enumerate(files)
    }


def search_page() -> Page:
    body = render("search.html", root=root_of("search/"))
    description = "Find a tiling count by its terms, tiles, recurrence or OEIS number, or find a page."
    return Page(
        "search/",
        "Search",
        body,
        description,
        stylesheets=("assets/css/search-pages.css", "assets/css/ask.css"),
    )


def fingerprint(term: str) -> int:
    """A small number congruent to the term. Only 0 and 1 get the fingerprints 0 and 1.

    >>> [fingerprint(str(term)) for term in (1, 36, MODULUS + 1, MODULUS + 36)]
    [1, 36, 999984, 36]
    """
    value = from_decimal(term)
    return value if value in (0, 1) else (value - 2) % MODULUS + 2


def _signature_digests(database: Database, summary: Summary) -> list[int]:
    """The digest of each form in which the entry's signature may be searched for."""
    return list(map(_digest, signatures(database.signature(summary), summary.stride).values()))


def _digest(signature: Sequence[str]) -> int:
    """One small number that stands in for a whole signature."""
    digest = 1
    for coefficient in signature:
        digest = (digest * 1009 + fingerprint(coefficient)) % MODULUS
    return digest


def _row(summary: Summary) -> dict[str, Any]:
    """What `search/entries.json` says of one entry."""
    mentions = [mention._asdict() for mention in mentions_of(summary)]
    short_name = title_of(summary)
    return {
        "id": summary.id,
        "name": summary.name,
        **({"short_name": short_name} if short_name != summary.name else {}),
        **summary.family.to_json(),
        "stride": summary.stride,
        "order": summary.order,
        "leading": len(summary.leading_terms),
        "classic": is_classic(summary),
        "oeis": summary.a_numbers,
        "words": entry_words(summary),
        "first": [term.value for term in first_terms(summary)],
        **({"mentions": mentions} if mentions else {}),
        **({"tables": summary.table_numbers} if summary.table_numbers else {}),
        **({"differing": summary.differing} if summary.differing else {}),
        **({"triangle": summary.triangle} if summary.triangle else {}),
    }


def _json(content: object) -> bytes:
    return json.dumps(content, separators=(",", ":")).encode()
