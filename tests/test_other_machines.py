"""Machines unlike ours, and writes that fail."""

import mimetypes
import os
import resource
import sqlite3
import stat
import subprocess
import sys
import threading
import tomllib
from contextlib import closing
from http.client import HTTPConnection
from pathlib import PureWindowsPath
from unittest.mock import Mock

import click
import pytest

from tilebook import cli
from tilebook.building.serving import preview_server
from tilebook.database.opening import read_only_uri
from tilebook.system.replacing import replace_file
from tilebook.system.resources import ROOT

DERIVE = ["derive", "--tile", "domino", "--height", 3]


def test_a_build_with_an_empty_path(run, tmp_path):
    (tmp_path / "mine.toml").write_text('[[family]]\ntiles = "domino"\nheights = "2-3"\n')
    run("build", "--catalog", "mine.toml", "--jobs", 2, env=os.environ | {"PATH": ""})
    assert (tmp_path / "build/html/T000003/index.html").is_file()
    # The tests would have psutil anyway. A user's installation must have it too.
    needs = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert any(need.startswith("psutil") for need in needs)


def test_a_page_that_cannot_be_written_leaves_the_old_one(run, tmp_path):
    page = tmp_path / "mine.html"
    page.write_text("the old page")
    full_disk = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))}
    assert "File too large: mine.html" in run(*DERIVE, "--html", "mine.html", code=1, **full_disk).stderr
    assert page.read_text() == "the old page" and list(tmp_path.iterdir()) == [page]


def test_a_replaced_file_keeps_its_link_and_its_mode(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.touch(0o640)
    link.symlink_to(file)
    replace_file(link, b"new")
    assert (link.is_symlink(), file.read_bytes(), stat.S_IMODE(file.stat().st_mode)) == (True, b"new", 0o640)


def test_a_page_may_go_to_a_pipe(run):
    assert run(*DERIVE, "--html", "/dev/stdout").stdout.lower().startswith("<!doctype html>")


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_a_terminal_without_box_characters_gets_ascii(encoding, run, small_database):
    for command in (DERIVE, ["show", "t3", "--db", small_database]):
        drawn, plain = (
            run(*command).stdout,
            run(*command, env=os.environ | {"PYTHONIOENCODING": encoding}).stdout,
        )
        assert plain.isascii() and len(plain) == len(drawn)
        pairs = set(zip(drawn, plain, strict=True))
        assert {("┌", "+"), ("─", "-"), ("│", "|"), ("┴", "+")} <= pairs


def test_a_star_is_no_wildcard_on_windows(monkeypatch):
    """Click expands the arguments on Windows unless it is told not to."""
    told = {}
    monkeypatch.setattr(click.Group, "main", lambda _, **options: told.update(options))
    for name in ("_set_up_streams", "gc"):
        monkeypatch.setattr(cli, name, Mock())
    monkeypatch.setattr(os, "environ", {})
    with pytest.raises(SystemExit):
        cli.main()
    assert told["windows_expand_args"] is False


def test_a_database_on_a_windows_network_path(small_database):
    assert (
        read_only_uri(PureWindowsPath(r"\\server\share\a b#.sqlite"))
        == "file:////server/share/a%20b%23.sqlite?mode=ro"
    )
    assert read_only_uri(PureWindowsPath(r"C:\a.sqlite")) == "file:///C:/a.sqlite?mode=ro"
    # Here //tmp/... is /tmp/..., so SQLite can open the same form for real.
    with closing(
        sqlite3.connect(read_only_uri(PureWindowsPath(f"/{small_database}")), uri=True)
    ) as connection:
        assert connection.execute("SELECT count(*) FROM sequence").fetchone()[0] > 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_b_file_as_windows_saves_it(encoding, run, small_database, tmp_path):
    (tmp_path / "b.txt").write_bytes("# mine\r\n1 1\r\n2 5\r\n3 11\r\n4 36\r\n".encode(encoding))
    with (tmp_path / "b.txt").open("rb") as file:
        assert run("lookup", "-", "--db", small_database, stdin=file).stdout.startswith("T000004")


def test_the_cores_are_those_of_the_container():
    """Loky reads this variable beside the container's quota, which a test cannot set."""
    program = "from tilebook.system.cores import available_cores; print(available_cores())"
    limited = os.environ | {"LOKY_MAX_CPU_COUNT": "1"}
    assert subprocess.check_output([sys.executable, "-c", program], env=limited, text=True) == "1\n"


def test_scripts_are_served_as_scripts_whatever_the_system_says(small_site, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    with preview_server(small_site, 0) as server:
        threading.Thread(target=server.handle_request).start()
        with closing(HTTPConnection(*server.server_address)) as connection:
            connection.request("GET", "/assets/js/main.js")
            assert connection.getresponse().getheader("Content-Type") == "text/javascript"


def test_a_file_named_as_another_format_is_refused(run, tmp_path):
    draw = ["draw", "--tile", "1x3", "--height", 6, "--length", 9, "--svg"]
    assert ".png" in run(*draw, "fig.png", code=2).stderr
    assert ".PDF" in run(*DERIVE, "--html", "page.PDF", code=2).stderr
    assert list(tmp_path.iterdir()) == []
    run(*draw, "tmp.x1y2")
