"""Every route to a count, against the naive counter and the sweep of one board, on random families.

The tests run `check_family` on some hundreds. `make audit` runs it on 20,000, and shrinks each that fails.
"""

import logging
import sys
import traceback
from contextlib import suppress
from dataclasses import replace
from itertools import count, islice

import click

import tilebook
from engine.random_families import any_family, lengths_within_reach
from tilebook import Family, Limits
from tilebook.algebra.two_variables import expand_rows
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import naive_row
from tilebook.counting.one_board.exact_cover import ExactCover
from tilebook.counting.one_board.puzzle import PuzzleSearch, is_puzzle
from tilebook.counting.one_board.single_board import count_board
from tilebook.entry.serialising import entry_from_json
from tilebook.family import OPTIONS, Quantity
from tilebook.limits import DEFAULT_LIMITS
from tilebook.system.cores import available_cores
from tilebook.system.processes import in_processes

LIMITS = Limits(max_states=60_000, max_order=150)
"""A family that needs more is refused, and counts as not checked."""
_SEEDS_PER_BATCH = 100


def check_family(family):
    """Raises AssertionError at a wrong answer, and TooLarge if a route could not be tried."""
    expected = check_short_boards(family)
    if not family.grid.is_region:
        counter = check_automaton(family, expected, LIMITS)
        check_entry_and_matrix(family, counter)


def check_short_boards(family):
    """`count`, `draw`, the sweep and the puzzle search. Gives the naive counter's counts."""
    counting, expected = family.kinds.counting, []
    for n in lengths_within_reach(family):
        row = dict(sorted(naive_row(family, n).items()))
        total = sum(ways * (k if counting.totals else 1) for k, ways in row.items())
        expected.append(row if family.splits else total)
        length = None if family.grid.is_region else n
        assert as_given(family, count_board(family, n, Limits())) == expected[n], f"the sweep, at {n}"
        assert tilebook.count(family, length=length) == expected[n], f"count, at {n}"
        assert bool(tilebook.draw(family, length=length, seed=n)) == bool(row), f"draw, at {n}"
        if n and is_puzzle(family, family.grid.area(n)) and not (counting.merges or counting.totals):
            assert PuzzleSearch(ExactCover(family, n, Limits()), Limits()).count() == total, (
                f"the puzzle search, at {n}"
            )
    return expected


def check_automaton(family, expected=(), limits=DEFAULT_LIMITS):
    """The automaton and `terms`, on the expected counts and then on a few longer boards."""
    last = max(len(expected), 4)
    swept = [as_given(family, count_board(family, n, Limits())) for n in range(len(expected), last + 1)]
    counter, expected = counter_for(family, limits), [*expected, *swept]
    assert [as_given(family, row) for row in counter.rows(last)] == expected, "the automaton"
    assert tilebook.terms(family, to=last) == expected, "terms"
    return counter


def check_entry_and_matrix(family, counter, last=14):
    entry, terms = tilebook.derive(family, limits=counter.limits), counter.terms(last)
    assert list(entry.terms[: last + 1]) == terms, "derive"
    assert entry_from_json(entry.to_json()) == entry and Family.from_key(family.key) == family, "the JSON"
    if split := entry.by_number:
        assert expand_rows(split.numerator, split.denominator, last) == counter.rows(last), "the triangle"
    elif family.kinds.board.seam is None and not family.kinds.counting.merges:
        matrix = tilebook.matrix(family)
        assert multiplied_out(matrix.entries, matrix.start, matrix.end, last) == terms, "matrix"
    for tile in family.tiles if len(family.tiles) > 1 and not family.has_ranges else ():
        marked = replace(family.with_every_tiling, by=(tile.plain.picture,))
        if tile.picture in entry.unused_tiles:
            assert all(set(naive_row(marked, n)) <= {0} for n in lengths_within_reach(family)), "a used tile"
        elif not any(tiling_has(tiling, tile) for tiling in (*entry.gallery, entry.sample) if tiling):
            assert any(row.degree() > 0 for row in counter_for(marked).rows(40)), "an unused tile"
    return entry


