import hashlib
import shutil

import pytest

import tilebook

CATALOGUE = '[[family]]\ntiles = ["domino"]\nheights = "{}"\n'


@pytest.fixture
def catalogue(tmp_path):
    """catalogue("2-4") writes a catalogue of dominoes at those heights."""

    def write(heights):
        path = tmp_path / "mine.toml"
        path.write_text(CATALOGUE.format(heights))
        return path

    return write


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "mine.toml").write_text(CATALOGUE.format("2-3"))
    tilebook.build(folder / "out", catalog=folder / "mine.toml", jobs=1)
    return folder / "out"


@pytest.fixture
def out(first_build, tmp_path):
    """An output folder with a whole build of heights 2 and 3."""
    return shutil.copytree(first_build, tmp_path / "out")


@pytest.fixture
def published():
    """published(out) gives a digest of each file that a visitor or a reader of the database sees."""

    def digests(out):
        files = (file for file in out.rglob("*") if file.is_file() and ".tilebook" not in file.parts)
        return {str(file.relative_to(out)): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}

    return digests
