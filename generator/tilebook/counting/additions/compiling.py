"""The compiled loops that turn an automaton into a list of additions.

Most nodes have one move and so only copy a value. Here a copy is a second name for the value, and is free.
Registers that are equal after every step are found exactly, and then share their sums.
"""

import math

import numpy as np

from tilebook.counting.additions.kernel import FIRST_REGISTER, TIMES_Y, ZERO
from tilebook.counting.automaton.graph import SHIFT
from tilebook.counting.jit import Array, compiled


@compiled(allocates=True)
def find_phases(offsets: Array, edges: Array, accepting: Array, starts: Array) -> tuple[Array, int]:
    """The phase of each node, and the gcd of the lengths that have a tiling."""
    columns = np.full(len(accepting), -1, np.int64)
    queue = np.empty(len(accepting), np.int64)
    period, found = 0, 0
    for node in starts:
        columns[node], queue[found] = 0, node
        found += 1
    for done in range(len(queue)):
        node = queue[done]
        if accepting[node]:
            period = math.gcd(period, columns[node])
        for edge in range(offsets[node], offsets[node + 1]):
            child, column = edges[edge, 0], columns[node] + (edges[edge, 1] == SHIFT)
            if columns[child] < 0:
                columns[child], queue[found] = column, child
                found += 1
            elif period != 1:
                period = math.gcd(period, column - columns[child])
    period = max(period, 1)
    for node in range(len(columns)):
        columns[node] %= period
    return columns, period


@compiled(allocates=True)
def list_sums(
    offsets: Array, edges: Array, weights: Array, order: Array, register: Array, inputs: int, sums: Array
) -> tuple[Array, int]:
    """Write each node's value as sums of two earlier values. Gives each node's value, and how many sums.

    Values below `inputs` are slots as they were before the step; sums[i] makes the value `inputs + i`.
    `weights` has each move's number of colours and of marks.
    `order` lists children before parents, and `register` holds a node's slot, or ZERO if it has none.
    """
    value = np.zeros(len(order), np.int32)
    made = 0
    for node in order:
        total = ZERO
        for edge in range(offsets[node], offsets[node + 1]):
            child, move = edges[edge, 0], edges[edge, 1]
            if move == SHIFT:
                total = value[child] if register[child] == ZERO else register[child]
                continue
            term, weight = value[child], weights[move, 0]
            for _ in range(weights[move, 1] if term != ZERO else 0):
                sums[made, 0], sums[made, 1], term = term, TIMES_Y, inputs + made
                made += 1
            while weight and term != ZERO:
                if weight & 1 and total == ZERO:
                    total = term
                elif weight & 1:
                    sums[made, 0], sums[made, 1], total = total, term, inputs + made
                    made += 1
                weight >>= 1
                if weight:
                    sums[made, 0], sums[made, 1], term = term, term, inputs + made
                    made += 1
        value[node] = total
    return value, made


