import json
from pathlib import Path
from random import Random

import pytest

import tilebook
from engine.random_families import random_family
from tilebook import Limits, parse_family
from tilebook.counting.counter import counter_for

# Each names the public problem that it comes from. An independent counter computed the answers.
QUESTIONS = [
    json.loads(line)
    for line in (Path(__file__).parents[1] / "fixtures/questions.jsonl").read_text().splitlines()
]


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question["source"])
def test_questions_from_problem_sets(question, run):
    family = dict(question["family"])
    arguments = [f"--tile={tile}" for tile in family.pop("tiles")]
    given = family | {name: question[name] for name in ("length", "mod") if name in question}
    assert (
        run("count", *arguments, *(f"--{name}={value}" for name, value in given.items())).stdout
        == question["answer"] + "\n"
    )


@pytest.mark.parametrize("seed", range(40))
def test_every_route_gives_the_same_number(seed):
    random, family = Random(seed), random_family(seed)
    length = random.choice([150, 600, 601, 602])
    exact = counter_for(family).terms(length)
    assert tilebook.terms(family, to=length) == exact
    assert tilebook.count(family, length=length, engine=True) == exact[-1]
    for modulus in (1, 2, 6, 1024, 2**31, 2**31 + 1, 10**9 + 7, 10**30):
        assert tilebook.count(family, length=length, mod=modulus, engine=True) == exact[-1] % modulus


def fibonacci(n, modulus):
    low, high = 0, 1
    for bit in bin(n)[2:]:
        low, high = low * (2 * high - low) % modulus, (low * low + high * high) % modulus
        if bit == "1":
            low, high = high, (low + high) % modulus
    return low


@pytest.mark.parametrize("modulus", [2, 1000, 2**64, 10**9 + 7, 3**100])
@pytest.mark.parametrize("engine", [True, False])
def test_a_huge_length_modulo_anything(modulus, engine):
    found = tilebook.count("domino", 2, length="10^18", mod=modulus, engine=engine)
    assert found == fibonacci(10**18 + 1, modulus)


def test_a_huge_exact_count():
    assert tilebook.count("domino", 2, length=10**6, engine=True) % 10**50 == fibonacci(10**6 + 1, 10**50)


def test_slow_growth_is_exact_at_any_length():
    """At height 4 the paper counts 2p indivisible tilings of length 3p."""
    assert tilebook.count("1x3", 4, counting="indivisible", length=3 * 10**17) == 2 * 10**17
    assert tilebook.count("domino", 3, length=10**18 + 1, engine=True) == 0


def test_a_tall_board_is_swept_along_its_shorter_side():
    tight = Limits(max_states=20_000)
    assert tilebook.count("domino", 30, length=3, limits=tight, engine=True) == 299303201
    assert tilebook.count("domino", 10**18, length=2, mod=1000, engine=True) == fibonacci(10**18 + 1, 1000)
    assert tilebook.terms("domino", 30, to=3, limits=tight) == [1, 1, 1346269, 299303201]
    assert tilebook.count("##", 30, length=2, orientation="fixed", limits=tight, engine=True) == 1
    assert tilebook.count("domino", 30, length=2, counting="indivisible", limits=tight) == 1346269 - 1
    # A prism has L(n) perfect matchings, and 2 more for even n.
    lucas = fibonacci(29, 10**9) + fibonacci(31, 10**9)
    assert tilebook.count("domino", 30, length=2, board="cylinder", limits=tight) == lucas + 2
    lucas = fibonacci(10**18 - 1, 1000) + fibonacci(10**18 + 1, 1000)
    assert tilebook.count("domino", 10**18, length=2, board="cylinder", mod=1000) == (lucas + 2) % 1000


def test_a_tall_board_with_large_tiles_is_in_complete_sets_itself():
    tight = Limits(max_states=600_000)
    with pytest.raises(tilebook.TooLarge):
        tilebook.count("3x3", 24, length=72, board="ring", limits=tight)
    # Each of the 8 bands of squares slides round the cylinder by itself, in 3 ways.
    assert tilebook.count("3x3", 72, length=24, board="cylinder", limits=tight) == 3**8
    # Most hexominoes do not fit, and must not count against the limit.
    assert tilebook.count("hexominoes", 120, length=2, counting="indivisible", limits=tight) == (
        tilebook.count("hexominoes", 2, length=120) - 1
    )


def test_without_a_recurrence_a_board_is_counted_directly():
    family, tight = parse_family("domino", 10), Limits(max_order=20)
    assert (
        tilebook.count(family, length=400, mod=97, limits=tight, engine=True)
        == tilebook.count(family, length=400) % 97
    )
    with pytest.raises(tilebook.OrderTooLarge, match="--max-order"):
        tilebook.count(family, length=10**9, mod=97, limits=tight, engine=True)


@pytest.mark.parametrize(
    "arguments, flag",
    [
        ("derive --tile pentominoes --height 40 --max-states 200,000", "--max-states"),
        ("derive --tile 100x100 --height 100", "--max-tile-size"),
        ("derive --tile domino --height 65", "--max-height"),
        ("derive --tile domino --height 10 --max-order 31", "--max-order"),
        ("count --tile domino --height 12 --length 10^18", "--max-digits"),
        ("count --tile domino --height 12 --length 10^18 --engine", "--max-digits"),
        ("derive --tile domino --height 28", "--max-order"),
        ("derive --tile domino --height 28 --max-order 20,000", "--max-digits"),
        ("matrix --tile domino --height 14 --max-states 40,000", "--max-states"),
        ("count --tile 1x90 --tile # --height 1 --length 10^18", "--max-digits"),
        ("count --tile domino --height 10^6 --length 3 --counting indivisible", "--max-height"),
    ],
)
def test_work_that_cannot_fit_is_refused_with_advice(arguments, flag, run):
    message = run(*arguments.split(), code=2).stderr
    assert "too large" in message and "Try" in message and flag in message


def test_a_limit_can_be_met_exactly():
    assert tilebook.derive("domino", 10, limits=Limits(max_order=32)).recurrence.order == 32
