"""The check of a stored explanation: its pictures against the family, its equations against the terms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from flint import fmpz_poly

from tilebook.counting.automaton.ends import lead_of
from tilebook.errors import Disagreement
from tilebook.explanation.blocks import count_blocks, has_blocks
from tilebook.explanation.cases import MAX_SEAM_EDGES
from tilebook.explanation.edges import (
    Edge,
    Placed,
    Symmetries,
    cells_of,
    colourings,
    cube_of,
    is_on_board,
    laid,
)
from tilebook.explanation.equations import count_values, holds_from, summed_sides, ways, ways_to_end
from tilebook.explanation.stored import (
    FORMAT,
    LETTERS,
    SEAM_FORMAT,
    Block,
    Blocks,
    Case,
    Elimination,
    Explanation,
    NamedEdge,
    Pieces,
    SeamExplanation,
)
from tilebook.family import Family, Piece, Tiling
from tilebook.text.decimals import from_decimal, from_decimals


def check_explanation(family: Family, explanation: Mapping[str, Any], terms: Sequence[int]) -> None:
    """Raise Disagreement unless every picture, equation, range and value is right."""
    try:
        if family.kinds.board.seam is None:
            _check_cases(family, cast(Explanation, explanation), terms)
        else:
            _check_seam(family, cast(SeamExplanation, explanation), terms)
    except (LookupError, TypeError, ValueError) as error:
        raise Disagreement(f"the explanation is malformed: {error!r}") from error


def _check_cases(family: Family, stored: Explanation, terms: Sequence[int]) -> None:
    """Check the explanation of a board with two ends."""
    _require(stored["format"] == FORMAT, "is in an unknown format")
    _require(0 < len(stored["shapes"]) <= len(LETTERS), "has too few or too many shapes")
    symmetries = Symmetries(family)
    _check_pictures(family, symmetries, stored["shapes"])
    _check_equations(family, stored["shapes"], terms)
    _check_elimination(stored, terms)
    if stored["blocks"] is None:
        _require(not (has_blocks(family) and any(terms[1:])), "lacks its blocks")
    else:
        _check_blocks(family, symmetries, stored["blocks"], terms)


def _check_seam(family: Family, stored: SeamExplanation, terms: Sequence[int]) -> None:
    """Check the explanation of a board whose ends are joined."""
    seam, shown, elimination = family.kinds.board.seam, stored["edges"], stored["elimination"]
    _require(stored["format"] == SEAM_FORMAT and not elimination["lines"], "is in an unknown format")
    edges = [Edge.from_lists(one["covered"], one["dots"]) for one in shown]
    _require(0 < len(set(edges)) == len(edges) <= MAX_SEAM_EDGES, "has too few or too many cases at the seam")
    assert seam is not None
    symmetries = Symmetries(family)
    for one, edge in zip(shown, edges, strict=True):
        joined = symmetries.image(edges[one["ends_at"]], seam)
        _require(one["ends_at"] >= 0 and joined == edge, "joins two edges that do not match")
        seen: set[frozenset[Placed]] = set()
        for case in one["cases"]:
            pieces, number = _placed(case["tiles"]), case["next"]
            _require((case["columns"], case["forced"]) == (1, []), "fills more than one column")
            _check_fit(family, edge, pieces, 0, 1)
            left = laid(family, edge, pieces).moved(1)
            _require(number is not None and number >= 0 and left == edges[number], "misnames an edge")
            _check_weight(family, case, pieces, {frozenset(pieces)}, seen)

    recurrence, last = from_decimals(elimination["recurrence"]), elimination["holds_from"] - 1
    _require(len(recurrence) - 1 <= last <= len(edges), "gives its recurrence the wrong range")
    tables = [ways_to_end(shown, end, len(terms)) for end in range(len(edges))]
    sums = [sum(tables[one["ends_at"]][i][n] for i, one in enumerate(shown)) for n in range(1, len(terms))]
    _require(sums == list(terms[1:]), "has cases that do not add up to the terms")
    rows = (row for table in tables for row in table)
    residuals = (sum(c * row[last - k] for k, c in enumerate(recurrence)) for row in rows)
    _require(recurrence[0] == 1 and not any(residuals), "has a recurrence that its tables do not obey")
    _check_shortening(elimination, terms)


def _check_pictures(family: Family, symmetries: Symmetries, named: Sequence[NamedEdge]) -> None:
    """Check that each case's tiles fit its edge, leave the edge that it names, and are counted rightly."""
    edges = [Edge.from_lists(one["covered"], one["dots"]) for one in named]
    _require(edges[0] == Edge(), "does not start from the whole board")
    images = [symmetries.images(edge) for edge in edges]
    for one, edge in zip(named, edges, strict=True):
        first = -family.grid.first_repeat if one is named[0] else 0
        twists, seen = symmetries.fixing(edge, first < 0), set[frozenset[Placed]]()
        for case in one["cases"]:
            pieces = _placed(case["tiles"] + case["forced"])
            _check_fit(family, edge, pieces, first, case["columns"] * family.grid.step)
            left = laid(family, edge, pieces, first).moved(case["columns"] * family.grid.step)
            if case["next"] is None:
                _require(family.grid.has_flat_ends and not left.covered, "ends a board at a ragged edge")
            else:
                lowest = 1 if family.grid.first_repeat else 0
                _require(case["next"] >= lowest and left in images[case["next"]], "misnames a shape")
            _check_weight(family, case, pieces, symmetries.copies(pieces, twists), seen)


