"""Each claim in the notes of data/oeis/differences.toml on boxes and on A108550, recomputed.

Terms and recurrences are quoted from the OEIS entries named (OEIS Foundation, CC BY-SA 4.0).
"""

from collections import Counter
from functools import cache
from itertools import combinations, permutations, product

import pytest

import tilebook
from tilebook.algebra.expansion import expand
from tilebook.algebra.forms import GeneratingFunction
from tilebook.counting.naive import naive_count, naive_tilings
from tilebook.family import Family

CUBE, DOMINO, TROMINO, PLATE = 1, 2, 3, 4
PICTURES = {CUBE: "#", DOMINO: "##", TROMINO: "#./##", PLATE: "##/##"}

# For each entry on a 2 × 2 × n box: its tiles by their number of cubes, and the copy's terms.
TILES = {
    "A359885": (TROMINO,),
    "A359886": (TROMINO, PLATE),
    "A360064": (CUBE, TROMINO),
    "A360065": (DOMINO, TROMINO),
    "A360066": (CUBE, DOMINO, TROMINO),
    "A360576": (CUBE, TROMINO, PLATE),
    "A360577": (DOMINO, TROMINO, PLATE),
    "A360644": (CUBE, DOMINO, TROMINO, PLATE),
}
COPY = {
    "A108550": [2, 18, 160, 1530, 14800, 143386, 1389432, 13464130],
    "A158869": [1, 5, 27, 147, 801, 4365, 23787, 129627],
    "A359885": [1, 44, 2512, 145088, 8383744, 484453376, 27994083328, 1617634967552],
    "A359886": [1, 1, 3, 49, 231, 789, 4771, 27225],
    "A360064": [1, 5, 89, 1177, 16873, 237977, 3366793, 47599097],
    "A360065": [1, 2, 45, 412, 4705, 50374, 549109, 5955544],
    "A360066": [1, 11, 444, 13311, 422617, 13265660, 417336617, 13123557903],
    "A360576": [1, 6, 122, 1768, 28844, 457592, 7318760, 116806896],
    "A360577": [1, 3, 60, 657, 8311, 101284, 1246049, 15292819],
    "A360644": [1, 12, 513, 16194, 547543, 18234354, 609298887, 20344385080],
}
A234833 = [1, 44, 2800, 181952, 11835136, 769854464, 50077757440, 3257475448832]

# The copies' recurrences for a(n) to e(n), as multiples of a to e at n - 1 and then of a to d at n - 2.
SYSTEMS = {
    "A360064": [(5, 2, 1, 1, 1, 8, 4, 1, 2), (8, 4, 2), (20, 6, 4, 4, 2), (4,), (16, 4)],
    "A360065": [
        (2, 1, 1, 0, 0, 13, 2, 1, 2),
        (12, 2, 2, 0, 1),
        (16, 6, 1, 0, 2),
        (4, 2, 0, 1),
        (16, 5, 2, 2),
    ],
    "A360066": [
        (11, 4, 2, 1, 1, 29, 6, 1, 2),
        (32, 9, 4, 2, 1),
        (52, 14, 5, 4, 2),
        (14, 3, 0, 1),
        (48, 11, 2, 2),
    ],
    "A360577": [
        (3, 1, 1, 0, 0, 19, 4, 1, 2),
        (12, 2, 2, 0, 1),
        (20, 6, 2, 0, 2),
        (4, 2, 0, 1),
        (24, 7, 2, 2),
    ],
    "A360644": [
        (12, 4, 2, 1, 1, 43, 8, 1, 2),
        (32, 9, 4, 2, 1),
        (60, 16, 6, 4, 2),
        (14, 3, 0, 1),
        (64, 13, 2, 2),
    ],
}


@cache
def listed(sizes, length, height=2):
    """Every tiling of the box, as the cubes (row, column, layer) of each tile."""
    family = Family.from_json({"tiles": [PICTURES[size] for size in sizes], "height": height, "depth": 2})
    return [[tiling.cubes(piece) for piece in tiling.pieces] for tiling in naive_tilings(family, length)]


