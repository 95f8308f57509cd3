import math
import os
import subprocess
import sys
from random import Random

import numpy as np
import pytest
from flint import fmpz_mod_poly_ctx, fmpz_poly

import tilebook
from engine.random_families import random_family
from tilebook import Limits, parse_family
from tilebook.algebra import proving
from tilebook.algebra.berlekamp_massey import shortest_recurrence
from tilebook.algebra.guessing import guess_annihilator
from tilebook.counting.additions.kernel import SLOTS_IN_CACHE
from tilebook.counting.additions.residues import Integers, batches_exceeding, lift, primes_of_batch
from tilebook.counting.additions.running import find_bounds
from tilebook.counting.counter import counter_for
from tilebook.errors import NotProved

LIMITS = Limits()


def holds(coefficients, terms, lengths):
    return [sum(c * terms[n - j] for j, c in enumerate(coefficients)) == 0 for n in lengths]


def test_dominoes_at_height_13_have_order_112():
    assert tilebook.derive("domino", 13).recurrence.order == 112


def test_tatami_at_height_4():
    recurrence = tilebook.derive("domino", 4, rule="tatami").recurrence
    assert (recurrence.signature, recurrence.valid_from) == ((0, 0, 1, 0, 1), 9)
    assert recurrence.initial_values == (1, 1, 4, 4, 2, 3, 3, 3, 5)


def test_a_recurrence_that_fits_many_terms_but_is_false_is_rejected():
    """Until the bar fits, the strip has Fibonacci many tilings."""
    counter = counter_for(parse_family("#, ##, 1x90", 1))
    assert holds([1, -1, -1], counter.terms(90), range(2, 91)) == [True] * 88 + [False]
    with pytest.raises(NotProved):
        proving.prove(counter.parts[0], [1, -1, -1], LIMITS)


@pytest.mark.parametrize("seed", range(20))
def test_a_recurrence_that_holds_modulo_many_primes_but_is_false_is_rejected(seed):
    random = Random(seed)
    part = counter_for(
        parse_family(["#", random.choice(["##", "###", "#./##"])], random.randint(2, 4))
    ).parts[0]
    coefficients = guess_annihilator(part, LIMITS)
    proving.prove(part, coefficients, LIMITS)
    primes = [prime for batch in range(random.randint(1, 5)) for prime in primes_of_batch(batch)]
    coefficients[random.randrange(1, len(coefficients))] += math.prod(primes)
    with pytest.raises(NotProved):
        proving.prove(part, coefficients, LIMITS)


def test_a_wrong_guess_is_never_published(monkeypatch):
    monkeypatch.setattr(proving, "guess_annihilator", lambda *_: [1, -1, -1])
    with pytest.raises(NotProved):
        tilebook.derive("domino", 4)


def test_after_a_wrong_guess_another_is_tried(monkeypatch):
    def unlucky(part, limits, seed):
        return guess_annihilator(part, limits, seed) if seed else [1, -1]

    expected = tilebook.derive("domino", 4)
    monkeypatch.setattr(proving, "guess_annihilator", unlucky)
    assert tilebook.derive("domino", 4) == expected


@pytest.mark.parametrize("seed", range(40))
def test_the_recurrence_is_minimal_and_starts_as_early_as_it_can(seed):
    entry = tilebook.derive(random_family(seed))
    function, start = entry.generating_function, entry.recurrence.valid_from
    assert fmpz_poly(list(function.numerator)).gcd(fmpz_poly(list(function.denominator))) == 1
    assert all(holds(function.denominator, entry.terms, range(start, len(entry.terms))))
    assert start == function.order or holds(function.denominator, entry.terms, [start - 1]) == [False]


@pytest.mark.parametrize("seed", range(30))
def test_the_bounds_bound(seed):
    random, counter = Random(seed), counter_for(random_family(seed, counting="all"))
    part = counter.parts[0]
    terms = counter.terms(59 * part.spacing)[:: part.spacing]
    inputs = [random.choice([0, 1, random.getrandbits(200)]) for _ in terms]
    exact = (fmpz_poly(terms) * fmpz_poly(inputs)).coeffs()
    for value, bound in zip(exact, find_bounds(part.program, inputs).counts, strict=False):
        assert not value or math.log2(int(value)) <= bound < math.log2(int(value)) + 3


@pytest.mark.parametrize("seed", range(30))
def test_berlekamp_massey_agrees_with_flint(seed):
    random = Random(seed)
    prime, order = random.choice([2, 7, *primes_of_batch(0)[:2]]), random.randint(1, 70)
    signature = [random.choice([0, random.randrange(prime)]) for _ in range(order)]
    sequence = [random.randrange(prime) for _ in range(order)]
    while len(sequence) < 2 * order + 5:
        sequence.append(sum(c * sequence[-1 - j] for j, c in enumerate(signature)) % prime)
    expected = [int(c) for c in fmpz_mod_poly_ctx(prime).minpoly(sequence).coeffs()[::-1]]
    assert shortest_recurrence(np.array(sequence), prime).tolist() == expected


def test_integers_survive_their_residues():
    random = Random(0)
    values = [0, 1, -1, 2**2999, *(random.getrandbits(3000) - 2**2999 for _ in range(20))]
    batches = batches_exceeding(3001)
    residues = np.hstack([Integers(values).modulo(batch) for batch in batches])
    assert lift(residues, [prime for batch in batches for prime in batch]) == values


@pytest.mark.slow
def test_a_cpu_with_no_wide_vectors_and_an_empty_a_full_and_a_partial_jit_cache(tmp_path):
    def count():
        program = "import tilebook; print(tilebook.count('domino', 8, length=1000, engine=True))"
        generic = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": "", "NUMBA_CACHE_DIR": str(tmp_path)}
        return int(subprocess.check_output([sys.executable, "-c", program], env=os.environ | generic))

    empty, full = count(), count()
    lost = list(tmp_path.rglob("kernel.*"))
    for file in lost:
        file.unlink()
    assert lost
    assert empty == full == count() == counter_for(parse_family("domino", 8)).terms(1000, first=1000)[0]


def test_a_program_too_large_for_the_cache():
    counter = counter_for(parse_family("domino", 18))
    assert counter.parts[0].program.slots > SLOTS_IN_CACHE
    narrow = tilebook.count("domino", 18, length=4)
    assert (counter.terms(4, first=4), counter.term_modulo(4, 1000)) == ([narrow], narrow % 1000)
    with pytest.raises(tilebook.OrderTooLarge):
        guess_annihilator(counter.parts[0], Limits(max_order=40))
