"""The views and tables for plain SQL, the warnings about text, and release 1's example queries."""

import json
import sqlite3
import tomllib
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

import tilebook
from tilebook.database import Database
from tilebook.database.writing import write_database
from tilebook.entry.record import Entry
from tilebook.publishing.pages.overviews.data_page import example_queries
from tilebook.publishing.typesetting.displays import recurrence_formula

TESTS = Path(__file__).parent
FORMAT_1 = TESTS / "fixtures" / "format-1.sqlite"
RELEASED = tomllib.loads((TESTS / "releases" / "queries-1.0.0.toml").read_text())["query"]


def plain(path, query, *parameters):
    """With nothing of Tilebook's, and as wary of the file as SQLite can be."""
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA trusted_schema = OFF")
        connection.row_factory = sqlite3.Row
        return [dict(row) for row in connection.execute(query, parameters)]


def test_the_view_entry_has_one_true_row_for_each(database):
    rows = plain(database.path, "SELECT * FROM entry ORDER BY id")
    assert [row["id"] for row in rows] == database.ids()
    for row in rows:
        entry = database.entry(row["id"])
        function, growth = entry.generating_function, entry.growth
        assert {name: row[name] for name in entry.family.options} == entry.family.options
        assert (row["name"], row["recurrence_order"]) == (entry.name, function and function.order)
        assert row["growth"] == (growth and float(growth.constant))
        assert row["growth_per_cell"] == (growth and float(growth.per_cell))
        first = row["first_terms"].split(", ")
        assert len(first) >= 4 and first == list(map(str, entry.terms[: len(first)]))
        assert sorted((row["a_numbers"] or "").replace(",", "").split()) == sorted(entry.a_numbers)
        if function and (row["recurrence"] or function.order < 10):
            assert row["recurrence"] == recurrence_formula(function).text


def test_the_view_recurrence_gives_the_text_that_release_1_stored(database, tmp_path):
    with Database(FORMAT_1) as old:
        write_database(
            tmp_path / "new.sqlite", [old.entry(id).to_json() for id in old.ids()], old.collections, {}
        )
    query = "SELECT * FROM recurrence ORDER BY sequence_id"
    assert plain(tmp_path / "new.sqlite", query) == plain(FORMAT_1, query) != []
    for row in plain(database.path, query):
        recurrence = database.entry(row["sequence_id"]).recurrence
        assert tuple(map(int, json.loads(row["signature"]))) == recurrence.signature
        assert tuple(map(int, json.loads(row["initial_values"]))) == recurrence.initial_values


def test_a_number_is_exact_or_null(tmp_path):
    terms = (0, 9, 10, 2**53 + 1, 10**18, 2**63 - 1, 2**63, 10**19 - 1, 10**19, 10**400)
    entry = Entry(tilebook.parse_family("domino", 2), "Made up", 1, terms, id="L00c0ffee12")
    write_database(tmp_path / "one.sqlite", [entry.to_json()], list, {})
    rows = plain(tmp_path / "one.sqlite", "SELECT value, digits, number FROM entry_term ORDER BY n")
    assert [tuple(row.values()) for row in rows] == [
        (str(term), len(str(term)), term if term < 2**63 else None) for term in terms
    ]
    # Datasette gives every parameter as text.
    query = "SELECT n FROM entry_term WHERE number > ? AND digits < ?"
    assert plain(tmp_path / "one.sqlite", query, "9", "3") == [{"n": 2}]


def test_natural_queries_are_right(public_database):
    path = public_database.path
    constants = plain(path, "SELECT sequence_id, constant FROM growth")
    fast = {row["sequence_id"] for row in constants if Decimal(row["constant"]) > 10}
    for bound in (10, "10"):
        assert {row["id"] for row in plain(path, "SELECT id FROM entry WHERE growth > ?", bound)} == fast
    with_domino = {
        row["id"]
        for row in plain(path, "SELECT id, tiles FROM sequence")
        if any(tile.split("*")[0].split("=")[0] == "##" for tile in json.loads(row["tiles"]))
    }
    assert {
        row["id"] for row in plain(path, "SELECT sequence_id id FROM tile WHERE picture = '##'")
    } == with_domino


