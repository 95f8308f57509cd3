"""What every value of an option has: its name and its words. And the three orientations."""

from dataclasses import dataclass
from typing import TypeVar


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str
    """As it is typed and stored. Keys and addresses hold it, so it never changes."""
    meaning: str
    """A few words for `--help`."""
    convention: str = ""
    """What a page says, in whole sentences, so that a reader counts the same things."""

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.name,)


SomeKind = TypeVar("SomeKind", bound=Kind)


def by_name(*kinds: SomeKind) -> dict[str, SomeKind]:
    return {kind.name: kind for kind in kinds}


@dataclass(frozen=True, kw_only=True)
class Orientation(Kind):
    suffix: str = ""
    """What ends the name of a family."""
    convention_in_a_box: str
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