@compiled(allocates=True)
def assign_slots(sums: Array, results: Array) -> tuple[Array, int]:
    """The sums as additions that leave value results[i] in register i, and how many slots they use.

    A slot is used again as soon as its value is dead, which keeps the kernel's work in the cache.
    """
    inputs = FIRST_REGISTER + len(results)
    last_use = np.full(inputs + len(sums), -1, np.int32)
    home = np.zeros(inputs + len(sums), np.int32)
    for index in range(len(sums)):
        last_use[sums[index, 0]] = last_use[sums[index, 1]] = index
    for index in range(len(results)):
        last_use[results[index]], home[results[index]] = len(sums), FIRST_REGISTER + index

    slot = np.arange(inputs + len(sums)).astype(np.int32)
    additions = np.empty((len(sums) + 2 * len(results), 3), np.int32)
    free, freed, slots = np.empty(len(sums), np.int32), 0, inputs
    for index in range(len(sums)):
        value, left, right = inputs + index, sums[index, 0], sums[index, 1]
        for used in (left, right):
            if last_use[used] == index and slot[used] >= inputs:
                free[freed], last_use[used] = slot[used], -1
                freed += 1
        if home[value] and last_use[home[value]] <= index:
            slot[value] = home[value]
        elif freed:
            freed -= 1
            slot[value] = free[freed]
        else:
            slot[value] = slots
            slots += 1
        additions[index, 0], additions[index, 1], additions[index, 2] = slot[value], slot[left], slot[right]

    # Old registers that are results move out of the way first; then every result moves home.
    made = len(sums)
    for index in range(len(results)):
        value = results[index]
        if FIRST_REGISTER <= value < inputs and slot[value] == value:
            slot[value] = free[freed - 1] if freed else slots
            freed, slots = max(freed - 1, 0), slots + (freed == 0)
            additions[made, 0], additions[made, 1], additions[made, 2] = slot[value], value, ZERO
            made += 1
    for index in range(len(results)):
        target, source = FIRST_REGISTER + index, slot[results[index]]
        if source != target:
            additions[made, 0], additions[made, 1], additions[made, 2] = target, source, ZERO
            made += 1
    return additions[:made], slots


_MOST_ROUNDS = 64
"""The rounds after which merging gives up. A long tally is told apart one value in each round."""


def merged(sums: Array, results: Array, kinds: Array) -> tuple[Array, Array, Array]:
    """Merge the registers that are always equal. Gives the new sums, results and place of each register.

    The sums and results are as `list_sums` makes them. Registers of one kind are fed alike. Their classes are
    split until all in a class get the same sum of classes. Then they are equal after a step if they were
    before it, and they all start from 0.
    """
    classes = _numbered(kinds)
    for _ in range(_MOST_ROUNDS):
        shared, values = _shared_sums(sums, results, classes)
        finer = _numbered(classes.astype(np.int64) << 32 | values)
        if (finer == classes).all():
            return shared, values[np.unique(classes, return_index=True)[1]], classes
        classes = finer
    classes = np.arange(len(results), dtype=np.int32)
    return *_shared_sums(sums, results, classes), classes


def _numbered(keys: Array) -> Array:
    """A number for each key: equal keys get the same one, in the order in which they first come."""
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first)).astype(np.int32)[inverse]


def _shared_sums(sums: Array, results: Array, classes: Array) -> tuple[Array, Array]:
    """Each different sum of the classes once, and the results among those."""
    fixed, shared = np.arange(FIRST_REGISTER, dtype=np.int32), np.empty_like(sums)
    names = np.concatenate([fixed, FIRST_REGISTER + classes, np.empty(len(sums), np.int32)])
    table = np.full(1 << (3 * len(sums) // 2).bit_length(), -1, np.int32)
    made = _name_sums(sums, names, FIRST_REGISTER + int(classes.max(initial=-1)) + 1, table, shared)
    return shared[:made], names[results]


@compiled(allocates=False)
def _name_sums(sums: Array, names: Array, inputs: int, table: Array, shared: Array) -> int:
    """Write each different sum to `shared` once, and its value to `names`. Gives how many there are.

    `table` is a hash table to fill: all -1, its size a power of two. The terms keep their order.
    """
    made, first = 0, len(names) - len(sums)
    for index in range(len(sums)):
        left, right = names[sums[index, 0]], names[sums[index, 1]]
        digest = (np.uint64(left) * np.uint64(right) + np.uint64(left) + np.uint64(right)) * np.uint64(
            0x9E3779B97F4A7C15
        )
        slot = np.int64(digest >> np.uint64(32)) & (len(table) - 1)
        while table[slot] >= 0:
            one, other = shared[table[slot], 0], shared[table[slot], 1]
            if (one == left and other == right) or (one == right and other == left):
                break
            slot = (slot + 1) & (len(table) - 1)
        if table[slot] < 0:
            table[slot], shared[made, 0], shared[made, 1] = made, left, right
            made += 1
        names[first + index] = inputs + table[slot]
    return made
