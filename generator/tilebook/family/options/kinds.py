"""What every value of an option has: its name and its words. And the three orientations."""

from dataclasses import dataclass
from typing import TypeVar


@dataclass(frozen=True, kw_only=True)
class Kind:
    """One value of an option, with its name and the words for it."""

    name: str
    """The word that is typed and stored. Keys and addresses hold it, so it never changes."""
    meaning: str
    """A few words on what it does, for `--help`."""
    convention: str = ""
    """What a page says, in whole sentences, so that a reader counts the same things."""

    @property
    def spellings(self) -> tuple[str, ...]:
        """The words by which it may be typed."""
        return (self.name,)


SomeKind = TypeVar("SomeKind", bound=Kind)


def by_name(*kinds: SomeKind) -> dict[str, SomeKind]:
    """A table of these values by their names, in the order given."""
    return {kind.name: kind for kind in kinds}


@dataclass(frozen=True, kw_only=True)
class Orientation(Kind):
    """A value of the option `orientation`: how a tile may be moved before it is laid.

    >>> [(kind.name, kind.turns, kind.flips) for kind in ORIENTATIONS.values()]
    [('free', True, True), ('one-sided', True, False), ('fixed', False, False)]
    """

    suffix: str = ""
    """What ends the name of a family."""
    convention_in_a_box: str
    """What a page says in place of `convention` if the board is a box."""
    turns: bool = False
    """Whether a tile may be rotated."""
    flips: bool = False
    """Whether a tile may be reflected too."""


ORIENTATIONS = by_name(
    Orientation(
        name="free",
        turns=True,
        flips=True,
        meaning="turned and flipped",
        convention="Tiles may be rotated and reflected.",
        convention_in_a_box="Tiles may be rotated and reflected in space, in all 48 ways.",
    ),
    Orientation(
        name="one-sided",
        turns=True,
        meaning="only turned",
        suffix=" (one-sided)",
        convention="Tiles may be rotated but not reflected.",
        convention_in_a_box="Tiles may be rotated in space, in all 24 ways, but not reflected. "
        "A rotation can turn a flat tile over.",
    ),
    Orientation(
        name="fixed",
        meaning="as drawn",
        suffix=" (fixed orientation)",
        convention="Tiles lie as drawn, never rotated or reflected.",
        convention_in_a_box="Tiles lie as drawn, never rotated or reflected. "
        "A brick's sides are its height, its length and its depth, in that order.",
    ),
)
