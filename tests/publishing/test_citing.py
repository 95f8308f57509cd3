"""Citations with and without an address, and users' text in every place that it reaches."""

import json
import re
import shlex
from dataclasses import replace
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest
import yaml

import tilebook
from publishing.reading_pages import broken_links, pages_of, parsed, read_page, words
from tilebook.errors import BadInput
from tilebook.publishing.exports import formats
from tilebook.publishing.exports.citing import Citation
from tilebook.publishing.pages.entries.standalone import standalone_page

URL = "https://example.org/tilebook"
CODE = "https://example.org/code/tilebook.git"
AWKWARD = (
    "</script><script>alert(1)</script><img src=x onerror=alert(1)> {{ 7*7 }} {% raw %} $x$ **bold** [a](b) "
    "\"double\" 'single' &amp; \\input{x} } 100% café\n---\ntemplate: 404.html\n0 666\n%S 1,2\n../../escaped"
)


def bibtex_fields(text):
    """Fails unless it is one record, with a field on each line and balanced braces."""
    first, *lines, last = text.splitlines()
    assert re.fullmatch(r"@misc\{tilebook(-\w+)?,", first)
    assert last == "}"
    return dict(re.fullmatch(r"  (\w+) = \{((?:[^{}]|\{[^{}]*\})*)\},", line).groups() for line in lines)


def json_ld(page):
    (script,) = page.select("script[type='application/ld+json']")
    return json.loads(script.string)


