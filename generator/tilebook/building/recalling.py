"""Entries that an earlier release counted wrongly, found when its database is read.

Up to release 2.0.0, a few families on shapes got wrong counts with a proof. No public entry is among them.
"""

import logging
from collections.abc import Collection
from contextlib import suppress

from tilebook.database import Database
from tilebook.errors import Disagreement, TooLarge
from tilebook.references.releases import version_key

_FIRST_SOUND = "2.0.1"
"""The first release without the fault."""
_LAST_COMPARED = 40

log = logging.getLogger("tilebook")


def warn_of_wrong_entries(database: Database, ids: Collection[str] | None = None) -> None:
    """Warn if an earlier release counted any of these entries wrongly. With no ids, it looks at all."""
    if fault := _fault(database, ids):
        log.warning("Warning: %s", fault)


def refuse_wrong_entries(database: Database) -> None:
    """Raise Disagreement if an earlier release counted any entry of the database wrongly."""
    if fault := _fault(database):
        raise Disagreement(fault)


def _fault(database: Database, ids: Collection[str] | None = None) -> str | None:
    """The message that names the wrong entries, or None if there are none."""
    release = database.about.get("release", "")
    if database.about.get("public") == "yes" or version_key(release) >= version_key(_FIRST_SOUND):
        return None
    wrong = [
        id for id in database.ids_with_a_shape() if (ids is None or id in ids) and _is_wrong(database, id)
    ]
    if not wrong:
        return None
    return (
        f"{database.path} has wrong counts in {', '.join(wrong)}, from a fault of Tilebook {release} "
        "on shapes. Do not trust their terms or formulas. Build the database again from its catalogue."
    )


def _is_wrong(database: Database, id: str) -> bool:
    """Whether the entry's first terms differ from a new count. One too large to count gets a warning."""
    from tilebook.counting.counter import counter_for

    entry = database.entry(id)
    stored = list(entry.terms[: _LAST_COMPARED + 1])
    with suppress(TooLarge):
        return counter_for(entry.family).terms(len(stored) - 1) != stored
    log.warning("Warning: %s is too large to count again here. Check it with `tilebook verify`.", id)
    return False