def test_the_table_tile(tmp_path):
    (tmp_path / "one.toml").write_text('[[family]]\ntiles = ["##*3=0..2", "1x3..", "3x3"]\nheight = 2')
    path = tilebook.generate(tmp_path, catalog=tmp_path / "one.toml", jobs=1)
    rows = plain(path, "SELECT picture, cells, colours, least, most, is_used FROM tile")
    assert {tuple(row.values()) for row in rows} == {
        ("##", 2, 3, 0, 2, 1),
        ("1x3..", None, 1, 0, None, 1),
        ("###/###/###", 9, 1, 0, None, 0),
    }
    assert plain(path, "SELECT name FROM tile WHERE picture = '##'") == [{"name": "domino"}]


def test_the_schema_says_which_columns_are_text(small_database):
    texts = {row["name"]: row["sql"] for row in plain(small_database, "SELECT name, sql FROM sqlite_master")}
    for name in ("term", "recurrence", "generating_function", "growth", "by_number_term", "entry_term"):
        assert "decimal text" in texts[name].lower().partition("/*")[2], name


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ("SELECT * FROM growth WHERE constant > 10", "entry.growth."),
        ("SELECT * FROM growth g WHERE 1.5 <= (g.per_cell)", "entry.growth_per_cell"),
        ("SELECT n FROM term WHERE value BETWEEN 5 AND 50", "entry_term.number"),
        ("SELECT n, value AS v FROM term ORDER BY v", "entry_term.number"),
        ("SELECT n, value FROM entry_term ORDER BY 2 DESC", "entry_term.number"),
        ("WITH t AS (SELECT * FROM term) SELECT MAX(VALUE) FROM t", "entry_term.number"),
        ("SELECT id FROM sequence WHERE id IN (SELECT sequence_id FROM term WHERE value < 3)", "number"),
        ("SELECT n FROM term ORDER BY CAST(value AS INTEGER)", "from 2^63 on"),
        ("SELECT count(*) FROM term WHERE value % 2 = 1", "substr(value, -1)"),
        ("SELECT a.value - b.value FROM term a, term b LIMIT 1", "arithmetic"),
        ("SELECT n FROM term WHERE value = 20574308184277971000", "quotes"),
        ("SELECT k FROM by_number_term ORDER BY value", "length(value)"),
        ("SELECT id FROM sequence WHERE tiles LIKE '%##%'", "tile.picture"),
        ("SELECT n FROM term WHERE value = '2245' OR value = 11 ORDER BY n", None),
        ("SELECT n FROM term ORDER BY length(value), value", None),
        ("SELECT n FROM entry_term WHERE number > 5 ORDER BY digits, value", None),
        ("SELECT * FROM growth WHERE CAST(constant AS REAL) > 10", None),
        ("SELECT id FROM entry WHERE growth > 10 ORDER BY first_terms", None),
        ("SELECT n AS value, 'value > 3' FROM term ORDER BY value -- max(value)", None),
        ("SELECT key FROM about WHERE value > 'term'", None),
        ("PRAGMA table_info(term)", None),
        ("EXPLAIN QUERY PLAN SELECT n FROM term", None),
        ("-- The largest?\n/* No. */ select max(value) from term", "entry_term.number"),
    ],
)
def test_a_warning_where_text_is_taken_for_a_number(query, advice, small_database, caplog):
    assert tilebook.sql(query, small_database) == plain(small_database, query)
    assert [advice in message for message in caplog.messages] == ([True] if advice else [])


def test_the_command_warns_apart_from_its_rows(run):
    result = run("sql", "SELECT count(*) > 0 AS some FROM growth WHERE constant > 10", "--db", FORMAT_1)
    assert result.stdout == "some\n1\n"
    assert result.stderr.startswith("Warning: growth.constant is text") and "newer database" in result.stderr
    assert "older format" in run("sql", "SELECT * FROM entry", "--db", FORMAT_1, code=2).stderr
    assert "no such table" in run("sql", "SELECT * FROM entries", "--db", FORMAT_1, code=2).stderr


def test_each_example_has_rows_and_no_warning(public_database, warnings):
    for query in example_queries():
        assert tilebook.sql(query["sql"], public_database.path), query["title"]
    assert warnings() == []


@pytest.mark.parametrize("query", RELEASED, ids=lambda query: query["title"])
def test_an_example_of_release_1_keeps_its_rows(query, public_database, warnings):
    unlimited = query["sql"].rpartition("LIMIT")[0]
    old = [row for row in tilebook.sql(unlimited, FORMAT_1) if row["id"].startswith("T")]
    today = tilebook.sql(unlimited, public_database.path)
    assert today and [row for row in today if row in old] == old and warnings() == []
