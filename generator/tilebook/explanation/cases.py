"""The case analysis: which ragged edges get a name, and the ways to go on from each.

On a board with two ends, only the edges that offer a choice are named, and forced tiles are laid at once.
Where the ends are joined, every edge that the seam can have is shown, and each case fills one column.
"""

from collections.abc import Iterator, Sequence

from tilebook.algebra.forms import GeneratingFunction
from tilebook.counting.automaton.seams import Seam
from tilebook.explanation.columns import LEFT_END, Columns, Covering, TooManyPictures
from tilebook.explanation.edges import Edge, Placed, PlacedTiles, Symmetries, colourings
from tilebook.explanation.elimination import eliminate_at_seam
from tilebook.explanation.equations import holds_from
from tilebook.explanation.stored import LETTERS, SEAM_FORMAT, Case, NamedEdge, SeamEdge, SeamExplanation
from tilebook.family import Family
from tilebook.text.decimals import to_decimal

MAX_CASES = 400
"""The most cases that all the named edges may have together."""
MAX_SEAM_EDGES = 16
"""The most ways in which tiles may cross the seam."""
MAX_SEAM_CASES = 120
"""The most cases that all the edges at a seam may have together."""


def find_named_edges(columns: Columns, symmetries: Symmetries, lead: int) -> list[NamedEdge]:
    """The named edges with their cases: the flat edge, then each edge at which there is a choice.

    The `values` are left empty. `lead` is as in `holds_from`. Raises TooManyPictures if there are too many
    edges or cases.
    """
    analysis = _Analysis(columns, symmetries)
    edges: list[NamedEdge] = []
    for node in analysis.named:
        covered, dots = columns.edge(node).as_lists()
        cases = analysis.cases(node)
        start = holds_from(cases, lead)
        edges.append(NamedEdge(covered=covered, dots=dots, cases=cases, holds_from=start, values=[]))
        if sum(len(edge["cases"]) for edge in edges) > MAX_CASES:
            raise TooManyPictures
    return edges


class _Analysis:
    """Chooses the edges to name, and lists the cases of each. `named` holds their nodes, in order."""

    def __init__(self, columns: Columns, symmetries: Symmetries) -> None:
        self._columns = columns
        self._symmetries = symmetries
        self._one_block = columns.family.is_one_block
        self.named: list[int] = []
        self._number: dict[Edge, int] = {}
        self._name(columns.start)
        for node in self.named:  # The list grows as choices are met.
            for covering in columns.coverings(node):
                self._name_next_choice(covering.node)

    def cases(self, node: int) -> list[Case]:
        """The cases of a named edge, with one for each set of mirror images.

        Those that end the board are last.
        """
        family = self._columns.family
        twists = self._symmetries.fixing(self._columns.edge(node), node == LEFT_END)
        seen: set[frozenset[Placed]] = set()
        cases = []
        for covering in self._columns.coverings(node):
            if frozenset(covering.pieces) in seen:
                continue
            copies = self._symmetries.copies(covering.pieces, twists)
            seen |= copies
            for forced, columns, number in self._outcomes(covering):
                cases.append(_case(family, covering.pieces, forced, len(copies), columns, number))
        return sorted(cases, key=lambda case: (case["next"] is None, case["next"], case["columns"]))

    def _name(self, node: int) -> None:
        """Give the next letter to the node's edge and to its mirror images."""
        if len(self.named) == len(LETTERS):
            raise TooManyPictures
        images = [] if node == LEFT_END else self._symmetries.images(self._columns.edge(node))
        self._number.update(dict.fromkeys(images, len(self.named)))
        self.named.append(node)

    def _must_end(self, node: int) -> bool:
        """Whether the board has to end at this node: an indivisible tiling is over at its first flat edge."""
        return self._one_block and self._columns.is_flat(node)

    def _name_next_choice(self, node: int) -> None:
        """Follow forced tiles to the next choice, and name its edge.

        If they go round in a circle, name an edge on it.
        """
        passed: set[Edge] = set()
        while not self._must_end(node) and (edge := self._columns.edge(node)) not in self._number:
            onward = self._columns.coverings(node)
            # From an edge with no way on, a drawn board may still have its right end.
            if len(onward) > 1 or edge in passed or not (onward or self._columns.is_flat(node)):
                self._name(node)
            if len(onward) != 1:
                return
            passed.update(self._symmetries.images(edge))
            node = onward[0].node

    def _outcomes(self, covering: Covering) -> Iterator[tuple[PlacedTiles, int, int | None]]:
        """Where a covering leads, each time as the forced tiles, the columns finished and the next edge.

        The edge is given by its number, or as None if the board ends. Under the tatami rule a flat edge can
        force the next tiles, but only if the board goes on. So one covering may give several endings before
        it reaches a named edge.
        """
        forced: PlacedTiles = ()
        _, columns, node = covering
        while self._must_end(node) or self._columns.edge(node) not in self._number:
            if self._columns.is_flat(node):
                yield forced, columns, None
            if self._must_end(node) or not self._columns.coverings(node):
                return
            (step,) = self._columns.coverings(node)
            forced += step.moved(columns * self._columns.family.grid.step)
            columns, node = columns + step.columns, step.node
        yield forced, columns, self._number[self._columns.edge(node)]


def explain_seam(columns: Columns, seam: Seam, function: GeneratingFunction) -> SeamExplanation:
    """The explanation of a board whose ends are joined. Raises TooManyPictures if it would be too long."""
    if not 0 < len(seam.cases) <= MAX_SEAM_EDGES:
        raise TooManyPictures

    def simplest(node: int) -> tuple[object, ...]:
        covered, dots = columns.edge(node)
        return len(covered), sorted(cell[::-1] for cell in covered), len(dots), sorted(dots)

    nodes = sorted(seam.cases.tolist(), key=simplest)
    ends_at = dict(zip(seam.joined.tolist(), seam.cases.tolist(), strict=True))
    edges = [_seam_edge(columns, node, nodes, ends_at[node]) for node in nodes]
    if sum(len(edge["cases"]) for edge in edges) > MAX_SEAM_CASES:
        raise TooManyPictures
    return SeamExplanation(format=SEAM_FORMAT, edges=edges, elimination=eliminate_at_seam(edges, function))


def _seam_edge(columns: Columns, node: int, nodes: Sequence[int], end: int) -> SeamEdge:
    """The stored form of the edge at `node`, whose tilings end at `end`. `nodes` numbers the edges."""
    cases = [
        _case(columns.family, covering.pieces, forced=(), copies=1, columns=1, to=nodes.index(covering.node))
        for covering in columns.coverings(node)
    ]
    cases.sort(key=lambda case: case["next"] or 0)
    covered, dots = columns.edge(node).as_lists()
    return SeamEdge(covered=covered, dots=dots, cases=cases, ends_at=nodes.index(end))


def _case(
    family: Family, tiles: PlacedTiles, forced: PlacedTiles, copies: int, columns: int, to: int | None
) -> Case:
    """The stored form of a case that leads to the edge with the number `to`, or with None ends the board."""
    return Case(
        tiles=[list(piece) for piece in tiles],
        forced=[list(piece) for piece in forced],
        copies=copies,
        colourings=to_decimal(colourings(family, [*tiles, *forced])),
        columns=columns,
        next=to,
    )
