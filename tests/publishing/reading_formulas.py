"""Read MathML, LaTeX and plain text back as a person would, and give their values as numbers.

A sum over the roots of p is read as the factor (p + 1), so a slip in p or in the summand changes the value.
"""

import re

import mpmath

_TOKEN = re.compile(r"\d+|sqrt|p_\d+|\S")
_FUNCTIONS = {"sqrt", "a", "A"}
_MATHML = {
    "mfrac": "(({})/({}))",
    "msup": "({})^({})",
    "msub": "{}_{}",
    "munder": "({1}+1)",
}


def from_mathml(element):
    if element.name in ("mn", "mi", "mo", "mtext"):
        return element.get_text().translate(str.maketrans("−⋅[]i", "-*()I"))
    parts = [from_mathml(child) for child in element.find_all(recursive=False)]
    if element.name in _MATHML:
        return _MATHML[element.name].format(*parts).replace(" = 0+1)", "+1)")
    return f"sqrt({' '.join(parts)})" if element.name == "msqrt" else " ".join(parts)


def from_latex(latex):
    """One equation for each that the LaTeX holds."""
    latex = re.sub(r" \\quad \\text\{for [^,]*", "", latex)
    for command, text in [
        *[(r"\left", ""), (r"\right", ""), (r"\Biggl[", "("), (r"\Biggr]", ")")],
        *[(r"\cdot", "*"), (r"\mathrm{i}", "I"), (r"\sqrt", "sqrt")],
    ]:
        latex = latex.replace(command, text)
    latex = re.sub(r"p_\{(\d+)\}", r"p_\1", latex)
    latex = re.sub(r"\\sum_\{(.*?) = 0\}", r"(\1+1)", latex)
    while "{" in latex:
        latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", latex)
        latex = re.sub(r"(?<!frac)(?<!\})\{([^{}]*)\}", r"(\1)", latex)
    return latex.split(", \\qquad\n")


def from_text(text):
    return re.sub(r"RootSum\((.*?), Lambda\(x,", r"((\1+1)*(", text.replace("**", "^"))


def right_side(equations):
    """That of the first equation, with the names that the others define written out."""
    main, *definitions = (equation.split("=") for equation in equations)
    text = " ".join(_TOKEN.findall(main[1]))
    for name, meaning in reversed(definitions):
        text = text.replace(" ".join(_TOKEN.findall(name)), f"( {' '.join(_TOKEN.findall(meaning))} )")
    return text


def agree(first, second):
    with mpmath.workdps(120):
        return mpmath.almosteq(_value(first), _value(second), rel_eps=1e-90, abs_eps=0)


def _value(text):
    names = {
        "n": mpmath.mpf(6),
        "k": mpmath.mpf(7),
        "x": mpmath.sqrt(1.1),
        "I": mpmath.j,
        "sqrt": mpmath.sqrt,
    }
    names |= {"a": mpmath.sin, "A": mpmath.cos, "number": mpmath.mpf}
    python, previous = [], "("
    for token in _TOKEN.findall(text):
        ends_factor = previous == ")" or (previous.isalnum() and previous not in _FUNCTIONS)
        if ends_factor and (token == "(" or token.isalnum()):
            assert not token.isdigit(), f"{token} follows a factor with no sign between them"
            python.append("*")
        python.append(f"number('{token}')" if token.isdigit() else token.replace("^", "**"))
        previous = token
    return eval("".join(python), names)
