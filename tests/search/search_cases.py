"""The checks of `cases.json`, for any function that answers a query. Both searches must pass them.

`ask(query)` gives {"matches", "advice", "more"}, and any "suggestion", or {"refusal"} with the message.
"""

import json
from functools import cache
from pathlib import Path

import pytest

from tilebook.errors import BadInput
from tilebook.search.finding import search
from tilebook.search.shelf import Shelf
from tilebook.search.showing import ABSENT_ADVICE

CASES = json.loads(Path(__file__).with_name("cases.json").read_text(encoding="utf-8"))
NEAR_KINDS = {"common-factor", "every-second", "one-wrong", "wrong-from", "odd-places", "even-places"}
TYPED = [json.loads(line) for line in Path(__file__).with_name("typed.jsonl").read_text().splitlines()]
"""What people typed, with the right result in the default catalogue."""
SPELLINGS = [(group["like"], query) for group in CASES["spellings"] for query in group["queries"]]
QUERIES = [query for _, query in SPELLINGS] + [
    case["query"] for part in ("found", "absent", "refused") for case in CASES[part]
]


def ask_python(source, query, limit=20):
    """`source` is a Shelf, or a Database, whose shelf is then kept for its next queries."""
    try:
        answer = search(source if isinstance(source, Shelf) else shelf_of(source), query, limit)
    except BadInput as refusal:
        return {"refusal": str(refusal)}
    # The page gives the last parts of this advice as links.
    advice = answer.advice.removesuffix(f" {ABSENT_ADVICE}")
    advice = advice.removesuffix(f' Did you mean "{answer.suggestion}"?')
    found = {"matches": [match.to_json() for match in answer.matches], "advice": advice, "more": answer.more}
    if answer.question:
        found["unread"] = list(answer.question.unread)
    return found | ({"suggestion": answer.suggestion} if answer.suggestion else {})


@cache
def shelf_of(database):
    return Shelf(database)


def check_typed(case, answer):
    ids = [match["id"] for match in answer["matches"]]
    wanted = case.get("first") or case["among"]
    assert wanted in (ids[:1] if "first" in case else ids)
    assert case.get("says", "") in answer["matches"][ids.index(wanted)]["how"]
    assert answer["matches"][ids.index(wanted)].get("page") == case.get("page")


def each(part):
    return pytest.mark.parametrize("case", CASES[part], ids=lambda case: case["query"])


class SharedCases:
    @pytest.mark.parametrize(("clean", "query"), SPELLINGS)
    def test_spelling_gives_the_results_of_the_clean_form(self, ask, clean, query):
        def results(typed):
            answer = ask(typed)
            return answer["advice"], [(m["id"], m["kind"], m["terms"]) for m in answer["matches"]]

        assert results(query) == results(clean)

    @each("found")
    def test_the_right_entry_is_first(self, ask, case):
        answer = ask(case["query"])
        first = answer["matches"][0]
        assert (first["name"], first["kind"], first["how"]) == (case["first"], case["kind"], case["how"])
        assert bool(answer["advice"]) == case.get("near", case["kind"] in NEAR_KINDS)
        if "marked" in case:
            assert [term["value"] for term in first["terms"] if term["mark"] == "match"] == case["marked"]

    @each("absent")
    def test_nothing_is_reported(self, ask, case):
        said = {key: value for key, value in case.items() if key != "query"}
        assert ask(case["query"]) == {"matches": [], "more": False, **said}

    @each("refused")
    def test_the_refusal_names_the_cause(self, ask, case):
        assert ask(case["query"])["refusal"].startswith(case["message"])
        assert ask(case["query"])["refusal"].endswith(case.get("ends", ""))
