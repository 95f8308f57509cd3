"""What a build computes, and what it does not compute again."""

import json
import sqlite3
from contextlib import closing

import pytest

import tilebook
from tilebook.building import generating, tasks
from tilebook.database import Database
from tilebook.database.schema import FORMAT_VERSION


@pytest.fixture
def computed(monkeypatch):
    """The heights that builds in this process compute."""
    heights = []

    def run_task(task):
        heights.append(task.family.height)
        return tasks.run_task(task)

    monkeypatch.setattr(generating, "run_task", run_task)
    return heights


def test_a_build_says_where_its_results_are(run, catalogue, tmp_path):
    said = run("build", "--catalog", catalogue("2"), "--out", "my out").stdout.splitlines()
    assert said == [
        "Database: my out/tilebook.sqlite",
        "Site:     my out/html",
        "View it with: tilebook serve --out 'my out'",
    ]
    assert (tmp_path / "my out/html/T000002/index.html").is_file()


def test_an_unchanged_entry_is_not_computed_again(out, catalogue, computed):
    tilebook.generate(out, catalog=catalogue("2-4"), jobs=1)
    assert computed == [4]


def test_with_nothing_changed_nothing_is_written(out, catalogue):
    files = [out / "tilebook.sqlite", out / "html/index.html"]
    before = [file.stat().st_ino for file in files]
    tilebook.build(out, catalog=catalogue("2-3"), jobs=1)
    assert [file.stat().st_ino for file in files] == before


def test_a_change_of_engine_computes_everything_again(out, catalogue, computed, monkeypatch):
    monkeypatch.setattr(tasks, "engine_fingerprint", lambda: "another engine")
    tilebook.generate(out, catalog=catalogue("2-3"), jobs=1)
    assert sorted(computed) == [2, 3]


def test_damaged_output_is_made_again(out, catalogue, published):
    before = published(out)
    (out / "html/T000002/index.html").unlink()
    for file in [out / "tilebook.sqlite", *out.glob(".tilebook/cache/*")]:
        file.write_bytes(file.read_bytes()[:200])
    tilebook.build(out, catalog=catalogue("2-3"), jobs=1)
    assert published(out) == before


def test_the_content_does_not_depend_on_the_jobs(run, catalogue, published, tmp_path):
    for jobs in (1, 3):
        run("build", "--catalog", catalogue("1-7"), "--jobs", jobs, "--out", jobs)
    assert published(tmp_path / "1") == published(tmp_path / "3")


def test_a_private_family_gets_a_stable_local_id(tmp_path):
    (tmp_path / "a.toml").write_text(
        '[[family]]\ntiles = ["1x2*7"]\nheight = 2\n[[family]]\ntiles = ["##"]\nheight = 4'
    )
    (tmp_path / "b.toml").write_text('[[family]]\ntiles = ["#/#*7"]\nheight = 2')
    first, second = (
        tilebook.generate(tmp_path / name, catalog=tmp_path / f"{name}.toml", jobs=1) for name in "ab"
    )
    (local,) = tilebook.sql("SELECT id FROM sequence", second)
    assert local["id"].startswith("L")
    assert tilebook.sql("SELECT id FROM sequence ORDER BY id", first) == [local, {"id": "T000004"}]


def test_an_order_above_the_limit_gives_a_terms_only_entry(tmp_path, catalogue):
    path = tilebook.generate(
        tmp_path, catalog=catalogue("4, 8"), jobs=1, limits=tilebook.Limits(max_order=10)
    )
    small, large = (tilebook.show(id, path) for id in ("t4", "t8"))
    assert (small.status, large.status, large.recurrence) == ("proved", "terms-only", None)
    assert large.terms == tilebook.derive("domino", 8).terms
    assert tilebook.verify(db=path, jobs=1)


def test_a_complete_set_leaves_out_dull_families(small_database):
    with Database(small_database) as database:
        (collection,) = database.collections()
    assert {family.key: reason for family, reason in collection.left_out} == {
        "# 2 free any rectangle all": "at-most-one",
        "# 3 free any rectangle all": "at-most-one",
        "### 2 free any rectangle all": "at-most-one",
    }


def test_a_complete_set_leaves_out_a_tile_that_no_tiling_uses(tmp_path):
    (tmp_path / "mine.toml").write_text('[[sweep]]\neach_of = ["2x2", "3x3"]\nwith = ["domino"]\nheight = 2')
    path = tilebook.generate(tmp_path, catalog=tmp_path / "mine.toml", jobs=1)
    (row,) = tilebook.sql("SELECT family, reason FROM left_out", path)
    assert (json.loads(row["family"])["tiles"], row["reason"]) == (["##", "###/###/###"], "unused-tile")


def test_the_file_is_as_the_design_says(small_database):
    with closing(sqlite3.connect(small_database)) as connection:

        def pragma(name):
            return connection.execute(f"PRAGMA {name}").fetchall()

        assert pragma("application_id") == [(int.from_bytes(b"TILE"),)]
        assert (pragma("user_version"), pragma("journal_mode"), pragma("freelist_count")) == (
            [(FORMAT_VERSION,)],
            [("delete",)],
            [(0,)],
        )
        assert pragma("foreign_key_list(term)") and not pragma("foreign_key_check")
        assert connection.execute("SELECT DISTINCT typeof(value) FROM term").fetchall() == [("text",)]


def test_an_entry_has_enough_terms():
    assert len(tilebook.derive("domino", 4).terms) == 101
    assert sum(map(bool, tilebook.derive("7x1", 8).terms[1:])) == 30
    assert len(tilebook.derive("domino", 14).terms) == 128
