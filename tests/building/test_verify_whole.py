"""`verify` vouches for the whole file, be it today's or release 1's, and however the catalogue grows."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

import tilebook
from tilebook.building import verifying
from tilebook.catalogue import load_register
from tilebook.database import Database
from tilebook.database.rows import ENTRY_TABLES
from tilebook.database.schema import is_in
from tilebook.references import literature, oeis

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1.sqlite"
AS_RELEASE_1 = "DELETE FROM about WHERE key IN ('ids', 'references')"
FOUR = "WHERE sequence_id = 'T000004'"


def deleting(id):
    """From the tables that every format has."""
    tables = [table for table in ENTRY_TABLES[1:] if is_in(table, 1) and not table.info.get("is_view")]
    rows = (f"DELETE FROM {table.name} WHERE sequence_id = '{id}';" for table in tables)
    return f"{' '.join(rows)} DELETE FROM sequence WHERE id = '{id}'; VACUUM"


def altered(source, folder, script):
    path = shutil.copy(source, folder / "altered.sqlite")
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)
        assert connection.total_changes
    return path


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    folder = tmp_path_factory.mktemp("today")
    (folder / "mine.toml").write_text(
        '[[family]]\ntiles = "domino"\nheights = "3-4"\n'
        '[[family]]\ntiles = "domino"\nheight = 4\nrule = "tatami"\n'
        '[[family]]\ntiles = "##*3"\nheight = 2\nboard = "cylinder"\n'
        '[[family]]\ntiles = ["#", "#../###/###"]\nheight = 3\n'
    )
    return tilebook.generate(folder, catalog=folder / "mine.toml", jobs=1)


@pytest.fixture(params=["today", "release 1"])
def source(request, today):
    return today if request.param == "today" else FORMAT_1


@pytest.mark.parametrize(
    ("script", "id", "fault"),
    [
        (
            f"UPDATE oeis_link SET a_number = 'A000001' {FOUR} AND stride = 1",
            "T000004",
            "A000001 is not one of",
        ),
        (f"UPDATE oeis_link SET terms = '[\"1\"]' {FOUR}", "T000004", "link A005178 has been changed"),
        (f"UPDATE oeis_link SET oeis_formula = 'none' {FOUR}", "T000004", "link A005178 has been changed"),
        (f"DELETE FROM oeis_link {FOUR}", "T000004", "link A005178 is missing"),
        (f"DELETE FROM theorem_check {FOUR}", "T000004", "theorem domino-product is missing"),
        (
            "UPDATE theorem SET latex = 'x' WHERE key = 'tatami-even'",
            "T000020",
            "theorem tatami-even has been",
        ),
        ("UPDATE oeis_difference SET note = 'OEIS is right.'", "T000357", "difference A352789 has been"),
        ("DELETE FROM oeis_difference", "T000357", "difference A352789 is missing"),
        (deleting("T000004"), "T000004", "the entry is missing"),
        (deleting("L341D9504E017"), "L341D9504E017", "the entry is missing"),
        ("DELETE FROM sequence WHERE id = 'T000003'", "T000003", "the entry is missing"),
        ("UPDATE sequence SET note = 'A lie.' WHERE id = 'T000004'", "database", "changed or removed"),
        (f"DELETE FROM collection_member {FOUR}", "database", "changed or removed"),
        ("UPDATE collection SET scope = '[]'", "database", "changed or removed"),
        ("DELETE FROM about WHERE key = 'content_hash'", "database", "changed or removed"),
        (
            "INSERT INTO theorem VALUES ('mine', '', '', '', '', '', '')",
            "database",
            "'mine' belongs to no entry",
        ),
    ],
    ids=lambda value: value[:40],
)
def test_a_change_fails_by_name(script, id, fault, source, tmp_path):
    failures = tilebook.verify(db=altered(source, tmp_path, script), jobs=1).failures
    assert list(failures) == [id] and fault in failures[id]


def test_the_command_counts_a_missing_entry(run, today, tmp_path):
    assert run("verify", "--db", altered(today, tmp_path, deleting("T000004")), "-j", 1, code=1).stdout == (
        "T000004 FAILED: the entry is missing\n4 of 5 verified.\n"
    )


def test_a_public_file_of_release_1_is_held_to_what_that_release_had(public_database, tmp_path):
    with Database(
        altered(public_database.path, tmp_path, f"{AS_RELEASE_1}; {deleting('T001000')}")
    ) as database:
        assert verifying.missing_entries(database, load_register()) == {"T001000": "the entry is missing"}
    assert verifying.fault_of_the_whole(public_database) is None


def test_a_file_verifies_after_the_references_have_grown(source, monkeypatch):
    links_of, theorems = oeis.links_of, literature.all_theorems()
    theorem, covered = theorems["domino-product"]

    def more_links(family):
        return (*links_of(family), *(replace(link, a_number="A999999") for link in links_of(family)[:1]))

    monkeypatch.setattr(oeis, "links_of", more_links)
    grown = {
        "domino-product": (replace(theorem, title="Reworded"), covered),
        "new": (replace(theorem, key="new"), covered),
    }
    monkeypatch.setattr(literature, "all_theorems", lambda: theorems | grown)
    assert tilebook.verify(db=source, jobs=1).failures == {}
