"""The files beside the pages, in the formats that other tools read."""

import hashlib
import json
import re
import sqlite3
from contextlib import closing

from publishing.reading_pages import cells, section
from tilebook.entry.serialising import entry_from_json
from tilebook.text.decimals import to_decimals


def data_lines(file):
    text = file.read_bytes().decode("ascii")
    assert text.endswith("\n")
    return [line for line in text[:-1].split("\n") if not line.startswith("#")]


def test_json_is_the_whole_entry(entries, small_site):
    for entry in entries:
        assert entry_from_json(json.loads((small_site / entry.id / f"{entry.id}.json").read_text())) == entry


def test_bfiles(entries, small_site):
    for entry in entries:
        lines = [f"{n} {term}" for n, term in enumerate(to_decimals(entry.terms))]
        name = f"b{entry.id}-sums.txt" if entry.family.splits else f"b{entry.id}.txt"
        assert data_lines(small_site / entry.id / name) == lines


def test_a_term_of_over_5000_digits_is_whole(entry_of, small_site):
    id = entry_of("#*1000000000", 6).id
    term = "1" + "0" * 5400
    assert json.loads((small_site / id / f"{id}.json").read_text())["terms"][100] == term
    assert data_lines(small_site / id / f"b{id}.txt")[100] == f"100 {term}"


def test_oeis_format(entries, small_site):
    for entry in entries:
        lines = data_lines(small_site / entry.id / f"{entry.id}-oeis.txt")
        fields = [re.fullmatch(rf"%(\w) {entry.id}(?: (.+))?", line).groups() for line in lines]
        formulas = "F+" if entry.proof else ""
        assert re.fullmatch(f"IST?U?NC+D{formulas}Y*KOA", "".join(tag for tag, _ in fields))
        terms = "".join(text for tag, text in fields if tag in "STU").split(",")
        assert len(terms) >= 4
        stored = [count for row in entry.by_number.rows for count in row] if entry.by_number else entry.terms
        assert terms == to_decimals(stored[: len(terms)])
        first_large = next((place for place, term in enumerate(terms, 1) if int(term) > 1), 1)
        assert (dict(fields)["N"], dict(fields)["O"]) == (f"{entry.name}.", f"0,{first_large}")


def test_stripped_and_names(entries, small_site):
    assert data_lines(small_site / "data/names.txt") == [f"{entry.id} {entry.name}" for entry in entries]
    for entry, line in zip(entries, data_lines(small_site / "data/stripped.txt"), strict=True):
        id, *terms, end = line.split(",")
        assert (id, end) == (f"{entry.id} ", "")
        assert len(terms) > 30
        assert terms == to_decimals(entry.terms[: len(terms)])


def test_the_database_and_its_checksum(small_site, small_database, page_at):
    content = (small_site / "data/tilebook.sqlite").read_bytes()
    assert content == small_database.read_bytes()
    checksum = hashlib.sha256(content).hexdigest()
    assert page_at("data").find(id="checksum").get_text() == checksum
    assert data_lines(small_site / "data/tilebook.sqlite.sha256") == [f"{checksum}  tilebook.sqlite"]


def test_the_example_queries_give_the_rows_shown(small_site, page_at):
    examples = section(page_at("data"), "queries")
    queries, tables = examples.select("pre"), examples.select("tbody")
    assert len(queries) >= 5
    with closing(
        sqlite3.connect(f"{(small_site / 'data/tilebook.sqlite').as_uri()}?mode=ro", uri=True)
    ) as file:
        for query, table in zip(queries, tables, strict=True):
            rows = [list(map(str, row)) for row in file.execute(query.get_text())]
            assert rows == [cells(row) for row in table.select("tr")]


def test_the_schema_shown_creates_the_tables(database, page_at):
    tables = "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name"
    with closing(sqlite3.connect(":memory:")) as empty:
        empty.executescript(page_at("data").find(id="schema-text").get_text())
        assert empty.execute(tables).fetchall() == database.query(tables)[1]
