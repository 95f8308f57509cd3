"""Prints the digests of a release, for `data/releases/`.

python -m tilebook.building.recording build/tilebook.sqlite > data/releases/VERSION-digests.txt
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from tilebook.database import Database
from tilebook.references.releases import PARTS, digests_of, history_of


def recorded_lines(databases: Sequence[Database]) -> Iterator[str]:
    """The lines of a release's file of digests, from databases that are all of that release.

    An entry has a line only if it is new, or differs from its last record.
    """
    (release,) = {database.about["release"] for database in databases}
    yield f"# Release {release}: an id, then digests of its {'; '.join(PARTS)}."
    yield "# A - stands for a part that the entry lacks, and a number after / for the length of a list."
    holders = {id: database for database in databases for id in database.ids()}
    for id in sorted(holders):
        entry = holders[id].entry(id)
        earlier = [one for one in history_of(entry, release) if one.release != release]
        if not (earlier and earlier[-1].is_same):
            yield " ".join([id, *digests_of(entry)])


if __name__ == "__main__":
    with ExitStack() as stack:
        opened = [stack.enter_context(Database(Path(name))) for name in sys.argv[1:]]
        print(*recorded_lines(opened), sep="\n")
