"""Ids are cited, so the register may only grow. Checkpoints pin all that it has held so far."""

import hashlib
from pathlib import Path

import pytest

from tilebook.catalogue import load_register
from tilebook.catalogue.register import PUBLIC_REGISTER

CHECKPOINTS = Path(__file__).with_name("register-checkpoints.txt")


def lines_of(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line.strip() and not line.startswith("#")]


def checkpoint(lines):
    digest = hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()
    return f"{len(lines)} {digest}"


def count_of(pin):
    return int(pin.split()[0])


def broken(checkpoints, lines):
    return [pin for pin in checkpoints if checkpoint(lines[: count_of(pin)]) != pin]


def test_no_id_is_changed_dropped_or_reused():
    assert not broken(lines_of(CHECKPOINTS), lines_of(PUBLIC_REGISTER)), (
        "A pinned line of data/register.txt differs. Restore it from git: lines may only be added at the end."
    )


def test_every_id_is_under_a_checkpoint():
    lines = lines_of(PUBLIC_REGISTER)
    pinned = max(map(count_of, lines_of(CHECKPOINTS)), default=0)
    assert pinned >= len(lines), f"Add this line to tests/catalogue/{CHECKPOINTS.name}:\n{checkpoint(lines)}"


def test_every_line_is_a_family_in_its_one_spelling():
    lines = [f"{id} {family.key}" for id, family in load_register().families().items()]
    assert lines == lines_of(PUBLIC_REGISTER)


def test_every_family_that_the_catalogue_names_has_an_id(public_catalogue):
    register = load_register()
    named = [listing.family for listing in public_catalogue.listings if listing.collections]
    missing = [family.key for family in named if register.id_of(family) is None]
    assert not missing, f"{len(missing)} families have no id: run `tilebook register`."


def register_of(*heights):
    return [f"T{number:06d} ## {height} free any rectangle all" for number, height in enumerate(heights, 1)]


PINS = [checkpoint(register_of(1, 2)), checkpoint(register_of(1, 2, 3, 4))]


def test_appending_keeps_the_checkpoints():
    assert broken(PINS, register_of(1, 2, 3, 4)) == broken(PINS, register_of(1, 2, 3, 4, 5)) == []


@pytest.mark.parametrize(
    ("lines", "failing"),
    [
        pytest.param(register_of(1, 9, 3, 4), PINS, id="a family changed"),
        pytest.param(register_of(1, 2, 4, 3), PINS[1:], id="two ids exchanged"),
        pytest.param(register_of(1, 2, 3), PINS[1:], id="the last id dropped"),
        pytest.param(register_of(1, 2, 3, 4, 5)[1:], PINS, id="the first id dropped"),
        pytest.param(register_of(1, 3, 4, 5), PINS, id="an id dropped and the rest renumbered"),
        pytest.param(register_of(1, 2, 3, 5, 4), PINS[1:], id="an id reused for another family"),
        pytest.param([], PINS, id="emptied"),
    ],
)
def test_any_other_edit_breaks_a_checkpoint(lines, failing):
    assert broken(PINS, lines) == failing