def tiling_has(tiling, tile):
    family = tiling.family
    return any(family.tiles[family.tile_of_pose[piece.pose]] == tile for piece in tiling.pieces)


def as_given(family, row):
    return {k: int(c) for k, c in enumerate(row.coeffs()) if c} if family.splits else int(row[0])


def multiplied_out(entries, start, end, last):
    vector, terms = {state: int(weight) for state, weight in start}, []
    for _ in range(last + 1):
        terms.append(sum(vector.get(state, 0) * int(weight) for state, weight in end))
        vector, before = {}, vector
        for row, column, weight in entries:
            vector[column] = vector.get(column, 0) + before.get(row, 0) * int(weight)
    return terms


def fault_of(family, check=check_family):
    """The last line of what went wrong, or None. A refusal is no fault."""
    try:
        with suppress(tilebook.TooLarge):
            check(family)
    except Exception as error:
        return traceback.format_exception_only(error)[0].strip()
    return None


def shrunk(family, check=check_family):
    """A family that still fails, and that no single step can make simpler."""
    while simpler := next((one for one in _simpler(family) if fault_of(one, check)), None):
        family = simpler
    return family


def _simpler(family):
    tiles = family.tiles
    changes = [{option: OPTIONS[option][0]} for option in family.chosen] + [{"by": ()}, {"depth": None}]
    for place, tile in enumerate(tiles):
        others = ((), (tile.altered(colours=1),), (tile.altered(quantity=Quantity()),))
        changes += [{"tiles": tiles[:place] + other + tiles[place + 1 :]} for other in others]
    rows = family.shape.split("/") if family.shape else []
    changes.append({"shape": None} if rows else {"height": family.height - 1})
    for place in range(len(rows)):
        changes.append({"shape": "/".join(rows[:place] + rows[place + 1 :]), "height": len(rows) - 1})
    for place in range(len(rows[0]) if rows else 0):
        changes.append({"shape": "/".join(row[:place] + row[place + 1 :] for row in rows)})
    for change in changes:
        with suppress(tilebook.BadInput):
            if (simpler := replace(family, **change)) != family:
                yield simpler


def _quietly(seeds):
    logging.disable(logging.WARNING)
    return audit_seeds(seeds)


def audit_seeds(seeds):
    """For each seed, its family's key and `passed`, `refused` or a report of the shrunk fault."""
    outcomes = []
    for family in map(any_family, seeds):
        try:
            check_family(family)
            outcomes.append((family.key, "passed"))
        except tilebook.TooLarge:
            outcomes.append((family.key, "refused"))
        except Exception:
            small = shrunk(family)
            outcomes.append((family.key, f"shrinks to {small.key}: {fault_of(small)}"))
    return outcomes


@click.command()
@click.option("--families", default=20_000, show_default=True, help="How many different ones must pass.")
@click.option("--first-seed", default=0, show_default=True, help="Another one draws other families.")
@click.option("--jobs", default=available_cores(), help="Cores to use.  [default: all]")
def main(families, first_seed, jobs):
    """Check every route on random families that have tilings."""
    batches = (range(seed, seed + _SEEDS_PER_BATCH) for seed in count(first_seed, _SEEDS_PER_BATCH))
    found = {"passed": set(), "refused": set(), "wrong": set()}
    while (missing := families - len(found["passed"]) - len(found["wrong"])) > 0:
        some = list(islice(batches, -(-missing // _SEEDS_PER_BATCH)))
        for _, outcomes in in_processes(_quietly, some, jobs):
            for key, outcome in outcomes:
                found.get(outcome, found["wrong"]).add(key)
                if outcome not in found:
                    click.echo(f"WRONG: {key} {outcome}")
            click.echo(", ".join(f"{len(keys):,} {name}" for name, keys in found.items()), err=True)
    sys.exit(bool(found["wrong"]))
