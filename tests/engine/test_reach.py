"""What makes a proof fast never changes its result, and never lets a false one pass."""

import logging
import math
from dataclasses import replace
from itertools import count
from random import Random

import numpy as np
import pytest
from flint import ctx, fmpz_poly

import tilebook
from engine.random_families import family_with
from tilebook import Limits, parse_family
from tilebook.algebra import proving, roots
from tilebook.algebra.guessing import guess_annihilator
from tilebook.counting import counter
from tilebook.counting.additions import compiling, program, size_checks
from tilebook.counting.additions.residues import Integers, batches_exceeding
from tilebook.counting.additions.running import run_exactly
from tilebook.counting.automaton import lookahead, searching
from tilebook.counting.automaton.mirror_states import folded
from tilebook.counting.counter import counter_for
from tilebook.errors import NotProved
from tilebook.family import OPTIONS
from tilebook.family.options.needs import Needs
from tilebook.family.options.rules import RULES, Rule
from tilebook.system import progress

LIMITS = Limits()
KINDS = [
    "colours",
    "cylinder",
    "cylinder tatami",
    "box",
    "box cylinder",
    "shape",
    "shape tatami",
    "indivisible",
    "fault-free",
    "maximal",
    "incongruent",
    "up-to-rotation quantities",
    "gaps quantities",
    "total",
    "ranges",
]


def unmerged(monkeypatch):
    monkeypatch.setattr(counter, "folded", lambda _, graph: graph)
    monkeypatch.setattr(program, "merged", lambda sums, results, _: (sums, results, np.arange(len(results))))


@pytest.mark.parametrize("words", KINDS)
def test_merging_changes_no_count(words, monkeypatch):
    families = [family_with(words, seed) for seed in range(10)]
    families = [
        replace(f, height=f.height + 2) if f.grid.is_rectangle and f.longest < 4 else f for f in families
    ]
    fewer = [counter_for(family) for family in families]
    terms = [one.terms(24) for one in fewer]
    unmerged(monkeypatch)
    plain = [counter_for(family) for family in families]
    assert [one.terms(24) for one in plain] == terms
    sizes = [
        sum(len(part.program.additions) for one in some for part in one.parts) for some in (fewer, plain)
    ]
    assert sizes[0] < sizes[1]


@pytest.mark.parametrize(
    ("tiles", "height", "states", "different"),
    [("domino", 12, 924, 494), ("#, ##", 11, 2048, 1056), ("1x3", 12, 1773, 849)],
)
def test_each_different_state_is_computed_once(tiles, height, states, different):
    (part,) = counter_for(parse_family(tiles, height)).parts
    assert (part.states, part.program.states) == (states, different)


def test_a_rule_that_is_not_symmetric_keeps_its_mirror_images_apart(monkeypatch):
    """Its needs lie symmetrically, but only a tile with a cell in the top row meets one."""
    needs = Needs(
        lambda family: [((row, 0, 0),) for row in range(family.height)],
        lambda family, cubes: [(cube,) for cube in cubes if len(cubes) > 1 or cube[0] == 0],
        "has a monomino below the top row",
    )
    monkeypatch.setitem(RULES, "top", Rule(name="top", meaning="", adjective="top", needs=(needs,)))
    monkeypatch.setitem(OPTIONS, "rule", tuple(RULES))
    top = counter_for(parse_family("#, ##", 3, rule="top"))
    assert folded(top.layout, top.automaton) is top.automaton
    assert top.terms(2) == [1, 1, 5]


def test_when_refining_takes_too_long_nothing_is_merged_by_it(monkeypatch):
    family = parse_family("#, ##=9", 2)
    terms = counter_for(family).terms(20)
    monkeypatch.setattr(compiling, "_MOST_ROUNDS", 1)
    assert counter_for(family).terms(20) == terms and any(terms)


