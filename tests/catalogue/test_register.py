"""The register gives out ids in order and once each, and refuses a file that was edited by hand."""

import pytest

from tilebook.catalogue import load_register, local_id
from tilebook.errors import BadInput
from tilebook.family.parsing import parse_family

START = "# A comment.\nT000001 ## 1 free any rectangle all\n"


def dominoes(*heights):
    return [parse_family("domino", height) for height in heights]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "register.txt"
    path.write_text(START)
    return path


def test_only_new_families_are_appended(path):
    register = load_register(path)
    assert register.append(dominoes(5, 1, 2, 5)) == ["T000002", "T000003"]
    assert register.append(dominoes(2)) == []
    assert path.read_text() == START + (
        "T000002 ## 5 free any rectangle all\nT000003 ## 2 free any rectangle all\n"
    )
    for loaded in (register, load_register(path)):
        assert [loaded.id_of(family) for family in dominoes(1, 2, 3)] == ["T000001", "T000003", None]


def test_every_spelling_of_a_family_has_its_id(path):
    assert load_register(path).id_of(parse_family("2×1", "1")) == "T000001"


def test_ids_given_out_since_loading_are_not_given_again(path):
    first, second = load_register(path), load_register(path)
    assert first.append(dominoes(2)) + second.append(dominoes(2, 3)) == ["T000002", "T000003"]


def test_a_checkout_with_windows_line_ends_has_the_same_ids(path):
    path.write_bytes(START.replace("\n", "\r\n").encode())
    assert load_register(path).id_of(*dominoes(1)) == "T000001"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("T000001 ## 2 free any rectangle all", "should be T000002"),
        ("T000003 ## 2 free any rectangle all", "should be T000002"),
        ("T000002 ## 1 free any rectangle all", "already has the id T000001"),
        ("<<<<<<< HEAD", "should be T000002"),
    ],
)
def test_a_repeat_or_a_gap_is_refused_on_loading(path, line, cause):
    path.write_text(START + line)
    with pytest.raises(BadInput, match=f"line 3: .*{cause}"):
        load_register(path)


@pytest.mark.parametrize("key", ["#/# 2 free any rectangle all", "## 2 free any rectangle all ", "## 2", ""])
def test_nothing_is_appended_after_a_line_that_was_written_by_hand(path, key):
    text = f"{START}T000002 {key}\n"
    path.write_text(text)
    with pytest.raises(BadInput, match=r"T000002: .* is not a family's key"):
        load_register(path).append(dominoes(2))
    assert path.read_text() == text


def test_a_local_id_is_stable_and_never_public(public_catalogue):
    assert local_id(parse_family("2x1", 4)) == local_id(parse_family("domino", 4)) == "L61A9EA2B9B85"
    ids = {local_id(listing.family) for listing in public_catalogue.listings}
    assert len(ids) == len(public_catalogue.listings)
    assert {id[0] for id in ids} == {"L"}
