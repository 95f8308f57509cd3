from pathlib import Path

import pytest

import tilebook
from tilebook.database import Database
from tilebook.family import Family


@pytest.fixture(scope="session")
def database(tmp_path_factory):
    """A database of the families in catalogue.toml."""
    out = tmp_path_factory.mktemp("references")
    path = tilebook.generate(out, catalog=Path(__file__).with_name("catalogue.toml"), jobs=1)
    with Database(path) as opened:
        yield opened


@pytest.fixture(scope="session")
def stored(database):
    """The entry of a family in that database."""

    def entry(tiles, height, **options):
        return database.entry(database.find(Family.from_json({"tiles": tiles, "height": height, **options})))

    return entry
