"""Questions as people typed them, at the command line and in Python."""

import itertools
import os
import pty
import re
import subprocess
from decimal import Decimal

import numpy
import pytest
import sympy

import tilebook
from commands import TILEBOOK
from tilebook import BadInput, Family, Limits, Tile

DOMINO = Tile([(0, 0), (0, 1)])


@pytest.mark.parametrize(
    ("tile", "height", "length", "mod", "answer"),
    [
        ("2-coloured dominoes", 2, 4, None, 80),
        ("[(0,0),(1,0),(2,0),(3,0),(2,1)]", 5, 10, None, 10),
        ("[[1,1,1],[0,1,0]]", 4, 8, None, 6),
        ("domino*1,000", 2, 4, None, 5_000_000_000_000),
        ("domino", 2, 100, "(10^9)+7", 782204094),
    ],
)
def test_a_count(tile, height, length, mod, answer, run):
    result = run(
        "count", "--tile", tile, "--height", height, "--length", length, *(["--mod", mod] if mod else [])
    )
    assert result.stdout == f"{answer}\n"
    assert re.fullmatch("(Counted by the product formula .*\n)?", result.stderr)


def test_a_repeated_tile(run):
    result = run("count", *["--tile", "1x2"] * 3, "--height", 2, "--length", 3)
    assert result.stdout == "3\n" and "'1x2*3'" in result.stderr
    assert tilebook.count("1x2*3", 2, length=3) == 81


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (
            "count --tile 2x1 --height 4 --length 1e3 --mod 1e9+7 --rule Tatami --engine",
            "Tatami tilings of a 4 x n board with dominoes, for n = 1000, modulo 1000000007:",
        ),
        (
            "terms --tile #*2 --height 1 --to 3",
            "Tilings of a 1 x n board with 2-coloured monominoes, for n = 0 to 3:",
        ),
    ],
)
def test_a_terminal_is_told_how_the_question_was_read(arguments, said, run):
    ours, theirs = pty.openpty()
    with os.fdopen(ours, "rb", buffering=0) as terminal:
        printed = subprocess.check_output([*TILEBOOK, *arguments.split()], stderr=theirs, text=True)
        os.close(theirs)
        assert terminal.read(1000).decode().splitlines()[0] == said
    piped = run(*arguments.split())
    assert (piped.stdout, piped.stderr) == (printed, "")


def test_the_api_takes_its_own_types_and_plain_integers(small_database):
    db, entry = small_database, tilebook.derive(DOMINO, numpy.int64(2))
    for tiles in (DOMINO, [DOMINO], (DOMINO,), entry.family.tiles, [(0, 0), (0, 1), (0, 2)][1:]):
        assert tilebook.count(tiles, 2, length=4, limits=None) == 5
    assert tilebook.count(entry, length=4) == tilebook.count(Family([DOMINO], 2), length=4) == 5
    assert Limits(max_order=1e4, max_digits=float("inf")).max_order == 10_000
    assert tilebook.show(4, db).id == "T000004"
    match = tilebook.lookup(12988816, db).matches[0]
    assert match.id == tilebook.show(match, db).id == "T000008"
    assert tilebook.show(entry, db).id == tilebook.show(entry.family, db).id == "T000002"
    assert tilebook.verify([2, entry], db, jobs=1).checked == tilebook.verify(2, db, jobs=1).checked == 1
    for terms in ([1.0, 5.0, 11.0, 36.0], numpy.array([1, 5, 11, 36]), ["1", "5", "11", Decimal(36)]):
        assert tilebook.lookup(terms, db).matches[0].id == "T000004"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda db: tilebook.count({"monomino": 3, "domino": 2}, 2, length=3), "colours or quantities"),
        (lambda db: tilebook.lookup([1.9, 5.9, 11.2, 36.7], db), "whole number, not '1.9'"),
        (lambda db: tilebook.lookup([1e23], db), "may have lost digits"),
        (lambda db: tilebook.lookup({1: 1, 2: 5}, db), "terms in their order"),
        (lambda db: tilebook.lookup({1, 5, 11, 36}, db), "terms in their order"),
        (lambda db: tilebook.lookup(itertools.count(), db), "too long"),
        (
            lambda db: tilebook.count("domino", 2, 4),
            r"count\(tiles, height, \*, length, .*too many positional",
        ),
        (lambda db: tilebook.terms("domino", 2), "missing a required argument: 'to'"),
        (lambda db: tilebook.show("t4", database=db), "unexpected keyword argument 'database'"),
        (lambda db: tilebook.show(tilebook.parse_family("1x9", 9), db), "no entry for that family"),
        (lambda db: Tile("##"), "pairs of integers"),
        (lambda db: Tile([(0, 0.5)]), "pairs of integers"),
        (lambda db: Tile([(0, 0)], 2.5), "whole number of colours"),
        (lambda db: Family(["domino"], 2), "takes Tile objects"),
        (lambda db: Family((DOMINO,), 2.5), "height must be a whole number"),
        (lambda db: Limits(max_order="many"), "--max-order must be a whole number"),
    ],
)
def test_a_misuse_names_its_cause(call, cause, small_database):
    with pytest.raises(BadInput, match=cause):
        call(small_database)


