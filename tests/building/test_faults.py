"""Whatever stops a build, the last database and site stay whole, and the next run finishes the job."""

import os
import resource
import signal
import subprocess
import sys
import time

import psutil
import pytest

import tilebook
from commands import TILEBOOK
from tilebook.building import swapping
from tilebook.errors import BuildFailed

# Runs the command, and dies without any clean-up at the given call of a function.
DYING = """
import importlib, os, sys
module, name, calls = importlib.import_module(sys.argv.pop(1)), sys.argv.pop(1), [int(sys.argv.pop(1))]
original = getattr(module, name)
def dying(*arguments, **options):
    calls[0] -= 1
    return original(*arguments, **options) if calls[0] else os.kill(os.getpid(), 9)
setattr(module, name, dying)
from tilebook.cli import main
main()
"""


def heights(out):
    return [
        row["height"]
        for row in tilebook.sql("SELECT height FROM sequence ORDER BY 1", out / "tilebook.sqlite")
    ]


def is_whole(folder):
    return all((folder / name).exists() for name in (folder / swapping.MANIFEST).read_text().splitlines())


def assert_finished(out, catalogue):
    tilebook.build(out, catalog=catalogue("2-5"), jobs=1)
    assert heights(out) == [2, 3, 4, 5]
    assert is_whole(out / "html") and (out / "html/T000005/index.html").is_file()


def start(*arguments):
    command = [*TILEBOOK, *map(str, arguments)]
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell's background job ignores Ctrl-C, and the command would inherit that from the tests.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def workers_of(process):
    return [child for child in psutil.Process(process.pid).children() if "--process-name" in child.cmdline()]


@pytest.mark.parametrize(
    "module, function, call, resumed",
    [
        ("tilebook.building.generating", "run_task", 2, "1 to compute"),
        ("tilebook.database.writing", "rows_of", 3, "0 to compute"),
        ("mkdocs.commands.build", "_build_page", 3, "0 to compute"),
        ("tilebook.building.swapping", "swap", 1, "0 to compute"),
    ],
)
def test_a_killed_build(module, function, call, resumed, out, catalogue, published, run):
    before, arguments = published(out), ["--catalog", catalogue("2-5"), "--out", out, "--jobs", "1"]
    killed = subprocess.run([sys.executable, "-c", DYING, module, function, str(call), "build", *arguments])
    assert killed.returncode == -signal.SIGKILL
    assert published(out) == before
    assert resumed in run("generate", *arguments).stderr
    assert_finished(out, catalogue)


@pytest.mark.slow
def test_a_build_killed_among_its_last_renames(out, catalogue):
    arguments = ["build", "--catalog", catalogue("2-5"), "--out", out, "--jobs", "1"]
    subprocess.run([sys.executable, "-c", DYING, "tilebook.building.swapping", "swap", "2", *arguments])
    assert heights(out) == [2, 3]
    assert is_whole(out / "html") and is_whole(out / "pages")
    assert_finished(out, catalogue)


def test_a_system_that_cannot_exchange_folders(out, catalogue, published, monkeypatch):
    before = published(out)
    (out / ".tilebook/staging").mkdir()
    (out / "html").rename(out / ".tilebook/staging/old-html")
    tilebook.generate(out, catalog=catalogue("2-3"), jobs=1)
    assert published(out) == before
    monkeypatch.setattr(swapping, "_exchange", lambda *_: False)
    assert_finished(out, catalogue)


