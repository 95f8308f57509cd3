"""Work that once had no end now finishes or is refused. benchmarks/ measures how soon."""

import json
import resource
import signal
import subprocess
import sys
import time
from math import comb
from pathlib import Path

import mpmath
import psutil
import pytest

import tilebook
from commands import TILEBOOK
from tilebook.counting.one_board import sweep

ENDLESS = "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT {} FROM c"


@pytest.mark.parametrize(("short", "long"), [(2, 99), (3, 100), (5, 61)])
def test_roots_that_are_nearly_tied(short, long):
    """The roots near the short-th roots of 10^-9 differ in size by less than a part in 10^100."""
    growth = tilebook.derive([f"1x{short}*1000000000", f"1x{long}"], 1).growth
    (leading,) = growth.asymptotics
    with mpmath.workdps(30):
        assert abs(mpmath.mpf(growth.constant) / mpmath.root(10**9, short) - 1) < 1e-19
        assert (growth.period, abs(short * mpmath.mpf(leading.coefficient) - 1) < 1e-19) == (1, True)


def test_a_huge_prime_modulus():
    exact = tilebook.count("domino", 4, length=1000)
    assert tilebook.count("domino", 4, length=1000, mod="2^216091-1", engine=True) == exact
    exact = tilebook.count("domino", 4, length=20_001)
    for modulus in (2**4423 - 1, 10**3000, 3**2000 + 1):
        found = {tilebook.count("domino", 4, length=20_001, mod=modulus, engine=e) for e in (True, False)}
        assert exact > modulus and found == {exact % modulus}


def test_colours_that_would_exhaust_the_memory(run):
    tiles = ["--tile", "domino*536870911", "--tile", "monomino*536870911"]
    two_gigabytes = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9,) * 2)}
    refusal = run(
        "count", *tiles, "--height", 17, "--length", 17, "--mod", 1000, code=2, **two_gigabytes
    ).stderr
    assert "fewer colours, or raise --max-states" in refusal
    board = [*tiles, "--height", 5, "--length", 5, "--mod", 1000]
    assert "fewer colours" in run("count", *board, "--max-states", 1000, code=2).stderr
    assert int(run("count", *board).stdout) == tilebook.count("##*911, #*911", 5, length=5) % 1000


def test_a_query_without_end(run, small_database):
    lookup = ["lookup", "-", "--db", small_database]
    assert "--max-numbers" in run(*lookup, input="1 " * 240_000, code=2).stderr
    with Path("/dev/zero").open("rb") as endless:
        assert "--max-characters" in run(*lookup, stdin=endless, code=2).stderr


def test_sql_without_end_is_stopped(run, small_database):
    options = ["--db", small_database, "--timeout", 0.3]
    assert "raise --timeout" in run("sql", ENDLESS.format("count(*)"), *options, code=2).stderr
    assert run("sql", ENDLESS.format("n"), *options, code=2).stdout.startswith("n\n1\n2\n3\n")
    with pytest.raises(json.JSONDecodeError):
        json.loads(run("sql", ENDLESS.format("n"), *options, "--json", code=2).stdout)
    with pytest.raises(tilebook.TooLarge, match="--timeout"):
        tilebook.sql(ENDLESS.format("max(n)"), small_database, timeout=0.1)
    with pytest.raises(tilebook.TooLarge, match="max_bytes"):
        tilebook.sql(ENDLESS.format("n"), small_database, max_bytes=10**6)


def start_sql(column, database):
    return subprocess.Popen(
        [*TILEBOOK, "sql", ENDLESS.format(column), "--db", database, "--timeout", "600"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_rows_come_as_they_are_found(small_database):
    with start_sql("n", small_database) as query:
        assert [query.stdout.readline() for _ in range(3)] == ["n\n", "1\n", "2\n"]
        query.stdout.close()
        assert query.stderr.read() == ""


def test_ctrl_c_in_a_query(small_database):
    with start_sql("count(*)", small_database) as query:
        while psutil.Process(query.pid).cpu_times().user < 2 and query.poll() is None:
            time.sleep(0.05)
        query.send_signal(signal.SIGINT)
        assert (query.communicate(timeout=120)[1].strip(), query.returncode) == ("Interrupted.", 130)


def test_ctrl_c_in_a_compiled_function_that_returns_arrays():
    """The alarm stands for Ctrl-C. It rings while the loop runs, and Python sees it on the way out."""
    program = """
import signal, numpy
from tilebook.counting.additions.compiling import assign_slots
sums, results = numpy.zeros((5_000_000, 2), numpy.int32), numpy.zeros(1, numpy.int32)
assign_slots(sums[:1], results)
signal.signal(signal.SIGALRM, signal.default_int_handler)
try:
    signal.setitimer(signal.ITIMER_REAL, 0.005)
    while True:
        assign_slots(sums, results)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "interrupted\n"


def test_a_root_that_is_repeated_too_often():
    with pytest.raises(tilebook.OrderTooLarge, match=r"repeated 401 times.*--max-digits"):
        tilebook.derive("#, ###, ##=400", 1)
    assert tilebook.derive("#, ##=300", 1).terms[602] == comb(302, 2)


def test_a_long_end_by_number_is_swept():
    shape, tight = "/".join(["#" * 300 + "(#)"] * 2), tilebook.Limits(max_digits=10**6)
    with pytest.raises(tilebook.TooLarge, match="count by number is too large"):
        tilebook.derive("#, ##", shape=shape, by="##", limits=tight)
    row = tilebook.count("#, ##", shape=shape, by="##", length=2, limits=tight)
    assert row == tilebook.count("#, ##", 2, by="##", length=302)


@pytest.mark.slow
def test_a_sweep_whose_numbers_will_grow_too_long_is_refused_early(monkeypatch):
    cells = []
    advance = sweep.advance
    monkeypatch.setattr(sweep, "advance", lambda *given: cells.append(1) or advance(*given))
    with pytest.raises(tilebook.TooLarge, match="sweeping"):
        tilebook.count("#, ##", 14_000, length=4, board="moebius")
    assert 0 < len(cells) < 14_000


def test_a_long_ring_is_drawn_from_one_count():
    tight = tilebook.Limits(max_digits=10_000)
    assert tilebook.draw("#, ##", 4, length=1000, board="moebius", limits=tight).length == 1000
