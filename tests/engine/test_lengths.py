"""Which boards have a tiling: against the counts, against the definitions, and against known results."""

from dataclasses import replace
from random import Random

import pytest

import tilebook
from engine.random_families import family_on, family_with, random_tiles
from tilebook.counting.automaton import tileable_lengths
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import naive_tilings
from tilebook.entry.tileability import with_tileability
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.family.lengths import Lengths
from tilebook.publishing.typesetting import tileable

BOARDS = ["rectangle", "cylinder", "ring", "torus", "moebius", "klein", "shape", "deep ring", "deep shape"]
FEATURES = [
    *["quantities", "quantities ring", "quantities shape", "quantities moebius", "gaps", "gaps torus"],
    *["ranges", "maximal", "fault-free", "indivisible", "incongruent quantities", "up-to-reversal tatami"],
]


def check_against_the_counts(family):
    counter = counter_for(family)
    lengths = counter.tileable_lengths()
    last = 2 * (lengths.periodic_from + lengths.period) + 40
    assert [n in lengths for n in range(last + 1)] == list(map(bool, counter.terms(last))), family.key


@pytest.mark.parametrize("kind", BOARDS)
def test_on_every_board(kind):
    for seed in range(25):
        check_against_the_counts(family_on(kind, seed))


@pytest.mark.parametrize("words", FEATURES)
def test_with_every_feature(words):
    for seed in range(15):
        check_against_the_counts(family_with(words, seed))


def test_with_more_cases_at_the_seam_than_a_word_has_bits():
    family = tilebook.parse_family("###, #./##", 6, board="moebius")
    assert max(len(loop.passes) for loop in counter_for(family).seam.loops) > 64
    check_against_the_counts(family)


@pytest.mark.parametrize(
    ("tiles", "height", "options", "words"),
    [
        ("domino", 2, {}, "every n"),
        ("domino", 3, {}, "every even n"),
        ("##, #=1", 3, {}, "every odd n"),
        ("L tromino", 5, {}, "every multiple of 3 from 6"),
        ("L tromino", 1, {}, "no n"),
        ("##=4, #=1", 3, {}, "n = 3"),
        # The 6 x 6 square is the well-known exception.
        ("domino", 6, {"counting": "fault-free"}, "n = 5, and every n from 7"),
        # McNuggets: 43 is the last number that 6, 9 and 20 do not make.
        (
            "1x6, 1x9, 1x20",
            1,
            {},
            "n = 6, 9, 12, 15, 18, 20, 21, 24, 26, 27, 29, 30, 32, 33, 35, 36 and 38 to 42, "
            "and every n from 44",
        ),
        # The total is 0 at length 1, which has a tiling all the same.
        ("#, ##/##", 2, {"by": "##/##", "counting": "total"}, "every n"),
    ],
)
def test_known_lengths(tiles, height, options, words):
    assert tilebook.derive(tiles, height, **options).lengths.words() == words


def test_the_least_room_that_tatami_mats_cannot_cover():
    """Project Euler 256."""
    lengths = tilebook.derive("domino", 7, rule="tatami").lengths
    assert [n for n in range(2, 200, 2) if n not in lengths] == [10]


def test_equal_sets_are_equal_values():
    random = Random(1)
    for _ in range(300):
        early, cycle = ([random.random() < 0.5 for _ in range(random.randint(k, 7))] for k in (0, 1))
        lengths = Lengths.repeating(early + cycle, len(early))
        assert lengths == Lengths.repeating(early + cycle * 5, len(early) + 2 * len(cycle))
        assert [n in lengths for n in range(len(early) + 4 * len(cycle))] == early + cycle * 4


@pytest.mark.parametrize(
    ("has", "words"),
    [
        (lambda n: n % 2 == 0 or n % 3 == 0, "every n that is a multiple of 2 or 3"),
        (lambda n: n % 3 and n > 4, "every n from 5 that is not a multiple of 3"),
        (lambda n: n % 2 == 0 or n == 3, "n = 3, and every even n"),
        (
            lambda n: n in (2, 5, 9) or (n % 4 == 0 and n > 6),
            "n = 2, 5 and 9, and every multiple of 4 from 8",
        ),
    ],
)
def test_words(has, words):
    assert Lengths.repeating(list(map(has, range(32))), 20).words() == words


