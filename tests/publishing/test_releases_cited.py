"""An old citation stays meaningful: pages are held to the digests of each release."""

from dataclasses import replace
from pathlib import Path

import pytest

from publishing.reading_pages import parsed, words
from tilebook import __version__
from tilebook.algebra.forms import GeneratingFunction
from tilebook.building.recording import recorded_lines
from tilebook.database import Database
from tilebook.publishing.exports.publisher import Publisher
from tilebook.publishing.pages.entries.entry_page import Setting, entry_page
from tilebook.publishing.pages.series import series_of
from tilebook.references.releases import RELEASES, history_of
from tilebook.system.resources import DATA

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1.sqlite"
LAST_OF_RELEASE_1 = "T002437"


def recorded(release):
    lines = (RELEASES / f"{release}-digests.txt").read_text().splitlines()
    return {line.split()[0]: line for line in lines if not line.startswith("#")}


@pytest.fixture
def history_on_page(database):
    def history(entry):
        (series,) = series_of(one for one in database.summaries() if one.id == entry.id)
        page = entry_page(entry, Setting(series, [], database.about, Publisher()))
        return words(parsed(page.body).find(id="history"))

    return history


def test_every_public_entry_is_as_the_releases_recorded_it(public_entries):
    """A change to an entry's mathematics needs a new version, and that version's digests."""
    for entry in public_entries:
        id, history = entry.id, history_of(entry, __version__)
        assert history[0].release == ("1.0.0" if id <= LAST_OF_RELEASE_1 else "2.0.0"), id
        assert all(then.is_same for then in history[-1:]) and not history[0].changed, (id, history)


def test_every_id_has_a_record():
    lines = (DATA / "register.txt").read_text().splitlines()
    assert {*recorded("1.0.0"), *recorded("2.0.0")} == {line.split()[0] for line in lines if line[0] == "T"}
    assert max(recorded("1.0.0")) == LAST_OF_RELEASE_1 == f"T{len(recorded('1.0.0')):06}"


def test_the_digests_of_release_1_are_those_of_a_file_that_it_wrote():
    with Database(FORMAT_1) as old:
        lines = {line.split()[0]: line for line in recorded_lines([old])}
    for id in ("T000003", "T000004", "T000122", "T000357"):
        assert lines[id] == recorded("1.0.0")[id]


def test_a_page_says_when_it_appeared(page_at, entry_of, entries):
    old, new = entry_of("domino", 4), entry_of("#, ##", 1, board="ring")
    assert words(page_at(old.id).find(id="history")).startswith(
        "This entry first appeared in release 1.0.0. Its mathematics has not changed since."
    )
    assert words(page_at(new.id).find(id="history")).startswith("This entry first appeared in release 2.0.0")
    private = [entry.id for entry in entries if entry.id.startswith("L")]
    assert private and not any(page_at(id).find(id="history") for id in private)


def test_a_page_says_what_has_changed(entry_of, history_on_page):
    entry = entry_of("domino", 2)
    for changes, said in [
        ({"terms": (*entry.terms[:-1], 7)}, "has changed since release 1.0.0, in its terms."),
        (
            {"generating_function": GeneratingFunction((1,), (1, -1, -2))},
            "has changed since release 1.0.0, in its recurrence and generating function.",
        ),
        ({"closed_form": replace(entry.closed_form, valid_from=1)}, "in its closed form."),
        (
            {"terms": (*entry.terms, 7)},
            "has not changed since. It has more than release 1.0.0 had, in its terms.",
        ),
        ({"terms": entry.terms[:50]}, "could not be compared in its terms."),
    ]:
        assert said in history_on_page(replace(entry, **changes))


def test_a_file_of_release_1_is_not_held_to_later_ones(entry_of):
    assert history_of(entry_of("#, ##", 1, board="ring"), "1.0.0") == []
