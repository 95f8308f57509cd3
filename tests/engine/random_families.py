"""Seeded random families that have tilings, for the quick tests and for `make audit` alike."""

from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import takewhile
from random import Random

import tilebook
from tilebook import Limits
from tilebook.counting.one_board.single_board import SingleBoard
from tilebook.family import OPTIONS, Quantity, Tile
from tilebook.family.polyominoes import polyominoes

GAPPED = ["#-#", "#-/-#", "#--#", "#-#-#", "##-#", "#-#/-#-", "#-/--/-#", "#--/--#"]
RANGES = [
    "bars",
    "rectangles",
    "squares",
    "1x2..",
    "1x3..",
    "2x1..",
    "2..x2..",
    "1..2x2..",
    "2..x1",
    "1x1..3",
]
QUANTITIES = ["=1", "=2", "=3", "=0", "=0..1", "=0..2", "=1..2", "=1..", "=2.."]
BLOCKS = ["2x2", "2x4", "4x2", "4x4", "##../##../####/####", "##--##/##--##"]
FEATURES = {
    "box": 0.2,
    "gaps": 0.3,
    "ranges": 0.3,
    "colours": 0.3,
    "quantities": 0.3,
    "by": 0.25,
    "blocks": 0.03,
}
"""How often `any_family` has each. They are drawn apart, so that rare sets of them come up too."""


def any_family(seed, words=""):
    """A family with the given words, and any others that combine with them. Half have hardly any others."""
    random = Random(f"any {words} {seed}")
    while True:
        board = random.choice([*OPTIONS["board"], "rectangle", "rectangle", "region", *["shape"] * 6])
        chosen, plenty = [board, random.choice(["any", *OPTIONS["rule"]])], random.choice([0.2, 1.4])
        chosen += [word for word, share in FEATURES.items() if random.random() < share * plenty]
        if random.random() < (0.8 if board == "rectangle" else 0.2 * plenty):
            chosen.append(random.choice(OPTIONS["counting"]))
        if family := _drawn(random, words.split() + chosen, tries=30):
            return family


@cache
def family_with(words, seed):
    """The words are features, boards, rules and countings. What they leave open is plain, or random."""
    family = _drawn(Random(f"{words} {seed}"), words.split(), tries=5000)
    assert family, f"{words} never combine"
    return family


def family_on(kind, seed):
    """On a board of this kind: a name, `shape` or `region`, and perhaps `deep` before it."""
    rule = "box" if kind.startswith("deep") else OPTIONS["rule"][seed % 2]
    return family_with(f"{kind.split()[-1]} {rule}{' colours' if seed % 3 == 0 else ''}", seed)


def random_family(seed, counting=None):
    """With flat ends, and one of the options that release 1 had."""
    random = Random(seed)
    counting = counting or random.choice(["all", "indivisible", "incongruent"])
    board = "rectangle" if counting == "incongruent" else random.choice(["rectangle", "cylinder"])
    return family_with(
        f"{counting} {board} {random.choice(['any', 'tatami', 'colours', 'tatami colours'])}", seed
    )


def _drawn(random, words, tries):
    """Of two words for one option, the first holds. None if no try gave a family that has tilings."""
    board = next((word for word in words if word in (*OPTIONS["board"], "shape", "region")), "rectangle")
    for _ in range(tries):
        options = {name: word for word in words[::-1] for name, values in OPTIONS.items() if word in values}
        options["board"] = board if board in OPTIONS["board"] else "rectangle"
        options["orientation"] = random.choice(["free", *OPTIONS["orientation"]])
        options["depth"] = random.choice([1, 2, 2, 2, 3]) if "box" in words else None
        if board in OPTIONS["board"]:
            options["height"] = random.choice([2, 4, 6] if "blocks" in words else [1, 2, 2, 3, 3, 4])
        else:
            options["shape"] = random_shape(random, repeats=board == "shape")
        tiles = _tiles(random, words, options["orientation"])
        if "by" in words or options.get("counting") == "total":
            members = [*tiles, "all", *(["#", "##", "1x3..", "squares"] if "ranges" in words else [])]
            options["by"] = random.sample(members, random.randint(1, min(len(tiles), 2)))
        if "colours" in words:
            tiles = [tile + random.choice(["", "", "*2", "*2", "*3"]) for tile in tiles]
        if "quantities" in words:
            limited = (tile + random.choice(QUANTITIES) for tile in tiles)
            tiles = [one if random.random() < 0.6 else tile for one, tile in zip(limited, tiles, strict=True)]
        with suppress(tilebook.BadInput):
            family = tilebook.parse_family(tiles, **options)
            has_all = family.has_quantities >= ("quantities" in words) and len(family.tiles) == len(tiles)
            if has_all and family.grid.section <= _widest(family) and has_tilings(family):
                return family
    return None


