"""The explanation of a board whose ends are joined: the cases at the seam, and one column at a time."""

from collections.abc import Sequence

from flint import fmpz_mat, fmpz_poly

from tilebook.algebra.forms import GeneratingFunction
from tilebook.counting.automaton.seams import Seam
from tilebook.explanation.columns import Columns, TooManyPictures
from tilebook.explanation.edges import colourings
from tilebook.explanation.elimination import factor_of
from tilebook.explanation.equations import seam_matrix
from tilebook.explanation.stored import SEAM_FORMAT, Case, Elimination, SeamEdge, SeamExplanation
from tilebook.text.decimals import to_decimal, to_decimals

MAX_EDGES = 16
MAX_STEPS = 120


def explain_seam(columns: Columns, seam: Seam, function: GeneratingFunction) -> SeamExplanation:
    if not 0 < len(seam.cases) <= MAX_EDGES:
        raise TooManyPictures

    def simplest(node: int) -> tuple[object, ...]:
        covered, dots = columns.edge(node)
        return len(covered), sorted(cell[::-1] for cell in covered), len(dots), sorted(dots)

    nodes = sorted(seam.cases.tolist(), key=simplest)
    ends_at = dict(zip(seam.joined.tolist(), seam.cases.tolist(), strict=True))
    edges = [_edge(columns, node, nodes, ends_at[node]) for node in nodes]
    if sum(len(edge["cases"]) for edge in edges) > MAX_STEPS:
        raise TooManyPictures
    least = fmpz_mat(seam_matrix(edges)).minpoly()
    recurrence = fmpz_poly(least.coeffs()[::-1])
    elimination = Elimination(
        lines=[],
        recurrence=to_decimals(map(int, recurrence.coeffs())),
        # The cases count the tilings only from length 1.
        holds_from=least.degree() + 1,
        factor=factor_of(recurrence, function),
    )
    return SeamExplanation(format=SEAM_FORMAT, edges=edges, elimination=elimination)


def _edge(columns: Columns, node: int, nodes: Sequence[int], end: int) -> SeamEdge:
    cases = [
        Case(
            tiles=[list(piece) for piece in covering.pieces],
            forced=[],
            copies=1,
            colourings=to_decimal(colourings(columns.family, covering.pieces)),
            columns=1,
            next=nodes.index(covering.node),
        )
        for covering in columns.coverings(node)
    ]
    covered, dots = (sorted(map(list, cells)) for cells in columns.edge(node))
    cases.sort(key=lambda case: case["next"] or 0)
    return SeamEdge(covered=covered, dots=dots, cases=cases, ends_at=nodes.index(end))
