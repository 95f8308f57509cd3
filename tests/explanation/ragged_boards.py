"""A brute-force count of ragged boards that shares no code with the automaton or the explanation."""

from functools import cache
from itertools import product

from tilebook.counting.counter import counter_for
from tilebook.entry.deriving import proved_entry
from tilebook.family.parsing import parse_family

derived = cache(lambda family: proved_entry(counter_for(family)))

LONGER_THAN_MINIMAL = parse_family(["##*2", "####", "#../###"], 2, orientation="fixed")
FAMILIES = [
    *(parse_family("domino", height, rule=rule) for rule in ("any", "tatami") for height in (1, 2, 3, 4, 5)),
    *(parse_family("1x3", height) for height in (3, 4)),
    *(parse_family("domino", height, board="cylinder") for height in (1, 2, 3, 4)),
    *(parse_family("domino", height, board="cylinder", rule="tatami") for height in (2, 3, 4)),
    *(parse_family("domino", 4, counting="indivisible", rule=rule) for rule in ("any", "tatami")),
    parse_family(["#", "##"], 2, rule="tatami"),
    parse_family(["#*2", "##*3"], 2),
    parse_family("L-tromino", 4),
    parse_family("L-tromino", 2, board="cylinder"),
    parse_family(["#", ".##/##."], 2, orientation="one-sided"),
    parse_family("T-tetromino", 3),
    LONGER_THAN_MINIMAL,
]


def count_ragged(family, covered, dots, length):
    """The ways to finish a board whose `covered` cells are taken, with one tile across each dot."""
    height, wraps = family.height, family.board == "cylinder"
    if any(column >= length for _, column in covered):
        return 0
    if length == 0:
        return int(family.counting == "all")
    board = [(row, column) for column in range(length) for row in range(height)]
    covering = {cell: [] for cell in board}
    for pose, (top, left) in product(family.poses, board):
        cells = {((top + r) % height if wraps else top + r, left + c) for r, c in pose.cells}
        if len(cells) == len(pose.cells) and cells <= covering.keys():
            for cell in cells:
                covering[cell].append((cells, pose.colours))

    def finish(owner):
        empty = next((cell for cell in board if cell not in owner), None)
        if empty is None:
            return int(_allowed(family, owner, dots, length))
        return sum(
            colours * finish(owner | dict.fromkeys(cells, empty))
            for cells, colours in covering[empty]
            if cells.isdisjoint(owner)
        )

    return finish(dict.fromkeys([*map(tuple, covered), *product(range(height), [-1])], "old"))


def _allowed(family, owner, dots, length):
    height = family.height
    if family.counting == "indivisible":
        # The old tiles all start to the left of the board, so they cross each line up to their ends.
        for line in range(1, length):
            if all(owner[r, line] != "old" and owner[r, line - 1] != owner[r, line] for r in range(height)):
                return False
    if family.rule == "tatami":
        for row, line in product(range(0 if family.board == "cylinder" else 1, height), range(length)):
            around = [owner[r % height, c] for r in (row - 1, row) for c in (line - 1, line)]
            # The old tiles all have one owner here, and at a dot two of them meet.
            if len(set(around)) == (3 if [row, line] in dots else 4):
                return False
    return True
