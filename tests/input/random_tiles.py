"""Seeded tiles and families for the property tests."""

from tilebook.family import OPTIONS, Family, Tile


def random_tile(rng, most_cells=9, colours=(1,)):
    cells, size = [(0, 0)], rng.randint(1, most_cells)
    while len(cells) < size:
        (row, column), (down, right) = rng.choice(cells), rng.choice([(0, 1), (0, -1), (1, 0), (-1, 0)])
        if (row + down, column + right) not in cells:
            cells.append((row + down, column + right))
    return Tile(cells, rng.choice(colours))


def random_family(rng, tiles):
    """The tiles, less any that repeat a shape, at a random height and with random options."""
    options = {option: rng.choice([values[0], *values]) for option, values in OPTIONS.items()}
    if options["board"] not in ("rectangle", "cylinder"):
        options |= {"counting": "all"} | (
            {"orientation": "free"} if options["board"] in ("moebius", "klein") else {}
        )
    if options["counting"] == "incongruent":
        options |= {"orientation": "free", "board": "rectangle"}
    by_shape = {tile.shapes(options["orientation"])[0].cells: tile for tile in tiles}
    return Family(tuple(by_shape.values()), rng.randint(1, 12), **options)
