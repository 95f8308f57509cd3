"""The rules: which tilings are allowed."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto

from tilebook.family.grid import Grid
from tilebook.family.options.kinds import Kind, by_name
from tilebook.family.options.needs import PLACES, POINTS, Needs


class Safe(Flag):
    """What the engine may assume of a rule or a counting. Without a flag it goes the long way, or refuses."""

    NOTHING = 0
    MIRRORS = auto()
    """The rule is the same upside down, back to front, and turned about the board's length."""
    TURNING = auto()
    """The rule is the same when the board's length is exchanged with its height or its depth."""
    HALVES = auto()
    """The rule has all the symmetries of a square, and each need lies within two columns."""
    STRETCHING = auto()
    """A long tile meets the same needs as its shortest form and each two neighbouring columns of it do."""
    SCALING = auto()
    """The rule allows the same tilings when every cell is cut into smaller ones."""
    LAYERS = auto()
    """The rule's needs are written for the cubes of a box too."""


@dataclass(frozen=True, kw_only=True)
class Rule(Kind):
    """A value of the option `rule`: what it asks of a tiling, where it applies, and the words for it."""

    adjective: str = ""
    """What goes before `tilings` in a name."""
    clause: str = ""
    """What follows `so that` in the definition on a page."""
    needs: tuple[Needs, ...] = ()
    safe_with: Safe = Safe.NOTHING
    works_on: Callable[[Grid], bool] = lambda grid: True
    """Whether it is defined on a grid."""
    scope: str = ""
    """The start of a refusal's sentence, which says where `works_on` holds."""
    empty_monominoes: bool = False
    """Whether the monominoes stand for empty cells."""


RULES = by_name(
    Rule(name="any", meaning="no restriction", safe_with=~Safe.NOTHING),
    Rule(
        name="tatami",
        meaning="no four tiles meet at a point",
        adjective="tatami",
        clause="no four tiles meet at a point (the tatami rule)",
        convention="The tatami rule holds: no grid point has four different tiles around it.",
        needs=(POINTS,),
        safe_with=Safe.MIRRORS | Safe.TURNING | Safe.HALVES | Safe.STRETCHING | Safe.SCALING,
    ),
    Rule(
        name="maximal",
        meaning="monominoes are empty cells, and no other tile fits on them",
        adjective="maximal",
        clause="no other tile would fit on the monominoes (the tiling is maximal)",
        convention="The monominoes stand for empty cells, and the tiling is maximal: "
        "no other tile would fit on empty cells alone.",
        needs=(PLACES,),
        safe_with=Safe.MIRRORS | Safe.TURNING | Safe.STRETCHING | Safe.LAYERS,
        works_on=lambda grid: grid.board.seam is None,
        scope="The rule maximal is defined only for boards whose ends are not joined",
        empty_monominoes=True,
    ),
)
