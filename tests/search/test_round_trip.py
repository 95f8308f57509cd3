"""Whatever Tilebook prints of an entry finds that entry."""

from random import Random

import pytest

from search.search_cases import ask_python
from search.typed_queries import printed
from tilebook.algebra.forms import GeneratingFunction
from tilebook.publishing.exports.formats import as_stripped, as_text
from tilebook.publishing.typesetting.displays import (
    generating_function_formula,
    recurrence_formula,
    strided_recurrence_formula,
)
from tilebook.search.finding import direct_matches
from tilebook.search.query import parse_query
from tilebook.search.shelf import Shelf

PARTS = 4
EVERY = 8
"""Each entry is looked for by its name, and one in so many by all else too: that takes far longer."""


def ids_found(shelf, text, limit):
    answer = ask_python(shelf, text, limit)
    assert answer.get("advice") == "", (text[:200], answer)
    return [match["id"] for match in answer["matches"]]


@pytest.mark.parametrize("part", range(PARTS))
def test_the_default_catalogue(part, public_database, public_shelf):
    def found(text):
        """One by one, since a whole answer takes longer. The generating function x is read as a word."""
        if (query := parse_query(text)).words:
            return ids_found(public_shelf, text, 1000)
        return (match.id for match in direct_matches(public_shelf, query, public_shelf.summaries))

    summaries = public_shelf.summaries[part::PARTS]
    for summary in summaries:
        assert ids_found(public_shelf, summary.name, 1) == [summary.id]
    for entry in (
        public_database.entry(one.id) for one in Random(part).sample(summaries, len(summaries) // EVERY)
    ):
        texts = printed(entry)
        # These name their entry, so it comes before the others with its terms.
        assert next(found(texts.pop("b-file"))) == next(found(texts.pop("OEIS format"))) == entry.id
        for form, text in texts.items():
            assert entry.id in found(text), form


@pytest.mark.slow
def test_the_longest_formulas_that_the_limits_allow_are_read():
    """Order 4,000, with coefficients of 2,000 digits."""
    function = GeneratingFunction((1, *[7**2400] * 3999), (1, *[-(5**2900)] * 4000))
    assert len(parse_query(recurrence_formula(function).text).formula.signature) == 4000
    assert len(parse_query(generating_function_formula(function).text).formula.fraction.bottom) == 4001


@pytest.mark.slow
def test_the_other_forms_of_the_small_catalogue(database):
    shelf = Shelf(database)
    lines = as_stripped(database.summaries(), {}).splitlines()[1:]
    for entry, line in zip(map(database.entry, database.ids()), lines, strict=True):
        texts = [*printed(entry).values(), line, entry.name, as_text(entry)]
        if function := entry.generating_function:
            formulas = (recurrence_formula, strided_recurrence_formula, generating_function_formula)
            texts += [text for make in formulas for text in (make(function).text, make(function).latex)]
        for text in texts:
            assert entry.id in ids_found(shelf, text, 1000), text[:200]
