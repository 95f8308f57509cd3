"""The site as a whole: its links, its hosts, and other ways to build the same pages."""

import filecmp
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from urllib.parse import urlsplit

import pytest

import tilebook
from publishing.reading_pages import broken_links, loaded_addresses, pages_of, read_page, words
from tilebook.building.swapping import MANIFEST
from tilebook.publishing.exports.publisher import Publisher
from tilebook.publishing.pages import site
from tilebook.system.resources import MKDOCS_CONFIG, SITE


def differences(first, second):
    names = [
        {file.relative_to(folder) for file in folder.rglob("*") if file.is_file() and file.name != MANIFEST}
        for folder in (first, second)
    ]
    _, changed, missing = filecmp.cmpfiles(first, second, names[0] | names[1], shallow=False)
    return changed + missing


@pytest.fixture
def checkout(small_site, tmp_path):
    """What a checkout has after `tilebook site`, as far as MkDocs reads it."""
    shutil.copy(MKDOCS_CONFIG, tmp_path)
    shutil.copytree(SITE / "theme", tmp_path / "site/theme")
    shutil.copytree(small_site.parent / "pages", tmp_path / "build/pages")
    return tmp_path


@pytest.mark.slow
def test_no_link_or_anchor_is_broken(small_site):
    assert broken_links(small_site) == []


def test_the_check_of_links_finds_broken_ones(tmp_path):
    links = ["gone/", "#gone", "/", "../", "#here", "./"]
    (tmp_path / "index.html").write_text("".join(f'<a id="here" href="{link}"></a>' for link in links))
    assert {address for _, address in broken_links(tmp_path)} == set(links[:4])


@pytest.mark.slow
def test_nothing_is_loaded_from_another_host(small_site):
    for file in small_site.rglob("*.html"):
        assert [address for address in loaded_addresses(read_page(file)) if urlsplit(address).netloc] == []
    for file in small_site.rglob("*.css"):
        addresses = re.findall(r"""(?:url\(|@import\s)["']?([^"')]+)""", file.read_text(encoding="utf-8"))
        assert [address for address in addresses if urlsplit(address).netloc] == []


def test_each_page_has_one_heading_a_search_box_and_no_id_twice(small_site):
    for file in pages_of(small_site):
        page = read_page(file)
        ids = [tag["id"] for tag in page.select("[id]")]
        assert (len(page.select("h1")), len(ids)) == (1, len(set(ids))), file
        assert page.select_one("header form[role=search]"), file


def test_a_typical_entry_page_is_under_150_kb(small_site, entries):
    sizes = sorted((small_site / entry.id / "index.html").stat().st_size for entry in entries)
    assert sizes[len(sizes) * 3 // 4] < 150_000


@pytest.mark.slow
def test_other_shards_and_more_workers_give_the_same_files(small_database, small_site, tmp_path, monkeypatch):
    monkeypatch.setattr(site, "_ENTRIES_PER_SHARD", 20)
    site.build_site(small_database, tmp_path / "pages", tmp_path / "html", Publisher(), jobs=2)
    assert sorted(folder.name for folder in tmp_path.iterdir()) == ["html", "pages"]
    for name in ("pages", "html"):
        assert differences(tmp_path / name, small_site.parent / name) == []


def test_plain_mkdocs_builds_the_same_site(checkout, small_site):
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict"], cwd=checkout, check=True)
    assert differences(checkout / "build/preview", small_site) == []
    assert not (checkout / "build/html").exists()


def test_a_site_that_another_program_rewrote_is_not_up_to_date(tmp_path):
    (tmp_path / "mine.toml").write_text('[[family]]\ntiles = "domino"\nheight = 2\n')
    _, html = tilebook.build(tmp_path, catalog=tmp_path / "mine.toml", jobs=1)
    page = (html / "index.html").read_bytes()
    (html / "index.html").write_bytes(page.swapcase())
    assert (tilebook.site(tmp_path, jobs=1) / "index.html").read_bytes() == page


@pytest.mark.skipif(not find_spec("zensical"), reason="Zensical is not installed")
@pytest.mark.slow
def test_zensical_builds_the_same_pages(checkout, small_site, entries):
    subprocess.run([sys.executable, "-m", "zensical", "build"], cwd=checkout, check=True)
    built = checkout / "build/preview"
    names = [file.relative_to(small_site) for file in pages_of(small_site)]
    assert [file.relative_to(built) for file in pages_of(built)] == names
    for name in names:
        theirs, ours = read_page(built / name), read_page(small_site / name)
        assert words(theirs.article) == words(ours.article), name
        assert theirs.select_one("header form[role=search]")
        assert [address for address in loaded_addresses(theirs) if urlsplit(address).netloc] == []
    assert broken_links(built) == []
