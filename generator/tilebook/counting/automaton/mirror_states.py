"""The images of states under a twist of the cross-section, and the automaton that keeps one of each set.

docs/method.md says why a state and its image have equally many ways to finish.
"""

from collections import Counter as Tally
from dataclasses import replace
from typing import Any

import numpy as np

from tilebook.counting.automaton.graph import SHIFT, Automaton, reachable
from tilebook.counting.automaton.layout import Layout
from tilebook.counting.bitsets import mask, set_bits
from tilebook.counting.jit import Array
from tilebook.family.board import Twist

MISSING = -1
_BITS_AT_ONCE = 2**25


def images(layout: Layout, automaton: Automaton, nodes: Array, twist: Twist) -> Array:
    """For each of the nodes, the place among them of its image, or MISSING."""
    if twist == Twist() or not len(nodes):
        return np.arange(len(nodes))
    source = np.argsort(np.concatenate(_bit_images(layout, automaton, twist)))
    states = np.ascontiguousarray(automaton.states[nodes], "<u8").view(np.uint8)
    twisted = np.concatenate(
        [
            np.packbits(np.unpackbits(some, 1, bitorder="little").take(source, 1), 1, bitorder="little")
            for some in np.array_split(states, 8 * states.size // _BITS_AT_ONCE + 1)
        ]
    )
    kind = "<u8" if states.shape[1] == 8 else f"V{states.shape[1]}"
    keys, wanted = (rows.view(kind).ravel() for rows in (states, twisted))
    order = np.argsort(keys)
    places = order[np.searchsorted(keys[order], wanted) % len(keys)]
    return np.where(keys[places] == wanted, places, MISSING)


def folded(layout: Layout, automaton: Automaton) -> Automaton:
    """An automaton with the same counts, in which only one of a state's images begins a column.

    Its paths are no longer tilings, so it cannot be used to draw.
    """
    nodes = automaton.boundary()
    # A link that is spent is marked from the top down, so those states have no images.
    if layout.links or len(nodes) < 2:
        return automaton
    ends = automaton.ways_to_end(nodes)
    order = _fullest_on_top(automaton, nodes)
    rank = least = np.argsort(order)
    for twist in layout.family.twists[1:]:
        if _keeps_the_moves(layout, automaton, twist):
            image = images(layout, automaton, nodes, twist)
            if MISSING not in image and (ends[image] == ends).all():
                least = np.minimum(least, rank[image])
    if least is rank:
        return automaton
    kept, edges = np.arange(len(automaton), dtype=np.int32), automaton.edges.copy()
    kept[nodes], shifts = nodes[order[least]], edges[:, 1] == SHIFT
    edges[shifts, 0] = kept[edges[shifts, 0]]
    starts = Tally[int]()
    for node, weight in automaton.starts.items():
        starts[int(kept[node])] += weight
    # A state that no longer begins a column may still be passed inside one, and no board ends there.
    accepting = automaton.accepting & (kept == np.arange(len(kept)))
    return reachable(replace(automaton, edges=edges, starts=starts, accepting=accepting))


def _fullest_on_top(automaton: Automaton, nodes: Array) -> Array:
    """The order in which images are preferred: those with the top cells covered come first.

    States that begin alike share their next nodes, so this choice leaves the fewest to be reached.
    """
    covered = np.ascontiguousarray(automaton.plane(0)[nodes, :1], "<u8").view(np.uint8)
    backward = np.packbits(np.unpackbits(covered, 1, bitorder="little"), 1)
    return np.argsort(~backward.view(">u8").ravel(), kind="stable")


def _keeps_the_moves(layout: Layout, automaton: Automaton, twist: Twist) -> bool:
    """Whether the twist takes each move to one with the same weight, tallies and marks."""
    planes = [(plane - plane.min(initial=2**62)).tolist() for plane in _bit_images(layout, automaton, twist)]
    moves = Tally[tuple[Any, ...]]((move[:3], move.weight, move.uses, move.marks) for move in automaton.moves)
    for (masks, *rest), copies in moves.items():
        image = tuple(mask(plane[bit] for bit in set_bits(m)) for plane, m in zip(planes, masks, strict=True))
        if moves[image, *rest] != copies:
            return False
    return True


def _bit_images(layout: Layout, automaton: Automaton, twist: Twist) -> list[Array]:
    """For each plane, where in the whole state each of its bits goes."""
    grid = layout.family.grid
    planes = np.split(np.arange(64 * sum(automaton.widths)), 64 * np.cumsum(automaton.widths[:2]))
    cells = [grid.bit(grid.twisted(cube, twist)) for cube in grid.places([0])]
    for plane, targets in zip(planes, (cells, layout.images(layout.needs, twist)), strict=False):
        if targets:
            columns = plane[: len(plane) - len(plane) % len(targets)].reshape(-1, len(targets))
            columns[:] = columns[:, targets]
    planes[2][list(layout.lasting_needs.values())] = planes[2][layout.images(layout.lasting_needs, twist)]
    return planes
