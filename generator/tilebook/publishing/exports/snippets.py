"""Short programs that a reader can paste: they give the terms, or evaluate the closed form.

A program holds its formula if that is short, and otherwise reads it from one of the entry's downloads.
"""

import re
from typing import NamedTuple

from tilebook.algebra.forms import ClosedForm, GeneratingFunction
from tilebook.entry.record import Entry
from tilebook.publishing.exports.modular_programs import cpp_program, python_program
from tilebook.publishing.typesetting.displays import closed_form_text
from tilebook.text.decimals import to_decimal, to_decimals

_FEWEST_TERMS = 20
_LARGEST_PLAIN_INT = 10**4000
"""Python refuses to read or print a much longer integer unless it is told to."""
_SLOWEST_DEGREE = 40
"""SymPy takes too long to find more roots than this."""
_LONGEST_SERIES, _LONGEST_ROOT_SUM = 3_000_000, 1_000_000
"""Formulas of so many characters fit gp's default stack. A program cannot raise that under `read`."""


class Snippet(NamedTuple):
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
    count = _FEWEST_TERMS * function.stride
    if file:
        pari, mathematica = f'read("{file}")', f'Get["{file}"]'
        maple = f'parse(FileTools:-Text:-ReadFile("{file}"))'
    else:
        pari = mathematica = maple = fraction
    # With x a short series, the fraction is never formed, and so fits gp's default stack.
    pari_terms = [
        "terms(count) = {",
        "  local(x = 'x + O('x^count));",
        f"  my(G = {pari});",
        "  Vecrev(truncate(G + O('x^count)), count);",
        "}",
    ]
    return [
        Snippet("python", "Python", _python_terms(entry, function, count, from_json=file is not None)),
        Snippet(
            "pari",
            "PARI/GP",
            "\n".join([*_stack_advice(fraction, _LONGEST_SERIES), *pari_terms, f"print(terms({count}))"]),
        ),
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
    """Programs that evaluate the closed form, as printed, at one n by finding its roots numerically."""
    if "RootSum" not in form.expression:
        return []
    text = closed_form_text(form.expression)
    n = (form.valid_from // entry.stride + 12) * entry.stride
    # The digits of the answer, and as many again as the formula's own numbers can cancel.
    longest = max(map(len, re.findall(r"\d+", text)))
    digits = 40 + len(to_decimal(max(entry.terms[: n + 1]))) + 3 * longest
    if file and "sqrt" not in text:
        # Finding so many roots would overflow gp's stack.
        pari = [
            f"q = nextprime(10^{len(to_decimal(max(entry.terms[: n + 1]))) + 20});  \\\\ Above a(n).",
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
    pari = [
        *_stack_advice(text, _LONGEST_ROOT_SUM),
        f"n = {n};",
        "Lambda(variable, f) = f;",
        *pari,
        "print(a())",
    ]
    programs = [Snippet("pari-roots", "PARI/GP", "\n".join(pari))]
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
    megabytes = 10 * len(formula) // longest + 10
    return (
        [f"\\\\ This formula needs a larger stack: start gp -s {megabytes}M"]
        if len(formula) > longest
        else []
    )
