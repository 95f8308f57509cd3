"""`tilebook verify`: re-check entries from their definitions, and that their database is as it was built.

The catalogue grows, so a file is never held to today's. It lists its own ids and references. A file of
release 1 does not, and `data/releases/1.0.0.json` says what that release had.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil
from pathlib import Path
from typing import Any

from tilebook.catalogue import Register, load_register, local_id
from tilebook.database import Database
from tilebook.database.contents import Contents, from_ranges, references_in
from tilebook.database.rows import rows_of
from tilebook.database.schema import is_in
from tilebook.entry.record import Entry
from tilebook.errors import BadDatabase, BadInput, Disagreement, TilebookError
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.family.parsing import parse_series_name
from tilebook.limits import Limits
from tilebook.references import check_annotations, literature, oeis, oeis_tables
from tilebook.system.digests import digest
from tilebook.system.processes import in_processes
from tilebook.system.progress import tracked
from tilebook.system.resources import DATA
from tilebook.version import __version__

_ENTRIES_PER_BATCH = 12
_WHOLE_FILE = "database"
"""The key in `Verdict.failures` of a fault that belongs to no one entry."""
_RELEASE_1 = DATA / "releases" / "1.0.0.json"


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if nothing failed.

    `checked` counts the entries, and `failures` gives the first fault of each that has one, by id. A fault
    that belongs to no one entry is under `database`, and is looked for only if there is no other.
    """

    checked: int
    failures: dict[str, str]

    def __bool__(self) -> bool:
        return not self.failures

    @property
    def verified(self) -> int:
        """How many of the checked entries have no fault."""
        return self.checked - len(self.failures.keys() - {_WHOLE_FILE})


def verify_database(path: Path, ids: Sequence[str], limits: Limits, jobs: int) -> Verdict:
    """Check the entries with these ids. With no ids, check them all, and that the file is whole."""
    with Database(path) as database:
        for id in ids:
            database.require(id)
        chosen = list(dict.fromkeys(ids)) or database.ids()
        missing = {} if ids else missing_entries(database, load_register())
        failures = _verify_entries(path, chosen, limits, jobs) | missing
        if not (ids or failures) and (fault := fault_of_the_whole(database)):
            failures = {_WHOLE_FILE: fault}
    return Verdict(len(chosen) + len(missing), dict(sorted(failures.items())))


def _verify_entries(path: Path, ids: Sequence[str], limits: Limits, jobs: int) -> dict[str, str]:
    """The first fault of each of these entries that has one, by id, found on `jobs` cores."""
    # Neighbours are of a size, so each batch takes its entries from far apart.
    count = ceil(len(ids) / _ENTRIES_PER_BATCH)
    batches = [ids[start::count] for start in range(count)]
    failures: dict[str, str] = {}
    results = in_processes(partial(_failures, path, limits), batches, jobs)
    for _, found in tracked(results, "Verifying", count):
        failures |= found
    return failures


def _failures(path: Path, limits: Limits, ids: Sequence[str]) -> dict[str, str]:
    """The first fault of each entry of one batch that has one, by id."""
    from tilebook.entry.rechecking import check_entry

    failures, register = {}, load_register()
    with Database(path) as database:
        this_release = database.about.get("release") == __version__
        for id in ids:
            try:
                entry = database.entry(id)
                check_entry(entry, limits)
                check_annotations(entry)
                _check_references(entry, database)
                _check_rows(database, id, entry, this_release)
                _check_labels(entry, register, this_release)
            except TilebookError as error:
                failures[id] = str(error)
            except (TypeError, ValueError, LookupError) as error:
                failures[id] = f"a stored value is malformed ({error})"
    return failures


def _check_rows(database: Database, id: str, entry: Entry, this_release: bool) -> None:
    """Raise Disagreement unless the stored rows are those that the entry would be written as.

    This checks the tables that repeat what the entry holds in another form, such as the recurrence.
    """
    stored = database.rows(id)
    for table, rows in rows_of(entry.to_json(as_stored=True)).items():
        # Another release may word things differently.
        keys = [column.key for column in table.c if this_release or not column.info.get("is_worded")]
        ours, theirs = (
            sorted(repr([row[key] for key in keys]) for row in some) for some in (rows, stored[table])
        )
        if ours != theirs and is_in(table, database.format):
            raise Disagreement(f"the table {table.name} disagrees with the rest of the entry")


def _check_labels(entry: Entry, register: Register, this_release: bool) -> None:
    """Raise Disagreement if the entry's id or name is not its family's.

    A later release may have ids that our register lacks, and another may word a name differently.
    """
    known = register.id_of(entry.family)
    if entry.id not in (known, local_id(entry.family)) and (known or this_release):
        raise Disagreement("the id is not that of this family")
    if this_release and entry.name != family_name(entry.family):
        raise Disagreement("the name is not that of this family")


def _reference_digests(entry: Entry) -> dict[str, str]:
    """A digest of each of the entry's references, by names such as `link A005178`."""
    # The long parts would be slow to write as JSON.
    short = replace(entry, terms=(), generating_function=None, gallery=(), sample=None, by_number=None)
    held = references_in(short.to_json())
    return {name: digest(json.dumps(row, sort_keys=True))[:16] for name, row in held.items()}


def _check_references(entry: Entry, database: Database) -> None:
    """Raise Disagreement if a reference of the entry is missing, or is neither today's nor release 1's."""
    family, stored = entry.family, _reference_digests(entry)
    known = _reference_digests(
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
    """A fault for each entry that the file was built with and lacks, by id."""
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
    """A fault that no check of one entry can find, such as a changed note, or None if there is none.

    A wrong hash cannot say where the change is.
    """
    contents = Contents()
    try:
        for id in database.ids(as_written=True):
            contents.add(database.entry_json(id))
        facts = contents.facts(database.collections())
    except BadDatabase as error:
        return str(error)
    if spare := database.spare_theorems():
        return f"the theorem {spare[0]!r} belongs to no entry"
    # Every file must have the hash, but one of release 1 has no lists.
    stored = {"content_hash": None} | database.about
    if any(stored.get(key, value) != value for key, value in facts.items()):
        return "its content_hash or its lists do not match: something was changed or removed after the build"
    return None


def _families_in_scope(database: Database) -> Iterator[Family]:
    """The families that the scopes of the collections name outright. A complete set's scope names none."""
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


@cache
def _parsed(text: str) -> dict[str, list[str]]:
    """A file's list of references by id, which is parsed only once for all its entries."""
    return dict(json.loads(text))


@cache
def _release_1() -> dict[str, Any]:
    """What release 1 had: the ids of its collections, and digests of its references and theorems."""
    return dict(json.loads(_RELEASE_1.read_text(encoding="utf-8")))