def of_size(size, tiling):
    return [tile for tile in tiling if len(tile) == size]


def by_number(size, tilings):
    return Counter(len(of_size(size, tiling)) for tiling in tilings)


def by_place(size, tilings):
    """Of the tilings with just one tile of that size, how many have it in each place."""
    found = (of_size(size, tiling) for tiling in tilings)
    return list(Counter(frozenset(tiles[0]) for tiles in found if len(tiles) == 1).values())


def crossing(tiling, cut):
    return [tile for tile in tiling if {column for _, column, _ in tile} == {cut - 1, cut}]


def starting_in_a_slice(sizes):
    """Each tile as its corners in this slice and in the next. The corners 0 to 3 go round the slice."""
    corners = [(0, 0), (0, 1), (1, 1), (1, 0)]
    cubes = [(*corner, step) for step in (0, 1) for corner in corners]
    for size in sizes:
        for tile in combinations(cubes, size):
            axes = sum(len(set(values)) - 1 for values in zip(*tile, strict=True))
            if axes == min(size - 1, 2) and tile[0][2] == 0:
                yield tuple({corners.index(cube[:2]) for cube in tile if cube[2] == step} for step in (0, 1))


def fillings(taken, tiles, laid=()):
    if len(taken) == 4:
        yield laid
        return
    first = min({0, 1, 2, 3} - taken)
    for here, beyond in tiles:
        if first in here and not here & taken and not any(beyond & other for _, other in laid):
            yield from fillings(taken | here, tiles, (*laid, (here, beyond)))


def is_the_join(laid, turn):
    """Whether the tiles form the notes' join. `turn`, 1 or -1, says which of its mirror forms."""
    across = [(here, beyond) for here, beyond in laid if beyond]
    return len(across) == 2 and any(
        ({corner}, {corner, (corner + turn) % 4}) in across
        and any(beyond == {(corner + 2) % 4} for _, beyond in across)
        for corner in range(4)
    )


def by_slices(a_number, without=None):
    """Eight counts in the entry's own indexing, of all tilings or of those without one form of the join."""
    tiles, stride = list(starting_in_a_slice(TILES[a_number])), 3 if a_number == "A359885" else 1

    @cache
    def count(taken, length):
        if length == 0:
            return int(not taken)
        return sum(
            count(frozenset().union(*(beyond for _, beyond in laid)), length - 1)
            for laid in fillings(taken, tiles)
            if not (without and is_the_join(laid, without))
        )

    return [count(frozenset(), stride * index) for index in range(8)]


def by_dominoes(cells):
    if not cells:
        return 1
    x, y = min(cells)
    return sum(by_dominoes(cells - {(x, y), other}) for other in cells & {(x + 1, y), (x, y + 1)})


def solved(system):
    """a(0) to a(7). Each row gives one sequence as multiples of all of them at n - 1, then n - 2, ..."""
    past, terms = [1] + [0] * (len(system) - 1), [1]
    for _ in range(7):
        past = [sum(c * value for c, value in zip(row, past, strict=False)) for row in system] + past
        terms.append(past[0])
    return terms


def test_a108550_is_settled_by_the_place_of_the_uncovered_cell():
    family = Family.from_json({"tiles": ["#=1", "##"], "height": 3})
    tiles = [tiling.cells(piece) for tiling in naive_tilings(family, 5) for piece in tiling.pieces]
    outer = {(row, column): 15 for row in (0, 2) for column in (0, 2, 4)}
    assert Counter(cell for (cell,) in of_size(1, tiles)) == outer | {(1, 1): 8, (1, 3): 8}
    assert [naive_count(family, length) for length in (1, 3, 5)] == [2, 18, 6 * 15 + 2 * 8]
    # The witness takes 10 seconds for the 3 × 7 board.
    board = frozenset(product(range(7), range(3)))
    assert sum(by_dominoes(board - {cell}) for cell in board) == 540


