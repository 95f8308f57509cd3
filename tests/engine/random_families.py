from dataclasses import replace
from itertools import takewhile
from random import Random

import tilebook
from tilebook.family import OPTIONS, Family, Tile
from tilebook.family.polyominoes import polyominoes


def random_family(seed, **fixed):
    """One to three tiles of up to 5 cells, some coloured, with random options."""
    random = Random(seed)
    options = {option: random.choice(values) for option, values in OPTIONS.items()} | fixed
    if options["counting"] == "incongruent":
        options |= {"orientation": "free", "board": "rectangle"}
    tiles = {}
    for size in [random.choice([1, 2, 2, 3]), *random.choices([1, 2, 3, 3, 4, 4, 5], k=random.randint(0, 2))]:
        tile = random.choice(polyominoes(size, options["orientation"]))
        tiles[tile] = Tile(tile.cells, random.choice([1, 1, 1, 1, 2, 3]) if size > 1 else 1)
    return Family(tuple(tiles.values()), random.randint(1, 4), **options)


def lengths_within_reach(family, last=8, most=1500):
    """The lengths at which the naive counter has few coverings to look at."""
    coverings = tilebook.terms(replace(family, rule="any", counting="all"), to=last)
    within = takewhile(lambda n: coverings[n] <= most and n * family.height <= 24, range(last + 1))
    return list(within)
