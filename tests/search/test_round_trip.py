"""Whatever Tilebook prints of an entry finds that entry."""

import pytest

from search.search_cases import ask_python
from search.typed_queries import printed
from tilebook.publishing.exports import as_stripped, as_text
from tilebook.publishing.formulas import (
    generating_function_formula,
    recurrence_formula,
    strided_recurrence_formula,
)
from tilebook.search.shelf import Shelf

PARTS = 8


def ids_found(shelf, text, limit):
    answer = ask_python(shelf, text, limit)
    assert answer.get("advice") == "", (text[:200], answer)
    return [match["id"] for match in answer["matches"]]


@pytest.mark.parametrize("part", range(PARTS))
def test_every_entry_of_the_default_catalogue(part, public_database, public_shelf):
    for entry in map(public_database.entry, public_database.ids()[part::PARTS]):
        texts = printed(entry)
        # These name their entry, so it comes before the others with its terms.
        for text in (texts.pop("b-file"), texts.pop("OEIS format"), entry.name):
            assert ids_found(public_shelf, text, 1) == [entry.id]
        for form, text in texts.items():
            assert any(entry.id in ids_found(public_shelf, text, limit) for limit in (1, 1000)), form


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