@pytest.mark.parametrize("room", [100, 30_000])
def test_a_disk_that_fills_up(room, out, catalogue, published, run):
    """A limit on the size of files makes writes fail half way, as a full disk does."""
    before = published(out)
    failed = run(
        *("build", "--catalog", catalogue("2-5"), "--out", out, "--jobs", 1),
        code=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert "are whole" in failed.stderr
    assert published(out) == before
    assert_finished(out, catalogue)


@pytest.mark.slow
def test_a_disk_that_fills_up_under_the_site(out, catalogue, published, monkeypatch):
    def full(*_, **__):
        raise OSError(28, "No space left on device")

    before = published(out)
    with monkeypatch.context() as patch, pytest.raises(BuildFailed, match="No space left"):
        patch.setattr("mkdocs.utils.write_file", full)
        tilebook.build(out, catalog=catalogue("2-5"), jobs=1)
    assert published(out) == before
    assert_finished(out, catalogue)


@pytest.mark.parametrize(
    "fault, code, message",
    [("crash", 1, "worker process died"), ("ctrl-c", 130, "Interrupted"), ("kill", -9, "")],
)
@pytest.mark.slow
def test_a_build_with_workers_is_stopped(fault, code, message, out, catalogue, published):
    before = published(out)
    build = start("build", "--catalog", catalogue("19-20"), "--out", out, "--jobs", 2)
    workers = wait_for(lambda: len(found := workers_of(build)) == 2 and found)
    if fault == "ctrl-c":
        os.killpg(build.pid, signal.SIGINT)
    else:
        (workers[0] if fault == "crash" else build).kill()
    _, errors = build.communicate(timeout=120)
    assert build.returncode == code and message in errors and "Traceback" not in errors
    wait_for(lambda: not any(worker.is_running() and worker.status() != "zombie" for worker in workers))
    assert published(out) == before
    assert_finished(out, catalogue)


def test_ctrl_c_cannot_reach_a_worker_that_is_still_starting():
    # A worker keeps the mask that it was started with, and blocking nothing more reads it.
    program = (
        "import functools, signal; from tilebook.system.processes import in_processes; "
        "mask = functools.partial(signal.pthread_sigmask, signal.SIG_BLOCK); "
        "print([signal.SIGINT in blocked for _, blocked in in_processes(mask, [(), ()], jobs=2)])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[True, True]\n"


@pytest.mark.slow
def test_two_builds_into_one_folder(out, catalogue):
    builds = [start("build", "--catalog", path, "--out", out, "--jobs", 1) for path in [catalogue("2-5")] * 2]
    said = [build.communicate(timeout=120)[1] for build in builds]
    assert [build.returncode for build in builds] == [0, 0]
    assert sum("The site is up to date." in text for text in said) == 1
    assert_finished(out, catalogue)


def test_other_peoples_files_are_kept(out, catalogue):
    theirs = ["notes.txt", "html/CNAME", "html/.git/config", "html/T000002/mine.png", "pages/draft.md"]
    for name in theirs:
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_text(name)
    (out / "html/link").symlink_to(out / "notes.txt")
    for chosen in ("3-4", "4"):
        tilebook.build(out, catalog=catalogue(chosen), jobs=1)
    assert [(out / name).read_text() for name in theirs] == theirs
    assert (out / "html/link").is_symlink()
    assert not (out / "html/T000002/index.html").exists() and not (out / "html/T000003").exists()


@pytest.mark.parametrize("name", ["tilebook.sqlite", "html/index.html", "html"])
def test_a_file_in_the_way_is_never_overwritten(name, tmp_path, catalogue):
    theirs = tmp_path / "out" / name
    theirs.parent.mkdir(parents=True)
    theirs.write_text("years of work")
    with pytest.raises(tilebook.BadInput, match="in the way"):
        tilebook.build(tmp_path / "out", catalog=catalogue("2"), jobs=1)
    assert theirs.read_text() == "years of work"


def test_an_output_folder_that_is_a_file(run, catalogue):
    assert (
        "Cannot write to the folder"
        in run("generate", "--catalog", catalogue("2"), "--out", "mine.toml", code=2).stderr
    )


def test_a_closed_pipe():
    terms = start("terms", "--tile", "domino", "--height", 2, "--to", "10^7")
    assert terms.stdout.readline() == "0 1\n"
    terms.stdout.close()
    assert terms.stderr.read() == ""
    terms.wait(timeout=120)


@pytest.mark.slow
def test_ctrl_c_in_the_kernel():
    derive = start("derive", "--tile", "domino", "--height", 20)
    wait_for(lambda: psutil.Process(derive.pid).cpu_times().user > 3)
    derive.send_signal(signal.SIGINT)
    assert derive.communicate(timeout=120) == ("", "\nInterrupted.\n")
    assert derive.returncode == 130
