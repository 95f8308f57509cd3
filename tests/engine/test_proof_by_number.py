"""The proof in two variables takes the true function, and no other."""

import math
from random import Random

import pytest
import sympy
from flint import fmpz_poly

import tilebook
from engine.random_families import family_with
from tilebook import Limits, parse_family
from tilebook.algebra import proving, two_variables
from tilebook.algebra.two_variables import guess_split, prove_split
from tilebook.counting.additions.residues import primes_of_batch
from tilebook.counting.additions.running_by_number import FIRST_Y
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import naive_row
from tilebook.errors import NotProved

LIMITS = Limits()
Y = fmpz_poly([0, 1])


def part_and_guess(seed):
    words = ["by", "by tatami", "by gaps colours", "by ranges", "by ring", "by shape"][seed % 6]
    for attempt in range(100):
        family = family_with(words, 100 * seed + attempt)
        parts = counter_for(family).parts if family.grid.section <= 3 and family.longest <= 3 else []
        if parts and len(coefficients := guess_split(parts[0], LIMITS)) > 1:
            return parts[0], coefficients
    raise AssertionError(f"no family of {words} has a recurrence")


@pytest.mark.parametrize("seed", range(24))
def test_a_false_function_that_is_right_at_y_equal_to_1_is_rejected(seed):
    part, coefficients = part_and_guess(seed)
    prove_split(part, coefficients, LIMITS)
    random = Random(seed)
    coefficients[random.randrange(1, len(coefficients))] += (Y - 1) * Y ** random.randint(0, 3)
    proving.prove(part, [int(one(1)) for one in coefficients], LIMITS)
    with pytest.raises(NotProved):
        prove_split(part, coefficients, LIMITS)


@pytest.mark.parametrize("seed", range(12))
def test_so_is_one_that_is_right_at_every_point_that_the_true_one_needs(seed):
    part, coefficients = part_and_guess(seed)
    _, _, points = prove_split(part, coefficients, LIMITS)
    coefficients[-1] += math.prod(Y - y for y in range(FIRST_Y + points + 5))
    with pytest.raises(NotProved):
        prove_split(part, coefficients, LIMITS)


@pytest.mark.parametrize("seed", range(12))
def test_so_is_one_that_is_right_modulo_many_primes(seed):
    part, coefficients = part_and_guess(seed)
    coefficients[1] += (Y - 1) * math.prod(prime for batch in range(3) for prime in primes_of_batch(batch))
    with pytest.raises(NotProved):
        prove_split(part, coefficients, LIMITS)


def test_a_wrong_guess_is_never_published(monkeypatch):
    monkeypatch.setattr(two_variables, "guess_split", lambda *_: [fmpz_poly(1), -Y, fmpz_poly(-1)])
    with pytest.raises(NotProved):
        tilebook.derive("#, ##", 1, by="##")


def test_the_json_is_the_function_of_the_naive_counts():
    family = parse_family("#, ##", 2, by="##")
    x, y, data = *sympy.symbols("x y"), tilebook.derive(family).to_json()["by_number"]
    top, bottom = (
        sum(int(c) * x**n * y**k for n, row in enumerate(data[side]) for k, c in enumerate(row))
        for side in ("numerator", "denominator")
    )
    counted = sum(count * x**n * y**k for n in range(7) for k, count in naive_row(family, n).items())
    assert sympy.rem(sympy.expand(bottom * counted - top), x**7, x) == 0
    assert sympy.gcd(top, bottom) == 1 and data["denominator"][0] == ["1"]
