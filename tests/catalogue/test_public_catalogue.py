"""What the public catalogue promises to hold, written out again without its parser."""

from itertools import combinations

from tilebook.family import Family, Tile

UP_TO_THREE = ["#", "##", "###", "##/#"]
TETROMINOES = ["####", "##/##", "###/#", "###/.#", "##/.##"]
PENTOMINOES = [
    *["#####", "####/#", "####/.#", "###/..##", "###/##", "###/#.#"],
    *["###/#/#", "###/.#/.#", ".##/##/.#", "#/##/.##", ".#/###/.#", "##/.#/.##"],
]


def families(sets, heights, **options):
    return {Family(tuple(map(Tile.from_picture, tiles)), m, **options) for tiles in sets for m in heights}


def subsets(pictures):
    return [chosen for size in range(1, len(pictures) + 1) for chosen in combinations(pictures, size)]


def named_by(catalogue, name):
    return {listing.family for listing in catalogue.select().listings if name in listing.collections}


def in_complete_sets(catalogue, name):
    return {listing.family for listing in catalogue.select().listings if name in listing.in_complete_sets}


def test_it_is_the_public_one(public_catalogue):
    assert public_catalogue.public


def test_classic(public_catalogue):
    expected = (
        families([["##"]], range(1, 17))
        | families([["##"]], range(1, 17), rule="tatami")
        | families([["#", "##"]], range(1, 12))
        | families([["#", "##"]], range(1, 13), rule="tatami")
        | families([["#", "##"]], [1], board="ring")
    )
    for k in range(3, 11):
        expected |= families([["#" * k]], range(k, 2 * k + 1))
    assert named_by(public_catalogue, "classic") == expected


def test_the_complete_set_of_up_to_four_cells(public_catalogue):
    expected = families(subsets(UP_TO_THREE + TETROMINOES), range(2, 5))
    assert len(expected) == 511 * 3
    assert in_complete_sets(public_catalogue, "up-to-four-cells") == expected


def test_the_complete_set_of_up_to_three_cells(public_catalogue):
    expected = set()
    for options in [{}, {"rule": "tatami"}, {"board": "cylinder"}, {"counting": "indivisible"}]:
        expected |= families(subsets(UP_TO_THREE), range(1, 7), **options)
    assert len(expected) == 15 * 6 * 4
    assert in_complete_sets(public_catalogue, "up-to-three-cells") == expected


def test_the_complete_set_of_pentominoes(public_catalogue):
    sets = [[pentomino, *others] for pentomino in PENTOMINOES for others in ([], ["#"], ["##"])]
    expected = families(sets, range(2, 6))
    assert len(expected) == 12 * 3 * 4
    assert in_complete_sets(public_catalogue, "pentominoes") == expected


def test_the_complete_sets_on_other_boards(public_catalogue):
    sets = subsets(UP_TO_THREE)
    expected = families(sets, [2, 3], depth=2) | families(sets, range(1, 5), counting="fault-free")
    expected |= families([["#", *tiles] for tiles in subsets(UP_TO_THREE[1:])], range(1, 5), rule="maximal")
    for board in ("ring", "torus", "moebius"):
        expected |= families(sets, range(1, 5), board=board)
    assert len(expected) == 15 * (2 + 4 + 3 * 4) + 7 * 4
    assert in_complete_sets(public_catalogue, "other-boards") == expected


def test_the_complete_set_of_pairs(public_catalogue):
    expected = families(combinations(UP_TO_THREE + TETROMINOES + PENTOMINOES, 2), range(1, 6))
    assert len(expected) == 210 * 5
    assert in_complete_sets(public_catalogue, "pairs") == expected


def test_the_complete_set_of_bricks(public_catalogue):
    bricks = [["/".join(["#" * b] * a)] for a, b in combinations(range(2, 6), 2)]
    assert in_complete_sets(public_catalogue, "bricks") == families(bricks, range(1, 13))


def test_high_dominoes_are_in_the_deep_build_alone(public_catalogue):
    high = families([["##"]], range(17, 21))
    assert high <= {listing.family for listing in public_catalogue.select(deep=True).listings}
    assert high.isdisjoint(listing.family for listing in public_catalogue.select().listings)


def test_the_default_build_asks_for_a_proof_of_everything(public_catalogue):
    assert not any(listing.terms_only for listing in public_catalogue.select().listings)
