"""Tilings as paths through the automaton: all those of a small board, or one drawn at random."""

from collections.abc import Iterator
from itertools import product
from random import Random

import numpy as np

from tilebook.counting.automaton import Automaton
from tilebook.counting.exploring import SHIFT, Array
from tilebook.counting.jit import compiled
from tilebook.family import Cell, Family, Piece, Tiling

_Picture = frozenset[tuple[int, frozenset[Cell]]]


class Paths:
    """The tilings of every length up to `longest`."""

    def __init__(self, family: Family, automaton: Automaton, longest: int) -> None:
        self._family, self._automaton = family, automaton
        moves = automaton.placements
        # All tilings of a board have one area, so a factor for each cell keeps floats small and odds equal.
        per_cell = max((move.weight ** (1 / move.cells.bit_count()) for move in moves), default=1.0)
        self._weights = [move.weight * per_cell ** -move.cells.bit_count() for move in moves]
        self._ways = np.zeros((longest + 1, len(automaton)))
        self._ways[0] = automaton.accepting
        order = np.argsort(-automaton.rows, kind="stable")
        _count_ways(automaton.offsets, automaton.edges, np.array(self._weights, float), order, self._ways)

    def every(self, length: int) -> list[Tiling]:
        """Every tiling that the family counts; of congruent ones, the first."""
        tilings: list[Tiling] = []
        seen: set[_Picture] = set()
        for pieces in self._walks(length):
            for colours in product(*(range(self._family.shapes[piece.shape].colours) for piece in pieces)):
                coloured = (piece._replace(colour=c) for piece, c in zip(pieces, colours, strict=True))
                tiling = Tiling(self._family, length, tuple(coloured))
                if seen.isdisjoint(pictures := _congruent(tiling)):
                    seen |= pictures
                    tilings.append(tiling)
        return tilings

    def drawn(self, length: int, random: Random) -> Tiling | None:
        """One of them, each as likely as any other up to the rounding of floats. None if there is none."""
        while self._ways[length, 0]:
            node, left, pieces = 0, length, []
            while left:
                steps = self._steps(node, left, length)
                piece, node, _ = random.choices(steps, [ways for _, _, ways in steps])[0]
                if piece is None:
                    left -= 1
                else:
                    colours = self._family.shapes[piece.shape].colours
                    pieces.append(piece._replace(colour=int(random.random() * colours)))
            tiling = Tiling(self._family, length, tuple(pieces))
            # A class of congruent tilings is met as often as it has members.
            if random.random() * len(_congruent(tiling)) < 1:
                return tiling
        return None

    def _walks(self, length: int) -> Iterator[tuple[Piece, ...]]:
        unfinished: list[tuple[int, int, tuple[Piece, ...]]] = [(0, length, ())]
        while unfinished:
            node, left, pieces = unfinished.pop()
            if not left:
                yield pieces
                continue
            for piece, child, _ in reversed(self._steps(node, left, length)):
                unfinished.append(
                    (child, left - 1, pieces) if piece is None else (child, left, (*pieces, piece))
                )

    def _steps(self, node: int, left: int, length: int) -> list[tuple[Piece | None, int, float]]:
        """The moves after which `left` more columns can end the board, with their odds. None is a shift."""
        automaton = self._automaton
        steps: list[tuple[Piece | None, int, float]] = []
        for child, move in automaton.edges[automaton.offsets[node] : automaton.offsets[node + 1]].tolist():
            if move == SHIFT:
                steps.append((None, child, 1.0))
            elif ways := self._ways[left, child]:
                shape, row, *_ = automaton.placements[move].piece
                steps.append((Piece(shape, row, length - left), child, ways * self._weights[move]))
        return steps


def _congruent(tiling: Tiling) -> set[_Picture]:
    """The pictures that count as this tiling. Empty unless tilings are counted up to symmetry."""
    if not tiling.family.kinds.counting.merges:
        return set()
    size = tiling.family.height, tiling.length
    return {
        frozenset((piece.colour, symmetry.image(tiling.cells(piece), *size)) for piece in tiling.pieces)
        for symmetry in tiling.family.kinds.counting.symmetries_of(*size)
    }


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
