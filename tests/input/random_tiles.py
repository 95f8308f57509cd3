"""Seeded tiles and families for the property tests."""

from contextlib import suppress

from tilebook import BadInput
from tilebook.family import OPTIONS, Family, Tile


def random_tile(rng, most_cells=9, colours=(1,)):
    """A polyomino of 1 to `most_cells` cells, in one of these numbers of colours."""
    cells, size = [(0, 0)], rng.randint(1, most_cells)
    while len(cells) < size:
        (row, column), (down, right) = rng.choice(cells), rng.choice([(0, 1), (0, -1), (1, 0), (-1, 0)])
        if (row + down, column + right) not in cells:
            cells.append((row + down, column + right))
    return Tile(cells, rng.choice(colours))


def random_family(rng, tiles):
    """A family of these tiles, less any repeats, at a random height and with random options that combine."""
    while True:
        options = {
            option: rng.choice([values[0]] * len(values) + [*values]) for option, values in OPTIONS.items()
        }
        kept = tuple({tile.poses(options["orientation"])[0].cells: tile for tile in tiles}.values())
        by = rng.choice([(), (), (), ("all",), (kept[0].plain.picture,)])
        with suppress(BadInput):
            return Family(kept, rng.randint(1, 12), **options, by=by)
