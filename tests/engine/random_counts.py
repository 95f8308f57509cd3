"""Seeded families with the features that change what is counted, on any kind of board."""

from random import Random

import tilebook
from engine.random_families import random_shape
from tilebook.family import OPTIONS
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


def family_with(words, seed):
    """The words are features, boards, rules and countings. What they leave open is plain, or random."""
    random, words = Random(f"{words} {seed}"), words.split()
    for _ in range(1000):
        options = {name: word for name, values in OPTIONS.items() for word in words if word in values}
        options["orientation"] = random.choice(["free", *OPTIONS["orientation"]])
        if "box" in words:
            options["depth"] = 2
        if "shape" in words or "region" in words:
            options["shape"] = random_shape(random, repeats="shape" in words)
        else:
            options["height"] = random.randint(1, 2 if "box" in words else 3 + seed % 5 // 4)
        tiles = _tiles(random, words, options["orientation"])
        if "by" in words or "total" in words:
            members = [*tiles, "all", *["#", "##", "1x3..", "squares"] * ("ranges" in words)]
            options["by"] = random.sample(members, random.randint(1, min(len(tiles), 2)))
        tiles = [tile + random.choice(["", "", "*2"]) * ("colours" in words) for tile in tiles]
        if "quantities" in words:
            tiles = [tile + random.choice(QUANTITIES) * (random.random() < 0.6) for tile in tiles]
        try:
            family = tilebook.parse_family(tiles, **options)
        except tilebook.BadInput:
            continue
        has_all = family.has_quantities >= ("quantities" in words) and len(family.tiles) == len(tiles)
        if has_all and family.grid.section <= (
            6 if family.kinds.board.seam is None else 3 + ("box" in words)
        ):
            return family
    raise AssertionError(f"{words} never combine")


def _tiles(random, words, orientation):
    sizes = [1] * ("maximal" in words or random.random() < 0.6) + random.choices(
        [2, 2, 3, 3, 4], k=random.randint(1, 2)
    )
    tiles = [random.choice(polyominoes(size, orientation)).picture for size in sizes]
    if "ranges" in words:
        tiles = random.sample(RANGES, random.choice([1, 1, 2])) + [t for t in tiles if random.random() < 0.4]
    return list(dict.fromkeys(tiles + [random.choice(GAPPED)] * ("gaps" in words)))
