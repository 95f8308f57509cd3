"""The browser's search passes the same cases as `lookup`, and gives the same answers in the same order."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from search.search_cases import (
    MORE_SENTENCES,
    QUERIES,
    SENTENCES,
    TYPED,
    SharedCases,
    ask_python,
    check_typed,
    jumbled,
    shelf_of,
)
from search.typed_queries import near_run, noise, printed, random_terms, spelled
from tilebook import BadInput, terms
from tilebook.database import Database
from tilebook.database.writing import write_database
from tilebook.entry.record import Entry
from tilebook.family.names.naming import family_name
from tilebook.family.parsing import parse_family
from tilebook.numbers import parse_number
from tilebook.publishing.exports.formats import as_json
from tilebook.publishing.pages.tools.ask import ask_page
from tilebook.publishing.pages.tools.indexes import MODULUS, index_files, terms_file
from tilebook.search.questions import read_question

ASK = """async (query) => {
  const { lookup } = await import("../assets/js/search/finding.js");
  const { Refusal } = await import("../assets/js/errors.js");
  const refused = (error) => (error instanceof Refusal ? { refusal: error.message } : Promise.reject(error));
  const { question, ...answer } = await lookup(query, 20).catch(refused);
  return { ...answer, ...(question && { unread: question.unread }) };
}"""
READ = """async (texts) => {
  const { readText } = await import("../assets/js/search/questions.js");
  return texts.map(readText).map(({ asked, unread }) => [asked && [...asked], unread]);
}"""
NINE_BY_TWELVE = 20574308184277971


@pytest.fixture
def ask(script_page):
    return lambda query: script_page.evaluate(ASK, query)


class TestInTheBrowser(SharedCases):
    pass


def test_both_searches_agree_on_the_shared_cases(ask, database):
    for query in [*QUERIES, "1", "0, 0", "1 1", "domino"]:
        assert ask(query) == ask_python(database, query), query


def test_both_readers_read_alike(script_page):
    rng = random.Random(4)
    texts = [case["query"] for case in SENTENCES + MORE_SENTENCES] + [jumbled(rng) for _ in range(500)]
    for text, (asked, unread) in zip(texts, script_page.evaluate(READ, texts), strict=True):
        question, family, length = read_question(text), None, None
        flags = {name: value for name, value in asked or () if name not in ("tile", "length")}
        # The browser leaves it to the ask page to refuse what does not combine.
        with suppress(BadInput):
            family = asked and parse_family([value for name, value in asked if name == "tile"], **flags)
            length = next((parse_number(value) for name, value in asked or () if name == "length"), None)
        assert (family, length, tuple(unread)) == (question.family, question.length, question.unread), text


def test_both_searches_agree_on_the_sentences(ask, database):
    for case in SENTENCES:
        assert ask(case["query"]) == ask_python(database, case["query"]), case["query"]


def test_both_searches_agree_on_runs_of_every_entry(ask, database):
    rng = random.Random(1)
    kinds = set()
    for entry in map(database.entry, database.ids()):
        for query in (near_run(rng, entry.terms) for _ in range(4)):
            answer = ask(query)
            assert answer == ask_python(database, query), query
            kinds.update(match["kind"] for match in answer["matches"])
    assert kinds >= {"terms", "common-factor", "every-second", "one-wrong", "wrong-from"}


def test_both_searches_agree_on_odd_input(ask, database):
    rng = random.Random(2)
    for query in [*(noise(rng) for _ in range(1000)), *(spelled(rng, random_terms(rng)) for _ in range(20))]:
        assert ask(query) == ask_python(database, query), query


def test_both_searches_suggest_the_same_spellings(ask, database):
    rng, suggested = random.Random(3), 0
    for word in rng.sample(sorted(shelf_of(database).vocabulary), 60):
        place = rng.randrange(len(word))
        query = word[:place] + rng.choice(["", "e", "on", word[place - 1]]) + word[place + 1 :]
        answer = ask(query)
        assert answer == ask_python(database, query), query
        suggested += "suggestion" in answer
    assert suggested > 25


def search_in(page, root, database):
    """Open the search page on the files of another database, without building its site."""
    files = index_files(database) | {"ask/entries.json": ask_page(database.summaries()).files["entries.json"]}

    def answer(route):
        path = route.request.url.removeprefix(root)
        id = path.rpartition("/")[2].removesuffix(".json")
        if path not in files:
            is_terms = path.startswith("search/terms/")
            files[path] = terms_file(database, id)[1] if is_terms else as_json(database.entry(id))
        route.fulfill(body=files[path])

    page.route("**/*.json", answer)
    page.goto(root + "search/")


def test_the_default_catalogue_in_the_browser(page, root, public_database, public_shelf):
    search_in(page, root, public_database)
    for case in TYPED:
        answer = page.evaluate(ASK, case["lookup"])
        check_typed(case, answer)
        assert answer == ask_python(public_shelf, case["lookup"])
    for case in SENTENCES:
        assert page.evaluate(ASK, case["query"]) == ask_python(public_shelf, case["query"]), case["query"]
    longest = max(public_shelf.summaries, key=lambda summary: summary.order)
    for text in printed(public_database.entry(longest.id)).values():
        answer = page.evaluate(ASK, text)
        assert answer == ask_python(public_shelf, text) and answer["matches"][0]["id"] == longest.id


def test_both_searches_agree_on_all_that_is_printed(ask, database):
    for entry in map(database.entry, database.ids()):
        for text in printed(entry).values():
            assert ask(text) == ask_python(database, text), text[:200]


def test_numbers_past_floating_point_are_compared_exactly(page, root, tmp_path):
    """A private shelf: both trominoes at height 9 as terms only, and a made-up term of 5,000 digits."""
    family, other = parse_family("trominoes", 9), parse_family("trominoes", 10)
    trominoes = Entry(family, family_name(family), 1, tuple(terms(family, to=12)), id="L00c0ffee12")
    giant = replace(trominoes, family=other, name="Giant", terms=(1, 10**4999), id="L00c0ffee13")
    write_database(tmp_path / "shelf.sqlite", [trominoes.to_json(), giant.to_json()], list, {})
    with Database(tmp_path / "shelf.sqlite") as shelf:
        search_in(page, root, shelf)
        for query, expected in [
            (NINE_BY_TWELVE, [(trominoes.id, "Your number is a(12).")]),
            (NINE_BY_TWELVE + 1, []),
            (NINE_BY_TWELVE + MODULUS, []),
            ("1" + "0" * 4999, [(giant.id, "Your number is a(1).")]),
            ("1" + "0" * 4998 + "1", []),
            ("l00C0FFEE12", [(trominoes.id, "This is its id.")]),
        ]:
            answer = page.evaluate(ASK, str(query))
            assert answer == ask_python(shelf, str(query))
            assert [(match["id"], match["how"]) for match in answer["matches"]] == expected
