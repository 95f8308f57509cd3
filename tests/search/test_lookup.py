import json
import random
import subprocess
import sys
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import tilebook
from search.search_cases import TYPED, SharedCases, ask_python, check_typed
from tilebook.errors import BadInput
from tilebook.family.names.addresses import series_address
from tilebook.search import answer_text, lookup
from tilebook.search.finding import search
from tilebook.search.shelf import Shelf


@pytest.fixture
def ask(database):
    return lambda query: ask_python(database, query)


class TestLookup(SharedCases):
    pass


@pytest.mark.parametrize("case", TYPED, ids=lambda case: case["lookup"])
def test_what_people_typed(case, public_shelf):
    check_typed(case, ask_python(public_shelf, case["lookup"]))


def test_any_stored_term_of_7_digits_finds_its_entry(database):
    rng, shelf, late = random.Random(2), Shelf(database), 0
    for id in database.ids():
        terms = database.numbers(id).terms
        large = [n for n, term in enumerate(terms) if len(term) >= 7]
        for n in large and (large[0], rng.choice(large), large[-1]):
            matches = ask_python(shelf, terms[n], limit=1000)["matches"]
            assert (id, f"Your number is a({n}).") in [(match["id"], match["how"]) for match in matches]
            late += n > 60
    assert late > 30


def test_the_count_of_a_board_on_any_side_is_the_engines(database):
    shelf, shown = Shelf(database), 0
    tiles = ("dominoes", "#, ##", "1x3", "horizontal dominoes and monominoes", "1x1x2 bricks")
    boards = (
        "4x6",
        "6x4",
        "7x3",
        "150x2",
        "5x2x3",
        "5x2 cylinder",
        "9x4 ring",
        "6x3 tatami",
        "6x5 fault-free",
    )
    for text in map(" with ".join, product(boards, tiles)):
        if (answer := search(shelf, text, 1)).count:
            assert int(answer.count) == tilebook.ask(text).count, text
            shown += 1
    assert shown > 12


def test_a_difference_and_a_series_are_found(public_database, public_shelf):
    rows = tilebook.sql("SELECT sequence_id, a_number FROM oeis_difference", public_database.path)
    assert len(rows) > 10
    for row in rows:
        found = {match.id: match.how for match in search(public_shelf, row["a_number"], 20).matches}
        assert row["a_number"] in found[row["sequence_id"]]
    for title, summary in public_shelf.series_by_name.items():
        assert search(public_shelf, title, 1).matches[0].page == series_address(summary.family)


def fibonacci(count):
    terms = [1, 1]
    while len(terms) < count:
        terms.append(terms[-1] + terms[-2])
    return terms


def test_any_run_from_the_first_30_non_zero_terms_finds_its_entry(database):
    rng = random.Random(1)
    for entry in map(database.entry, database.ids()):
        starts = [n for n, term in enumerate(entry.terms) if term][:30]
        for start in (starts[0], rng.choice(starts), starts[-1]):
            run = entry.terms[start : start + 5 * entry.stride]
            for terms in (run, [term for term in run if term]):
                answer = ask_python(database, ", ".join(map(str, terms)), limit=1000)
                assert not answer["advice"]
                assert entry.id in [match["id"] for match in answer["matches"]]


def test_the_marked_terms_are_the_entrys_own(database):
    matches = lookup(database, "1, 2", limit=1000).matches
    assert len(matches) > 3
    for match in matches:
        stored = database.entry(match.id).terms
        assert all(term.value == str(stored[term.n]) for term in match.terms)
        if match.kind == "terms":
            assert [term.value for term in match.terms if term.mark] == ["1", "2"]


def test_an_id_finds_its_entry_alone(database):
    for entry_id in database.ids():
        assert [(m.id, m.kind) for m in lookup(database, entry_id.lower()).matches] == [(entry_id, "id")]


def test_classic_families_come_first_and_then_simple_ones(database, monkeypatch):
    names = [match.name for match in lookup(database, "domino 3", limit=1000).matches]
    assert names[0] == "Tilings of a 3 x n board with dominoes"
    summaries = [
        replace(summary, collections=("classic",)) if summary.name == names[-1] else summary
        for summary in database.summaries()
    ]
    monkeypatch.setattr(database, "summaries", lambda: summaries)
    assert [match.name for match in lookup(database, "domino 3", limit=1000).matches] == [
        names[-1],
        *names[:-1],
    ]
    assert lookup(database, "1").matches[0].name == names[-1]


def test_a_long_run_says_how_much_was_compared(database):
    match = lookup(database, str(fibonacci(150))).matches[0]
    assert match.how == "Your terms are a(0) to a(100). Only the first 101 of 150 were compared."


def test_the_limit_cuts_the_list_and_says_so(database):
    everything, few = lookup(database, "1", limit=1000), lookup(database, "1", limit=3)
    assert (few.matches, few.more, everything.more) == (everything.matches[:3], True, False)
    with pytest.raises(BadInput, match="at least 1"):
        lookup(database, "1", limit=0)


def test_the_terminal_shows_the_match_in_brackets(database):
    answer = lookup(database, "3 11 41 153")
    assert answer_text(answer).splitlines()[:4] == [
        f"{answer.matches[0].id}  Tilings of a 3 x n board with dominoes",
        "    1, [3, 11, 41, 153], 571, 2131, 7953, ...",
        "    Your terms are a(2) to a(8), skipping zeros.",
        "    ##",
    ]


def test_no_match_points_to_the_coverage_page_and_to_derive(database):
    text = answer_text(lookup(database, "12988817"))
    assert "coverage page" in text
    assert "tilebook derive" in text


def test_a_spelling_is_offered_and_not_searched_for(database):
    answer = lookup(database, "Tatmi 4")
    assert (answer.matches, answer.suggestion) == ((), "tatami 4")
    assert answer_text(answer).startswith('No entry has "Tatmi". Did you mean "tatami 4"? ')


@pytest.mark.parametrize("query", ["tatami", "tatami 4", "tatami 1, 1"])
def test_a_name_comes_before_a_mention(query, database, monkeypatch):
    before = [match.id for match in lookup(database, query, limit=1000).matches]
    noted = [replace(summary, note="No tatami here.") for summary in database.summaries()]
    monkeypatch.setattr(database, "summaries", lambda: noted)
    after = [match.id for match in lookup(database, query, limit=1000).matches]
    assert before and after[: len(before)] == before and len(after) > len(before)


def test_a_file_of_release_1_is_found_by_what_its_pages_say():
    for query in ("Kasteleyn", "perfect matchings", "golden ratio"):
        assert tilebook.lookup(query, Path(__file__).parents[1] / "fixtures" / "format-1.sqlite").matches


def test_a_search_imports_nothing_slow(small_database):
    program = (
        "import json, sys; from tilebook.database import Database; from tilebook.search import lookup;"
        "lookup(Database(sys.argv[1]), 'domino 7, 35, 77'); print(json.dumps(list(sys.modules)))"
    )
    output = subprocess.run([sys.executable, "-c", program, small_database], capture_output=True, check=True)
    assert not {"numba", "numpy", "sympy", "jinja2"} & set(json.loads(output.stdout))


def test_sequences_that_keep_to_0_and_1_are_not_read_in_full(database, monkeypatch):
    """Their last leading term is a 1, as the first of most queries is, and there are many of them."""
    assert any(set(summary.leading_terms) == {"0", "1"} for summary in database.summaries())
    read, numbers = [], database.numbers
    monkeypatch.setattr(database, "numbers", lambda id: read.append(id) or numbers(id))
    assert lookup(database, "1, 5, 11, 36").matches
    assert read == []
