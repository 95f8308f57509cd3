"""The tilings themselves, on any kind of board: all those of a small one, or one drawn at random."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from random import Random

from tilebook.counting.additions.program import Program
from tilebook.counting.additions.running import run_exactly
from tilebook.counting.automaton.graph import Automaton
from tilebook.counting.automaton.paths import Paths
from tilebook.counting.automaton.seams import Loop, closed
from tilebook.counting.one_board.single_board import SingleBoard
from tilebook.counting.one_board.sweep import pick
from tilebook.family import Cube, Family, Piece, Tiling
from tilebook.family.board import Twist
from tilebook.limits import Limits

_Picture = frozenset[tuple[int, frozenset[Cube]]]
_Pieces = tuple[Piece, ...]


class Tilings:
    """The tilings that a family counts, at any length. Here each board is counted by itself."""

    def __init__(self, family: Family, limits: Limits) -> None:
        self.family, self.limits = family, limits
        self._board = cache(lambda length: SingleBoard(family, length, limits))

    def every(self, length: int) -> list[Tiling]:
        """Every tiling of that length, in every colouring.

        Of those that count as one, only the first is given.
        """
        tilings: list[Tiling] = []
        seen: set[_Picture] = set()
        for pieces in self._uncoloured(length):
            for colours in product(*(range(self.family.pose_at(piece.pose).colours) for piece in pieces)):
                coloured = (piece._replace(colour=c) for piece, c in zip(pieces, colours, strict=True))
                tiling = Tiling(self.family, length, tuple(coloured))
                if seen.isdisjoint(pictures := _congruent(tiling)):
                    seen |= pictures
                    tilings.append(tiling)
        return tilings

    def drawn(self, length: int, random: Random) -> Tiling | None:
        """A random tiling of that length, each as likely as any other. None if there is none."""
        while tiling := self._any(length, random):
            # A class of congruent tilings is met as often as it has members.
            if random.random() * len(_congruent(tiling)) < 1:
                return tiling
        return None

    def _uncoloured(self, length: int) -> Iterable[_Pieces]:
        """Every tiling, with each tile in its first colour."""
        return self._board(length).every()

    def _any(self, length: int, random: Random) -> Tiling | None:
        """A random tiling, before those that count as one are merged."""
        return self._board(length).drawn(random)


class TilingsAlongPaths(Tilings):
    """The tilings of boards with flat ends, as paths of the automaton. Odds are equal up to rounding."""

    def __init__(self, family: Family, limits: Limits, automaton: Automaton, longest: int) -> None:
        super().__init__(family, limits)
        self._paths = Paths(family, automaton, longest)

    def _uncoloured(self, length: int) -> Iterable[_Pieces]:
        return self._paths.walks(length)

    def _any(self, length: int, random: Random) -> Tiling | None:
        return self._paths.drawn(length, random)


class TilingsAcrossTheSeam(Tilings):
    """The tilings of boards whose ends are joined, as closed paths. Odds are equal up to rounding.

    A pass has just one tiling of several that twisting the board and moving its seam take to each other.
    """

    def __init__(
        self,
        family: Family,
        limits: Limits,
        loops: Sequence[Loop],
        programs: Sequence[Program],
        lengths: range,
    ) -> None:
        super().__init__(family, limits)
        self._loops, self._programs, self._lengths = loops, programs, lengths

    @cached_property
    def _counts(self) -> dict[tuple[int, int], dict[int, int]]:
        """The count at each length, for each loop and pass."""
        counts = {}
        for number, (loop, whole) in enumerate(zip(self._loops, self._programs, strict=False)):
            lengths, skipped = range(0, self._lengths.stop, loop.step), -(-self._lengths.start // loop.step)
            inputs = [1] + [0] * (len(lengths) - 1)
            whole.check_work(len(lengths), self.limits)
            for index, program in enumerate(whole.each_pass() if lengths[skipped:] else ()):
                found = run_exactly(program, inputs, self.limits, "Counting", skipped).counts
                counts[number, index] = dict(zip(lengths[skipped:], found, strict=True))
        return counts

    def _paths(self, number: int, index: int, length: int) -> Paths:
        loop = self._loops[number]
        return Paths(self.family, closed(loop, loop.passes[index]), length)

    def _uncoloured(self, length: int) -> Iterator[_Pieces]:
        passes = (one for one, counts in self._counts.items() if counts.get(length))
        found = [_in_order(pieces) for one in passes for pieces in self._paths(*one, length).walks(length)]
        seen = set(found)
        for pieces in found:  # The list grows as images are met.
            yield pieces
            for twist, columns in [(Twist(), 1), *((twist, 0) for twist in self.family.twists)]:
                if (image := self._moved(pieces, length, twist, columns)) not in seen:
                    seen.add(image)
                    found.append(image)

    def _any(self, length: int, random: Random) -> Tiling | None:
        odds = [counts.get(length, 0) for counts in self._counts.values()]
        if not any(odds):
            return None
        chosen = list(self._counts)[pick(odds, random)]
        if (tiling := self._paths(*chosen, length).drawn(length, random)) is None:
            return None
        # After so many laps, any seam has put the board back as it was.
        columns = random.randrange(2 * self.family.height * length)
        pieces = self._moved(tiling.pieces, length, random.choice(self.family.twists), columns)
        return Tiling(self.family, length, pieces)

    def _moved(self, pieces: _Pieces, length: int, twist: Twist, columns: int) -> _Pieces:
        """The tiling with the board twisted, and then moved round by so many columns."""
        family, seam, moved = self.family, self.family.kinds.board.seam, []
        assert seam is not None
        for piece in pieces:
            laps, column = divmod(piece.column + columns, length)
            pose, row, _ = family.twisted(family.twisted(piece, twist), seam.repeated(laps))
            moved.append(Piece(pose, row, column, piece.colour))
        return _in_order(moved)


def _in_order(pieces: Iterable[Piece]) -> _Pieces:
    return tuple(sorted(pieces, key=lambda piece: (piece.column, piece.row, piece.pose)))


def _congruent(tiling: Tiling) -> set[_Picture]:
    """The pictures that count as this tiling. Empty unless tilings are counted up to symmetry."""
    counting, size = tiling.family.kinds.counting, (tiling.family.height, tiling.length)
    return {
        frozenset((piece.colour, symmetry.image(tiling.cubes(piece), *size)) for piece in tiling.pieces)
        for symmetry in (counting.symmetries_of(*size) if counting.merges else ())
    }
