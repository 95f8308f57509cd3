"""The checker that the site offers: what it accepts, what it rejects, and which pages link to it."""

import ast
import json
import runpy
import subprocess
import sys

import pytest

import tilebook
from engine.random_families import family_with
from tilebook.publishing.pages.entries.entry_page import is_checkable
from tilebook.system.resources import SITE

CHECKER = SITE / "assets" / "check_entry.py"
PROGRAM = runpy.run_path(str(CHECKER))


@pytest.fixture
def status(tmp_path):
    def status(entry):
        (tmp_path / "entry.json").write_text(json.dumps(entry))
        return PROGRAM["main"]([str(tmp_path / "entry.json")])[0]

    return status


def test_it_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(CHECKER.read_text(encoding="utf-8"))))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert modules and {module.split(".")[0] for module in modules} <= sys.stdlib_module_names


def test_it_accepts_small_entries_from_all_over_the_public_catalogue(public_database):
    """`benchmarks/run.py checker` takes every one of up to 200 states."""
    entries = map(public_database.entry, public_database.ids()[::5])
    small = [entry for entry in entries if is_checkable(entry) and entry.proof.certificates[0].states <= 40]
    assert len(small) > 250
    assert [entry.id for entry in small if PROGRAM["fault_of"](entry.to_json())] == []


@pytest.mark.parametrize(
    "words",
    [
        "colours gaps tatami",
        "cylinder tatami colours",
        "cylinder indivisible",
        "ring",
        "box",
        "shape",
        "maximal",
        "fault-free",
        "up-to-reversal",
        "quantities",
        "ranges",
        "by",
        "total",
    ],
)
def test_a_page_links_to_it_exactly_if_it_can_check_the_entry(words, status):
    for seed in range(3):
        entry = tilebook.derive(family_with(words, seed))
        assert status(entry.to_json()) == (0 if is_checkable(entry) else 2), entry.family.key


@pytest.mark.parametrize("key", ["terms", "numerator", "denominator", "signature", "initial_values"])
def test_it_rejects_an_altered_number(key, status):
    entry = tilebook.derive("#, ##", 3, rule="tatami").to_json()
    for place in (0, len(entry[key]) // 2, -1):
        numbers = list(entry[key])
        numbers[place] = str(int(numbers[place]) + 1)
        assert status(entry | {key: numbers}) == 1


def test_it_refuses_a_key_that_it_does_not_know(status):
    assert status(tilebook.derive("domino", 3).to_json() | {"apart": ["##"]}) == 2


def test_it_knows_every_key_of_an_entry_in_its_range(entries, status):
    richest = max(
        filter(is_checkable, entries), key=lambda entry: (len(entry.to_json()), -entry.family.height)
    )
    assert status(richest.to_json()) == 0


def test_it_rejects_another_family_and_an_earlier_start(status):
    entry = tilebook.derive("domino", 4, rule="tatami").to_json()
    changes = [{"height": 5}, {"rule": "any"}, {"board": "cylinder"}, {"tiles": ["##*2"]}, {"order": 4}]
    changes.append({"valid_from": 8, "initial_values": entry["terms"][:8]})
    assert [status(entry | change) for change in changes] == [1] * 6
    assert status(entry) == 0


def test_it_rejects_a_recurrence_that_fits_every_stored_term(status):
    """Until the bar fits, the strip has Fibonacci many tilings."""
    assert status(tilebook.derive("#, ##", 1).to_json() | {"tiles": ["#", "##", "#" * 150]}) == 1


def test_as_a_visitor_runs_it(small_site):
    page = (small_site / "T000004" / "index.html").read_text(encoding="utf-8")
    assert 'href="../assets/check_entry.py"' in page

    def check(file):
        command = [sys.executable, "-I", "-S", small_site / "assets/check_entry.py", small_site / file]
        result = subprocess.run(command, capture_output=True, text=True)
        return result.returncode, result.stdout[:39], result.stderr

    assert check("T000004/T000004.json") == (0, "The recurrence holds for all n >= 4.\n", "")
    assert check("T000004/bT000004.txt")[::2] == check("missing.json")[::2] == (2, "")