@pytest.mark.parametrize("seed", range(10))
def test_the_check_on_sizes(seed):
    random = Random(seed)
    wanted = random.randint(1, 1500)
    check = size_checks.SizeCheck(wanted)
    primes = [prime for batch in batches_exceeding(check.bits + 40) for prime in batch]

    def passes(*values):
        return size_checks.are_small(Integers(values).modulo(primes), *check.tables(primes))

    assert passes(0, 1, -1, 2**wanted, -(2**wanted), *(random.getrandbits(wanted) for _ in range(50)))
    larger = [2**check.bits + 1, math.prod(primes) // 2, math.prod(primes[:-1]), math.prod(primes[1:])]
    assert not any(passes(0, sign * value) for value in larger for sign in (1, -1))


@pytest.mark.parametrize(
    ("tiles", "height", "board"),
    [("#, ##", 9, "rectangle"), ("#*99, ##", 6, "rectangle"), ("#*9, ##", 5, "ring")],
)
def test_fewer_primes_give_the_same_numerator(tiles, height, board):
    part = counter_for(parse_family(tiles, height, board=board)).parts[0]
    coefficients = guess_annihilator(part, LIMITS)
    few, many = (
        run(part.program, coefficients, LIMITS, "") for run in (size_checks.run_confirmed, run_exactly)
    )
    assert few.vanished and many.vanished and few.counts == many.counts
    assert few.primes < many.primes and 31 * few.primes > few.bound_bits + 1
    # This is right modulo every prime that the true one took.
    coefficients[len(coefficients) // 2] += math.prod(map(math.prod, batches_exceeding(31 * few.primes)))
    with pytest.raises(NotProved):
        proving.prove(part, coefficients, LIMITS)


def test_values_that_outgrow_the_primes_are_noticed():
    """R is a power of x, with tiny coefficients, while the counts on the way are large."""
    part = counter_for(parse_family("#*999999999=0..150", 1)).parts[0]
    outcome = size_checks.run_confirmed(part.program, [1] + [0] * 151, LIMITS, "")
    assert outcome.vanished and outcome.counts == [999999999**n for n in range(151)] + [0]


def test_a_last_vector_that_is_a_multiple_of_the_primes_is_no_proof():
    batch = batches_exceeding(1)[0]
    (part,) = counter_for(parse_family("#*2", 1)).parts
    # These are the binary digits of the product, so Horner's rule leaves the product itself in w.
    digits = [int(digit) for digit in f"{math.prod(batch):b}"]
    with pytest.raises(NotProved):
        proving.prove(part, digits, LIMITS)


@pytest.mark.parametrize(("tiles", "height"), [("#, ##", 9), ("trominoes", 6), ("1x5", 15), ("#, 1x3", 6)])
def test_the_head_of_a_polynomial_gives_its_least_root(tiles, height, monkeypatch):
    polynomial = fmpz_poly(list(tilebook.derive(tiles, height).generating_function.deflated().denominator))
    polynomial //= polynomial.gcd(polynomial.derivative())
    with ctx.workprec(256):
        monkeypatch.setattr(roots, "_HEADS", ())
        whole = roots.least_root(polynomial)
        for head in (2, 8, 32, 60):
            monkeypatch.setattr(roots, "_HEADS", (head,))
            root = roots.least_root(polynomial)
            assert root.overlaps(whole) and root.rel_accuracy_bits() > 100


def test_a_small_root_that_only_the_tail_shows():
    polynomial = fmpz_poly([1, -2]) * (1 - 3**400 * fmpz_poly([0, 1]) ** 400)
    with ctx.workprec(256):
        assert roots._least_root_by_head([roots.arb(c) for c in polynomial.coeffs()], 128) is None


@pytest.mark.parametrize(
    ("tiles", "options"),
    [
        ("pentominoes", {"height": 5}),
        ("tetrominoes", {"height": 5, "board": "cylinder"}),
        ("##-#, #./##", {"height": 4}),
        ("1x9", {"height": 10}),
        ("#./##", {"height": 2, "depth": 3}),
        ("trominoes", {"shape": "#(#.#)/#(###)/#(###)"}),
    ],
)
def test_looking_ahead_drops_no_tiling(tiles, options, monkeypatch):
    family = parse_family(tiles, **options)
    found = counter_for(family)
    monkeypatch.setattr(
        searching, "build_lookahead", lambda f, _, *rest: lookahead.build_lookahead(f, [], *rest)
    )
    blind = counter_for(family)
    assert len(found.automaton) == len(blind.automaton) and found.terms(30) == blind.terms(30)


@pytest.mark.parametrize(("seconds", "said"), [(0, []), (30, ["Finding the order may take about"])])
def test_a_long_attempt_says_how_long_it_may_take(seconds, said, monkeypatch, caplog):
    clock = count(step=seconds)
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    with caplog.at_level(logging.INFO, "tilebook"):
        guess_annihilator(counter_for(parse_family("#, ##", 8)).parts[0], LIMITS)
    messages = [message for message in caplog.messages if "order" in message]
    assert [message[:32] for message in messages] == said
