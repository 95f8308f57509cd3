"""The README and the manual are true: their examples run, and their tables match the code."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import fields

import pytest
from click.testing import CliRunner
from markdown.extensions.toc import slugify

import tilebook as library
from tilebook import Limits, TilebookError, __version__
from tilebook.cli import tilebook as commands
from tilebook.cli.reference import reference
from tilebook.database import schema
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS, TIMEOUT
from tilebook.publishing.pages.overviews.manual import FOR_CONTRIBUTORS
from tilebook.system.resources import DOCS, ROOT, SITE

PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
RECIPES = DOCS / "recipes.md"


def fenced(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def blocks(page, language):
    return fenced(page.read_text(encoding="utf-8"), language)


def having(language, but=None):
    pages = [page for page in PAGES if page != but and blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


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


def check_commands(block):
    """They run in this process, since starting one takes longer than most of them do."""
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        program, *arguments = shlex.split(command)
        assert program == "tilebook"
        try:
            result = CliRunner().invoke(commands, arguments, catch_exceptions=False, prog_name=program)
            code, printed = result.exit_code, result.stderr if result.exit_code else result.stdout
        except TilebookError as error:
            code, printed = error.exit_code, f"Error: {error}\n"
        assert bool(code) == expected.startswith("Error:"), f"{command}\n{printed}"
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@having("console", but=RECIPES)
def test_command_examples(page, beside_a_build):
    for block in blocks(page, "console"):
        check_commands(block)


@pytest.mark.parametrize(
    "recipe",
    RECIPES.read_text(encoding="utf-8").split("\n## ")[1:],
    ids=lambda recipe: recipe.partition("\n")[0],
)
def test_a_recipe_works_in_an_empty_folder_unless_it_asks_for_a_build(recipe, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if "`tilebook build` first" in " ".join(recipe.split()):
        request.getfixturevalue("beside_a_build")
    [block] = fenced(recipe, "console")
    check_commands(block)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_files(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", prose(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", prose(page)):
        headings = re.findall(r"^#+ (.+)", prose(page.parent / file if file else page), re.MULTILINE)
        assert anchor in [slugify(heading, "-") for heading in headings], file


def test_the_contents_list_every_page_and_part_them_as_the_menu_does():
    users, contributors = (
        re.findall(r"\]\((\w+)\.md\)", section) for section in prose(DOCS / "index.md").split("\n## ")[1:3]
    )
    assert tuple(contributors) == FOR_CONTRIBUTORS
    assert sorted(["index", *users, *contributors]) == sorted(page.stem for page in DOCS.glob("*.md"))


def test_the_members_that_the_api_page_offers_exist(small_database):
    entry, answer = library.show("t4", small_database), library.lookup("1, 5, 11, 36", small_database)
    tile, match = entry.family.tiles[0], answer.matches[0]
    values = {
        "`Family`": [entry.family],
        "`Tile`": [tile, tile.quantity],
        "`Tiling`": [entry.sample, entry.sample.pieces[0]],
        "`Limits`": [Limits()],
        "The answer of `lookup`": [answer],
        "[A match]": [match, match.terms[0]],
        "The answer of `matrix`": [library.matrix("domino", 2)],
        "[An OEIS link]": entry.oeis_links,
    }
    text = prose(DOCS / "api.md")
    for label, owners in values.items():
        [members] = re.findall(rf"^\| {re.escape(label)}\S* \| (.+)", text, re.MULTILINE)
        for name in re.findall(r"`(\w+)", members):
            assert any(hasattr(owner, name) for owner in owners), (label, name)
    for members in re.findall(r"^\| (`[^|]+)", text.split("\n## Entries")[1].split("\n## ")[0], re.MULTILINE):
        assert all(hasattr(entry, name) for name in re.findall(r"`(\w+)", members)), members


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


def test_every_import_that_the_manual_shows_is_listed_as_public():
    listed = first_cells("api.md")
    for page in PAGES:
        for module, names in re.findall(
            r"from (tilebook\.\S+) import (.+)", page.read_text(encoding="utf-8")
        ):
            assert all(f"`{name}`" in listed.get(module, "") for name in names.split(", ")), (
                page.name,
                module,
            )


def test_the_citation_file_has_this_version():
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_the_line_for_github_pages_keeps_the_custom_domain(tmp_path):
    [line] = (block for block in blocks(DOCS / "publishing.md", "sh") if block.startswith("ghp-import"))
    (tmp_path / "build/html").mkdir(parents=True)
    (tmp_path / "build/html/index.html").touch()
    for command in ("git init", "git config user.name A", "git config user.email a@example.org"):
        subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    arguments = [word for word in shlex.split(line)[1:] if word != "--push"]
    subprocess.run([sys.executable, "-m", "ghp_import", *arguments], cwd=tmp_path, check=True)
    domain = subprocess.check_output(["git", "show", "gh-pages:CNAME"], cwd=tmp_path, text=True)
    assert domain == "tiles.example.org"


def test_what_a_machine_needs_is_said_alike_everywhere():
    about = (SITE / "templates/about.html").read_text(encoding="utf-8")
    for text in (about, PAGES[0].read_text(encoding="utf-8")):
        assert re.search("no compiler, except on Intel Macs and (on )?Alpine", text)
    browsers = re.search("Chrome or Edge .*?Safari [0-9.]+", about)[0]
    assert browsers in (DOCS / "publishing.md").read_text(encoding="utf-8")
