"""Domino tilings counted with decision diagrams. Arguments: graphillion or xcover, the height, the length.

The dominoes are listed column by column, which is the order that suits both.
"""

import sys
from itertools import product

Cell = tuple[int, int]


def dominoes(height: int, length: int) -> list[tuple[Cell, Cell]]:
    return [
        ((column, row), other)
        for column, row in product(range(length), range(height))
        for other in ((column, row + 1), (column + 1, row))
        if other[0] < length and other[1] < height
    ]


def with_graphillion(pairs: list[tuple[Cell, Cell]]) -> int:
    from graphillion import GraphSet

    GraphSet.set_universe(pairs, traversal="as-is")
    return GraphSet.perfect_matchings().len()


def with_xcover(pairs: list[tuple[Cell, Cell]]) -> int:
    from xcover import covers_zdd

    paths = {0: 0, 1: 1}
    for node, _, low, high in covers_zdd(
        pairs,
        primary=sorted({cell for pair in pairs for cell in pair}),
        use_memo_cache=True,
        choose_heuristic="leftmost",
    ):
        paths[node] = paths[low] + paths[high]
    return paths[node]


if __name__ == "__main__":
    counter = {"graphillion": with_graphillion, "xcover": with_xcover}[sys.argv[1]]
    print(counter(dominoes(int(sys.argv[2]), int(sys.argv[3]))))
