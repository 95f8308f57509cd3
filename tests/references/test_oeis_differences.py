"""Each claim in the notes of data/oeis/differences.toml, recomputed by listing tilings.

Recurrences and later terms are quoted from the OEIS entries named (OEIS Foundation, CC BY-SA 4.0).
"""

from collections import Counter
from dataclasses import replace

import pytest

from tilebook.counting.naive import naive_count, naive_tilings
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.references import oeis

PLAIN = Family.from_json({"tiles": ["#", "##"], "height": 2})


@pytest.fixture(scope="module")
def differing(database):
    entries = [database.entry(id) for id in database.ids()]
    return {other.a_number: (entry, other) for entry in entries for other in entry.oeis_differences}


def follows(terms, signature):
    order = len(signature)
    return len(terms) > order and all(
        terms[n] == sum(c * terms[n - lag] for lag, c in enumerate(signature, 1))
        for n in range(order, len(terms))
    )


def large_pieces(tiling):
    return sum(len(tiling.cells(piece)) > 1 for piece in tiling.pieces)


def test_all_four_are_stored_and_none_is_linked_as_equal(differing):
    assert set(differing) == {"A025234", "A159616", "A159617", "A352789"}
    assert not set(differing) & {link.a_number for links in oeis.all_links().values() for link in links}


def test_a025234_has_our_recurrence_with_other_initial_values(differing):
    entry, difference = differing["A025234"]
    assert difference.terms[1:3] == (0, 4)
    assert [len(tiling.pieces) for tiling in naive_tilings(entry.family, 1)] == [4]
    assert naive_count(entry.family, 2) == 5
    assert entry.recurrence.signature == (1, 5, 4, 0, -1)
    assert follows(difference.terms, entry.recurrence.signature)
    assert "has 0 for the 4 × 1 board" in difference.note
    assert "4 for the 4 × 2 board, which has 5 tilings" in difference.note


def test_a159616_is_settled_by_colouring_the_dominoes(differing):
    entry, difference = differing["A159616"]
    by_dominoes = Counter(map(large_pieces, naive_tilings(PLAIN, 3)))
    assert by_dominoes == {0: 1, 1: 7, 2: 11, 3: 3}
    total = sum(count * 2**dominoes for dominoes, count in by_dominoes.items())
    assert entry.terms[1:4] == (3, 17, total)
    assert f"would give {difference.terms[3]} for the 2 × 3 board" in difference.note
    assert f"1 + 7 × 2 + 11 × 4 + 3 × 8 = {total}." in difference.note


def test_a159617_is_settled_by_colouring_every_tile(differing):
    entry, difference = differing["A159617"]
    by_pieces = Counter(len(tiling.pieces) for tiling in naive_tilings(PLAIN, 3))
    assert by_pieces == {6: 1, 5: 7, 4: 11, 3: 3}
    total = sum(count * 2**pieces for pieces, count in by_pieces.items())
    assert entry.terms[1:4] == (6, 56, total)
    assert f"would give {difference.terms[3]} for the 2 × 3 board" in difference.note
    assert f"64 + 7 × 32 + 11 × 16 + 3 × 8 = {total}." in difference.note


def test_a352789_missed_four_tilings_until_it_was_revised(differing):
    entry, difference = differing["A352789"]
    assert Counter(map(large_pieces, naive_tilings(entry.family, 5))) == {0: 1, 1: 24, 2: 6}
    assert (difference.terms[5], entry.terms[5]) == (27, 31)
    assert follows(difference.terms, (1, 0, 8, 0, 2))
    assert entry.recurrence.signature == (1, 0, 8, 0, 6)
    assert entry.terms[:13] == (1, 1, 1, 9, 17, 31, 109, 251, 553, 1527, 3721, 8799, 22521)
    assert "1 tiling with no heptomino, 24 with one and 6 with two, which makes 31" in difference.note


@pytest.mark.parametrize(("a_number", "length"), [("A025234", 1), ("A025234", 2), ("A352789", 5)])
def test_the_entry_stores_every_tiling_of_the_board_that_settles_it(differing, a_number, length):
    entry, _ = differing[a_number]
    drawn = [tiling for tiling in entry.gallery if tiling.length == length]
    for tiling in drawn:
        tiling.check()
    assert len({frozenset(tiling.pieces) for tiling in drawn}) == len(drawn) == entry.terms[length]


def test_a_difference_that_is_none_or_cannot_be_compared_is_refused(differing):
    entry, difference = differing["A352789"]
    with pytest.raises(Disagreement, match="its terms are equal to ours"):
        oeis.check_difference(replace(difference, terms=entry.terms[:8]), entry.terms)
    with pytest.raises(Disagreement, match="cannot be compared"):
        oeis.check_difference(difference, entry.terms[:5])