def test_a108550_follows_its_own_generating_function():
    def times(first, second):
        return [
            sum(c * second[n - i] for i, c in enumerate(first) if 0 <= n - i < len(second)) for n in range(8)
        ]

    denominator = times([1, -10, 3], [1, -2, 1])
    assert times(denominator, COPY["A108550"]) == times([2, 2, -2], [1, -4, 1])


def test_a158869_has_two_of_the_four_tilings_that_do_not_split():
    half, whole, longer = (listed((PLATE,), length, height=3) for length in (2, 4, 6))
    assert (len(half), len(whole)) == (5, 29)
    middles = [crossing(tiling, 2) for tiling in whole]
    assert Counter(map(len, middles)) == {0: 25, 2: 4}
    assert Counter(frozenset(bricks[0] + bricks[1]) for bricks in middles if bricks) == {
        frozenset((top + r, 1 + c, k) for r in (0, 1) for c in (0, 1) for k in (0, 1)): 2 for top in (0, 1)
    }
    unsplit = [
        sum(all(crossing(tiling, cut) for cut in range(1, length)) for tiling in tilings)
        for length, tilings in ((2, half), (4, whole), (6, longer))
    ]
    assert unsplit == [5, 4, 8]
    assert solved([(5, 2, 2, 2, 2, 2, 2)]) == COPY["A158869"]


@pytest.mark.parametrize("a_number", TILES)
def test_the_copy_counts_the_tilings_without_one_mirror_form_of_the_join(a_number):
    assert by_slices(a_number, without=1) == by_slices(a_number, without=-1) == COPY[a_number]


@pytest.mark.parametrize(
    ("a_number", "index", "length", "theirs", "ours", "by_trominoes"),
    [
        ("A359885", 2, 6, 2512, 2800, {8: 2800}),
        ("A359886", 6, 6, 4771, 5059, {0: 43, 4: 2216, 8: 2800}),
        ("A360064", 2, 2, 89, 97, {0: 1, 1: 24, 2: 72}),
        ("A360065", 4, 4, 4705, 4801, {0: 121, 2: 2228, 4: 2452}),
        ("A360066", 2, 2, 444, 456, {0: 108, 1: 240, 2: 108}),
        ("A360576", 2, 2, 122, 130, {0: 10, 1: 48, 2: 72}),
        ("A360577", 4, 4, 8311, 8407, {0: 839, 2: 4896, 4: 2672}),
        ("A360644", 2, 2, 513, 525, {0: 153, 1: 264, 2: 108}),
    ],
)
def test_the_first_box_that_differs(a_number, index, length, theirs, ours, by_trominoes):
    tilings, counts = listed(TILES[a_number], length), by_slices(a_number)
    assert COPY[a_number][: index + 1] == [*counts[:index], theirs]
    assert len(tilings) == counts[index] == ours
    assert by_number(TROMINO, tilings) == by_trominoes


def test_a359885_differs_from_a234833_in_the_tilings_that_do_not_split():
    assert len(listed((TROMINO,), 3)) == 44
    splits = Counter(not crossing(tiling, 3) for tiling in listed((TROMINO,), 6))
    assert splits == {True: 1936, False: 864}
    assert solved([(44, 6), (96, 16)]) == COPY["A359885"]
    assert solved([(44, 6), (144, 24)]) == by_slices("A359885") == A234833


def test_a359886_has_the_same_gap_as_trominoes_alone():
    assert by_slices("A359886")[6] - COPY["A359886"][6] == A234833[2] - COPY["A359885"][2] == 288
    assert solved([(1, 0, 2, 3, 8, 4), (12, 1, 16, 0, 0, 16)]) == COPY["A359886"]
    assert solved([(1, 0, 2, 3, 8, 4), (12, 1, 16, 0, 0, 24)]) == by_slices("A359886")


