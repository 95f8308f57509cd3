"""A long recurrence is stored without its initial values, which are computed on request."""

import json

import pytest
from bs4 import BeautifulSoup

import tilebook
from tilebook.algebra import forms
from tilebook.database import Database
from tilebook.search.runs import far_count

CATALOGUE = 'collection = "long"\n[[family]]\ntiles = ["#", "##"]\nheight = 8\n'


@pytest.fixture
def catalogue(tmp_path):
    (tmp_path / "long.toml").write_text(CATALOGUE)
    return tmp_path / "long.toml"


def test_the_database_the_api_and_the_site(catalogue, tmp_path, monkeypatch):
    whole = tilebook.derive("#, ##", 8)
    monkeypatch.setattr(forms, "LONGEST_WITH_VALUES", 120)
    database, site = tilebook.build(tmp_path / "out", catalog=catalogue, jobs=1)
    stored = "SELECT recurrence_order, initial_values, (SELECT max(n) FROM term) AS last FROM recurrence"
    assert tilebook.sql(stored, database) == [{"recurrence_order": 136, "initial_values": None, "last": 100}]
    assert tilebook.verify(db=database, jobs=1)

    entry = tilebook.show(whole.id, database)
    assert entry.recurrence.signature == whole.recurrence.signature
    assert entry.recurrence.initial_values == whole.recurrence.initial_values
    assert entry.to_json()["initial_values"] == whole.to_json()["initial_values"]

    folder = site / whole.id
    assert json.loads((folder / f"{whole.id}.json").read_text())["initial_values"] is None
    page = BeautifulSoup((folder / "index.html").read_text(encoding="utf-8"), "html.parser").get_text()
    assert f"tilebook show {whole.id} --format json computes them" in page


def test_an_older_file_that_holds_them_still_verifies(catalogue, tmp_path, monkeypatch):
    database = tilebook.generate(tmp_path / "out", catalog=catalogue, jobs=1)
    monkeypatch.setattr(forms, "LONGEST_WITH_VALUES", 120)
    assert tilebook.verify(db=database, jobs=1)


def test_search_goes_on_from_terms_that_end_before_the_initial_values(tmp_path, monkeypatch):
    """The stored terms show neither the long bar nor that the stride is 1."""
    (tmp_path / "bars.toml").write_text(CATALOGUE.replace('"#", "##"', '"##*2", "1x131"').replace("8", "1"))
    monkeypatch.setattr(forms, "LONGEST_WITH_VALUES", 120)
    limits = tilebook.Limits(max_tile_size=131)
    database, site = tilebook.build(tmp_path, catalog=tmp_path / "bars.toml", jobs=1, limits=limits)
    assert tilebook.verify(db=database, jobs=1, limits=limits)
    terms = tilebook.terms("##*2, 1x131", 1, to=400, limits=limits)
    (file,) = (site / "search" / "terms").iterdir()
    searched = list(map(int, json.loads(file.read_text())["terms"]))
    assert len(searched) > 140 and searched == terms[: len(searched)]
    with Database(database) as opened:
        assert len(opened.numbers(file.stem).terms) == 101
        assert far_count(opened.numbers(file.stem), 399) == str(terms[399])
