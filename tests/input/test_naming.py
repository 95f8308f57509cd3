"""The names of tiles and families: their words, that no two are alike, and that they can be typed back."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from input.random_tiles import random_family, random_tile
from tilebook.catalogue import load_catalogue
from tilebook.family import OPTIONS, Family, Quantity, Tile
from tilebook.family.names.naming import family_name, series_name, tile_name
from tilebook.family.parsing import parse_family, parse_series_name, parse_tiles
from tilebook.family.polyominoes import polyominoes, rectangle
from tilebook.publishing.typesetting.sentences import tile_label


@pytest.mark.parametrize(
    ("height", "options", "name"),
    [
        (4, {"rule": "tatami"}, "Tatami tilings of a 4 x n board with dominoes"),
        (8, {"board": "cylinder"}, "Tilings of an 8 x n cylinder with dominoes"),
        (11, {"counting": "indivisible"}, "Indivisible tilings of an 11 x n board with dominoes"),
        (18, {"orientation": "one-sided"}, "Tilings of an 18 x n board with dominoes (one-sided)"),
        (
            110,
            {"orientation": "fixed"},
            "Tilings of a 110 x n board with horizontal dominoes (fixed orientation)",
        ),
        (
            2,
            {"rule": "tatami", "counting": "incongruent"},
            "Incongruent tatami tilings of a 2 x n board with dominoes",
        ),
    ],
)
def test_the_height_and_options_have_their_words(height, options, name):
    assert family_name(parse_family("##", height, **options)) == name


@pytest.mark.parametrize(
    ("tiles", "words"),
    [
        ("##, #", "monominoes and dominoes"),
        ("#*2, ##", "dominoes and 2-coloured monominoes"),
        ("1x3", "straight trominoes"),
        ("1x6", "6 x 1 bars"),
        ("3x2", "2 x 3 rectangles"),
        ("1x1, 2x2, 3x3, 5x5", "squares of side 1 to 3 and 5"),
        ("1x1, 1x2, 1x3", "bars of length 1 to 3"),
        ("#, ##, trominoes", "all polyominoes of up to 3 cells"),
        ("##, tetrominoes", "dominoes and all tetrominoes"),
        ("####, ##/##, ###/#.., ##./.##", "all tetrominoes except T"),
        ("Y-pentomino, N-pentomino", "N- and Y-pentominoes"),
        ("####/.##.", "hexominoes .##./####"),
        ("#, ##/#., V-pentomino, ####/#/#/#", "monominoes and L-shapes with equal arms of length 2 to 4"),
    ],
)
def test_tiles_have_the_words_that_a_person_would_use(tiles, words):
    assert series_name(parse_family(tiles, 4)) == f"Tilings of an m x n board with {words}"


def assert_names_read_back(family):
    assert parse_series_name(series_name(family)) == replace(family, height=1)
    for tile in family.tiles:
        unlimited = tile.altered(quantity=Quantity())
        for name, named in [
            (tile_name(tile, family.orientation), unlimited),
            (tile_label(tile, family), tile),
        ]:
            assert parse_family(name, 1, orientation=family.orientation).tiles == (named,), name


@pytest.mark.parametrize("orientation", OPTIONS["orientation"])
def test_the_name_of_a_small_tile_can_be_typed_back(orientation):
    for tile in (tile for size in range(1, 7) for tile in polyominoes(size, orientation)):
        assert_names_read_back(Family((tile,), 1, orientation))


def test_every_name_of_a_flat_strip_in_the_public_catalogue_can_be_typed_back():
    strips = (one.family for one in load_catalogue().listings if not (one.family.depth or one.family.shape))
    for family in {replace(family, height=1) for family in strips}:
        assert_names_read_back(family)


@pytest.mark.slow
def test_the_names_of_random_families_can_be_typed_back():
    rng = random.Random(2)
    for _ in range(600):
        assert_names_read_back(random_family(rng, random_tiles(rng)))


def assert_names_differ(families):
    named = {}
    for family in families:
        assert named.setdefault(family_name(family), family) == family


def test_names_in_the_public_catalogue_are_unique_and_short():
    families = [listing.family for listing in load_catalogue().listings]
    assert_names_differ(families)
    # Pictures and third sides take more words.
    for family in families:
        is_plain = not (family.has_gaps or family.depth or family.shape)
        assert family_name(family).count(" ") < (25 if is_plain else 45), family_name(family)


@pytest.mark.parametrize("orientation", OPTIONS["orientation"])
def test_names_of_all_sets_of_up_to_three_tiles_are_unique(orientation):
    tiles = [
        *(tile for size in range(1, 5) for tile in polyominoes(size, orientation)),
        *parse_tiles("1x5, 1x6, 6x1, 2x3, 3x2, 3x3, V-pentomino, #/#/#/####, ####/#/#/#"),
    ]
    sets = (chosen for size in (1, 2, 3) for chosen in combinations(tiles, size))
    assert_names_differ(Family(chosen, 4, orientation) for chosen in sets)


def random_tiles(rng):
    """Tiles of each kind that has a phrase of its own, some of them coloured."""
    whole = polyominoes(rng.randint(1, 5), rng.choice(OPTIONS["orientation"]))
    sides = [rng.randint(1, 5) for _ in range(3)]
    kinds = [
        [random_tile(rng, 7) for _ in sides],
        rng.sample(whole, max(1, len(whole) - rng.randint(0, 3))),
        [rectangle(side, rng.choice([1, side, 4])) for side in sides],
        [Tile.from_picture("#/" * (side - 1) + "#" * side) for side in sides],
    ]
    tiles = []
    for kind in rng.sample(kinds, rng.randint(1, 2)):
        colours = rng.choice([1, 1, 2, 3])
        tiles += [tile.altered(colours) for tile in kind]
    return tiles


@pytest.mark.slow
def test_names_of_random_families_are_unique():
    rng = random.Random(1)
    families = [random_family(rng, random_tiles(rng)) for _ in range(5000)]
    # At one height and with few options, only the words for the tiles can tell them apart.
    assert_names_differ(families + [Family(family.tiles, 1, family.orientation) for family in families])
