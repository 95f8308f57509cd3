"""The search and browse pages, and the files that their scripts read.

All the leading terms together are too many to download. The browser finds candidates among their
fingerprints, then confirms each one exactly from that entry's own small file of terms.
"""

import json
from collections.abc import Sequence
from typing import Any

from tilebook.entry.record import Entry, Summary
from tilebook.family import Tile
from tilebook.family.family import OPTIONS
from tilebook.family.naming import tile_name
from tilebook.integers import from_decimal, to_decimals
from tilebook.publishing.drawing import tile_svg
from tilebook.publishing.page import Page, root_of
from tilebook.publishing.templating import render
from tilebook.search.query import LONGEST_SIGNATURE
from tilebook.search.ranking import is_classic, ranked
from tilebook.search.runs import searched_terms, signatures
from tilebook.search.showing import first_terms
from tilebook.search.words import entry_words

MODULUS = 999_983
"""A prime, so that fingerprints keep the ratios of terms."""

_TILE_GROUPS = {3: "Up to 3 cells", 4: "4 cells", 5: "5 cells", 6: "Larger"}


def index_files(summaries: Sequence[Summary]) -> dict[str, bytes]:
    """The entries in the order of their rank, and their fingerprints."""
    summaries = ranked(summaries)
    drawings = {tile.picture: _drawing(tile) for summary in summaries for tile in summary.family.tiles}
    fingerprints = {
        summary.id: {
            "terms": [fingerprint(term) for term in summary.leading_terms],
            "signatures": [_digest(s) for s in signatures(summary.signature, summary.stride).values()],
        }
        for summary in summaries
    }
    return {
        "search/entries.json": _json({"drawings": drawings, "entries": [_row(s) for s in summaries]}),
        "search/fingerprints.json": _json({"modulus": MODULUS, "entries": fingerprints}),
    }


def terms_file(entry: Entry) -> tuple[str, bytes]:
    """The path and content of the file that confirms a match with this entry."""
    recurrence = entry.recurrence
    signature = recurrence.signature if recurrence and recurrence.order <= LONGEST_SIGNATURE else ()
    content = {"terms": searched_terms(entry), "signature": to_decimals(signature)}
    return f"search/terms/{entry.id}.json", _json(content)


def finding_pages(summaries: Sequence[Summary]) -> list[Page]:
    families = [summary.family for summary in summaries]
    browse = render(
        "browse.html",
        root=root_of("browse/"),
        tile_groups=_tile_groups(summaries),
        heights=sorted({family.height for family in families}),
        options={
            option: [value for value in values if any(getattr(f, option) == value for f in families)]
            for option, values in OPTIONS.items()
        },
    )
    return [
        Page(
            "search/",
            "Search",
            render("search.html", root=root_of("search/")),
            "Find a tiling count by its terms, tiles, recurrence or OEIS number.",
        ),
        Page(
            "browse/", "Browse", browse, "Filter the tiling counts by tiles, height, rule, board and order."
        ),
    ]


def fingerprint(term: str) -> int:
    """A small number congruent to the term. Only 0 and 1 get the fingerprints 0 and 1."""
    value = from_decimal(term)
    return value if value in (0, 1) else (value - 2) % MODULUS + 2


def _digest(signature: Sequence[str]) -> int:
    digest = 1
    for coefficient in signature:
        digest = (digest * 1009 + fingerprint(coefficient)) % MODULUS
    return digest


def _row(summary: Summary) -> dict[str, Any]:
    return {
        "id": summary.id,
        "name": summary.name,
        **summary.family.to_json(),
        "stride": summary.stride,
        "order": summary.order,
        "classic": is_classic(summary),
        "oeis": summary.a_numbers,
        "words": entry_words(summary),
        "first": [term.value for term in first_terms(summary)],
    }


def _tile_groups(summaries: Sequence[Summary]) -> dict[str, list[dict[str, str]]]:
    """The tiles to click, by size."""
    tiles = {tile for summary in summaries for tile in summary.family.tiles}
    groups: dict[str, list[dict[str, str]]] = {}
    for tile in sorted(tiles, key=lambda tile: (len(tile.cells), tile.rows, tile.picture)):
        is_turned = tile != tile.shapes("free")[0]
        name = tile_name(tile, "fixed" if is_turned else "free")
        group = groups.setdefault(_TILE_GROUPS[min(max(len(tile.cells), 3), 6)], [])
        group.append({"picture": tile.picture, "name": name, "drawing": _drawing(tile)})
    return groups


def _drawing(tile: Tile) -> str:
    """Small enough for a list, and coloured by its size."""
    return tile_svg(tile, len(tile.cells) - 2, min(10, 60 // max(tile.columns, tile.rows) or 1))


def _json(content: object) -> bytes:
    return json.dumps(content, separators=(",", ":")).encode()
