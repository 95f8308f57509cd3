import random

import pytest
import sympy

from search.typed_queries import noise, random_terms, spelled, spelled_recurrence
from tilebook.errors import BadInput, TooLarge
from tilebook.search.query import parse_query


@pytest.mark.slow
def test_every_spelling_of_some_terms_is_read_as_those_terms():
    rng = random.Random(1)
    for _ in range(400):
        terms = random_terms(rng)
        text = spelled(rng, terms)
        query = parse_query(text)
        assert tuple(terms) in [reading.numbers for reading in query.readings], text
        assert not query.words


def test_thousands_separators_are_one_of_the_readings():
    rng = random.Random(2)
    for _ in range(500):
        terms = [rng.randrange(10 ** rng.randint(1, 25)) for _ in range(rng.randint(1, 5))]
        query = parse_query(rng.choice([", ", " ", "; ", "\n"]).join(f"{term:,}" for term in terms))
        assert tuple(map(str, terms)) in [reading.numbers for reading in query.readings]


def test_a_written_recurrence_gives_its_signature():
    rng = random.Random(3)
    for _ in range(200):
        signature = [rng.randint(-12, 12) for _ in range(rng.randrange(6))] + [rng.choice([-7, -1, 1])]
        summands = [f"{c:+}{rng.choice(['*', ' ', ''])}a(n-{k})" for k, c in enumerate(signature, 1) if c]
        rng.shuffle(summands)
        assert parse_query("a(n) = " + " ".join(summands)).formula.signature == tuple(map(str, signature))
        text = spelled_recurrence(rng, signature)
        assert parse_query(text).formula.signature == tuple(map(str, signature)), text


@pytest.mark.slow
def test_a_fraction_is_expanded_as_sympy_expands_it():
    rng, x = random.Random(5), sympy.Symbol("x")
    for _ in range(25):
        top, shared, bottom = (1 + sum(rng.randint(-3, 3) * x**k for k in (1, 2, 3)) for _ in range(3))
        expected = sympy.Poly(sympy.series(top / bottom**2, x, 0, 8).removeO(), x).all_coeffs()[::-1]
        for text in (str(top / bottom**2), f"({sympy.expand(top * shared)})/({shared})({bottom})^2"):
            numbers = parse_query(f"G.f.: {text}").readings[0].numbers
            assert numbers[: len(expected)] == tuple(map(str, expected)), text


def test_noise_is_read_or_refused_with_a_message():
    rng = random.Random(4)
    refused = 0
    for _ in range(5000):
        try:
            query = parse_query(text := noise(rng))
        except BadInput:
            refused += 1
            continue
        assert query.words or query.readings or query.formula, text
        for reading in query.readings:
            assert reading.numbers
            assert all(number == str(int(number)) for number in reading.numbers if number), text
    assert 0 < refused < 5000


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("12,988,816", {"list": ("12", "988", "816"), "thousands": ("12988816",)}),
        ("1,000,000", {"thousands": ("1000000",)}),
        ("1,5,11,36,95,281,781", {"list": ("1", "5", "11", "36", "95", "281", "781")}),
        ("1 1\n2 5", {"b-file": ("1", "5"), "list": ("1", "1", "2", "5")}),
        ("  1  5\n 11 36\n 95 281", {"list": ("1", "5", "11", "36", "95", "281")}),
        ("1 1 2 3", {"list": ("1", "1", "2", "3")}),
    ],
)
def test_only_ambiguous_numbers_have_two_readings(text, readings):
    assert {reading.form: reading.numbers for reading in parse_query(text).readings} == readings


def test_an_absurdly_long_query_is_refused():
    with pytest.raises(TooLarge, match=r"more than 100,000 numbers.*--max-numbers"):
        parse_query("1 " * 240_000)
    with pytest.raises(TooLarge, match=r"more than 10 characters.*--max-characters"):
        parse_query("1" * 11, max_characters=10)
    assert len(parse_query("1 " * 100_001, max_numbers=100_001).readings[0].numbers) == 100_001
