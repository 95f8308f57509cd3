"""The programs that pages offer run, beside the entry's downloads, and print its terms."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import chdir

import pytest

from publishing.reading_pages import parsed
from tilebook.algebra.expansion import far_term
from tilebook.algebra.forms import GeneratingFunction
from tilebook.limits import Limits
from tilebook.publishing.exports.programs import cpp_program, python_program, root_sum_programs, term_programs
from tilebook.publishing.pages.entries.entry_page import shown_formulas
from tilebook.publishing.pages.entries.standalone import standalone_page
from tilebook.text.decimals import to_decimals

needs_gp = pytest.mark.skipif(not shutil.which("gp"), reason="PARI/GP (gp) is not installed")
needs_cpp = pytest.mark.skipif(not shutil.which("g++"), reason="g++ is not installed")

DEFAULTS = (10**18, 10**9 + 7)
LARGEST = 2**63 - 1


@pytest.fixture
def run_python(capsys):
    def run(code, folder):
        with chdir(folder):
            exec(code, {})
        return capsys.readouterr().out

    return run


@pytest.fixture
def run_gp(tmp_path):
    def run(code, folder):
        (tmp_path / "program.gp").write_text(code)
        command = f'read("{tmp_path}/program.gp");'
        result = subprocess.run(["gp", "-q", "-f"], input=command, cwd=folder, capture_output=True, text=True)
        assert result.stderr == ""
        return result.stdout

    return run


@pytest.mark.parametrize(
    ("name", "runner"), [("python", "run_python"), pytest.param("pari", "run_gp", marks=needs_gp)]
)
def test_programs_print_the_terms(name, runner, request, proved, page_at, small_site):
    for entry in proved:
        code = page_at(entry.id).find(id=f"program-{name}").get_text()
        printed = request.getfixturevalue(runner)(code, small_site / entry.id)
        assert printed.strip().strip("[]").split(", ") == to_decimals(entry.terms[: 20 * entry.stride]), (
            entry.id
        )


@pytest.mark.parametrize(
    ("name", "runner", "highest_order"),
    [("python-roots", "run_python", 12), pytest.param("pari-roots", "run_gp", 200, marks=needs_gp)],
)
def test_programs_evaluate_sums_over_roots(name, runner, highest_order, request, proved, page_at, small_site):
    chosen = [
        e for e in proved if "RootSum" in e.closed_form.expression and e.recurrence.order <= highest_order
    ]
    assert len(chosen) > 10
    for entry in chosen:
        code = page_at(entry.id).find(id=f"program-{name}").get_text()
        n = int(re.search(r'(?:^n = |"n": sympify\()(\d+)', code, re.MULTILINE)[1])
        assert int(request.getfixturevalue(runner)(code, small_site / entry.id)) == entry.terms[n], entry.id


def test_every_proved_entry_has_every_program(proved, page_at):
    for entry in proved:
        names = {code["id"] for code in page_at(entry.id).select("pre[id^=program-]")}
        wanted = ("python", "pari", "mathematica", "maple", "python-mod", "cpp-mod")
        assert names >= {f"program-{name}" for name in wanted}


def far(function, n, modulus):
    return far_term(function, n, modulus, Limits())


def questions(entry):
    """(n, modulus, answer). Stored terms answer for a small n, and our own count for a huge one."""
    function, stride = entry.generating_function, entry.stride
    near = [(0, 1), (0, 10), (1, 2), (stride, 97), (30 * stride, LARGEST), (len(entry.terms) - 1, 2**32)]
    last = LARGEST - LARGEST % stride
    stored = [(n, modulus, entry.terms[n] % modulus) for n, modulus in near]
    return [*stored, (last, LARGEST, far(function, last, LARGEST))]


@pytest.fixture(scope="module")
def awkward(proved, page_at, small_site, entry_of):
    """(entry, page, folder to run in) for one entry of each kind that a program could get wrong."""

    def first(is_wanted):
        return next(entry for entry in proved if is_wanted(entry.generating_function))

    downloaded = next(
        entry for entry in proved if ".json" in page_at(entry.id).find(id="program-python").text
    )
    on_the_site = [
        entry_of("domino", 4),
        downloaded,
        first(lambda f: f.stride > 2 and f.order > f.stride),
        first(lambda f: len(f.numerator) > len(f.denominator) > 1),
        first(lambda f: not f.order and len(f.numerator) > 1),
        first(lambda f: not f.order and len(f.numerator) == 1),
        first(lambda f: min(f.denominator) < -(2**128)),
    ]
    alone = (downloaded, parsed(standalone_page(downloaded)), small_site)
    return [*((entry, page_at(entry.id), small_site / entry.id) for entry in on_the_site), alone]


@pytest.fixture
def ask_python(run_python, monkeypatch):
    def ask(code, folder, *arguments):
        monkeypatch.setattr(sys, "argv", ["a.py", *map(str, arguments)])
        return int(run_python(code, folder))

    return ask


def test_the_python_program_prints_a_far_term_of_every_entry(ask_python, proved, page_at, small_site):
    for entry in proved:
        code = page_at(entry.id).find(id="program-python-mod").text
        assert ask_python(code, small_site / entry.id) == far(entry.generating_function, *DEFAULTS), entry.id


def test_the_python_program_takes_any_length_and_modulus(ask_python, awkward):
    for entry, page, folder in awkward:
        code = page.find(id="program-python-mod").text
        for n, modulus, answer in [*questions(entry), (60, 10**40, entry.terms[60] % 10**40)]:
            assert ask_python(code, folder, n, modulus) == answer, (entry.id, n, modulus)
    for arguments in [(-1,), (5, 0), (5, -7), ("1e18",)]:
        with pytest.raises(ValueError):
            ask_python(code, folder, *arguments)


# a(3k) is 10^(5000k). The coefficient is longer than Python reads in decimal by default.
HUGE = GeneratingFunction((1,), (1, 0, 0, -(10**5000)))
HUGE_JSON = json.dumps(
    {"title": '["numerator": 7]', "numerator": ["1"], "denominator": to_decimals(HUGE.denominator)}
)


@pytest.mark.parametrize("file", [None, "huge.json"])
def test_the_python_program_reads_a_huge_coefficient(file, tmp_path):
    (tmp_path / "huge.json").write_text(HUGE_JSON)
    command = [sys.executable, "-I", "-S", "-c", python_program(HUGE, file), str(3 * 10**30), "1009"]
    assert int(subprocess.check_output(command, cwd=tmp_path)) == pow(10, 5000 * 10**30, 1009)


def compiled_together(programs, folder):
    """run(number, folder, *arguments) runs one of them. Each is in a namespace, so g++ runs only once."""
    includes = sorted({line for code in programs for line in re.findall("#include .*", code)})
    spaces = [f"namespace p{number} {{\n{code}\n}}" for number, code in enumerate(programs)]
    mains = ", ".join(f"p{number}::main" for number in range(len(programs)))
    main = f"""int (*mains[])(int, char**) = {{{mains}}};
        int main(int argc, char** argv) {{ return mains[std::stoi(argv[1])](argc - 1, argv + 1); }}"""
    (folder / "all.cpp").write_text("\n".join([*includes, *spaces, main]))
    flags = ["-std=c++17", "-O0", "-Wall", "-Wextra", "-Werror", "-D_GLIBCXX_ASSERTIONS"]
    subprocess.run(["g++", *flags, "all.cpp", "-o", "all"], cwd=folder, check=True)

    def run(number, cwd, *arguments):
        command = [folder / "all", *map(str, (number, *arguments))]
        return subprocess.run(command, cwd=cwd, capture_output=True, text=True)

    return run


@needs_cpp
def test_the_cpp_program_prints_far_terms_and_refuses_what_it_cannot_do(awkward, tmp_path):
    programs = [page.find(id="program-cpp-mod").text for _, page, _ in awkward]
    run = compiled_together([*programs, cpp_program(HUGE, "huge.json")], tmp_path)
    for number, (entry, _, folder) in enumerate(awkward):
        assert int(run(number, folder).stdout) == far(entry.generating_function, *DEFAULTS), entry.id
        for n, modulus, answer in questions(entry):
            assert int(run(number, folder, n, modulus).stdout) == answer, (entry.id, n, modulus)

    def assert_refused(result, reason):
        assert (result.returncode, result.stdout) == (1, "")
        assert reason in result.stderr

    for arguments in [(-1,), (2**63,), ("1e18",), ("",), (5, 0), (5, 2**63), (5, 2**64 + 7), (5, 7, 9)]:
        assert_refused(run(0, tmp_path, *arguments), "2^63")
    assert_refused(run(len(programs), tmp_path), "huge.json")
    (tmp_path / "huge.json").write_text(HUGE_JSON[:-100])
    assert_refused(run(len(programs), tmp_path), "huge.json")
    (tmp_path / "huge.json").write_text(HUGE_JSON)
    assert int(run(len(programs), tmp_path, 3 * 10**18, 1009).stdout) == pow(10, 5000 * 10**18, 1009)


@needs_gp
def test_the_longest_formulas_fit_the_default_stack_of_gp(public_entries, run_gp, tmp_path):
    entry = max(public_entries, key=lambda entry: len(entry.closed_form.expression))
    formulas = shown_formulas(entry, downloads=True)
    for shown in formulas.values():
        (tmp_path / shown.file).write_text(shown.formula.text + "\n")
    fraction, file = formulas["generating-function"]
    programs = term_programs(entry, entry.generating_function, fraction.text, file)
    programs += root_sum_programs(entry, entry.closed_form, formulas["closed-form"].file)
    terms, value = (run_gp(one.code, tmp_path) for one in programs if one.language == "PARI/GP")
    assert json.loads(terms) == list(entry.terms[: 20 * entry.stride])
    assert int(value) in entry.terms[12:]