def citation_tags(page):
    return {tag["name"]: tag["content"] for tag in page.select("meta[name^=citation_]")}


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A private site with an address, in which every title and note is awkward."""
    folder = tmp_path_factory.mktemp("own")
    texts = f"title = {json.dumps(AWKWARD)}\nnote = {json.dumps(AWKWARD)}\n"
    (folder / "own.toml").write_text(f'{texts}[[family]]\ntiles = ["domino"]\nheight = 2\n{texts}')
    database, html = tilebook.build(
        folder / "out",
        catalog=folder / "own.toml",
        site_url=URL,
        repository_url=CODE,
        report_url="errors@example.org",
        jobs=1,
    )
    return html, tilebook.show("T000002", database)


def test_without_an_address_none_is_made_up(entry_of, page_at, small_site, database):
    entry, release = entry_of("domino", 4), database.about["release"]
    page = page_at(entry.id)
    source = f"A private catalogue built with Tilebook, entry {entry.id}, data release {release}"
    year = database.about["year"]
    assert words(page.find(id="citation")) == f"The Tilebook developers. {entry.name}. {source} ({year})."
    fields = bibtex_fields(page.find(id="bibtex").get_text())
    assert fields == bibtex_fields((small_site / entry.id / f"{entry.id}.bib").read_text())
    assert (set(fields), fields["howpublished"]) == ({"author", "title", "howpublished", "year"}, source)
    assert set(citation_tags(page)) == {"citation_title", "citation_author", "citation_publication_date"}
    data = json_ld(page)
    assert (data["@type"], data["identifier"], data["version"]) == ("Dataset", entry.id, release)
    assert not {"url", "distribution", "license"} & set(data)
    assert not page.select("link[rel=canonical]")
    assert not list(small_site.glob("sitemap*"))


def test_with_an_address_each_form_has_it(own):
    html, entry = own
    page, address = read_page(html / entry.id / "index.html"), f"{URL}/{entry.id}/"
    assert words(page.find(id="citation")).split()[-1] == address
    assert bibtex_fields(page.find(id="bibtex").get_text())["url"] == address
    assert citation_tags(page)["citation_public_url"] == json_ld(page)["url"] == address
    assert page.select_one("link[rel=canonical]")["href"] == address
    mapped = {loc.text for loc in ElementTree.parse(html / "sitemap.xml").iterfind(".//{*}loc")}
    assert mapped == {read_page(file).select_one("link[rel=canonical]")["href"] for file in pages_of(html)}


def test_the_about_page_invents_no_address(page_at, small_site, database):
    page = page_at("about")
    fields = bibtex_fields(page.find(id="bibtex").get_text())
    assert fields == bibtex_fields((small_site / "about/tilebook.bib").read_text())
    assert set(fields) == {"author", "title", "howpublished", "year"}
    assert database.about["release"] == tilebook.__version__ in fields["howpublished"]
    hosts = {urlsplit(link["href"]).netloc for link in page.article.select("a[href]")}
    assert hosts <= {"", "creativecommons.org", "oeis.org"} and "mailto" not in str(page)


def test_the_about_page_has_the_addresses_that_were_set(own):
    html, entry = own
    page = read_page(html / "about/index.html")
    assert bibtex_fields(page.find(id="bibtex").get_text())["url"] == f"{URL}/"
    assert shlex.split(page.find(id="install-commands").get_text())[-3:] == ["pip", "install", f"git+{CODE}"]
    for other in (page, read_page(html / entry.id / "index.html")):
        assert other.select_one("a[href='mailto:errors@example.org']")
    assert (
        read_page(html / "404.html").select_one("header form[role=search]")["action"] == "/tilebook/search/"
    )


@pytest.mark.parametrize("name", ["repository_url", "report_url"])
@pytest.mark.parametrize(
    "url", ["javascript:alert(1)", "https://a.org/'; ls", "https://me:secret@a.org/", "me at a.org"]
)
def test_a_bad_address_for_the_about_page_is_refused(name, url, small_database, tmp_path):
    with pytest.raises(BadInput, match="address"):
        tilebook.site(tmp_path, db=small_database, **{name: url})


def test_only_the_public_catalogue_is_cited_as_tilebook(entry_of):
    citation = Citation(entry_of("domino", 4), {"public": "yes", "release": "1.2.3"})
    assert citation.source == "Tilebook, entry T000004, data release 1.2.3"
    assert citation.json_ld["license"] == "https://creativecommons.org/licenses/by/4.0/"


@pytest.mark.parametrize(
    "url", ["example.org", "javascript:alert(1)", "https://a.org/a b", 'https://a.org/"}', "https://a.org/?q"]
)
def test_a_bad_address_is_refused(url, small_database, tmp_path):
    with pytest.raises(BadInput, match="address"):
        tilebook.site(tmp_path, db=small_database, site_url=url)


def test_users_text_stays_text_in_pages(own):
    html, entry = own
    assert entry.title == entry.note == AWKWARD
    page = read_page(html / entry.id / "index.html")
    coverage = read_page(html / "coverage/index.html")
    for element in [*page.select("#title, #note"), *parsed(standalone_page(entry)).select("#title, #note")]:
        assert element.contents == [AWKWARD]
    assert coverage.select_one(".tb-user").contents == [AWKWARD]
    assert coverage.find(id="collection-1").contents[0] == AWKWARD
    assert parsed(entry._repr_html_()).select_one(".mathjax_ignore").contents == [AWKWARD]
    assert json_ld(page)["alternateName"] == AWKWARD
    for file in pages_of(html):
        assert not read_page(file).select("[onerror], article script")
    assert broken_links(html) == []


def test_users_text_stays_inside_the_front_matter(own):
    html, entry = own
    for address in (entry.id, "coverage"):
        source = (html.parent / "pages" / address / "index.md").read_text(encoding="utf-8")
        before, front, after = re.split(r"^---\n", source, flags=re.MULTILINE)
        assert before == after == ""
        assert set(yaml.safe_load(front)) <= {
            "title",
            "description",
            "head",
            "section",
            "footer",
            "contents",
            "body",
        }


def test_users_text_stays_text_in_downloads(own):
    html, entry = own
    folder = html / entry.id
    assert json.loads((folder / f"{entry.id}.json").read_text())["title"] == AWKWARD
    lines = (folder / f"b{entry.id}.txt").read_text(encoding="ascii").splitlines()
    assert [line for line in lines if line[0] != "#"] == [f"{n} {term}" for n, term in enumerate(entry.terms)]
    lines = (folder / f"{entry.id}-oeis.txt").read_text(encoding="ascii").splitlines()
    assert {line.split()[1] for line in lines} == {entry.id}
    subtitle = bibtex_fields((folder / f"{entry.id}.bib").read_text(encoding="utf-8"))["subtitle"]
    assert not set(re.sub(r"\\text[a-z]+\{\}|\\[#$%&_]", "", subtitle)) & set('\\{}#$%&_^~<>"')


def test_users_text_names_no_file(own):
    html, _ = own
    folder = html.parents[1]
    assert sorted(file.name for file in folder.iterdir()) == ["out", "own.toml"]
    assert [file for file in folder.rglob("*") if not re.fullmatch(r"[\w.-]+", file.name, re.ASCII)] == []
    assert not list(folder.parent.rglob("escaped*"))


def test_users_text_cannot_drive_a_terminal(entry_of):
    entry = replace(entry_of("domino", 2), title="red\x1b[31m\rStatus\u202e\nproved")
    assert formats.as_text(entry).split("\n")[1] == "red [31m Status proved"
