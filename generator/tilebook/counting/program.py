"""An automaton as a program: one step w <- T w + input * v, written as additions alone.

The vector w has a register for each state at a column boundary, v marks the flat edges and u weights the
starts. After each step the program leaves u w in the slot COUNT, so the inputs 1, 0, 0, ... give u T^k v.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

import numpy as np

from tilebook.counting.automaton import Automaton
from tilebook.counting.compiling import assign_slots, find_phases, list_sums
from tilebook.counting.exploring import SHIFT, Array
from tilebook.counting.kernel import COUNT, FIRST_REGISTER, INPUT, MIXTURE, SPARE, ZERO
from tilebook.limits import DEFAULT_LIMITS, Limits

_MOST_WEIGHTS = 512


@dataclass(frozen=True, eq=False)
class Program:
    additions: Array
    slots: int
    states: int
    """The number of registers."""
    step: int
    """How many columns T advances. Only multiples of this length have a tiling."""

    @property
    def registers(self) -> slice:
        return slice(FIRST_REGISTER, FIRST_REGISTER + self.states)

    def with_mixture(self, seed: int) -> Program:
        """A program that also leaves r w in the slot MIXTURE, for a random vector r of powers of two."""
        count = min(self.states + 16, _MOST_WEIGHTS)
        buckets = self.slots + np.arange(count)
        chosen = buckets[np.frombuffer(Random(seed).randbytes(4 * self.states), "<u4") % count]
        horner = np.full((count, 2, 3), MIXTURE)
        horner[:, 1, 2] = buckets
        parts = [
            self.additions,
            _additions(np.append(buckets, MIXTURE), ZERO, ZERO),
            _additions(chosen, chosen, FIRST_REGISTER + np.arange(self.states)),
            horner.reshape(-1, 3),
        ]
        return replace(self, additions=np.concatenate(parts, dtype=np.int32), slots=self.slots + count)


def compile_program(automaton: Automaton, limits: Limits = DEFAULT_LIMITS) -> Program:
    offsets, edges, starts = automaton.offsets, automaton.edges, len(automaton.starts)
    phases, step = find_phases(offsets, edges, automaton.accepting, starts)
    at_boundary = np.arange(len(automaton)) < starts
    at_boundary[edges[edges[:, 1] == SHIFT, 0]] = True
    nodes = np.flatnonzero(at_boundary & (phases == 0))
    register = np.full(len(automaton), ZERO, np.int32)
    register[nodes] = FIRST_REGISTER + np.arange(len(nodes))

    weights = [placement.weight for placement in automaton.placements]
    most_sums = np.array([weight.bit_length() + weight.bit_count() - 1 for weight in weights] + [0])
    room = int(most_sums[edges[:, 1]].sum())
    limits.check_additions(room)
    sums = np.empty((room, 2), np.int32)
    order = np.argsort(-(phases * (automaton.height + 1) + automaton.rows), kind="stable")
    values, made = list_sums(
        offsets, edges, np.array(weights, np.int64), order, register, FIRST_REGISTER + len(nodes), sums
    )
    advancing, slots = assign_slots(sums[:made], values[nodes])

    flat = register[automaton.accepting]
    parts = [advancing, _additions(flat, flat, INPUT), _reading(automaton)]
    return Program(np.concatenate(parts, dtype=np.int32), slots, len(nodes), step)


def _reading(automaton: Automaton) -> Array:
    """COUNT = u w, by doubling. The starts are the first nodes, and so the first registers."""
    additions = [(COUNT, ZERO, ZERO)]
    for start, weight in automaton.starts.items():
        multiple = FIRST_REGISTER + start
        while weight:
            if weight & 1:
                additions.append((COUNT, COUNT, multiple))
            if weight := weight >> 1:
                additions.append((SPARE, multiple, multiple))
                multiple = SPARE
    return np.array(additions)


def _additions(targets: Array, lefts: Array | int, rights: Array | int) -> Array:
    return np.stack(np.broadcast_arrays(targets, lefts, rights), axis=1)
