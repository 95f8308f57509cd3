"""How many of a tile a tiling may have."""

from typing import NamedTuple

MAX_QUANTITY = 10**18


class Quantity(NamedTuple):
    """From `least` to `most`, in all the tile's positions and colours together. None is no limit.

    >>> [Quantity(*ends).text for ends in [(4, 4), (0, 2), (1, None), (0, None)]]
    ['=4', '=0..2', '=1..', '']
    """

    least: int = 0
    most: int | None = None

    @property
    def text(self) -> str:
        if self.least == self.most:
            return f"={self.least}"
        return f"={self.least}..{'' if self.most is None else self.most}" if self != ANY_NUMBER else ""

    def allows(self, count: int) -> bool:
        return self.least <= count and (self.most is None or count <= self.most)


ANY_NUMBER = Quantity()
