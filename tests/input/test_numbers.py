"""Whole numbers as people type them: every spelling is read exactly, and what is unclear is refused."""

import random

import numpy
import pytest

from tilebook.errors import BadInput, TooLarge
from tilebook.numbers import parse_number

SPELLINGS = {
    0: ["0", "0e5", "1e3 - 1000"],
    12: ["12", " 12\n", "+12", "012", "12.0", "１２", "1.2e1", 12, numpy.int64(12)],
    1500: ["1.5e3", "1.5*10^3", "1.5 × 10³", "1,500"],
    10**6: ["1_000_000", "1,000,000", "1 000 000", "1\u202f000\u202f000", "1'000'000", "１，０００，０００"],
    10**9 + 7: [
        "1e9+7",
        "1E9 + 7",
        "1e+9+7",
        "10^9+7",
        "10**9+7",
        "1,000,000,007",
        "(10^9)+7",
        "((10^(4+5)) + 7)",
    ],
    10**12: ["10^12", "10**12", "10¹²", "10^{12}", "10^(12)", "1e12"],
    998244353: ["119*2^23+1"],
    2**61 - 1: ["2^61-1", "2^61 − 1", "(2^61)-1"],
    98: ["2*(3+4)^2", "100+(1-3)"],
    512: ["2^3^2"],
    4000: ["2^2.0*10^3"],
    # A float would change these.
    10**23: ["1e23"],
    2**53 + 1: ["9007199254740993", "9.007199254740993e15"],
    10**400 + 1: ["1e400+1"],
}


@pytest.mark.parametrize(
    ("typed", "value"), [(typed, value) for value, all_typed in SPELLINGS.items() for typed in all_typed]
)
def test_a_spelling_is_read_exactly(typed, value):
    number = parse_number(typed)
    assert (type(number), number) == (int, value)


def test_more_digits_than_python_converts_are_read():
    assert parse_number("1" + "0" * 5000) == parse_number("1e5000") == 10**5000


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1.000", "decimals or thousands"),
        ("1.000.000", "decimals or thousands"),
        ("3-10", "looks like a range"),
        ("3..10", "looks like a range"),
        ("-1", "must not be negative"),
        (-1, "must not be negative"),
        ("2^3 - 9", "must not be negative"),
        ("2^(1-2)", "not a whole number"),
        ("2(3)", "not a whole number"),
        ("(2)(3)", "no operator between them"),
        ("(10^9+7", "do not pair up"),
        (1e9, "not float"),
        (True, "not bool"),
        (None, "not NoneType"),
        *[(typed, "not a whole number") for typed in ["", "1,5", "1,00,000", "1,000 000", "1 2", "1__0"]],
        *[(typed, "not a whole number") for typed in ["2.5", "1e-3", "1.2345e2", "2^-1", "10^", "10/2"]],
        *[(typed, "not a whole number") for typed in ["0x10", "inf", "nan", "5!", "ten", "len('abc')"]],
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(typed, cause):
    with pytest.raises(BadInput, match=f"^The modulus .*{cause}"):
        parse_number(typed, "modulus")


@pytest.mark.parametrize(
    "typed",
    ["9^9^9", "1e99999999999", "10^100001", "9^99999*9^99999", "9" * 400_000, "+1" * 100],
    ids=lambda typed: typed[:20],
)
def test_a_huge_number_is_refused_in_a_short_message(typed):
    with pytest.raises(TooLarge) as refusal:
        parse_number(typed)
    assert len(str(refusal.value)) < 200


def random_literal(rng):
    value = rng.randrange(1, 10 ** rng.randint(1, 30))
    digits, zeros = str(value), rng.randint(0, 30)
    return rng.choice(
        [
            (digits, value),
            (f"{value:,}".replace(",", rng.choice(",_ '\u00a0")), value),
            (digits.translate(str.maketrans("0123456789", "０１２３４５６７８９")), value),
            (f"{digits}{rng.choice(['e', 'E', 'e+'])}{zeros}", value * 10**zeros),
            (f"{digits[0]}.{digits[1:]}0e{len(digits) - 1 + zeros}", value * 10**zeros),
            (f"{digits}{rng.choice(['^', '**', ' ^ '])}{zeros}", value**zeros),
        ]
    )


def test_every_spelling_of_a_sum_of_products_has_its_value():
    rng = random.Random(1)
    for _ in range(3000):
        (a_text, a), (b_text, b), (c_text, c) = (random_literal(rng) for _ in range(3))
        gap = rng.choice(["", " "])
        assert parse_number(a_text) == a, a_text
        assert parse_number(gap.join([a_text, "+", b_text, "*", c_text])) == a + b * c
        if a * b >= c:
            assert parse_number(gap.join([a_text, "*", b_text, "-", c_text])) == a * b - c


def test_noise_gives_a_number_or_a_message():
    rng = random.Random(2)
    read = 0
    for _ in range(20_000):
        text = "".join(rng.choices("00112399..,,_ eE+-*^x(){}²٣\n\0", k=rng.randint(0, 8)))
        try:
            number = parse_number(text)
        except BadInput as refusal:
            assert str(refusal).startswith("The length ") and str(refusal).isprintable(), text
        else:
            assert type(number) is int and number >= 0, text
            read += 1
    assert read > 1000
