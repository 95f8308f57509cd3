"""Tilings as paths through an automaton, from a start to an accepting node."""

from collections.abc import Iterator
from random import Random

import numpy as np

from tilebook.counting.automaton.graph import SHIFT, Automaton
from tilebook.counting.automaton.moves import NO_LINK
from tilebook.counting.jit import Array, compiled
from tilebook.family import Family, Piece, Tiling

MOST_FLOATS = 60_000_000
"""The most that the nodes of an automaton times the length of its paths may be."""
_STRETCHING = -1
"""What stands in place of a colour when a move makes an earlier piece one column longer."""


class Paths:
    """The paths of an automaton, as tilings of every length up to `longest`."""

    def __init__(self, family: Family, automaton: Automaton, longest: int) -> None:
        self._family, self._automaton = family, automaton
        moves = automaton.moves
        # All tilings of a board have one area, so a factor for each cell keeps floats small and odds equal.
        per_cell = max((move.weight ** (1 / move.cells.bit_count()) for move in moves), default=1.0)
        self._weights = [move.weight * per_cell ** -move.cells.bit_count() for move in moves]
        self._ways = np.zeros((longest + 1, len(automaton)))
        self._ways[0] = automaton.accepting
        order = np.argsort(-automaton.first_empty, kind="stable")
        _count_ways(automaton.offsets, automaton.edges, np.array(self._weights, float), order, self._ways)

    def drawn(self, length: int, random: Random) -> Tiling | None:
        """A random tiling, each as likely as any other up to the rounding of floats.

        None if there is none.
        """
        if not (starts := self._starts(length)):
            return None
        node = (
            random.choices(list(starts), list(starts.values()))[0] if len(starts) > 1 else next(iter(starts))
        )
        left, pieces = length, list[Piece]()
        while left:
            steps = self._steps(node, left, length)
            piece, node, _ = random.choices(steps, [ways for _, _, ways in steps])[0]
            if piece is None:
                left -= 1
            elif piece.colour == _STRETCHING:
                self._stretch(pieces, piece)
            else:
                colours = self._family.poses[piece.pose].colours
                pieces.append(piece._replace(colour=int(random.random() * colours)))
        return Tiling(self._family, length, tuple(pieces))

    def _starts(self, length: int) -> dict[int, float]:
        starts = self._automaton.starts.items()
        return {node: weight * ways for node, weight in starts if (ways := self._ways[length, node])}

    def walks(self, length: int) -> Iterator[tuple[Piece, ...]]:
        """Every tiling of that length, with each tile in its first colour."""
        unfinished: list[tuple[int, int, tuple[Piece, ...]]] = [
            (node, length, ()) for node in self._starts(length)
        ]
        while unfinished:
            node, left, pieces = unfinished.pop()
            if not left:
                yield pieces
                continue
            for piece, child, _ in reversed(self._steps(node, left, length)):
                unfinished.append(
                    (child, left - 1, pieces) if piece is None else (child, left, self._laid(pieces, piece))
                )

    def _laid(self, pieces: tuple[Piece, ...], piece: Piece) -> tuple[Piece, ...]:
        if piece.colour != _STRETCHING:
            return *pieces, piece
        self._stretch(longer := list(pieces), piece)
        return tuple(longer)

    def _stretch(self, pieces: list[Piece], step: Piece) -> None:
        """Make the last piece with that pose and row one column longer."""
        poses = len(self._family.poses)
        place = next(
            i for i in reversed(range(len(pieces))) if (pieces[i].pose % poses, pieces[i].row) == step[:2]
        )
        pieces[place] = pieces[place]._replace(shape=pieces[place].pose + poses)

    def _steps(self, node: int, left: int, length: int) -> list[tuple[Piece | None, int, float]]:
        """The moves after which `left` more columns can end the board, with their odds. None is a shift."""
        automaton = self._automaton
        steps: list[tuple[Piece | None, int, float]] = []
        for child, move in automaton.edges[automaton.offsets[node] : automaton.offsets[node + 1]].tolist():
            if move == SHIFT:
                steps.append((None, child, 1.0))
            elif ways := self._ways[left, child]:
                (pose, row, *_), link = automaton.moves[move].piece, automaton.moves[move].link
                steps.append(
                    (
                        Piece(pose, row, length - left, 0 if link == NO_LINK else _STRETCHING),
                        child,
                        ways * self._weights[move],
                    )
                )
        return steps


@compiled(allocates=False)
def _count_ways(offsets: Array, edges: Array, weights: Array, order: Array, ways: Array) -> None:
    """Fill ways[k, node] with the weight of the paths that end after k shifts, up to a factor for each k."""
    scale = 1.0
    for left in range(1, len(ways)):
        largest = 0.0
        for node in order:
            total = 0.0
            for edge in range(offsets[node], offsets[node + 1]):
                child, move = edges[edge, 0], edges[edge, 1]
                total += ways[left - 1, child] * scale if move == SHIFT else ways[left, child] * weights[move]
            ways[left, node] = total
            largest = max(largest, total)
        scale = 1 / largest if largest else 1.0
