"""What pages and the terminal say about which boards have a tiling, as plain text."""

from collections.abc import Iterable, Sequence

from tilebook.entry.record import Entry
from tilebook.family import Family
from tilebook.family.names.board_names import one_board_name
from tilebook.family.names.naming import tiles_name, tiling_noun
from tilebook.publishing.typesetting import sentences
from tilebook.text.english import listed


def a_tiling(family: Family) -> str:
    """The words for one tiling, such as `a fault-free tatami tiling`, with none about symmetry or totals."""
    return sentences.a_tiling(family.with_every_tiling)


def lengths_sentence(entry: Entry) -> str:
    """A sentence that says which lengths have a tiling, or nothing if that is not known.

    It leaves out a board with no cells, whose count is a convention.
    """
    if entry.lengths is None:
        return ""
    family, first = entry.family, entry.family.first_length
    if entry.lengths.shortest is None and not (0 in entry.lengths and first == 0):
        return f"No n from {first} on has {a_tiling(family)}."
    words = entry.lengths.words(first)
    start = "Leaving aside n = 0, there" if first else "There"
    end = "." if words == "every n" else ", and for no other n."
    return f"{start} is {a_tiling(family)} for {words}{end}"


def unused_sentence(entry: Entry) -> str:
    """A sentence that names the tiles that are in no tiling, or nothing if there are none.

    It is also empty where no tile is used, since that says only that there is no tiling.
    """
    family = entry.family
    unused = tuple(tile.plain for tile in family.tiles if tile.picture in (entry.unused_tiles or ()))
    if len(unused) in (0, len(family.tiles)):
        return ""
    names = tiles_name(unused, family.orientation, family.grid.is_box).removeprefix("all ")
    board = "shape" if family.shape else "height"
    return f"No {tiling_noun(family.with_every_tiling)} of this {board} uses the {names}."


def smallest_sentence(entries: Sequence[Entry]) -> str:
    """A sentence about the smallest board of a series that has a tiling. `entries` come lowest height first.

    It is empty for a shape, and where nothing is known of such a board.
    """
    family = entries[0].family
    if known := [entry for entry in entries if entry.rectangles]:
        highest = known[-1].family.height
        found = [
            entry.rectangles.smallest for entry in known if entry.rectangles and entry.rectangles.smallest
        ]
        if not found:
            return f"No rectangle of height {highest} or less has {a_tiling(family)}."
        m, n = min(found, key=lambda sides: (sides[0] * sides[1], sides[0]))
        # A smaller one would have a side that is no longer than the highest row.
        is_settled = m * n <= (highest + 1) ** (2 if family.is_its_own_transpose else 1)
        scope = "The" if is_settled else f"Up to height {highest}, the"
        return f"{scope} smallest rectangle that has {a_tiling(family)} is {m} x {n}."
    grids = [(e.family.grid, e.lengths.shortest) for e in entries if e.lengths and e.lengths.shortest]
    if family.shape or not grids:
        return ""
    smallest = one_board_name(*min(grids, key=lambda pair: pair[0].area(pair[1])))
    return f"In these rows, the smallest that has {a_tiling(family)} is the {smallest}."


def prime_rectangles(entries: Iterable[Entry]) -> str:
    """The prime rectangles of these entries, in words. If the board may be turned, each is listed once."""
    sides = {
        (min(m, n), max(m, n)) if entry.family.is_its_own_transpose else (m, n)
        for entry in entries
        for m in [entry.family.height]
        for n in (entry.rectangles and entry.rectangles.prime_lengths) or ()
    }
    return listed([f"{m} x {n}" for m, n in sorted(sides)])
