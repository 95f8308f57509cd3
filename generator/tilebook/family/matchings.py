"""The families whose tilings are the matchings of a graph: cells are its vertices, and dominoes its edges."""

from tilebook.family.definition import Family

_BY_TILES = {frozenset({"##"}): "perfect matchings", frozenset({"#", "##"}): "matchings"}


def matchings_of(family: Family) -> str | None:
    """What its tilings are in the board's grid graph, if they are its perfect matchings or all its matchings.

    >>> [matchings_of(Family.from_json({"tiles": t, "height": 2})) for t in (["##"], ["#", "##"], ["##*2"])]
    ['perfect matchings', 'matchings', None]
    """
    if family.chosen.keys() - {"board"}:
        return None
    # A picture shows the colours and the quantity too.
    return _BY_TILES.get(frozenset(family.pictures))
