"""A program written against a release keeps working. Never edit a release's record to pass this."""

import re
from pathlib import Path

import pytest

from releases.surface import is_offered, surface


@pytest.mark.parametrize("record", sorted(Path(__file__).parent.glob("*.txt")), ids=lambda file: file.stem)
def test_all_that_a_release_offered_is_still_there(record, public_database, small_site):
    released = set(record.read_text().splitlines())
    last_id = max(line.split()[2] for line in released if line.startswith("ids "))
    today = surface(public_database.path, small_site, last_id)
    # An argument may become optional, but one that old programs do not pass may not become necessary.
    assert sorted(line for line in released - today if not line.startswith("needs ")) == []
    old_calls = {line.split()[1] for line in released if re.match("call |flag ", line)}
    assert [
        line for line in today - released if line.startswith("needs ") and line.split()[1] in old_calls
    ] == []


def test_a_new_record_takes_only_the_members_that_the_manual_offers():
    released = (Path(__file__).parent / "2.0.0.txt").read_text().splitlines()
    kept = set(filter(is_offered, released))
    assert {"member entry.family.key", "call entry.sample.cells with piece in place 0"} <= kept
    assert not [line for line in kept if re.search("watches_points|twisted|check_bits", line)]
    assert all(re.match(r"\w+ (entry|answer|verdict|limits)\.", line) for line in set(released) - kept)
    assert not [line for line in set(released) - kept if line.startswith(("json ", "sql "))]