def test_a360064_is_settled_by_placing_the_two_unit_cubes():
    found = (of_size(CUBE, tiling) for tiling in listed(TILES["A360064"], 2))
    pairs = Counter(frozenset(cubes[0] + cubes[1]) for cubes in found if len(cubes) == 2)
    by_distance = Counter(
        (sum(p != q for p, q in zip(*pair, strict=True)), count) for pair, count in pairs.items()
    )
    assert by_distance == {(1, 3): 12, (2, 2): 12, (3, 3): 4}


def test_a360066_is_settled_by_placing_the_trominoes():
    tilings = listed(TILES["A360066"], 2)
    assert by_place(TROMINO, tilings) == [10] * 24
    with_two = [tiling for tiling in tilings if len(of_size(TROMINO, tiling)) == 2]
    assert by_number(DOMINO, with_two) == {0: 72, 1: 36}


@pytest.mark.parametrize(("a_number", "without_plates", "rest"), [("A360576", 97, 5), ("A360644", 456, 11)])
def test_placing_the_plates_settles_it(a_number, without_plates, rest):
    tilings = listed(TILES[a_number], 2)
    assert by_number(PLATE, tilings) == {0: without_plates, 1: 6 * rest, 2: 3}
    assert by_place(PLATE, tilings) == [rest] * 6


@pytest.mark.parametrize(
    ("a_number", "row"),
    [
        ("A360064", (24, 6)),
        ("A360065", (16, 7, 2, 4)),
        ("A360066", (60, 15, 2, 4)),
        ("A360577", (24, 9, 2, 4)),
        ("A360644", (76, 17, 2, 4)),
    ],
)
def test_other_multiples_in_the_recurrence_for_e_give_our_counts(a_number, row):
    assert solved(SYSTEMS[a_number]) == COPY[a_number]
    assert solved([*SYSTEMS[a_number][:4], row]) == by_slices(a_number)


def by_bricks(length):
    """The 4 × 3 × length box with 1 × 2 × 3 bricks, filled cube by cube."""
    bricks = [
        (sides, sum(1 << 12 * x + 3 * y + z for x, y, z in product(*map(range, sides))))
        for sides in permutations((1, 2, 3))
    ]
    ways = Counter({0: 1})
    for place in product(range(length), range(4), range(3)):
        room = (length - place[0], 4 - place[1], 3 - place[2])
        fitting = [brick for sides, brick in bricks if all(map(int.__le__, sides, room))]
        after = Counter()
        for taken, count in ways.items():
            for brick in [0] if taken & 1 else (brick for brick in fitting if not brick & taken):
                after[(taken | brick) >> 1] += count
        ways = after
    return ways[0]


def test_a237358_has_our_generating_function_but_for_one_sign():
    entry = tilebook.derive("1x2x3", 4, depth=3)
    (difference,), ours = entry.oeis_differences, entry.generating_function
    assert difference.terms[:16] == entry.terms[:16]
    assert by_bricks(16) == entry.terms[16] == difference.terms[16] + 108
    theirs = (1, -2, -14, -42, 42, 237, 504, 103, -487, -1012, -448, 306, 74, 915, -450, 873, 54, -162)
    assert ours.denominator == (*theirs[:16], -54, theirs[17])
    assert tuple(expand(GeneratingFunction(ours.numerator, theirs), 17)) == difference.terms


def test_the_default_build_holds_these_terms_at_the_right_lengths(public_database):
    _, rows = public_database.query("SELECT a_number, sequence_id FROM oeis_difference")
    entries = {a_number: public_database.entry(id) for a_number, id in rows}
    for a_number, terms in COPY.items():
        (difference,), ours = entries[a_number].oeis_differences, entries[a_number].terms
        pairs = list(zip(difference.terms, (ours[n] for n in difference.lengths), strict=True))
        first = next(place for place, pair in enumerate(pairs) if pair[0] != pair[1])
        assert list(difference.terms) == terms and first >= 2
        assert all(str(number) in difference.note for number in pairs[first])
        assert a_number not in entries[a_number].a_numbers