def test_any_odd_argument_works_or_is_a_tilebook_error(small_database, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    family = {"tiles": "domino", "height": 2, "limits": Limits(), "rule": "any"}
    # With no such collection, a build stops once it has read its other arguments.
    plan = {
        "out": "out",
        "catalog": "none.toml",
        "only": "none",
        "jobs": 1,
        "scheduler": None,
        "limits": None,
    }
    calls = {
        tilebook.parse_family: {"tiles": "domino", "height": 2, "board": "cylinder"},
        tilebook.derive: family,
        tilebook.terms: family | {"to": 3},
        tilebook.count: family | {"length": 3, "mod": 7},
        tilebook.lookup: {
            "query": "1 5",
            "db": small_database,
            "limit": 1,
            "max_numbers": 9,
            "max_characters": 9,
        },
        tilebook.show: {"id": "t2", "db": small_database},
        tilebook.sql: {"query": "SELECT 1", "db": small_database, "timeout": 1, "max_bytes": 999},
        tilebook.verify: {"ids": "t0", "db": small_database, "jobs": 1, "limits": None},
        tilebook.generate: plan,
        tilebook.build: plan | {"site_url": None},
        tilebook.site: {"out": "out", "db": "none.sqlite", "site_url": None, "jobs": 1},
    }
    odd = [
        None,
        -1,
        2.5,
        float("nan"),
        True,
        b"x",
        "\0",
        "\udc80",
        [None],
        [[1.5]],
        {1: 2},
        object(),
        DOMINO,
        1j,
    ]
    refused = 0
    for function, arguments in calls.items():
        for name, value in itertools.product(arguments, odd):
            if not (name == "ids" and value is None):
                try:
                    function(**arguments | {name: value})
                except tilebook.TilebookError:
                    refused += 1
    assert refused > 500


@pytest.mark.slow
def test_to_sympy_is_right_for_every_n_in_range(database):
    assert tilebook.derive("domino", 3).closed_form.to_sympy().subs("n", 7) == 0
    strided = 0
    for entry in map(database.entry, database.ids()):
        if entry.closed_form and entry.generating_function.deflated().order <= 4:
            formula, first = entry.closed_form.to_sympy(), entry.closed_form.valid_from
            # SymPy takes seconds over each value of a sum over roots.
            lengths = range(first, first + entry.stride + 2)
            for n in lengths[-1:] if formula.has(sympy.RootSum) else lengths:
                assert abs(sympy.N(formula.subs("n", n) - entry.terms[n], 30)) < 1e-9, (entry.name, n)
            strided += entry.stride > 1
    assert strided > 5
