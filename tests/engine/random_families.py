from dataclasses import replace
from itertools import takewhile
from random import Random

import tilebook
from tilebook.family import OPTIONS, Family, Tile
from tilebook.family.polyominoes import polyominoes


def random_family(seed, **fixed):
    """One to three tiles of up to 5 cells, some coloured, with random options and flat ends."""
    random = Random(seed)
    choices = OPTIONS | {
        "rule": ("any", "tatami"),
        "board": ("rectangle", "cylinder"),
        "counting": ("all", "indivisible", "incongruent"),
    }
    options = {option: random.choice(values) for option, values in choices.items()} | fixed
    if options["counting"] == "incongruent":
        options |= {"orientation": "free", "board": "rectangle"}
    return Family(random_tiles(random, options["orientation"]), random.randint(1, 4), **options)


def random_tiles(random, orientation, solid=False, larger=(1, 2, 3, 3, 4, 4, 5)):
    tiles = {}
    for size in [random.choice([1, 2, 2, 3]), *random.choices(larger, k=random.randint(0, 2))]:
        tile = random.choice(polyominoes(size, orientation, solid))
        tiles[tile] = Tile(tile.cells, random.choice([1, 1, 1, 1, 2, 3]) if size > 1 else 1)
    return tuple(tiles.values())


def random_shape(random, repeats=True):
    height, widths = random.randint(1, 4), [random.randint(0, 3), random.randint(1, 2), random.randint(0, 3)]
    while True:
        rows = [["".join(random.choices("###.", k=width)) for width in widths] for _ in range(height)]
        if "#" in "".join(row[1] for row in rows):
            return "/".join(f"{a}({b}){c}" if repeats else a + b + c for a, b, c in rows)


def family_on(kind, seed):
    """A random family on a board of this kind: a name, `shape` or `region`, and perhaps `deep` before it."""
    random = Random(f"{kind} {seed}")
    solid, kind = kind.startswith("deep"), kind.split()[-1]
    while True:
        options = {"orientation": random.choice(OPTIONS["orientation"])}
        options |= {"depth": random.choice([1, 2, 2, 2, 3])} if solid else {"rule": OPTIONS["rule"][seed % 2]}
        if kind in OPTIONS["board"]:
            options |= {"board": kind, "height": random.randint(1, 2 if solid else 3 + seed % 5 // 4)}
        else:
            options["shape"] = random_shape(random, repeats=kind == "shape")
        if solid and kind in ("rectangle", "cylinder") and seed % 3 == 0:
            options["counting"] = "indivisible"
        tiles = random_tiles(
            random, options["orientation"], solid, (1, 2, 3, 3) if solid else (1, 2, 3, 3, 4)
        )
        try:
            family = tilebook.parse_family(tiles, **options)
        except tilebook.BadInput as fault:
            assert "upside down" in str(fault)
            continue
        if family.grid.section <= (4 if family.kinds.board.seam is not None else 6):
            return family


def lengths_within_reach(family, last=8, most=1500):
    """The lengths at which the naive counter has few coverings to look at."""
    coverings = tilebook.terms(replace(family, rule="any", counting="all"), to=last)
    within = takewhile(lambda n: coverings[n] <= most and family.grid.area(n) <= 24, range(last + 1))
    return list(within)
