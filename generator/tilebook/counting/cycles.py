"""The compiled search for the cycles of an automaton."""

import numpy as np

from tilebook.counting.exploring import SHIFT
from tilebook.counting.jit import Array, compiled


@compiled(allocates=True)
def find_components(offsets: Array, edges: Array) -> tuple[Array, Array]:
    """Each node's strongly connected component, by Tarjan's method, and its column.

    Within one component, the difference of two columns is the number of shifts on some path between them,
    with those that it takes backwards counted as negative.
    """
    size = len(offsets) - 1
    component, column = np.full(size, -1, np.int32), np.zeros(size, np.int32)
    order, low = np.full(size, -1, np.int32), np.zeros(size, np.int32)
    path, waiting, following = np.empty(size, np.int32), np.empty(size, np.int32), offsets.copy()
    seen = waits = components = 0
    for root in range(size):
        depth = 1 if order[root] < 0 else 0
        path[0] = root
        while depth:
            node = path[depth - 1]
            if order[node] < 0:
                order[node] = low[node] = seen
                waiting[waits] = node
                seen, waits = seen + 1, waits + 1
            if following[node] < offsets[node + 1]:
                child, move = edges[following[node], 0], edges[following[node], 1]
                following[node] += 1
                if order[child] < 0:
                    column[child], path[depth] = column[node] + (move == SHIFT), child
                    depth += 1
                elif component[child] < 0:
                    low[node] = min(low[node], order[child])
                continue
            depth -= 1
            if low[node] < order[node]:
                low[path[depth - 1]] = min(low[path[depth - 1]], low[node])
                continue
            while component[node] < 0:
                waits -= 1
                component[waiting[waits]] = components
            components += 1
    return component, column
