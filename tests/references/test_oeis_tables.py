"""OEIS's arrays, diagonals and triangles, famous names, and the links that equal sequences share."""

from dataclasses import replace

import pytest
import sympy

import tilebook
from tilebook.catalogue import load_catalogue
from tilebook.errors import Disagreement
from tilebook.publishing.exports.formats import as_text
from tilebook.references import check_annotations, oeis_tables
from tilebook.references.famous import famous_sequences

ROWS = [row for rows in oeis_tables.all_tables().values() for _, row in rows]


def test_every_term_of_every_table_is_checked_by_some_entry():
    places = {row["a_number"]: set() for row in ROWS}
    for listing in load_catalogue().listings:
        for table in oeis_tables.tables_of(listing.family) if listing.collections else ():
            places[table.a_number].update(term.place for term in table.terms)
    assert len(places) == len(ROWS)
    for row in ROWS:
        assert places[row["a_number"]] == set(range(len(row.get("boards") or row["by_number"]))), row


def test_an_array_gives_each_height_its_row_and_its_column(stored):
    (table,) = (table for table in stored(["##"], 4).oeis_tables if table.a_number == "A099390")
    # A099390 starts 0, 1, 1, 0, 2, 0, 1, 3, 3, 1, 0, 5, 0, 5.
    assert [tuple(term) for term in table.terms[:4]] == [
        (6, 1, None, 1),
        (9, 1, None, 1),
        (11, 2, None, 5),
        (13, 2, None, 5),
    ]


def test_a_board_that_cannot_be_turned_has_only_its_row():
    (table,) = oeis_tables.tables_of(tilebook.parse_family("#, ##", 2, board="cylinder"))
    assert [term.n for term in table.terms] == list(range(1, len(table.terms) + 1))


def test_a_wrong_count_or_too_few_stop_a_table():
    entry = tilebook.derive("#, ##", 2, by="domino")
    rows = entry.by_number.rows
    for other, message in [
        ((*rows[:3], (1, 7, 12, 2), *rows[4:]), r"our a\(3, 2\) is 12"),
        (rows[:3], "hold"),
    ]:
        with pytest.raises(Disagreement, match=f"A046741.*{message}"):
            check_annotations(replace(entry, by_number=replace(entry.by_number, rows=other)))
    entry = replace(tilebook.derive("domino", 6), oeis_links=(), theorems=())
    with pytest.raises(Disagreement, match=r"A004003 is 6728, but our a\(6\) is 6729"):
        check_annotations(replace(entry, terms=(*entry.terms[:6], 6729, *entry.terms[7:])))


@pytest.mark.parametrize(
    ("tiles", "height", "options", "expected"),
    [
        ("domino", 2, {}, ("Fibonacci numbers", 1, 1, 0)),
        ("#, ##", 1, {"board": "ring"}, ("Lucas numbers", 1, 0, 1)),
        ("#*2, ##", 1, {}, ("Pell numbers", 1, 1, 0)),
        ("#, ##*2", 1, {}, ("Jacobsthal numbers", 1, 1, 0)),
        ("##, ###", 1, {}, ("Padovan numbers", 1, 3, 0)),
        ("#, ##, ###", 1, {}, ("tribonacci numbers", 1, 2, 0)),
        ("###", 3, {}, ("Narayana's cows sequence", 1, 0, 0)),
        ("###, ######", 1, {}, ("Fibonacci numbers", 3, 1, 0)),
        ("domino", 2, {"rule": "tatami"}, ("Narayana's cows sequence", 1, 1, 0)),
        # These have a famous recurrence, with other initial values.
        ("#, ###", 1, {"board": "ring"}, None),
        ("#, ##, ###", 1, {"board": "ring"}, None),
    ],
)
def test_famous_names(tiles, height, options, expected):
    names = tilebook.derive(tiles, height, **options).famous_names
    found = [(one.name, one.stride, one.shift, one.valid_from) for one in names]
    assert found == ([expected] if expected else [])


def test_the_definitions_agree_with_sympy():
    ours = {one.name.split()[0]: one.terms(30) for one in famous_sequences()}
    assert ours["Fibonacci"] == [sympy.fibonacci(n) for n in range(30)]
    assert ours["Lucas"] == [sympy.lucas(n) for n in range(30)]
    # SymPy starts these one place later than OEIS.
    assert ours["tribonacci"][1:] == [sympy.tribonacci(n) for n in range(29)]


def test_every_name_agrees_with_the_oeis_terms_that_are_linked(public_database):
    defined = {one.a_number: one for one in famous_sequences()}
    _, rows = public_database.query("SELECT a_number, first_index, terms FROM oeis_link")
    compared = set()
    for a_number, first, text in (row for row in rows if row[0] in defined):
        terms = [int(term) for term in text.strip("[]").replace('"', "").split(",")]
        assert defined[a_number].terms(first + len(terms))[first:] == terms
        compared.add(a_number)
    assert compared == set(defined)


def test_an_entry_shows_every_link_of_its_sequence(public_database, public_shelf):
    links = {}
    for a_number, id in public_database.query("SELECT a_number, sequence_id FROM oeis_link")[1]:
        links.setdefault(id, set()).add(a_number)
    in_sql = dict(public_database.query("SELECT id, a_numbers FROM entry")[1])
    sharing = [one for one in public_shelf.summaries if links.keys() & one.same_sequence]
    assert len(sharing) > 127
    for summary in sharing:
        expected = set(summary.a_numbers).union(*(links.get(id, ()) for id in summary.same_sequence))
        assert set(in_sql[summary.id].split(", ")) == expected
    for summary in sharing[::10]:
        entry = public_database.entry(summary.id)
        assert sorted(entry.a_numbers) == sorted(in_sql[summary.id].split(", "))
        assert all(a_number in as_text(entry) for a_number in entry.a_numbers)