def _check_fit(family: Family, edge: Edge, pieces: Sequence[Placed], first: int, end: int) -> None:
    """Check that the pieces lie on the board, overlap nothing, and fill columns `first` to `end` - 1."""
    for piece in pieces:
        fits = all(is_on_board(family, cube) for cube in family.cubes_of(piece))
        _require(fits and piece[0] >= 0 and piece[2] >= first, "lays a tile off the board")
    cells = [*edge.covered, *(cell for piece in pieces for cell in cells_of(family, piece))]
    _require(len(set(cells)) == len(cells), "lays one tile on another")
    finished = {cell for cell in cells if cell[1] < end}
    _require(all(is_on_board(family, cube_of(family, cell)) for cell in edge.covered), "covers no cell")
    _require(end > first and end >= 0 and len(finished) == _area(family, first, end), "leaves a hole")


def _area(family: Family, first: int, end: int) -> int:
    """The number of cells in the columns from `first` to `end` - 1."""
    grid = family.grid
    left_end = sum(is_on_board(family, cube) for cube in grid.places(range(first, 0)))
    return left_end + end // grid.step * grid.cells_per_step


def _check_weight(
    family: Family,
    picture: Case | Block,
    pieces: Sequence[Placed],
    copies: set[frozenset[Placed]],
    seen: set[frozenset[Placed]],
) -> None:
    """Check a picture's numbers of copies and colourings, and that it is new.

    Its copies are added to `seen`.
    """
    _require(picture["copies"] == len(copies), "miscounts mirror images")
    _require(from_decimal(picture["colourings"]) == colourings(family, pieces), "miscounts colours")
    _require(seen.isdisjoint(copies), "shows a picture twice")
    seen |= copies


def _check_equations(family: Family, named: Sequence[NamedEdge], terms: Sequence[int]) -> None:
    """Check each equation's range and stored values, and that the first edge's sequence is the terms."""
    lead = lead_of(family) if family.grid.outline else 0
    for one in named:
        _require(one["holds_from"] == holds_from(one["cases"], lead), "gives an equation the wrong range")
    values = count_values(family, named, max(len(terms), *(len(one["values"]) for one in named)))
    _require(values[0][: len(terms)] == list(terms), "has equations that do not give the terms")
    for one, counted in zip(named, values, strict=True):
        shown = list(from_decimals(one["values"]))
        _require(len(shown) >= one["holds_from"], "lacks starting values")
        _require(shown == counted[: len(shown)], "shows a wrong value")


def _check_elimination(explanation: Explanation, terms: Sequence[int]) -> None:
    """Check that the lines add up to the stored recurrence, in the stored range."""
    named, elimination = explanation["shapes"], explanation["elimination"]
    lines, start = elimination["lines"], elimination["holds_from"]
    recurrence = from_decimals(elimination["recurrence"])
    _require(all(min(line["shape"], line["shift"]) >= 0 for line in lines), "adds an equation that it lacks")
    left, right = summed_sides(named, lines)
    rest = {term: c for term in left | right if (c := left.get(term, 0) - right.get(term, 0))}
    expected = {(0, shift): c for shift, c in enumerate(recurrence) if c}
    _require(rest == expected and recurrence[0] == 1, "has equations that do not add up to its recurrence")
    needed = max(line["shift"] + named[line["shape"]]["holds_from"] for line in lines)
    _require(start == needed, "gives its recurrence the wrong range")
    _check_shortening(elimination, terms)


def _check_shortening(elimination: Elimination, terms: Sequence[int]) -> None:
    """Check that the terms obey the recurrence, and that without its `factor` it is the minimal one."""
    recurrence, start = from_decimals(elimination["recurrence"]), elimination["holds_from"]
    long, factor = fmpz_poly(list(recurrence)), fmpz_poly(list(from_decimals(elimination["factor"])))
    _require(factor[0] == 1 and not long % factor, "shortens its recurrence wrongly")
    short, series = long // factor, fmpz_poly(list(terms))
    for polynomial, first in ((long, start), (short, start - factor.degree())):
        residuals = (polynomial * series).coeffs()[first : len(terms)]
        _require(not any(residuals), "has a recurrence that the terms do not obey")
    if start <= len(terms):
        numerator = (short * series).truncate(start)
        _require(short.gcd(numerator).degree() == 0, "stops short of the minimal recurrence")


def _check_blocks(family: Family, symmetries: Symmetries, blocks: Blocks, terms: Sequence[int]) -> None:
    """Check the counts of the blocks, and that each picture is an indivisible tiling that is shown once."""
    _require(has_blocks(family), "uses blocks where they do not apply")
    counts = list(from_decimals(blocks["counts"]))
    _require(counts == count_blocks(terms[: len(counts)]), "miscounts the blocks")
    indivisible = replace(family, counting="indivisible")
    twists = symmetries.fixing(Edge())
    for group in blocks["first"]:
        seen: set[frozenset[Placed]] = set()
        for block in group["pictures"]:
            pieces = _placed(block["tiles"])
            Tiling(indivisible, group["length"], tuple(Piece(*piece) for piece in pieces)).check()
            _check_weight(family, block, pieces, symmetries.copies(pieces, twists), seen)
        _require(sum(map(ways, group["pictures"])) <= counts[group["length"]], "draws too many blocks")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Disagreement(f"the explanation {fault}")


def _placed(pieces: Pieces) -> list[Placed]:
    return [(pose, row, column) for pose, row, column in pieces]
