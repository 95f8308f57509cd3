"""The builds that many tests read, and the command run as a user runs it."""

import subprocess
from collections import Counter
from pathlib import Path

import pytest

import tilebook
from commands import TILEBOOK
from tilebook.database import Database
from tilebook.search.shelf import Shelf

SMALL = Path(__file__).parent / "fixtures" / "small.toml"


# Fixtures that take seconds for each test: the whole catalogue, a new process, a browser or a compilation.
SLOW_FIXTURES = {"public_database", "run", "chromium", "firefox", "warm"}
QUICK_CASES = 2


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail if a test is skipped.")
    parser.addoption(
        "--quick", action="store_true", help="Only the first cases of each test that is not slow."
    )


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = quick_ones(items)
        return
    # The first test builds the whole catalogue. The rest that read it go last, so that no worker waits.
    readers = [item for item in items if "public_database" in item.fixturenames]
    items[:] = (
        readers[:1] + [item for item in items if "public_database" not in item.fixturenames] + readers[1:]
    )


def quick_ones(items):
    cases = Counter()
    for item in items:
        cases[test := item.nodeid.partition("[")[0]] += 1
        is_slow = item.get_closest_marker("slow") or SLOW_FIXTURES.intersection(item.fixturenames)
        if cases[test] <= QUICK_CASES and not is_slow:
            yield item


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("no_skips") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def small_out(tmp_path_factory, worker_id):
    """Parallel test workers share it. Do not change what is in it."""
    base = tmp_path_factory.getbasetemp()
    return (base if worker_id == "master" else base.parent) / "small" / "build"


@pytest.fixture(scope="session")
def small_database(small_out):
    return tilebook.generate(small_out, catalog=SMALL, jobs=1)


@pytest.fixture(scope="session")
def database(small_database):
    with Database(small_database) as opened:
        # The cases of the search ask hundreds of times.
        summaries = opened.summaries()
        opened.summaries = lambda: list(summaries)
        yield opened


@pytest.fixture(scope="session")
def public_database(small_out):
    """The whole default catalogue, open. The first worker to ask builds it, and the others wait."""
    with Database(tilebook.generate(small_out.parent.with_name("public"))) as opened:
        yield opened


@pytest.fixture(scope="session")
def public_entries(public_database):
    return [public_database.entry(id) for id in public_database.ids()]


@pytest.fixture(scope="session")
def public_shelf(public_database):
    return Shelf(public_database)


@pytest.fixture(scope="session")
def small_site(small_database, small_out):
    return tilebook.site(small_out, jobs=1)


@pytest.fixture
def run(tmp_path):
    """run("count", ...) runs `tilebook count ...` in an empty folder. It must exit with `code`."""

    def run(*arguments, code=0, **options):
        command = [*TILEBOOK, *map(str, arguments)]
        result = subprocess.run(
            command, **{"cwd": tmp_path, "capture_output": True, "encoding": "utf-8"} | options
        )
        assert "Traceback" not in result.stderr
        assert result.returncode == code, result.stderr
        return result

    return run


@pytest.fixture
def warnings(caplog):
    """warnings() gives those that Tilebook has logged so far."""
    return lambda: [message for message in caplog.messages if message.startswith("Warning")]
