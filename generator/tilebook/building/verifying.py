"""Re-check a database's entries from their definitions, and that the file is whole."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tilebook.building.completeness import check_references, fault_of_the_whole, missing_entries
from tilebook.catalogue import Register, load_register, local_id
from tilebook.database import Database
from tilebook.database.rows import rows_of
from tilebook.database.schema import is_in
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement, TilebookError
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits
from tilebook.references import check_annotations
from tilebook.system.processes import in_processes
from tilebook.system.progress import tracked
from tilebook.version import __version__

_ENTRIES_PER_BATCH = 12
_WHOLE_FILE = "database"


@dataclass(frozen=True)
class Verdict:
    """`failures` gives the first fault of each entry that has one, by id.

    A fault that belongs to no one entry is under `database`, and is looked for only if there is no other.
    """

    checked: int
    failures: dict[str, str]

    def __bool__(self) -> bool:
        return not self.failures

    @property
    def verified(self) -> int:
        return self.checked - len(self.failures.keys() - {_WHOLE_FILE})


def verify_database(path: Path, ids: Sequence[str], limits: Limits, jobs: int) -> Verdict:
    """With no ids, check the whole file."""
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
    # Neighbours are of a size, so each batch takes its entries from far apart.
    count = -(-len(ids) // _ENTRIES_PER_BATCH)
    batches = [ids[start::count] for start in range(count)]
    failures: dict[str, str] = {}
    for _, found in tracked(
        in_processes(partial(_failures, path, limits), batches, jobs), "Verifying", count
    ):
        failures |= found
    return failures


def _failures(path: Path, limits: Limits, ids: Sequence[str]) -> dict[str, str]:
    from tilebook.entry.rechecking import check_entry

    failures, register = {}, load_register()
    with Database(path) as database:
        this_release = database.about.get("release") == __version__
        for id in ids:
            try:
                entry = database.entry(id)
                check_entry(entry, limits)
                check_annotations(entry)
                check_references(entry, database)
                _check_rows(database, id, entry, this_release)
                _check_labels(entry, register, this_release)
            except TilebookError as error:
                failures[id] = str(error)
            except (TypeError, ValueError, LookupError) as error:
                failures[id] = f"a stored value is malformed ({error})"
    return failures


def _check_rows(database: Database, id: str, entry: Entry, this_release: bool) -> None:
    """Some tables repeat what the entry holds in another form, such as the recurrence. They must agree."""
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
    """A later release may have ids that our register lacks, and another may word a name differently."""
    known = register.id_of(entry.family)
    if entry.id not in (known, local_id(entry.family)) and (known or this_release):
        raise Disagreement("the id is not that of this family")
    if this_release and entry.name != family_name(entry.family):
        raise Disagreement("the name is not that of this family")
