"""A short run of `make audit`, with many more shapes, and the check that every derivation makes."""

import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

import tilebook
from engine.audit import LIMITS, audit_seeds, check_automaton, fault_of, shrunk
from engine.random_families import any_family
from tilebook import Family, Limits
from tilebook.counting.automaton import ends
from tilebook.counting.automaton.searching import search
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import naive_count
from tilebook.entry import comparing, deriving
from tilebook.entry.rechecking import check_entry
from tilebook.errors import Disagreement

JUDGED_BY_THE_NEXT_REPEAT = {
    "1x1.. 2 free any rectangle all shape=(#)#/(.)#": [2, 3, 6, 12, 24],
    "1x2.. 1 free any rectangle all shape=(##.)..#": [0, 0, 0, 0],
    "### 2 free tatami rectangle all shape=(##)#/(##)#": [0, 1, 0, 0],
    "#,### 2 free maximal rectangle all shape=(#.##)#/(##.#)#": [1, 1, 1],
    "#,### 2 free tatami rectangle all shape=(##)#/(##)#": [1, 3, 2, 4, 8],
}


@pytest.mark.parametrize("first", range(0, 120, 30))
@pytest.mark.slow
def test_every_route_on_any_family(first):
    outcomes = audit_seeds(range(first, first + 30))
    assert [pair for pair in outcomes if pair[1] not in ("passed", "refused")] == []
    assert sum(outcome == "passed" for _, outcome in outcomes) >= 25


@pytest.mark.parametrize(
    ("words", "seeds"),
    [
        ("shape any", range(200)),
        *(("shape tatami", range(first, first + 300)) for first in (0, 300, 600)),
        ("shape maximal", range(100)),
        ("shape ranges any", range(120)),
    ],
    ids=str,
)
@pytest.mark.slow
def test_shapes_beyond_the_reach_of_the_naive_counter(words, seeds):
    families = (any_family(seed, words) for seed in seeds)
    faults = {family.key: fault_of(family, lambda f: check_automaton(f, (), LIMITS)) for family in families}
    assert {key: fault for key, fault in faults.items() if fault} == {}


@pytest.mark.parametrize(
    "key",
    [
        # The board may end at a state that is merged away, and that is also passed inside a column.
        "#-#,#./## 3 free any rectangle all depth=2 shape=(#).#./(.)###/(#)..#",
        # A tile reaches into the next repeat, past a hole at the end of this one.
        "#,### 2 fixed tatami rectangle all shape=##(##)/#.(#.)",
        "##,#-# 3 one-sided tatami rectangle all shape=.(##)/#(#.)/#(##)",
    ],
)
def test_hard_cases(key):
    family = Family.from_key(key)
    naive = [naive_count(family, n) for n in range(3)]
    check_automaton(family, naive)
    assert list(tilebook.derive(family).terms[:3]) == naive


@pytest.mark.parametrize(("key", "terms"), JUDGED_BY_THE_NEXT_REPEAT.items())
def test_hard_cases_at_a_right_end(key, terms):
    family, lengths = Family.from_key(key), range(len(terms))
    assert (
        tilebook.terms(family, to=lengths[-1]) == [tilebook.count(family, length=n) for n in lengths] == terms
    )
    assert list(tilebook.derive(family).terms[: len(terms)]) == terms


def judge_by_the_next_repeat(monkeypatch):
    """Put back the fault of release 2.0.0."""
    monkeypatch.setattr(
        ends, "search", lambda *given, **named: search(*given, **named | {"looks_ahead": True})
    )


@pytest.mark.parametrize("key", JUDGED_BY_THE_NEXT_REPEAT)
def test_a_wrong_automaton_gives_an_error_and_no_entry(key, monkeypatch):
    family = Family.from_key(key)
    judge_by_the_next_repeat(monkeypatch)
    for derive in (deriving.proved_entry, deriving.terms_only_entry):
        with pytest.raises(Disagreement, match="counted by itself"):
            derive(counter_for(family))


def test_a_wrong_entry_fails_its_check_even_by_the_engine_that_made_it(monkeypatch):
    judge_by_the_next_repeat(monkeypatch)
    with monkeypatch.context() as unchecked:
        unchecked.setattr(comparing, "lengths_to_compare", lambda _: [])
        entry = tilebook.derive("bars", shape="(#)#/(.)#")
    with pytest.raises(Disagreement, match="counted by itself"):
        check_entry(entry, Limits())


def test_a_wrong_row_by_number_is_noticed():
    entry = tilebook.derive("#, ##", 2, by="##")
    rows = (*entry.by_number.rows[:2], (2, 4, 1), *entry.by_number.rows[3:])
    altered = replace(entry, by_number=replace(entry.by_number, rows=rows))
    with pytest.raises(Disagreement, match="another row by number"):
        comparing.compare_with_single_boards(altered, counter_for(entry.family))


def test_nearly_every_public_entry_is_compared_on_boards_with_tilings(public_entries):
    tiled = [entry for entry in public_entries if any(entry.terms[1:])]
    missed = [e.id for e in tiled if not any(e.terms[n] for n in comparing.lengths_to_compare(e))]
    assert len(missed) <= 1, missed


def test_a_private_database_of_release_2_does_not_pass_as_right(tmp_path, monkeypatch, warnings):
    catalogue = tmp_path / "mine.toml"
    catalogue.write_text(
        "".join(f'[[family]]\ntiles = "bars"\nshape = "{s}"\n' for s in ("(#)#/(.)#", "#(#)/#(.)"))
    )
    with monkeypatch.context() as release_2:
        judge_by_the_next_repeat(release_2)
        release_2.setattr(comparing, "lengths_to_compare", lambda _: [])
        file = tilebook.generate(tmp_path, catalog=catalogue, jobs=1)
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE about SET value = '2.0.0' WHERE key = 'release'")
        wrong, right = (id for (id,) in connection.execute("SELECT id FROM sequence ORDER BY shape DESC"))

    assert tilebook.show(right, file).id == right and warnings() == []
    assert tilebook.show(wrong, file).terms[1] == 5
    assert tilebook.lookup(wrong, file).matches and tilebook.sql("SELECT 1", file)
    assert [wrong in warning and right not in warning for warning in warnings()] == [True] * 3
    assert set(tilebook.verify(db=file, jobs=1).failures) == {wrong}
    with pytest.raises(Disagreement, match=wrong):
        tilebook.site(tmp_path)


def test_a_fault_is_shrunk():
    def check(family):
        assert not (family.rule == "tatami" and "##" in family.pictures and family.height > 1)

    family = tilebook.parse_family("#=1, ##, ###*2", shape="#(#.)#/.(##)#/#(##).", rule="tatami", by="#")
    assert shrunk(family, check).key == "## 2 free tatami rectangle all"
