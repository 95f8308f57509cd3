"""Where the site has the page of all heights."""

from hashlib import sha256

from tilebook.family.definition import Family


def series_address(family: Family) -> str:
    """The address of the family page. It depends on the tiles and options alone, so it never changes.

    Such as `families/1-2-tatami-` and eight hex digits, for tiles of 1 and 2 cells under the tatami rule.
    """
    sizes = sorted({len(tile.cells) for tile in family.tiles})[:6]
    options = [*family.chosen.values(), *family.extras]
    digest = sha256(family.series_key.encode()).hexdigest()[:8]
    return f"families/{'-'.join([*map(str, sizes), *options, digest])}/"
