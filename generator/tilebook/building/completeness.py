"""Whether a database still has all that it was built with, and nothing that Tilebook did not put there.

The catalogue grows, so a file is never held to today's. It lists its own ids and references. A file of
release 1 does not, and `data/releases/1.0.0.json` says what that release had.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from tilebook.catalogue import Register, local_id
from tilebook.database import Database
from tilebook.database.contents import Contents, from_ranges, references_in
from tilebook.entry.record import Entry
from tilebook.errors import BadDatabase, BadInput, Disagreement
from tilebook.family import Family
from tilebook.family.parsing import parse_series_name
from tilebook.references import literature, oeis, oeis_tables
from tilebook.system.digests import digest
from tilebook.system.resources import DATA

RELEASE_1 = DATA / "releases" / "1.0.0.json"


def reference_digests(entry: Entry) -> dict[str, str]:
    held = references_in(_only_references(entry).to_json())
    return {name: digest(json.dumps(row, sort_keys=True))[:16] for name, row in held.items()}


def check_references(entry: Entry, database: Database) -> None:
    """Raise Disagreement unless each is one of ours, today's or release 1's, and none is missing."""
    family, stored = entry.family, reference_digests(entry)
    known = reference_digests(
        replace(
            entry,
            oeis_links=oeis.links_of(family),
            oeis_differences=oeis.differences_of(family),
            oeis_tables=oeis_tables.tables_of(family),
            theorems=literature.theorems_of(family),
        )
    )
    released = _release_1()["references"].get(family.key, {}) | {
        name: theorem["digest"]
        for name, theorem in _release_1()["theorems"].items()
        if literature.Range(**theorem["range"]).covers(family)
    }
    for name, found in stored.items():
        if found not in (known.get(name), released.get(name)):
            fault = "has been changed" if name in known or name in released else "is not one of this family's"
            raise Disagreement(f"the {name} {fault}, unless the file is newer than this Tilebook")
    listed = database.about.get("references")
    for name in released if listed is None else _parsed(listed).get(str(entry.id), []):
        if name not in stored:
            raise Disagreement(f"the {name} is missing")


def missing_entries(database: Database, register: Register) -> dict[str, str]:
    """A fault for each entry that the file was built with and lacks."""
    if "ids" in database.about:
        expected = set(from_ranges(database.about["ids"]))
    elif database.about.get("public") == "yes":
        built = _release_1()["collections"]
        expected = {id for one in database.collections() for id in from_ranges(built.get(one.name, ""))}
    else:
        absent = (family for family in _families_in_scope(database) if not database.find(family))
        expected = {register.id_of(family) or local_id(family) for family in absent}
    lacking = (expected | database.ids_in_other_tables()) - set(database.ids())
    return dict.fromkeys(lacking, "the entry is missing")


def fault_of_the_whole(database: Database) -> str | None:
    """What no check of one entry can find, such as a changed note. It cannot say where."""
    contents = Contents()
    try:
        for id in database.ids(as_written=True):
            contents.add(database.entry_json(id))
        facts = contents.facts(database.collections())
    except BadDatabase as error:
        return str(error)
    if spare := database.spare_theorems():
        return f"the theorem {spare[0]!r} belongs to no entry"
    stored = {"content_hash": None} | database.about
    if any(stored.get(key, value) != value for key, value in facts.items()):
        return "its content_hash or its lists do not match: something was changed or removed after the build"
    return None


def _families_in_scope(database: Database) -> Iterator[Family]:
    """Those that a collection names outright. The words for a sweep name no one family."""
    for collection in database.collections():
        left_out = {family for family, _ in collection.left_out}
        for line in collection.scope:
            name, _, heights = line.rpartition(", for m = ")
            try:
                series = parse_series_name(name)
            except BadInput:
                continue
            for first, last in re.findall("([1-9][0-9]{0,3})(?: to ([0-9]{1,4}))?", heights):
                families = (replace(series, height=m) for m in range(int(first), int(last or first) + 1))
                yield from (family for family in families if family not in left_out)


def _only_references(entry: Entry) -> Entry:
    """Its JSON is short."""
    return replace(entry, terms=(), generating_function=None, gallery=(), sample=None, by_number=None)


@cache
def _parsed(text: str) -> dict[str, list[str]]:
    return dict(json.loads(text))


@cache
def _release_1() -> dict[str, Any]:
    return dict(json.loads(RELEASE_1.read_text(encoding="utf-8")))
