import pytest

from publishing.reading_pages import read_page
from tilebook.family.parsing import parse_family


@pytest.fixture(scope="session")
def entries(database):
    return [database.entry(id) for id in database.ids()]


@pytest.fixture(scope="session")
def proved(entries):
    return [entry for entry in entries if entry.status == "proved"]


@pytest.fixture(scope="session")
def entry_of(database):
    return lambda *family, **options: database.entry(database.find(parse_family(*family, **options)))


@pytest.fixture(scope="session")
def page_at(small_site):
    return lambda address: read_page(small_site / address / "index.html")
