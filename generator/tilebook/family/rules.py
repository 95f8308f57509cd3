"""The rules: which tilings are allowed."""

from collections.abc import Callable
from dataclasses import dataclass

from tilebook.family.grid import Grid
from tilebook.family.kinds import Kind, by_name
from tilebook.family.needs import PLACES, POINTS, Needs


@dataclass(frozen=True, kw_only=True)
class Rule(Kind):
    adjective: str = ""
    """What goes before `tilings` in a name."""
    needs: tuple[Needs, ...] = ()
    works_on: Callable[[Grid], bool] = lambda grid: True
    scope: str = ""
    """For a refusal: a sentence without its end, which says where `works_on` holds."""
    looks_near: bool = True
    """Whether each need lies within two columns. Only then does half of a symmetric board settle them all."""
    empty_monominoes: bool = False
    """Whether the monominoes stand for empty cells."""


RULES = by_name(
    Rule(name="any", meaning="no restriction"),
    Rule(
        name="tatami",
        meaning="no four tiles meet at a point",
        adjective="tatami",
        convention="The tatami rule holds: no grid point has four different tiles around it.",
        needs=(POINTS,),
        works_on=lambda grid: not grid.is_box,
        scope="The tatami rule is defined only for flat boards",
    ),
    Rule(
        name="maximal",
        meaning="monominoes are empty cells, and no other tile fits on them",
        adjective="maximal",
        convention="The monominoes stand for empty cells, and the tiling is maximal: "
        "no other tile would fit on empty cells alone.",
        needs=(PLACES,),
        works_on=lambda grid: grid.board.seam is None,
        scope="The rule maximal is defined only for boards whose ends are not joined",
        looks_near=False,
        empty_monominoes=True,
    ),
)
