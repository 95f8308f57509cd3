"""The search for states, which builds an automaton from its starts and its moves."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from tilebook.counting.automaton.compiled_search import NO_CELL, MoveTable, explore
from tilebook.counting.automaton.graph import Automaton, trimmed
from tilebook.counting.automaton.layout import Layout, Span, State
from tilebook.counting.automaton.lookahead import Lookahead, build_lookahead
from tilebook.counting.automaton.moves import NO_LINK, Move, tile_moves
from tilebook.counting.bitsets import as_table, as_words, mask
from tilebook.counting.jit import Array
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.system.progress import Forecast

_WORDS_PER_STATE = 6
_EDGES_PER_STATE = 4


def build_automaton(
    layout: Layout, limits: Limits = DEFAULT_LIMITS, moves: Sequence[Move] | None = None
) -> Automaton:
    """The automaton of a board with flat ends, whose paths are all its tilings, congruent or not.

    Dominoes on a strip of height 2 have two states between columns: flat, or with both cells covered.

    >>> from tilebook.family import Family
    >>> len(build_automaton(Layout(Family.from_json({"tiles": ["##"], "height": 2}))).boundary())
    2
    """
    moves = tile_moves(layout, Span(), limits) if moves is None else moves
    graph = search(layout, moves, {layout.flat_edge: 1}, limits, Span())
    if not layout.family.kinds.counting.counts_the_empty_board:
        # Its needs see to it that no tiling comes back to the start.
        graph.accepting[0] = False
    return trimmed(finishing(layout, graph))


def search(
    layout: Layout,
    moves: Sequence[Move],
    starts: Mapping[State, int],
    limits: Limits,
    span: Span,
    looks_ahead: bool = True,
    shifts: bool = True,
) -> Automaton:
    """The graph of all the states that the moves reach from the starts, dead ends included.

    With `looks_ahead`, states are dropped and merged by what these moves can do in later steps. That is
    sound only if nothing but such steps, or the end of the board, can follow.
    """
    widths = [_words(max((start[plane] for start in starts), default=0)) for plane in range(3)]
    planes = np.split(as_words(starts, widths), np.cumsum(widths[:2]), axis=1)
    graph = search_from(layout, moves, planes, limits, span, looks_ahead and shifts, shifts)
    return replace(graph, starts=dict(enumerate(starts.values())))


def search_from(
    layout: Layout,
    moves: Sequence[Move],
    planes: Sequence[Array],
    limits: Limits,
    span: Span,
    looks_ahead: bool,
    shifts: bool,
) -> Automaton:
    """Search from states whose planes are words already. They become the first nodes, with no weights.

    Flat edges accept, or without `shifts` the states in which the span is done.
    """
    cells, met_bits = span.columns * layout.family.grid.section, span.columns * layout.met_bits
    moves = sorted(moves, key=lambda move: move.first_cell)
    widths = (
        _width(planes[0], (move.cells for move in moves), max(cells, 1)),
        _width(planes[1], (move.met for move in moves), max(met_bits, 1)) if layout.met_bits else 0,
        max(layout.supply.words, _words(mask(layout.lasting_needs.values()))),
    )
    if len(planes[0]) * sum(widths) > limits.max_states * _WORDS_PER_STATE:
        raise limits.too_many_states()
    padded = (
        np.pad(plane[:, :w], ((0, 0), (0, max(w - plane.shape[1], 0))))
        for plane, w in zip(planes, widths, strict=True)
    )
    table = _table(layout, moves, span, widths, looks_ahead)
    lookahead = build_lookahead(layout.family, moves if looks_ahead else [], cells, widths[0])
    states, first_empty, offsets, edges = _explore_all(
        np.hstack(list(padded)), table, lookahead, shifts, limits
    )
    graph = Automaton(
        cells, moves, {}, states, widths, first_empty, first_empty == cells, offsets, edges[: offsets[-1]]
    )
    if shifts:
        accepting = np.logical_not(graph.plane(0).any(axis=1))
    else:
        accepting = graph.accepting & ~(table.due[cells] & ~graph.plane(1)).any(axis=1)
    return replace(graph, accepting=accepting)


def finishing(layout: Layout, graph: Automaton) -> Automaton:
    """The graph in which only the nodes that meet the supply and the lasting needs still accept."""
    if not graph.widths[2]:
        return graph
    lasting, wanted = graph.plane(2), as_words([[mask(layout.lasting_needs.values())]], graph.widths[2:])
    is_met = layout.supply.is_met(lasting) & ~(wanted & ~lasting).any(axis=1)
    return replace(graph, accepting=graph.accepting & is_met)


def _words(value: int) -> int:
    return -(-value.bit_length() // 64)


def _width(plane: Array, masks: Iterable[int], step: int) -> int:
    """How many words a plane takes: enough for whole steps, as far as any state or move reaches."""
    taken = int.from_bytes(np.bitwise_or.reduce(plane, axis=0).astype("<u8").tobytes(), "little")
    return -(-step * -(-max([1, taken, *masks]).bit_length() // step) // 64)


def _table(
    layout: Layout, moves: Sequence[Move], span: Span, widths: Sequence[int], looks_ahead: bool
) -> MoveTable:
    """The moves in the arrays that the compiled search reads."""
    cells, columns = span.columns * layout.family.grid.section, range(span.columns)
    first = np.searchsorted([move.first_cell for move in moves], np.arange(cells + 1))
    due, spent = (
        [mask(column * layout.met_bits + bit for column in columns for bit in bits.values())] * (cells + 1)
        for bits in (layout.needs, layout.links)
    )
    for cell in reversed(range(cells) if layout.met_bits else ()):
        due[cell], spent[cell] = due[cell + 1], spent[cell + 1]
        for move in moves[first[cell] : first[cell + 1]]:
            due[cell] &= ~move.met
            spent[cell] &= ~(0 if move.link == NO_LINK else 1 << move.link)
    risks = [list(layout.risks(move.cells, move.met, span)) for move in moves]
    bits = as_words((move[:3] for move in moves), widths)
    return MoveTable(
        bits,
        bits[:, 0].copy(),
        np.zeros(len(moves) + 1, np.int64),
        np.array([move.link for move in moves], np.int64),
        as_table([move.uses for move in moves]),
        first,
        layout.supply.table(widths[0] + widths[1]),
        as_table([risk for some in risks for risk in some], NO_CELL),
        np.cumsum([0, *map(len, risks)]),
        as_words(zip(due), widths[1:2]),
        as_words(zip(spent), widths[1:2]),
        widths[0],
        span.columns * layout.met_bits,
        looks_ahead,
    )


def _explore_all(
    states: Array, moves: MoveTable, lookahead: Lookahead, shifts: bool, limits: Limits
) -> tuple[Array, Array, Array, Array]:
    """Run `explore` from the given states, enlarging its arrays until it ends or meets the limit."""
    # The limit is there to bound memory, so very wide states, and very many edges, count for more.
    most_states = min(limits.max_states * _WORDS_PER_STATE // max(_WORDS_PER_STATE, states.shape[1]), 2**30)
    most_edges = min(limits.max_states * _EDGES_PER_STATE, 2**31 - 2**20)
    spare = len(moves.bits) + 3
    first_empty, offsets, edges = np.zeros(0, np.int32), np.zeros(1, np.int32), np.zeros((0, 2), np.int32)
    done, found = 0, len(states)
    forecast = Forecast("Building the automaton may take {} more, and it may turn out to be too large.")
    while done < found:
        if found >= most_states or offsets[done] >= most_edges:
            raise limits.too_many_states()
        room = min(4 * found + 4096, most_states) + spare
        states, first_empty, offsets = (
            _resized(states, room),
            _resized(first_empty, room),
            _resized(offsets, room + 1),
        )
        edges = _resized(edges, min(4 * int(offsets[done]) + 4 * room, most_edges) + spare)
        table = np.full(1 << (3 * room // 2).bit_length(), -1, np.int32)
        before, entered = -1, 0
        # Between calls, Python notices Ctrl-C.
        while before < done < found:
            before = done
            done, found = explore(
                states, first_empty, offsets, edges, table, moves, lookahead, shifts, done, found, entered
            )
            entered = found
            forecast.after(max(found / most_states, offsets[done] / most_edges))
    return states[:found], first_empty[:found], offsets[: found + 1], edges


def _resized(array: Array, length: int) -> Array:
    if length <= len(array):
        return array
    larger = np.zeros((length, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger
