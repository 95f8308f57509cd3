"""Short programs that a reader can paste: they print the terms, or a far term, or evaluate the closed form.

A program holds its formula if that is short, and otherwise reads it from one of the entry's downloads.

The modular programs, in Python and C++, print a(n) modulo a number for a huge n, by Bostan and Mori's
halving. That never divides, so any modulus will do, and it needs no special case for a long numerator.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from jinja2 import StrictUndefined, Template

from tilebook.algebra.forms import ClosedForm, GeneratingFunction
from tilebook.entry.record import Entry
from tilebook.publishing.typesetting.displays import closed_form_text
from tilebook.text.decimals import to_decimal, to_decimals

_TERMS_PRINTED = 20
"""How many terms a program prints, not counting the zeros between multiples of the stride."""
_LARGEST_PLAIN_INT = 10**4000
"""About the largest integer that Python reads or prints in decimal, unless it is told to allow more."""
_SLOWEST_DEGREE = 40
"""The highest degree at which a program in SymPy is offered. It takes too long to find more roots."""
_LONGEST_SERIES, _LONGEST_ROOT_SUM = 3_000_000, 1_000_000
"""The most characters of a fraction, and of a sum over roots, that fit gp's default stack.

A program cannot raise that stack under `read`.
"""


class Snippet(NamedTuple):
    """One program. `name` makes its anchor on a page, and one that `is_modular` prints a far term."""

    name: str
    language: str
    code: str
    is_modular: bool = False


def term_programs(
    entry: Entry, function: GeneratingFunction, fraction: str, file: str | None
) -> list[Snippet]:
    """Programs that print the first terms, then those that print one far term modulo a number.

    `fraction` is the generating function, or `file` holds it.
    """
    json_file = f"{entry.id}.json" if file else None
    count = _TERMS_PRINTED * function.stride
    if file:
        pari, mathematica = f'read("{file}")', f'Get["{file}"]'
        maple = f'parse(FileTools:-Text:-ReadFile("{file}"))'
    else:
        pari = mathematica = maple = fraction
    # With x a short series, the fraction is never formed, and so fits gp's default stack.
    pari_terms = [
        *_stack_advice(fraction, _LONGEST_SERIES),
        "terms(count) = {",
        "  local(x = 'x + O('x^count));",
        f"  my(G = {pari});",
        "  Vecrev(truncate(G + O('x^count)), count);",
        "}",
        f"print(terms({count}))",
    ]
    return [
        Snippet("python", "Python", _python_terms(entry, function, count, from_json=file is not None)),
        Snippet("pari", "PARI/GP", "\n".join(pari_terms)),
        Snippet(
            "mathematica",
            "Mathematica",
            f"gf = {mathematica};\nPadRight[CoefficientList[Series[gf, {{x, 0, {count - 1}}}], x], {count}]",
        ),
        Snippet(
            "maple",
            "Maple",
            f"G := {maple}:\nS := series(G, x, {count}):\nseq(coeff(S, x, n), n = 0 .. {count - 1});",
        ),
        Snippet("python-mod", "Python", python_program(function, json_file), is_modular=True),
        Snippet("cpp-mod", "C++", cpp_program(function, json_file), is_modular=True),
    ]


def _python_terms(entry: Entry, function: GeneratingFunction, count: int, from_json: bool) -> str:
    """A Python program that prints the first `count` terms by the recurrence."""
    largest = max(map(abs, (*entry.terms[:count], *function.numerator, *function.denominator)))
    lines = ["import sys", "sys.set_int_max_str_digits(0)", ""] if largest > _LARGEST_PLAIN_INT else []
    if from_json:
        lines += [
            "import json",
            "",
            f'with open("{entry.id}.json") as file:',
            "    entry = json.load(file)",
            'P = [int(c) for c in entry["numerator"]]',
            'Q = [int(c) for c in entry["denominator"]]',
        ]
    else:
        sides = {"P": function.numerator, "Q": function.denominator}
        lines += [f"{name} = [{', '.join(to_decimals(side))}]" for name, side in sides.items()]
    lines += [
        "",
        "def terms(count):",
        "    a = []",
        "    for n in range(count):",
        "        earlier = sum(q * term for q, term in zip(Q[1:], reversed(a)))",
        "        a.append((P[n] if n < len(P) else 0) - earlier)",
        "    return a",
        "",
        f"print(terms({count}))",
    ]
    return "\n".join(lines)


def root_sum_programs(entry: Entry, form: ClosedForm, file: str | None) -> list[Snippet]:
    """Programs that evaluate a closed form at one n, or none if it has no sum over roots.

    They take the formula as it is printed, or from `file`, and find its roots numerically. For a file with
    no square root, that in PARI/GP adds over the roots exactly, modulo a prime.
    """
    if "RootSum" not in form.expression:
        return []
    text = closed_form_text(form.expression)
    n = (form.valid_from // entry.stride + 12) * entry.stride
    # The digits of the answer, and as many again as the formula's own numbers can cancel.
    longest = max(map(len, re.findall(r"\d+", text)))
    answer_digits = len(to_decimal(max(entry.terms[: n + 1])))
    digits = 40 + answer_digits + 3 * longest
    if file and "sqrt" not in text:
        # Finding so many roots would overflow gp's stack.
        pari = [
            f"q = nextprime(10^{answer_digits + 20});  \\\\ Above a(n).",
            "RootSum(p, f) = trace(Mod(numerator(f), p) / Mod(denominator(f), p));",
            f"""a() = local(x = Mod(1, q) * 'x); lift(Mod(1, q) * read("{file}"));""",
        ]
    else:
        formula = f'read("{file}")' if file else text
        pari = [
            f"default(realprecision, {digits});",
            "RootSum(p, f) = vecsum([subst(f, x, r) | r <- polroots(p)]);",
            f"a() = round(real({formula}));",
        ]
    opening = [*_stack_advice(text, _LONGEST_ROOT_SUM), f"n = {n};", "Lambda(variable, f) = f;"]
    programs = [Snippet("pari-roots", "PARI/GP", "\n".join([*opening, *pari, "print(a())"]))]
    if max(map(int, re.findall(r"x\^(\d+)", text)), default=1) <= _SLOWEST_DEGREE and digits < 4000:
        python = [
            "from sympy import Poly, re, sympify",
            "",
            "def root_sum(p, f):",
            f"    return sum(f(r) for r in Poly(p).nroots(n={digits}, maxsteps=2000))",
            "",
            f'formula = open("{file}").read()' if file else f'formula = "{text}"',
            f'a = sympify(formula, locals={{"RootSum": root_sum, "n": sympify({n})}})',
            f"print(re(a.evalf({digits})).round())",
        ]
        programs.insert(0, Snippet("python-roots", "Python with SymPy", "\n".join(python)))
    return programs


def _stack_advice(formula: str, longest: int) -> list[str]:
    """The comment that tells a reader to give gp a larger stack, if the formula needs one."""
    megabytes = 10 * len(formula) // longest + 10
    advice = f"\\\\ This formula needs a larger stack: start gp -s {megabytes}M"
    return [advice] if len(formula) > longest else []


def python_program(function: GeneratingFunction, json_file: str | None) -> str:
    """The Python program that prints a(n) modulo a number.

    It holds the coefficients, unless it is to read them from the entry's `json_file`.

    >>> "Q = [1, -1, -1]" in python_program(GeneratingFunction((1,), (1, -1, -1)), None)
    True
    """
    is_huge = max(map(abs, function.numerator + function.denominator)) > _LARGEST_PLAIN_INT
    return _program(_PYTHON_TEMPLATE, function, json_file, is_huge)


def cpp_program(function: GeneratingFunction, json_file: str | None) -> str:
    """The C++ program that prints a(n) modulo a number.

    It holds the coefficients, unless it is to read them from the entry's `json_file`. They are text, since
    they may not fit in 64 bits.
    """
    return _program(_CPP_TEMPLATE, function, json_file, False)


def _program(template: Template, function: GeneratingFunction, file: str | None, is_huge: bool) -> str:
    """Fill in a modular program. If a coefficient `is_huge`, all are written in hexadecimal."""

    def listed(side: Sequence[int]) -> str:
        return "" if file else ", ".join(map(hex, side) if is_huge else to_decimals(side))

    stride, deflated = function.stride, function.deflated()
    term = f"a({stride}k)" if stride > 1 else "a(k)"
    return template.render(
        meaning=f"{term} is the coefficient of x^k in P(x)/Q(x). The lists start at x^0.",
        numerator=listed(deflated.numerator),
        denominator=listed(deflated.denominator),
        stride=stride,
        file=file,
        is_huge=is_huge,
    )


# The texts of the two modular programs, as Jinja templates.

_PYTHON = """\
# Prints a(n) modulo mod. Usage: python3 a.py [n [mod]]
{% if file %}
import json
{% endif %}
import sys

N, MOD = 10**18, 1000000007

# {{ meaning }}
{% if file %}
{% if is_huge %}
sys.set_int_max_str_digits(0)
{% endif %}
with open("{{ file }}") as file:
    entry = json.load(file)
P = [int(c) for c in entry["numerator"]{{ "[::%d]" % stride if stride > 1 else "" }}]
Q = [int(c) for c in entry["denominator"]{{ "[::%d]" % stride if stride > 1 else "" }}]
{% else %}
P = [{{ numerator }}]
Q = [{{ denominator }}]
{% endif %}

def times(f, g, mod):
    # Packed into integers, polynomials multiply quickly.
    size = (len(f) * mod * mod).bit_length() // 8 + 1
    def pack(h):
        parts = [(c % mod).to_bytes(size, "little") for c in h]
        return int.from_bytes(b"".join(parts), "little")
    data = (pack(f) * pack(g)).to_bytes(size * (len(f) + len(g)), "little")
    return [int.from_bytes(data[i:i + size], "little") % mod
            for i in range(0, len(data), size)]

def a(n=N, mod=MOD):
    if n < 0 or mod < 1:
        raise ValueError("n must be at least 0, and mod at least 1")
{% if stride > 1 %}
    if n % {{ stride }}:
        return 0
    n //= {{ stride }}
{% endif %}
    p, q = P, Q
    while n:  # Bostan-Mori: q(x) q(-x) has only even powers, so n can be halved.
        r = [-c if i % 2 else c for i, c in enumerate(q)]
        p, q = times(p, r, mod)[n % 2::2], times(q, r, mod)[::2]
        n //= 2
    return p[0] % mod

print(a(*map(int, sys.argv[1:])))
"""

# N and MOD are text, so that a reader's edit goes through the same check as an argument.
_CPP = """\
// Prints a(n) modulo mod, for 0 <= n < 2^63 and 1 <= mod < 2^63.
// Usage: g++ -std=c++17 -O2 a.cpp && ./a.out [n [mod]]
#include <algorithm>
#include <cctype>
#include <charconv>
{% if file %}
#include <fstream>
{% endif %}
#include <iostream>
#include <sstream>
#include <string>
#include <vector>
using namespace std;
using ll = long long;
using Poly = vector<ll>;

const string N = "1000000000000000000", MOD = "1000000007";

// {{ meaning }}
{% if file %}
string list_in_file(string key) {  // Empty if it cannot be read.
    ifstream in("{{ file }}");
    for (string text; getline(in, text, ']') && !in.eof();)
        if (size_t at = text.find('"' + key + "\\":"); at != text.npos) return text.substr(at);
    return "";
}
const string P = list_in_file("numerator"), Q = list_in_file("denominator");
{% else %}
const string P = "{{ numerator }}";
const string Q = "{{ denominator }}";
{% endif %}

Poly reduced(string list, ll mod) {
    Poly f;
    istringstream in(list);
    for (string word; getline(in, word, ',');) {
        __int128 c = 0;
        for (char d : word)
            if (isdigit(d)) c = (10 * c + d - '0') % mod;
        f.push_back(word.find('-') == word.npos ? c : (mod - c) % mod);
{% if file and stride > 1 %}
        for (int i = 1; i < {{ stride }}; i++) getline(in, word, ',');  // These are 0.
{% endif %}
    }
    return f;
}

// Every second coefficient of f(x) g(-x), from x^k on.
Poly half(const Poly& f, const Poly& g, int k, ll mod) {
    Poly h;
    for (int a = f.size(), b = g.size(); k < a + b; k += 2) {
        __int128 sum = 0;
        for (int i = max(0, k - a + 1); i <= k && i < b; i++) {
            sum += (__int128)f[k - i] * (i % 2 ? mod - g[i] : g[i]);
            if (sum >> 126) sum %= mod;
        }
        h.push_back(sum % mod);
    }
    return h;
}

ll a(ll n, ll mod) {
{% if stride > 1 %}
    if (n % {{ stride }}) return 0;
    n /= {{ stride }};
{% endif %}
    Poly p = reduced(P, mod), q = reduced(Q, mod);
    // Bostan-Mori: q(x) q(-x) has only even powers, so n can be halved.
    for (; n; n /= 2) {
        p = half(p, q, n % 2, mod);
        q = half(q, q, 0, mod);
    }
    return p[0];
}

ll number(string text) {  // -1 if it is no number, or too large.
    ll value = -1;
    char* end = text.data() + text.size();
    return from_chars(text.data(), end, value).ptr == end ? value : -1;
}

int main(int argc, char** argv) {
    ll n = number(argc > 1 ? argv[1] : N), mod = number(argc > 2 ? argv[2] : MOD);
    if (argc > 3 || n < 0 || mod < 1) {
        cerr << "Give n from 0 and mod from 1, in digits, both below 2^63.\\n";
        return 1;
    }
{% if file %}
    if (P.empty() || Q.empty()) {
        cerr << "Cannot read {{ file }} in this folder.\\n";
        return 1;
    }
{% endif %}
    cout << a(n, mod) << endl;
    return 0;
}
"""

_PYTHON_TEMPLATE, _CPP_TEMPLATE = (
    Template(text, trim_blocks=True, undefined=StrictUndefined) for text in (_PYTHON, _CPP)
)
