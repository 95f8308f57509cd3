"""The calculator and the copy buttons of an entry's page."""

import random
from pathlib import Path

import pytest
from flint import fmpz_mod_poly_ctx
from playwright.sync_api import expect

from tilebook import terms
from tilebook.errors import BadInput
from tilebook.family.parsing import parse_family
from tilebook.numbers import parse_number
from tilebook.text.decimals import to_decimal, to_decimals

READ_NUMBERS = """async (texts) => {
  const { parseNumber } = await import("../assets/js/calculator/numbers.js");
  return texts.map((text) => {
    try { return String(parseNumber(text, "length")); } catch (error) { return error.message; }
  });
}"""
COMPUTE = """async ([entry, questions]) => {
  const { term } = await import("../assets/js/calculator/tasks.js");
  return questions.map(([n, modulus]) => term(entry, BigInt(n), modulus && BigInt(modulus), () => {}));
}"""


def fibonacci_pair(n, modulus):
    """F(n) and F(n + 1), by doubling. Dominoes tile 2 x n in F(n + 1) ways."""
    if n == 0:
        return 0, 1 % modulus
    a, b = fibonacci_pair(n // 2, modulus)
    even, odd = a * (2 * b - a) % modulus, (a * a + b * b) % modulus
    return (odd, (even + odd) % modulus) if n % 2 else (even, odd)


def calculate(page, length, modulus="", button="Compute a(n)"):
    page.get_by_label("Length n", exact=True).fill(length)
    page.get_by_label("Modulo (optional)").fill(modulus)
    page.get_by_role("button", name=button).click()


def outcome(page):
    """The value, or if there is none the message."""
    calculator = page.locator(".tb-calculator")
    expect(calculator).to_have_attribute("data-busy", "false")
    value = page.locator("#calculator-value")
    return (value if value.is_visible() else calculator.get_by_role("status")).text_content()


@pytest.fixture
def fibonacci_page(page, root, id_of):
    page.goto(f"{root}{id_of('domino', 2)}/")
    return page


@pytest.fixture
def long_recurrence(fibonacci_page):
    """Gives the page x^999 / Q of order 1,000, whose a(n) is x^n's top term modulo reversed Q."""
    rng = random.Random(1)
    denominator = [1] + [rng.randrange(-(10**300), 10**300) for _ in range(1000)]
    entry = {"stride": 1, "numerator": ["0"] * 999 + ["1"], "denominator": to_decimals(denominator)}
    fibonacci_page.context.route("**/T*.json", lambda route: route.fulfill(json=entry))
    return denominator


def test_terms_exactly_and_modulo_anything(fibonacci_page):
    for length, modulus, n, m in [
        ("0", "", 0, 10),
        ("100,000", "", 10**5, 10**30000),
        ("10^18", "1e9+7", 10**18, 10**9 + 7),
        ("1_000_000", "2^64", 10**6, 2**64),
        ("0", "1", 0, 1),
    ]:
        calculate(fibonacci_page, length, modulus)
        assert outcome(fibonacci_page) == to_decimal(fibonacci_pair(n, m)[1])


def test_every_proved_entry_gives_its_stored_terms(script_page, database):
    for entry in map(database.entry, database.ids()):
        if entry.status == "proved":
            questions = [(n, m) for n in [*range(12), 59, 60, 99, 100] for m in (None, 12)]
            expected = [to_decimal(entry.terms[n] % m if m else entry.terms[n]) for n, m in questions]
            needed = {key: entry.to_json()[key] for key in ("numerator", "denominator", "stride", "growth")}
            assert script_page.evaluate(COMPUTE, [needed, questions]) == expected, entry.id


def test_order_1000_at_length_10_to_the_18(fibonacci_page, long_recurrence):
    modulus = 10**18
    ring = fmpz_mod_poly_ctx(modulus)
    calculate(fibonacci_page, "10^18", "1e18")
    assert outcome(fibonacci_page) == str(ring.gen().pow_mod(10**18, ring(long_recurrence[::-1]))[999])


@pytest.mark.usefixtures("long_recurrence")
def test_long_work_leaves_the_page_alive_and_can_be_cancelled(fibonacci_page):
    calculate(fibonacci_page, "10^600", "10^30")
    fibonacci_page.get_by_role("button", name="Cancel").click()
    assert outcome(fibonacci_page) == "Cancelled."
    calculate(fibonacci_page, "999", "7")
    assert outcome(fibonacci_page) == "1"


def test_refusals_name_their_cause(fibonacci_page):
    for question, cause in [
        (("10^18", ""), "about 209,000,000,000,000,000 digits"),
        (("10^5000", ""), "more than 10^21 digits"),
        (("10^90000", "10^90000"), "too long in a browser"),
        (("9^9^9", ""), "is too large"),
        (("-3", ""), "must not be negative"),
        (("<b>2</b>", ""), "'<b>2</b>' is not a whole number"),
        (("", ""), "Give a length"),
        (("5", "0"), "at least 1"),
        (("1e9", "", "Make a b-file"), "ends by n = 100,000"),
        (("90,000", "", "Make a b-file"), "That b-file would have about"),
        (("10", "7", "Make a b-file"), "Clear the modulus"),
    ]:
        calculate(fibonacci_page, *question)
        assert cause in outcome(fibonacci_page)


def test_a_saved_b_file_says_what_it_counts(page, root, database):
    triangle = next(one for one in database.summaries() if one.triangle and one.status == "proved")
    page.goto(f"{root}{triangle.id}/")
    calculate(page, "20", button="Make a b-file")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the b-file (").click()
    assert download.value.suggested_filename == f"b{triangle.id}-sums-to-20.txt"
    comment = Path(download.value.path()).read_text(encoding="ascii").splitlines()[0]
    assert "row sums" in comment and triangle.name in comment


def test_a_longer_b_file(page, root, id_of):
    page.goto(f"{root}{id_of('domino', 4, rule='tatami')}/")
    calculate(page, "300", button="Make a b-file")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the b-file (").click()
    comment, *lines = Path(download.value.path()).read_text(encoding="ascii").splitlines(keepends=True)
    assert comment.startswith("# ")
    assert lines == [
        f"{n} {a}\n" for n, a in enumerate(terms(parse_family("domino", 4, rule="tatami"), to=300))
    ]


def test_numbers_are_read_as_python_reads_them(script_page):
    rng = random.Random(2)
    scraps = [
        *"0123456789+-*^e.,_ x×²５−()",
        "10",
        "000",
        ",000",
        "e9",
        "**",
        "10^",
        "1.5",
        "^{3}",
        "\u00a0",
        "to",
    ]
    texts = ["1e9+7", "10^12", "1_000_000", "1,000,000", "0^0", "1^10^99", "1.5 x 10³", "1.000", "1e-3"]
    texts += ["(10^9)+7", "(2^61) - 1", "2*(3+4)^2", "(1-2)^(10^99)", "2^(1-2)", "(2)(3)", "((1)"]
    texts += ["".join(rng.choices(scraps, k=rng.randint(1, 6))) for _ in range(3000)]
    read = 0
    for text, theirs in zip(texts, script_page.evaluate(READ_NUMBERS, texts), strict=True):
        try:
            assert theirs == to_decimal(parse_number(text)), text
            read += 1
        except BadInput as refusal:
            assert theirs == str(refusal).replace("\\xa0", "\u00a0"), text
    assert 300 < read < len(texts)


def test_every_copy_button_copies_its_text(fibonacci_page):
    page = fibonacci_page
    calculate(page, "10")
    assert outcome(page) == "89"
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    copied = []
    for button in page.locator(".tb-copy").all():
        button.click()
        expect(button).to_have_text("Copied")
        copied.append(page.evaluate("navigator.clipboard.readText()"))
        assert copied[-1] == page.locator(f"[id='{button.get_attribute('data-copy')}']").text_content()
    assert "89" in copied
    assert any(text.startswith("@") for text in copied)


def test_copying_works_without_the_clipboard_object(fibonacci_page):
    page = fibonacci_page
    page.evaluate("window.kept = navigator.clipboard; delete Navigator.prototype.clipboard")
    calculate(page, "11")
    page.locator(".tb-calculator .tb-copy").click()
    assert page.evaluate("kept.readText()") == "144"
