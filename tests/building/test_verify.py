import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import tilebook

FOUR, FIVE = "T000004", "T000005"


@pytest.fixture
def altered(small_database, tmp_path):
    def alter(statement):
        path = shutil.copy(small_database, tmp_path / "altered.sqlite")
        with closing(sqlite3.connect(path)) as connection, connection:
            assert connection.execute(statement).rowcount > 0
        return path

    return alter


def test_a_whole_database_passes(run, small_database):
    (row,) = tilebook.sql("SELECT count(*) AS entries FROM sequence", small_database)
    assert run("verify", "--db", small_database).stdout == "{entries} of {entries} verified.\n".format(**row)


@pytest.mark.parametrize(
    "table, change",
    [
        ("term", "value = '12' WHERE n = 3 AND"),
        ("term", "value = value || '0' WHERE n = 100 AND"),
        ("term", "value = 'eleven' WHERE n = 3 AND"),
        ("recurrence_size", "recurrence_order = 5 WHERE"),
        ("recurrence_size", "valid_from = 3 WHERE"),
        ("tileable", "period = 2 WHERE"),
        ("tileable", "words = 'no n' WHERE"),
        ("rectangles", "prime_lengths = '[2]' WHERE"),
        ("rectangles", "smallest_length = 7 WHERE"),
        ("tile", "is_used = 0 WHERE"),
        ("tile", "cells = 3 WHERE"),
        ("in_brief", "growth = 2.85 WHERE"),
        ("in_brief", "recurrence = replace(recurrence, '5', '6') WHERE"),
        ("oeis_table", "terms = replace(terms, '\"36\"', '\"37\"') WHERE"),
        ("oeis_table", "indexing = 'Any way.' WHERE"),
        ("generating_function", "denominator = replace(denominator, '5', '6') WHERE"),
        ("generating_function", "numerator = '[\"1\"]' WHERE"),
        ("generating_function", "numerator = 'null' WHERE"),
        ("closed_form", "expression = replace(expression, '29', '31') WHERE"),
        ("closed_form", "expression = expression || ' + 1' WHERE"),
        ("closed_form", "valid_from = 500 WHERE"),
        ("growth", "constant = '2.85' WHERE"),
        ("proof", "certificates = '[]' WHERE"),
        ("summary", "leading_terms = '[\"1\"]' WHERE"),
        ("oeis_link", "shift = shift + 1 WHERE"),
        ("illustration", "sample = json_remove(sample, '$.pieces[0]') WHERE"),
        ("illustration", "gallery = json_remove(gallery, '$[2]') WHERE"),
        ("illustration", "explanation = json_remove(explanation, '$.shapes[0].cases[0]') WHERE"),
    ],
)
def test_an_altered_entry_fails_and_no_other(table, change, altered):
    path = altered(f"UPDATE {table} SET {change} sequence_id = '{FOUR}'")
    assert list(tilebook.verify([FOUR, FIVE], path, jobs=1).failures) == [FOUR]


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE sequence SET height = 6 WHERE id = '{}'",
        "UPDATE sequence SET name = 'Something else' WHERE id = '{}'",
        "UPDATE sequence SET status = 'terms-only' WHERE id = '{}'",
        "DELETE FROM term WHERE n > 90 AND sequence_id = '{}'",
        "DELETE FROM closed_form WHERE sequence_id = '{}'",
        "DELETE FROM proof WHERE sequence_id = '{}'",
    ],
)
def test_an_altered_definition_or_a_missing_row_fails(statement, altered):
    assert list(tilebook.verify(FOUR, altered(statement.format(FOUR)), jobs=1).failures) == [FOUR]


def test_a_famous_name_with_another_shift_fails(altered):
    path = altered("UPDATE famous_name SET shift = 2 WHERE sequence_id = 'T000002'")
    assert "Fibonacci" in tilebook.verify("T000002", path, jobs=1).failures["T000002"]


@pytest.mark.parametrize("column", ["signature", "initial_values"])
def test_an_altered_recurrence_fails_in_a_file_that_stores_it(column, tmp_path):
    path = shutil.copy(Path(__file__).parents[1] / "fixtures" / "format-1.sqlite", tmp_path)
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(f"UPDATE recurrence SET {column} = replace({column}, '5', '6')")
    assert "recurrence" in tilebook.verify(FOUR, path, jobs=1).failures[FOUR]


def test_the_command_names_the_entry(run, altered):
    path = altered(f"UPDATE term SET value = '12' WHERE n = 3 AND sequence_id = '{FOUR}'")
    assert run("verify", "--db", path, "t4", "t5", code=1).stdout.splitlines() == [
        f"{FOUR} FAILED: the term a(3) is wrong",
        "1 of 2 verified.",
    ]


def test_another_closed_form_that_is_right_passes(altered):
    binet = "(5 + sqrt(5))/10*((1 + sqrt(5))/2)**n + (5 - sqrt(5))/10*((1 - sqrt(5))/2)**n"
    path = altered(f"UPDATE closed_form SET expression = '{binet}' WHERE sequence_id = 'T000002'")
    assert tilebook.verify("T000002", path, jobs=1)


def test_reading_a_database_runs_no_code_from_it(run, altered, tmp_path):
    code = '__import__("pathlib").Path("ran").touch()'
    path = altered(f"UPDATE closed_form SET expression = '{code}'")
    run("show", FOUR, "--db", path)
    assert "cannot be read" in run("verify", FOUR, "--db", path, code=1).stdout
    assert "closed form" in run("site", "--db", path, "--jobs", 1, code=2).stderr
    assert not (tmp_path / "ran").exists()