def _widest(family):
    """The most cells in a column at which a test of the family is still quick."""
    if family.kinds.board.seam is None:
        return 6
    return 3 if family.has_gaps or family.has_quantities or family.by or family.longest > 3 else 4


def _tiles(random, words, orientation):
    if "blocks" in words:
        return random.sample(BLOCKS, random.randint(1, 3))
    sizes = [1] if "maximal" in words or random.random() < 0.5 else []
    sizes += random.choices([2, 2, 2, 3, 3, 3, 4, 4, 5], k=random.choice([1, 1, 2]))
    solid, tiles = "box" in words, []
    for size in sizes:
        # A bar reaches furthest ahead, and is its own mirror image.
        others = polyominoes(min(size, 4) if solid else size, orientation, solid)
        tiles.append("#" * size if random.random() < 0.4 else random.choice(others).picture)
    if "ranges" in words:
        ranges = random.sample(RANGES, random.choice([1, 1, 2]), counts=[4, 3, *[1] * (len(RANGES) - 2)])
        tiles = ranges + [tile for tile in tiles if random.random() < 0.3]
    gapped = random.choice(GAPPED)
    return list(dict.fromkeys([*tiles, gapped] if "gaps" in words else tiles))


def random_tiles(random, orientation):
    sizes = [random.choice([1, 2, 2, 3]), *random.choices([1, 2, 3, 3, 4, 4, 5], k=random.randint(0, 2))]
    tiles = dict.fromkeys(random.choice(polyominoes(size, orientation)) for size in sizes)
    return tuple(Tile(tile.cells, random.choice([1, 1, 1, 1, 2, 3])) for tile in tiles)


def random_shape(random, repeats=True):
    """Each part has no hole, one or many. The engine treats a mirror-symmetric shape apart."""
    height = random.choice([1, 2, 2, 2, 3, 3, 4])
    while True:
        widths = map(random.choice, ([0, 0, 0, 1, 2, 3], [1, 1, 2, 2, 2, 3], [0, 0, 0, 1, 1, 1, 2, 3]))
        rows = list(zip(*(_random_part(random, height, width) for width in widths), strict=True))
        if random.random() < 0.25:
            rows = [rows[min(row, height - 1 - row)] for row in range(height)]
        shape = "/".join(f"{a}({b}){c}" if repeats else a + b + c for a, b, c in rows)
        if "#" in "".join(row[1] for row in rows) and set(shape.split("/")) != {"(#)"}:
            return shape


def _random_part(random, height, width):
    places = height * width
    holes = random.sample(range(places), min(random.choice([0, 0, 1, 1, 1, 2, places // 2]), places))
    return ["".join(".#"[row * width + c not in holes] for c in range(width)) for row in range(height)]


def has_tilings(family):
    """Whether a board that the naive counter can reach has one. A repeated part must come at least once."""
    plain = family.with_every_tiling
    lengths = lengths_within_reach(family)[not family.grid.is_region :]
    return any(SingleBoard(plain, n, Limits()).count() for n in lengths)


@cache
def lengths_within_reach(family, last=7, most=400):
    """The lengths at which the naive counter has few coverings to look at."""
    tiles = [tile.altered(quantity=Quantity()) for tile in family.tiles]
    plain = replace(family, tiles=tiles, rule="any", counting="all", by=())

    def is_near(n):
        return family.grid.area(n) <= 24 and SingleBoard(plain, n, Limits()).count() <= most

    return list(takewhile(is_near, range(1 if family.grid.is_region else last + 1)))
