import pytest

from tilebook.catalogue import load_catalogue


@pytest.fixture
def load(tmp_path):
    """Save text or bytes as `my.toml`, and load that catalogue."""

    def save_and_load(content):
        path = tmp_path / "my.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_catalogue(path)

    return save_and_load


@pytest.fixture(scope="session")
def public_catalogue():
    return load_catalogue()
