"""The programs that pages offer run, beside the entry's downloads, and print its terms."""

import re
import shutil
import subprocess
from contextlib import chdir

import pytest

from tilebook.text.decimals import to_decimals

needs_gp = pytest.mark.skipif(not shutil.which("gp"), reason="PARI/GP (gp) is not installed")


@pytest.fixture
def run_python(capsys):
    def run(code, folder):
        with chdir(folder):
            exec(code, {})
        return capsys.readouterr().out

    return run


@pytest.fixture
def run_gp():
    def run(code, folder):
        result = subprocess.run(["gp", "-q", "-f"], input=code, cwd=folder, capture_output=True, text=True)
        assert all("Warning" in line for line in result.stderr.splitlines()), result.stderr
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


def test_every_proved_entry_has_all_four_languages(proved, page_at):
    for entry in proved:
        names = {code["id"] for code in page_at(entry.id).select("pre[id^=program-]")}
        assert names >= {f"program-{name}" for name in ("python", "pari", "mathematica", "maple")}
