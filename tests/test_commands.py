"""The commands that read a database, and what every command does with bad input."""

import json
import os
import re
import shutil
import sqlite3
import subprocess
from collections import Counter
from contextlib import closing
from math import inf
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

import click
import pytest

import tilebook
from commands import TILEBOOK
from tilebook.cli import tilebook as command_group
from tilebook.database.schema import FORMAT_VERSION
from tilebook.system.resources import DOCS
from tilebook.text.decimals import from_decimal

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1.sqlite"


def test_derive_and_show_give_the_same_json(run, small_database):
    derived = json.loads(run("derive", "--tile", "2×1", "--height", 3, "--json").stdout)
    shown = json.loads(run("show", "t3", "--db", small_database, "--format", "json").stdout)
    assert derived == shown | {"collections": []}
    assert (derived["id"], derived["status"], derived["stride"], derived["valid_from"]) == (
        "T000003",
        "proved",
        2,
        4,
    )
    assert (derived["numerator"], derived["denominator"]) == (["1", "0", "-1"], ["1", "0", "-4", "0", "1"])
    assert (derived["signature"], derived["initial_values"]) == (["0", "4", "0", "-1"], ["1", "0", "3", "0"])
    assert set(derived["closed_form"]) == {"expression", "valid_from"}


def test_a_term_of_5000_digits_survives(run, small_database):
    """Each of the 600 cells takes one of 10^9 colours."""
    expected = "1" + "0" * 5400
    (row,) = tilebook.sql(
        "SELECT id, value FROM sequence JOIN term ON id = sequence_id WHERE n = 100 AND tiles LIKE '%*1000%'",
        small_database,
    )
    show = ("show", row["id"], "--db", small_database, "--format")
    assert row["value"] == json.loads(run(*show, "json").stdout)["terms"][100] == expected
    assert run(*show, "bfile").stdout.endswith(f"\n100 {expected}\n")
    assert run("terms", "--tile", "#*1000000000", "--height", 6, "--to", 100).stdout.endswith(
        f"\n100 {expected}\n"
    )
    assert tilebook.show(row["id"], small_database).terms[100] == from_decimal(expected) == 10**5400