@pytest.mark.parametrize("seed", range(30))
def test_the_smallest_and_the_prime_rectangles_by_their_definitions(seed):
    random = Random(seed)
    orientation = random.choice(["free", "fixed"])
    tiles = [tile for tile in random_tiles(random, orientation) if len(tile.cells) > 1] or ["L tromino"]
    family = tilebook.parse_family(tiles, random.randint(2, 5), orientation=orientation)
    m, last = family.height, 40
    tiled = {
        (h, n)
        for h in range(1, m + 1)
        for n, count in enumerate(tilebook.terms(replace(family, height=h), to=last, engine=True))
        if n and count
    }

    def is_prime(n):
        cuts = [{(m, k), (m, n - k)} for k in range(1, n)] + [{(h, n), (m - h, n)} for h in range(1, m)]
        return (m, n) in tiled and not any(parts <= tiled for parts in cuts)

    found = tilebook.derive(family).rectangles
    assert found.prime_lengths == tuple(filter(is_prime, range(last + 1)))
    assert (found.smallest in tiled) if tiled else found.smallest is None
    assert all(h * n >= found.smallest[0] * found.smallest[1] for h, n in tiled)


@pytest.mark.parametrize(
    ("tile", "heights", "smallest", "primes"),
    [
        ("L tromino", range(2, 8), "The smallest rectangle that has a tiling is 2 x 3.", "2 x 3 and 5 x 9"),
        ("T tetromino", [4, 8], "The smallest rectangle that has a tiling is 4 x 4.", "4 x 4"),
        ("Y pentomino", [5], "Up to height 5, the smallest rectangle that has a tiling is 5 x 10.", "5 x 10"),
        ("S tetromino", [4], "No rectangle of height 4 or less has a tiling.", ""),
    ],
)
def test_known_rectangles(tile, heights, smallest, primes):
    entries = [tilebook.derive(tile, height) for height in heights]
    assert (tileable.smallest_sentence(entries), tileable.prime_rectangles(entries)) == (smallest, primes)


def test_a_rule_has_a_smallest_rectangle_and_no_primes():
    found = tilebook.derive("L tromino", 5, counting="fault-free").rectangles
    assert (found.smallest, found.prime_lengths) == ((2, 3), None)


@pytest.mark.parametrize(
    ("tiles", "options", "unused"),
    [
        ("##, 3x3", {}, ("###/###/###",)),
        ("##, S tetromino", {"rule": "tatami"}, (".##/##.",)),
        ("##, ###=0", {}, ("###=0",)),
        ("##=0..3, T tetromino=0..1", {}, (".#./###=0..1",)),
        ("##=1, L tetromino=1", {}, ()),
        ("2x2, ###", {"by": "2x2", "counting": "total"}, ()),
        ("##, #=0..1", {"board": "ring"}, ("#=0..1",)),
        ("##, #=0..2", {"board": "moebius"}, ()),
    ],
)
def test_unused_tiles(tiles, options, unused):
    entry = tilebook.derive(tiles, 2, **options)
    family = entry.family.underlying
    pieces = (piece for n in range(7) for tiling in naive_tilings(family, n) for piece in tiling.pieces)
    used = {family.pictures[family.tile_of_pose[piece.pose]] for piece in pieces}
    assert entry.unused_tiles == unused == tuple(one for one in family.pictures if one not in used)
    assert (tilebook.derive(entry.simpler).terms == entry.terms) if unused else entry.simpler is None


def test_a_puzzle_that_does_not_fit_solves_no_lower_one():
    entry = tilebook.derive("hexominoes=1", 8)
    assert (entry.lengths.words(), entry.rectangles) == ("no n", None)


def test_a_tile_that_only_forbids_leaves_no_simpler_family():
    assert tilebook.derive("#, ##, ###=0", 2, rule="maximal").simpler is None


def test_lengths_that_repeat_too_late_are_left_unknown(monkeypatch):
    monkeypatch.setattr(tileable_lengths, "_MOST_LENGTHS", 20)
    entry = tilebook.derive("1x7, 1x8", 1)
    assert entry.proof and entry.lengths is None and "lengths" not in entry.to_json()


def test_the_counts_are_a_witness_of_the_lengths():
    entry = tilebook.derive(Family.from_json({"tiles": ["##"], "height": 3}))
    with pytest.raises(Disagreement, match=r"a\(1\)"):
        with_tileability(replace(entry, terms=(1, 1)), counter_for(entry.family))
