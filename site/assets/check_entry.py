"""Check the recurrence of a Tilebook entry for every n, with Python alone: python check_entry.py T000004.json

It counts the tilings with an automaton of its own. With N states their generating function is A = U/V, where
U and V have degree at most N. If the entry's P and Q have degree at most D, then (QA - P)V = QU - PV has
degree at most N + D. So if QA - P has no term up to x^(N + D), it is 0, and the recurrence holds for ever.
Exit status: 0 if it holds, 1 if something is wrong, 2 if the entry is outside this program's range.
"""

import json
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RANGE = {
    "orientation": ("free", "one-sided", "fixed"),
    "board": ("rectangle", "cylinder"),
    "rule": ("any", "tatami"),
    "counting": ("all", "indivisible"),
    "status": ("proved",),
}
# Any other key might change what is counted.
OTHER_KEYS = """tiles height terms numerator denominator order signature valid_from initial_values id name
    title note stride closed_form growth proof gallery sample explanation collections oeis_links
    oeis_differences theorems lengths rectangles unused_tiles oeis_tables famous_names"""
State = tuple[int, int, bool]
"""Bit c * m + r of the first number says that the cell in row r and column c is covered, and of the second
that one tile has two of the four cells at its top left corner. The last says that the board has not begun."""


def placements(entry: dict[str, Any]) -> Iterator[tuple[int, int, int]]:
    """The cells, the corners and the colours of each tile that begins in column 0."""
    m, wraps, orientation = entry["height"], entry["board"] == "cylinder", entry["orientation"]
    for tile in entry["tiles"]:
        picture, _, colours = tile.partition("*")
        ways = [[(r, c) for r, row in enumerate(picture.split("/")) for c, x in enumerate(row) if x == "#"]]
        for _ in range(0 if orientation == "fixed" else 3):
            ways.append([(c, -r) for r, c in ways[-1]])
        ways += [[(r, -c) for r, c in way] for way in ways if orientation == "free"]
        least = [(way, min(r for r, _ in way), min(c for _, c in way)) for way in ways]
        for way in {frozenset((r - top, c - left) for r, c in way) for way, top, left in least}:
            for top in range(m if wraps else m - max(r for r, _ in way)):
                cells = {c * m + (top + r) % m for r, c in way}
                near = Counter((c + j) * m + (top + r + i) % m for r, c in way for i in (0, 1) for j in (0, 1)
                               if wraps or 0 < top + r + i < m)  # fmt: skip
                corners = [bit for bit, count in near.items() if count > 1 and entry["rule"] == "tatami"]
                if len(cells) == len(way):
                    yield sum(1 << bit for bit in cells), sum(1 << bit for bit in corners), int(colours or 1)


def counts(entry: dict[str, Any], degree: int) -> list[int]:
    """a(0), ..., a(N + degree). A move covers the first empty cell, or leaves a full column behind."""
    m, indivisible, tiles = entry["height"], entry["counting"] == "indivisible", defaultdict(list)
    for tile in placements(entry):
        tiles[tile[0] & -tile[0]].append(tile)
    full = (1 << m) - 1
    inner = 0 if entry["rule"] == "any" else full if entry["board"] == "cylinder" else full - 1
    start, moves, parents = (0, inner, True), dict[State, list[tuple[State, int]]](), defaultdict(list)
    waiting = [start]
    while waiting:
        cells, met, is_start = state = waiting.pop()
        if cells & full == full:
            moves[state] = [((cells >> m, met >> m, False), 1)] if met & inner == inner else []
        else:
            fitting = tiles[~cells & cells + 1] if cells or is_start or not indivisible else []
            moves[state] = [((cells | a, met | b, False), ways) for a, b, ways in fitting if not cells & a]
        for child, _ in moves[state]:
            waiting += [] if child in parents else [child]
            parents[child].append(state)
    live, waiting = set(), [state for state in moves if not state[0]]
    while waiting:
        if (state := waiting.pop()) not in live:
            live.add(state)
            waiting += parents[state]
    moves = {state: [move for move in moves[state] if move[0] in live] for state in live}
    size = 1 + len({child for state in live if state[0] & full == full for child, _ in moves[state]})
    order = sorted(live, key=lambda state: ~state[0] & state[0] + 1 & full or full + 1)
    terms, ways = [int(not indivisible)], Counter({start: 1})
    while len(terms) <= size + degree:
        following = Counter[State]()
        for state in filter(ways.get, order):
            for child, weight in moves[state]:
                (following if state[0] & full == full else ways)[child] += weight * ways[state]
        terms.append(sum(count for state, count in following.items() if not state[0]))
        ways = following
    return terms


def fault_of(entry: dict[str, Any]) -> str | None:
    p, q, terms = ([int(text) for text in entry[key]] for key in ("numerator", "denominator", "terms"))
    start, a = entry["valid_from"], counts(entry, max(len(p), len(q), len(terms)))
    for n in range(len(a)):
        if sum(c * a[n - j] for j, c in enumerate(q[: n + 1])) != (p[n] if n < len(p) else 0):
            return f"the generating function does not give a({n})"
    if [1, *(-int(c) for c in entry["signature"])] != q or entry["order"] != len(q) - 1:
        return "the recurrence is not that of the generating function"
    if start < len(q) - 1 or any(p[start:]):
        return f"the recurrence does not hold from n = {start}"
    values = entry["initial_values"]
    is_right = terms == a[: len(terms)] and (values is None or list(map(int, values)) == a[:start])
    return None if is_right else "a term or an initial value is not the number of tilings"


def main(files: list[str]) -> tuple[int, str]:
    if len(files) != 1:
        return 2, "Give one entry's JSON file: python check_entry.py T000004.json"
    try:
        entry = json.loads(Path(files[0]).read_bytes())
        beyond = [f"{key} {entry[key]}" for key in RANGE if entry[key] not in RANGE[key]]
        beyond += [f"key {key}" for key in entry if key not in [*RANGE, *OTHER_KEYS.split()]]
        beyond += [f"tile {t}" for t in entry["tiles"] if not re.fullmatch(r"[-#./]+(\*\d+)?", t)]
        if beyond:
            return 2, f"Not checked: this program does not cover the entry's {', '.join(beyond)}."
        fault = fault_of(entry)
    except (OSError, ValueError, LookupError, TypeError) as error:
        return 2, f"Not checked: {files[0]} cannot be read as an entry ({error!r})."
    return (
        (1, f"WRONG: {fault}.") if fault else (0, f"The recurrence holds for all n >= {entry['valid_from']}.")
    )


if __name__ == "__main__":
    getattr(sys, "set_int_max_str_digits", int)(0)
    status, message = main(sys.argv[1:])
    print(message)
    sys.exit(status)
