"""The check of a stored explanation: its pictures against the family, its equations against the terms."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from tilebook.errors import Disagreement
from tilebook.explanation.blocks import count_blocks, has_blocks
from tilebook.explanation.edges import Edge, Placed, Symmetries, cells_of, colourings, laid
from tilebook.explanation.equations import count_values, holds_from, summed_sides, ways
from tilebook.explanation.stored import FORMAT, LETTERS, Block, Blocks, Case, Explanation, NamedEdge, Pieces
from tilebook.family import Family, Piece, Tiling
from tilebook.text.decimals import from_decimal, from_decimals


def check_explanation(family: Family, explanation: Mapping[str, Any], terms: Sequence[int]) -> None:
    """Raise Disagreement unless every picture, equation, range and value is right."""
    stored = cast(Explanation, explanation)
    try:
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
    except (LookupError, TypeError, ValueError) as error:
        raise Disagreement(f"the explanation is malformed: {error!r}") from error


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Disagreement(f"the explanation {fault}")


def _placed(pieces: Pieces) -> list[Placed]:
    return [(shape, row, column) for shape, row, column in pieces]


def _check_pictures(family: Family, symmetries: Symmetries, shapes: Sequence[NamedEdge]) -> None:
    edges = [Edge.from_lists(shape["covered"], shape["dots"]) for shape in shapes]
    _require(edges[0] == Edge(), "does not start from the whole board")
    images = [symmetries.images(edge) for edge in edges]
    for shape, edge in zip(shapes, edges, strict=True):
        moves, seen = symmetries.fixing(edge), set[frozenset[Placed]]()
        for case in shape["cases"]:
            pieces = _placed(case["tiles"] + case["forced"])
            _check_fit(family, edge, pieces, case["columns"])
            left = laid(family, edge, pieces).moved(case["columns"])
            if case["next"] is None:
                _require(not left.covered, "ends a board at a ragged edge")
            else:
                _require(case["next"] >= 0 and left in images[case["next"]], "misnames a shape")
            _check_weight(family, case, pieces, symmetries.copies(pieces, moves), seen)


def _check_fit(family: Family, edge: Edge, pieces: Sequence[Placed], columns: int) -> None:
    for shape, row, column in pieces:
        rows = 1 if family.kinds.board.wraps else family.shapes[shape].rows
        _require(min(shape, row, column) >= 0 and row + rows <= family.height, "lays a tile off the board")
    cells = [*edge.covered, *(cell for piece in pieces for cell in cells_of(family, piece))]
    _require(len(set(cells)) == len(cells), "lays one tile on another")
    finished = sum(column < columns for _, column in cells)
    _require(columns > 0 and finished == columns * family.height, "leaves a hole")


def _check_weight(
    family: Family,
    picture: Case | Block,
    pieces: Sequence[Placed],
    copies: set[frozenset[Placed]],
    seen: set[frozenset[Placed]],
) -> None:
    _require(picture["copies"] == len(copies), "miscounts mirror images")
    _require(from_decimal(picture["colourings"]) == colourings(family, pieces), "miscounts colours")
    _require(seen.isdisjoint(copies), "shows a picture twice")
    seen |= copies


def _check_equations(family: Family, shapes: Sequence[NamedEdge], terms: Sequence[int]) -> None:
    values = count_values(family, shapes, max(len(terms), *(len(shape["values"]) for shape in shapes)))
    _require(values[0][: len(terms)] == list(terms), "has equations that do not give the terms")
    for shape, counted in zip(shapes, values, strict=True):
        shown = list(from_decimals(shape["values"]))
        _require(shape["holds_from"] == holds_from(shape["cases"]), "gives an equation the wrong range")
        _require(len(shown) >= shape["holds_from"], "lacks starting values")
        _require(shown == counted[: len(shown)], "shows a wrong value")


def _check_elimination(explanation: Explanation, terms: Sequence[int]) -> None:
    from flint import fmpz_poly

    shapes, elimination = explanation["shapes"], explanation["elimination"]
    lines, start = elimination["lines"], elimination["holds_from"]
    recurrence = from_decimals(elimination["recurrence"])
    _require(all(min(line["shape"], line["shift"]) >= 0 for line in lines), "adds an equation that it lacks")
    left, right = summed_sides(shapes, lines)
    rest = {term: c for term in left | right if (c := left.get(term, 0) - right.get(term, 0))}
    expected = {(0, shift): c for shift, c in enumerate(recurrence) if c}
    _require(rest == expected and recurrence[0] == 1, "has equations that do not add up to its recurrence")
    needed = max(line["shift"] + shapes[line["shape"]]["holds_from"] for line in lines)
    _require(start == needed, "gives its recurrence the wrong range")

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
    _require(has_blocks(family), "uses blocks where they do not apply")
    counts = list(from_decimals(blocks["counts"]))
    _require(counts == count_blocks(terms[: len(counts)]), "miscounts the blocks")
    indivisible = Family(family.tiles, family.height, family.orientation, "any", family.board, "indivisible")
    moves = symmetries.fixing(Edge())
    for group in blocks["first"]:
        seen: set[frozenset[Placed]] = set()
        for block in group["pictures"]:
            pieces = _placed(block["tiles"])
            Tiling(indivisible, group["length"], tuple(Piece(*piece) for piece in pieces)).check()
            _check_weight(family, block, pieces, symmetries.copies(pieces, moves), seen)
        _require(sum(map(ways, group["pictures"])) <= counts[group["length"]], "draws too many blocks")
