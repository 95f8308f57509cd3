"""The case analysis: which ragged edges get a name, and the ways to go on from each."""

from collections.abc import Iterator

from tilebook.explanation.columns import LEFT_END, Columns, Covering, TooManyPictures
from tilebook.explanation.edges import Edge, Placed, Symmetries, colourings
from tilebook.explanation.equations import holds_from
from tilebook.explanation.stored import LETTERS, Case, NamedEdge
from tilebook.text.decimals import to_decimal

MAX_CASES = 400


def find_shapes(columns: Columns, symmetries: Symmetries, lead: int) -> list[NamedEdge]:
    """The straight edge, then each edge at which there is a choice. The `values` are left empty."""
    analysis = _Analysis(columns, symmetries)
    shapes: list[NamedEdge] = []
    for node in analysis.named:
        edge, cases = columns.edge(node), analysis.cases(node)
        covered, dots = sorted(map(list, edge.covered)), sorted(map(list, edge.dots))
        shapes.append(
            NamedEdge(covered=covered, dots=dots, cases=cases, holds_from=holds_from(cases, lead), values=[])
        )
        if sum(len(shape["cases"]) for shape in shapes) > MAX_CASES:
            raise TooManyPictures
    return shapes


class _Analysis:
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
        """One case for each picture and its mirror images: those that go on, then those that end."""
        family = self._columns.family
        moves = self._symmetries.fixing(self._columns.edge(node), node == LEFT_END)
        seen: set[frozenset[Placed]] = set()
        cases = []
        for covering in self._columns.coverings(node):
            if frozenset(covering.pieces) in seen:
                continue
            copies = self._symmetries.copies(covering.pieces, moves)
            seen |= copies
            for forced, columns, number in self._outcomes(covering):
                case = Case(
                    tiles=[list(piece) for piece in covering.pieces],
                    forced=[list(piece) for piece in forced],
                    copies=len(copies),
                    colourings=to_decimal(colourings(family, covering.pieces + forced)),
                    columns=columns,
                    next=number,
                )
                cases.append(case)
        return sorted(cases, key=lambda case: (case["next"] is None, case["next"], case["columns"]))

    def _name(self, node: int) -> None:
        if len(self.named) == len(LETTERS):
            raise TooManyPictures
        images = [] if node == LEFT_END else self._symmetries.images(self._columns.edge(node))
        self._number.update(dict.fromkeys(images, len(self.named)))
        self.named.append(node)

    def _must_end(self, node: int) -> bool:
        """An indivisible tiling is over at its first straight edge."""
        return self._one_block and self._columns.is_straight(node)

    def _name_next_choice(self, node: int) -> None:
        """Follow forced tiles to the next choice. If they go round in a circle, name an edge on it."""
        passed: set[Edge] = set()
        while not self._must_end(node) and (edge := self._columns.edge(node)) not in self._number:
            onward = self._columns.coverings(node)
            # From an edge with no way on, a shape may still have its right end.
            if len(onward) > 1 or edge in passed or not (onward or self._columns.is_straight(node)):
                self._name(node)
            if len(onward) != 1:
                return
            passed.update(self._symmetries.images(edge))
            node = onward[0].node

    def _outcomes(self, covering: Covering) -> Iterator[tuple[tuple[Placed, ...], int, int | None]]:
        """The forced tiles, the columns finished and the shape that is left, or None if the board ends.

        Under the tatami rule a straight edge can force the next tiles, but only if the board goes on. So
        one covering may give several endings before it reaches a named shape.
        """
        forced: tuple[Placed, ...] = ()
        _, columns, node = covering
        while self._must_end(node) or self._columns.edge(node) not in self._number:
            if self._columns.is_straight(node):
                yield forced, columns, None
            if self._must_end(node) or not self._columns.coverings(node):
                return
            (step,) = self._columns.coverings(node)
            forced, columns, node = (
                forced + step.moved(columns * self._columns.family.grid.step),
                columns + step.columns,
                step.node,
            )
        yield forced, columns, self._number[self._columns.edge(node)]
