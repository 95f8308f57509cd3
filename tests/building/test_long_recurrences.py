"""A long recurrence is stored without its initial values, which are computed on request."""

import json

import pytest
from bs4 import BeautifulSoup

import tilebook
from tilebook.algebra import forms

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
