"""The README and the manual are true: their examples run, and their tables match the code."""

import doctest
import re
import shlex
import shutil
import subprocess
from dataclasses import fields

import pytest

from commands import TILEBOOK
from tilebook import Limits, __version__
from tilebook.cli.reference import reference
from tilebook.database import schema
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS, TIMEOUT
from tilebook.system.resources import DOCS, ROOT

PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def having(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pytest.fixture
def beside_a_build(small_database, tmp_path, monkeypatch):
    (tmp_path / "build").mkdir()
    shutil.copy(small_database, tmp_path / "build")
    monkeypatch.chdir(tmp_path)


@having("python")
def test_python_examples(page, beside_a_build):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "python")), {}, page.name, None, None
    )
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert result.attempted and not result.failed


@having("console")
def test_command_examples(page, beside_a_build):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, expected = example.partition("\n")
            program, *arguments = shlex.split(command)
            result = subprocess.run([*TILEBOOK, *arguments], capture_output=True, encoding="utf-8")
            failing = expected.startswith("Error:")
            assert (program, bool(result.returncode)) == ("tilebook", failing), result.stderr
            printed = result.stderr if failing else result.stdout
            assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_files(page):
    text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!http)([^)#]+)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_page_of_commands_is_fresh():
    assert (DOCS / "cli.md").read_text(encoding="utf-8") == reference()


def first_cells(name):
    """For each row of a page's tables that starts with a name in code, its second cell."""
    return dict(
        re.findall(r"^\| `([^`]+)` \| ([^|]+) \|", (DOCS / name).read_text(encoding="utf-8"), re.MULTILINE)
    )


def test_the_schema_page_lists_every_column():
    rows = first_cells("schema.md")
    for table in schema.metadata.tables.values():
        assert rows[table.name] == ", ".join(
            f"`{column.name}`" for column in table.c if column.name != "sequence_id"
        )


def test_the_limits_page_gives_the_defaults():
    rows = first_cells("limits.md")
    for limit in fields(Limits):
        assert rows["--" + limit.name.replace("_", "-")] == f"{limit.default:,}"
    others = [rows[flag] for flag in ("lookup --max-numbers", "lookup --max-characters", "sql --timeout")]
    assert others == [f"{default:,}" for default in (MAX_NUMBERS, MAX_CHARACTERS, TIMEOUT)]


def test_the_citation_file_has_this_version():
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text()
