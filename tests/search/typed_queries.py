"""Seeded queries, for the property tests of both searches."""

from tilebook.publishing.exports.formats import as_bfile, as_oeis
from tilebook.publishing.typesetting.displays import generating_function_formula, recurrence_formula
from tilebook.text.decimals import to_decimal

FULL_WIDTH = str.maketrans("0123456789,", "０１２３４５６７８９，")
SCRAPS = [
    *"0123456789,;()[]{}=-+._^#/*|<>\"'\n\t x×…²，５\u00a0é铺😀",
    *(", ", "11", "36", "000", "816", "a(1)=", "a(2)=", "a(n)=", "a(n-1)", "...", "\n# note\n", "1 1\n2 5\n"),
    *("tatami ", "L ", "tromino", "dominoes ", "signature ", "t1", "a5178", "4 x n", "2x1", "by", "height "),
    *(
        "1/(1-x",
        "x^2",
        "a_n",
        "a_{n+1}",
        "for n>2",
        "%S A005178 ",
        "%T ",
        "seq:",
        "?q=",
        "%2C",
        "array([",
        "etc.",
    ),
    *(
        "n x 3",
        "8x8 ",
        "chessboard ",
        "LinearRecurrence[{1,1},{",
        "G.f.: ",
        " _ ",
        "ₙ₋₁",
        "¶",
        "\\frac{",
        "573147844013817084101",
    ),
]


def random_terms(rng):
    digits = [rng.choice([1, 2, 3, 3, 4, 20, 5000]) for _ in range(rng.randint(3, 9))]
    return [rng.choice("123456789") + "".join(rng.choices("0123456789", k=count - 1)) for count in digits]


def spelled(rng, terms):
    """The terms in one of the ways in which people give them."""
    numbered = list(enumerate(terms, rng.randrange(3)))
    opening, closing = rng.choice(["[]", "{}", "()", ("", ""), ("  ", " \n")])
    separator = rng.choice([",", ", ", " ", ";", "; ", "\t", "    ", "\n", "\r\n", ",\u00a0", ",\n"])
    text = rng.choice(
        [
            opening + separator.join(terms) + rng.choice(["", ", ...", "…", " ..."]) + closing,
            separator.join(f"a({n}){rng.choice(['=', ' = '])}{term}" for n, term in numbered),
            rng.choice(["", "# n a(n), 1 to 9\n"]) + "".join(f"{n} {term}\n" for n, term in numbered),
        ]
    )
    return text.translate(FULL_WIDTH) if rng.random() < 0.2 else text


def spelled_recurrence(rng, signature):
    """With any name, brackets, shift and range, and some terms moved to the left."""
    name, variable, shift = rng.choice(["a", "F", "dp", "ways"]), rng.choice("nik"), rng.randint(0, 3)
    opening, closing = rng.choice([("(", ")"), ("[", "]"), ("_{", "}"), ("_(", ")")])

    def term(coefficient, back):
        index = variable + (f"{shift - back:+}" if shift != back else "")
        return f"{coefficient:+}{rng.choice(['*', ' ', '', '·'])}{name}{opening}{index}{closing}"

    left, right = [term(1, 0)], []
    for back, coefficient in enumerate(signature, 1):
        if coefficient and rng.random() < 0.2:
            left.append(term(-coefficient, back))
        elif coefficient:
            right.append(term(coefficient, back))
    ending = rng.choice(["", ".", f" for {variable} >= 7", f", {variable} > 2", f" ({variable} ≥ 4)"])
    return f"{' '.join(left)} = {' '.join(right) or 0}{ending}"


def noise(rng):
    return "".join(rng.choices(SCRAPS, k=rng.randint(1, 8)))


def near_run(rng, terms):
    """A run of an entry's terms, perhaps changed in a way that the search should see through."""
    if rng.random() < 0.6:
        terms = [term for term in terms if term]
    start, step, factor = (
        rng.choice([rng.randrange(34), rng.randrange(90)]),
        rng.choice([1, 1, 1, 2]),
        rng.choice([1, 1, 1, 6]),
    )
    run = [factor * term for term in terms[start::step][: rng.randint(1, 8)]] or [0]
    if rng.random() < 0.3:
        run[rng.randrange(len(run))] += 1
    if rng.random() < 0.2:
        run += [run[-1] + 1, run[-1] + 3]
    if len(run) > 3 and rng.random() < 0.2:
        run[rng.randrange(len(run))] = "_"
    return ", ".join(term if term == "_" else to_decimal(term) for term in run)


def printed(entry):
    """What Tilebook prints of an entry for people to copy."""
    texts = {"b-file": as_bfile(entry), "OEIS format": as_oeis(entry, {})}
    if function := entry.generating_function:
        texts["recurrence"] = recurrence_formula(function).text
        texts["generating function"] = generating_function_formula(function).text
    return texts
