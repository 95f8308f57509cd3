"""The links in data/oeis/links.jsonl: their form, their place in the catalogue, and their check."""

import re
from dataclasses import replace

import pytest

import tilebook
from tilebook.catalogue import load_catalogue
from tilebook.entry.links import OeisLink
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.references import annotate, check_annotations, last_length_compared, oeis, oeis_tables

LINKS = oeis.all_links()
FIBONACCI = [1, 1, 2, 3, 5, 8]
LINK = OeisLink("A000045", stride=1, shift=-1, first_index=1, terms=(1, 1, 2, 3), oeis_formula="stated")


def named_families(catalogue):
    return {listing.family for listing in catalogue.listings if listing.collections}


def test_every_link_is_well_formed():
    for family, links in LINKS.items():
        assert len({link.a_number for link in links}) == len(links), family.key
        for link in links:
            assert re.fullmatch(r"A[0-9]{6}", link.a_number)
            assert link.oeis_formula in ("stated", "empirical", "none"), link.a_number
            assert link.stride >= 1 and link.stride * link.first_index + link.shift >= 0, link.a_number
            assert len(link.terms) >= 4, link.a_number


def test_an_entry_linked_twice_has_the_same_terms_both_times():
    seen = {}
    for link in (link for links in LINKS.values() for link in links):
        for index, term in enumerate(link.terms, link.first_index):
            assert seen.setdefault((link.a_number, index), term) == term, link.a_number


def test_every_linked_family_is_named_by_a_collection():
    assert set(LINKS) <= named_families(load_catalogue())


def test_the_default_build_has_its_links_and_so_has_checked_them(public_database):
    """A build stops at a link that disagrees. A deep build checks the others."""
    _, stored = public_database.query(
        "SELECT family_key, a_number FROM oeis_link JOIN sequence ON id = sequence_id"
    )
    named = named_families(load_catalogue().select())
    assert set(stored) == {(family.key, link.a_number) for family in named for link in oeis.links_of(family)}
    _, tables = public_database.query("SELECT a_number FROM oeis_table")
    assert len({row[-1] for row in stored + tables}) >= 470
    links = (link for family in named for link in oeis.links_of(family))
    assert len({link.a_number for link in links if link.oeis_formula != "stated"}) >= 54


def test_the_collection_has_every_lower_height_that_can_be_tiled():
    held = named_families(load_catalogue().select(["oeis"]))
    strips = (family for family in held if not family.shape)
    lower = {replace(family, height=height) for family in strips for height in range(1, family.height)}
    unsplit = (replace(one, by=()) if one.splits else one for one in lower - held)
    assert [one.key for one in unsplit if any(tilebook.terms(one, to=100)[1:])] == []


def test_no_title_is_both_linked_and_said_to_be_beyond_us():
    beyond = [a_number for kind in oeis.unexpressed_kinds() for a_number in kind["a_numbers"]]
    linked = {link.a_number for links in LINKS.values() for link in links}
    linked |= {row["a_number"] for rows in oeis_tables.all_tables().values() for _, row in rows}
    assert len(set(beyond)) == len(beyond) > 100 and linked.isdisjoint(beyond)


def test_links_are_found_under_any_spelling_of_the_family():
    upright = Family.from_json({"tiles": ["#/#"], "height": 2})
    assert oeis.links_of(upright)[0].a_number == "A000045"
    assert oeis.links_of(replace(upright, height=99)) == ()
    assert last_length_compared(replace(upright, height=99)) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"terms": (1, 1, 2, 4)}, r"A000045\(4\) is 4, but our a\(3\) is 3"),
        ({"shift": 0}, r"A000045\(2\) is 1, but our a\(2\) is 2"),
        ({"stride": 2}, r"A000045\(2\) is 1, but our a\(3\) is 3"),
        ({"first_index": 0}, "cannot be compared"),
        ({"terms": (1, 1, 2, 3, 5, 8, 13)}, "cannot be compared"),
        ({"terms": ()}, "no run of terms"),
        ({"stride": 0}, "no run of terms"),
    ],
)
def test_a_link_that_disagrees_or_cannot_be_compared_is_refused(change, message):
    oeis.check_link(LINK, FIBONACCI)
    with pytest.raises(Disagreement, match=message):
        oeis.check_link(replace(LINK, **change), FIBONACCI)


def test_the_database_keeps_links_with_their_indices(stored):
    link = stored(["##"], 3).oeis_links[0]
    assert (link.a_number, link.stride, link.shift, link.first_index) == ("A001835", 2, -2, 1)
    assert link.terms[:4] == (1, 3, 11, 41)


def test_an_entry_with_a_wrong_term_gets_no_link(stored):
    entry = stored(["#", "##"], 5, rule="tatami")
    wrong = replace(entry, terms=(*entry.terms[:7], entry.terms[7] + 1, *entry.terms[8:]))
    check_annotations(entry)
    for check in (annotate, check_annotations):
        with pytest.raises(Disagreement, match=r"A192091\(7\)"):
            check(wrong)