@pytest.mark.parametrize(
    "arguments", [["show", "t4"], ["sql", "SELECT 1"], ["lookup", "1 5 11 36"]], ids=lambda a: a[0]
)
def test_reading_imports_neither_the_kernel_nor_sympy(arguments, run, small_database):
    log = run(*arguments, "--db", small_database, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "sqlalchemy" in imported and not imported & {"numba", "numpy", "sympy"}


def test_sql_prints_rows(run, small_database):
    query = "SELECT n, value, NULL AS empty, 'a' || char(10) AS text FROM term"
    query += " WHERE sequence_id = 'T000004' AND n = 3"
    assert run("sql", query, "--db", small_database).stdout == "n\tvalue\tempty\ttext\n3\t11\t\ta\\n\n"
    rows = json.loads(run("sql", query, "--db", small_database, "--json").stdout)
    assert rows == [{"n": 3, "value": "11", "empty": None, "text": "a\n"}]


def test_sql_gives_strict_json(run, small_database):
    def rows(query):
        return json.loads(
            run("sql", query, "--db", small_database, "--json").stdout, parse_constant=pytest.fail
        )

    assert rows("SELECT 1e999 AS up, -1e999 AS down, x'ff' AS raw") == [
        {"up": inf, "down": -inf, "raw": "ff"}
    ]
    assert rows("SELECT 1 WHERE 0") == []


def test_two_columns_of_one_name_are_both_kept(run, small_database):
    query = "SELECT a.id, b.id FROM sequence a, sequence b WHERE a.id = 'T000002' AND b.id = 'T000003'"
    result = run("sql", query, "--db", small_database, "--json")
    assert (
        json.loads(result.stdout)
        == tilebook.sql(query, small_database)
        == [{"id:1": "T000002", "id": "T000003"}]
    )
    assert "Use AS" in result.stderr


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM term",
        "UPDATE sqlite_master SET sql = ''",
        "WITH one AS (SELECT 1) INSERT INTO about SELECT 'a', 'b' FROM one",
        "CREATE TEMP TABLE mine (a)",
        "ATTACH 'other.sqlite' AS other",
        "VACUUM INTO 'other.sqlite'",
        "PRAGMA user_version = 2",
        "PRAGMA query_only = OFF",
        "SELECT 1; DROP TABLE term",
        "SELECT load_extension('other')",
        "SELEKT",
        "",
    ],
)
def test_sql_cannot_write_or_attach(query, small_database, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    copy = Path(shutil.copy(small_database, "copy.sqlite"))
    with pytest.raises(tilebook.BadInput):
        tilebook.sql(query, copy)
    assert copy.read_bytes() == small_database.read_bytes() and list(Path().iterdir()) == [copy]


def pragma(path, setting):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute(f"PRAGMA {setting}")


@pytest.mark.parametrize(
    "damage, cause",
    [
        (Path.unlink, "There is no database"),
        (lambda path: path.write_bytes(b""), "truncated"),
        (lambda path: path.write_bytes(path.read_bytes()[:-5000]), "truncated"),
        (lambda path: path.write_bytes(path.read_bytes()[:100].ljust(path.stat().st_size, b"?")), "damaged"),
        (lambda path: path.write_text("<html>404</html>"), "not an SQLite file"),
        (lambda path: pragma(path, "application_id = 7"), "not a Tilebook database"),
        (lambda path: pragma(path, "user_version = 99"), "newer format"),
    ],
)
def test_a_bad_database_gets_a_clear_message(damage, cause, run, tmp_path):
    path = Path(shutil.copy(FORMAT_1, tmp_path / "bad.sqlite"))
    damage(path)
    for arguments in (
        ["show", "t4"],
        ["lookup", "1 5 11"],
        ["sql", "SELECT * FROM term"],
        ["verify"],
        ["site"],
    ):
        assert cause in run(*arguments, "--db", path, code=2).stderr


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_database_of_each_format_opens_whole(version, tmp_path):
    """Never make a released format's fixture again: it stands for the files that people have."""
    file = FORMAT_1.with_stem(f"format-{version}")
    assert tilebook.sql("PRAGMA user_version", file) == [{"user_version": version}]
    ids = [row["id"] for row in tilebook.sql("SELECT id FROM sequence", file)]
    verdict = tilebook.verify(db=file, jobs=1)
    assert (verdict.checked, verdict.failures) == (len(ids), {})
    assert tilebook.show("T000004", file).terms[:6] == (1, 1, 5, 11, 36, 95)
    assert tilebook.lookup([1, 5, 11, 36], file).matches[0].id == "T000004"
    html = tilebook.site(tmp_path, db=file, jobs=1)
    assert all((html / id / "index.html").is_file() for id in ids)


def test_a_box_and_a_shape_are_told_apart_in_sql(small_database):
    query = "SELECT height, depth, shape FROM sequence WHERE family_key LIKE '## 3 free any rectangle all%'"
    rows = [tuple(row.values()) for row in tilebook.sql(query, small_database)]
    assert Counter(rows) == Counter([(3, None, None), (3, 2, None), (3, None, ".(#)/#(#)/#(#)")])


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("derive --tile dominoe5 --height 2", "Did you mean"),
        ("derive --tile #.# --height 2", "disconnected"),
        ("count --tile 1x3+ --height 1 --length 4 --orientation fixed", "'1x3..'"),
        ("count --tile 4.5x1 --height 5 --length 27", "Scale the board and the tiles to whole numbers"),
        ("derive --tile ## --height 0", "at least 1"),
        ("derive --tile ## --height 2 --rule tatamy", "Did you mean 'tatami'"),
        ("derive --tile ## --height 2 --counting incongruent --orientation fixed", "defined only for"),
        ("derive --tile ## --height 2 --html missing/page.html", "folder is missing"),
        ("derive --height 2", "--tile"),
        ("derive --tile ##", "--height or --shape"),
        ("derive --tile ## --shape #(#/#(#)", "unbalanced parentheses"),
        ("derive --tile ## --shape @missing.txt", "missing.txt cannot be read"),
        ("count --tile ## --height 2", "give --length"),
        ("draw --tile ## --height 2 --length 2 --svg missing/one.svg", "folder is missing"),
        ("draw --tile ## --height 2 --length 2 --seed x", "The seed 'x'"),
        ("terms --tile ## --height 2 --to=-1", "negative"),
        ("count --tile ## --height 2 --length 1.5", "not a whole number"),
        ("count --tile ## --height 2 --length 5 --mod 0", "at least 1"),
        ("count --tile ## --height 2 --length 5 --max-order 0", "at least 1"),
        ("build --only clasic", "Did you mean 'classic'"),
        ("build --catalog missing.toml", "cannot be read"),
        ("build --only classic --jobs 0", "at least 1"),
        ("build --only classic --site-url example.org", "https://"),
        ("generate --only classic --scheduler nonsense://", "nonsense://"),
        ("serve", "There is no site"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(arguments, cause, run):
    result = run(*arguments.split(), code=2)
    assert cause in result.stderr and result.stdout == ""


def test_an_unknown_id(run, small_database):
    for command in ("show", "verify"):
        assert "has no entry 'T999999'" in run(command, "t999999", "--db", small_database, code=2).stderr


def test_a_terminal_that_has_only_ascii(run, small_database):
    assert (
        "1, 1, 5, 11"
        in run("show", "t4", "--db", small_database, env=os.environ | {"PYTHONIOENCODING": "ascii"}).stdout
    )


def test_serve(small_site):
    with subprocess.Popen(
        [*TILEBOOK, "serve", "--out", small_site.parent, "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = next(
                word for word in server.stdout.readline().split() if word.startswith("http://127.0.0.1:")
            )
            assert urlopen(address + "T000004/").read() == (small_site / "T000004/index.html").read_bytes()
            for missing in ("T999999/", "assets/"):
                with pytest.raises(HTTPError, match="404") as failure:
                    urlopen(address + missing)
                assert failure.value.read() == (small_site / "404.html").read_bytes()
            assert b'href="//"' not in (small_site / "404.html").read_bytes()
        finally:
            server.kill()


@pytest.mark.parametrize("name", command_group.commands)
def test_help_has_an_example(name):
    assert f"tilebook {name}" in command_group.commands[name].help.partition("Example")[2]


def flags_of(command):
    options = (one for one in command.params if isinstance(one, click.Option))
    return {flag for option in options for flag in option.opts + option.secondary_opts}


def flags_listed(text):
    """Those that start a line of a list of options, and not those in an example or a description."""
    starts = re.findall(r"^ {0,2}(-[-a-z]+(?:(?:,| /) -[-a-z]+)?)", text, re.MULTILINE)
    return [flag for start in starts for flag in re.findall("-[-a-z]+", start)]


def flags_by_heading(help):
    _, *parts = re.split(r"^(\S.*):\n", help, flags=re.MULTILINE)
    return list(zip(parts[::2], map(flags_listed, parts[1::2]), strict=True))


def test_help_leads_with_what_most_people_need(run):
    more = ["--each", "--shape", "--cell", "--depth", "--orientation", "--rule", "--board", "--counting"]
    assert flags_by_heading(run("count", "--help").stdout) == [
        ("Options", ["--tile", "--height", "--length", "--mod", "--engine", "-h", "--help"]),
        ("More about the tiles and the board", [*more, "--by"]),
        ("Limits", ["--max-states", "--max-order", "--max-tile-size", "--max-height", "--max-digits"]),
    ]


@pytest.mark.parametrize("name", command_group.commands)
def test_help_lists_each_flag_once_and_the_limits_apart(name):
    command = command_group.commands[name]
    sections = flags_by_heading(click.Context(command, info_name=name).get_help())
    listed = [flag for _, flags in sections for flag in flags if flag not in ("-h", "--help")]
    assert sorted(listed) == sorted(flags_of(command))
    assert sections[0][0] == "Options" and all(flags for _, flags in sections)
    assert dict(sections).get("Limits", []) == [flag for flag in listed if flag.startswith("--max-")]


@pytest.mark.parametrize("name", command_group.commands)
def test_the_page_has_each_flag_under_its_command_or_in_a_group_that_it_links_to(name):
    parts = (part.partition("\n") for part in (DOCS / "cli.md").read_text("utf-8").split("\n## ")[1:])
    sections = {heading.lower().replace(" ", "-"): text for heading, _, text in parts}
    anchors = [name, *re.findall(r"\]\(#([-a-z]+)\)", sections[name])]
    listed = [flag for anchor in anchors for flag in flags_listed(sections[anchor])]
    assert sorted(listed) == sorted(flags_of(command_group.commands[name]))
