"""An automaton that was searched with an endless supply, once for each value that the tallies can have."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod

import numpy as np

from tilebook.counting.automaton import Automaton, trimmed
from tilebook.counting.jit import Array
from tilebook.counting.supply import Supply, Uses
from tilebook.limits import Limits


class Tallied:
    """`automaton` keeps the nodes that lead to one of the `ends` with the supply met."""

    def __init__(self, graph: Automaton, ends: Sequence[int], supply: Supply, limits: Limits) -> None:
        sizes, self._size = [top + 1 for top in supply.tops], len(graph)
        if prod(sizes) * len(graph.edges) > limits.max_states:
            raise limits.too_many_states()
        tallies = np.indices(sizes).reshape(len(sizes), -1)
        self._met = np.flatnonzero(([least for least, _ in supply.quantities] <= tallies.T).all(axis=1))
        kinds = list(dict.fromkeys([(), *(move.uses for move in graph.placements)]))
        kind_of = np.array([kinds.index(move.uses) for move in graph.placements] + [0])
        after = np.stack([_after(tallies, uses, supply) for uses in kinds], axis=1)[
            :, kind_of[graph.edges[:, 1]]
        ]
        before, edge = np.nonzero(after >= 0)
        edges = graph.edges[edge]
        edges[:, 0] += (after[before, edge] * len(graph)).astype(np.int32)
        nodes = np.arange(prod(sizes) * len(graph))
        offsets = np.searchsorted(before * len(graph) + graph.parents()[edge], np.append(nodes, len(nodes)))
        # Its states are just the numbers of the nodes, which then survive the trimming.
        whole = replace(
            graph,
            states=nodes[:, None],
            rows=graph.rows[nodes % len(graph)],
            accepting=np.isin(nodes, self._met[:, None] * len(graph) + ends),
            offsets=offsets.astype(np.int32),
            edges=edges,
        )
        self.automaton = trimmed(whole)
        self._kept = self.automaton.states[:, 0]
        self.origin: Array = self._kept % len(graph)
        """For each node, that of the graph."""

    def start_at(self, node: int) -> int | None:
        """That node of the graph with nothing used, unless it leads nowhere."""
        place = int(np.searchsorted(self._kept, node))
        return place if node in self._kept[place : place + 1] else None

    def ends_at(self, node: int) -> list[int]:
        return np.searchsorted(self._kept, self._met * self._size + node).tolist()


def _after(tallies: Array, uses: Uses, supply: Supply) -> Array:
    """For each column of tallies, the place of those that a move makes of it, or -1 if it is not possible."""
    after = tallies + np.bincount(np.array(uses, int), minlength=len(tallies))[:, None]
    fits = np.ones(tallies.shape[1], bool)
    for row, (_, most) in zip(after, supply.quantities, strict=True):
        fits &= most is None or row <= most
    return np.where(
        fits, np.ravel_multi_index(tuple(after), [top + 1 for top in supply.tops], mode="clip"), -1
    )
