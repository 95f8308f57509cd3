"""Questions in words. The sentences of `sentences.jsonl` and `more-sentences.jsonl` are model-written."""

import json
import random
import re

import pytest

import tilebook
from search.search_cases import MORE_SENTENCES, SENTENCES, ask_python, jumbled
from tilebook import Family, parse_family
from tilebook.search.questions import read_question

READABLE = [case for case in SENTENCES if case["kind"] != "trap"]


def is_exact(case, question):
    return (question.family, question.length) == (Family.from_json(case["family"]), case.get("length"))


@pytest.mark.parametrize("case", READABLE, ids=lambda case: case["query"][:60])
def test_a_sample_is_read_exactly(case):
    assert is_exact(case, read_question(case["query"]))


def test_the_samples_get_their_counts():
    boards = [case for case in READABLE if "answer" in case]
    assert [str(tilebook.ask(case["query"]).count) for case in boards] == [case["answer"] for case in boards]


def test_most_other_sentences_are_read_and_none_is_misread_in_silence():
    readings = [(case, read_question(case["query"])) for case in SENTENCES + MORE_SENTENCES]
    wrong = [(case, one) for case, one in readings if case["kind"] == "trap" or not is_exact(case, one)]
    assert [case["query"] for case, one in wrong if one.family and not one.unread] == []
    assert sum(case["kind"] != "trap" for case, _ in wrong) < len(MORE_SENTENCES) // 8


@pytest.mark.parametrize(
    ("text", "tiles", "options", "length"),
    [
        ("the twelve pentominoes on 6x10", "pentominoes=1", {"height": 6}, 10),
        ("the twelve pentominoes on 5x5", "pentominoes", {"height": 5}, 5),
        ("pentominoes=0..1 5x5", "pentominoes=0..1", {"height": 5}, 5),
        ("5x5 board, dominoes and a monomino", "#=1, ##", {"height": 5}, 5),
        ("##=1.., #*3, #-# on 1 x n.", "##=1.., #*3, #-#", {"height": 1}, None),
        (".(#)/#(#)/#(#) dominoes n=5", "##", {"shape": ".(#)/#(#)/#(#)"}, 5),
        ("2 x 10^6 dominoes", "##", {"height": 2}, 10**6),
        ("m x n dominoes with m = 4, n = 7", "##", {"height": 4}, 7),
        ("3xn with 1x3.. and 1x1", "#, 1x3..", {"height": 3}, None),
        ("1..3x1..2 and 4..x1 on 4x4", "1..3x1..2, 4..x1", {"height": 4}, 4),
        ("bars on 2xn", "bars", {"height": 2}, None),
        ("tricubes 2x2x3", "tricubes", {"height": 2, "depth": 2}, 3),
        ("4 x n with squares of side 1-3", "1x1, 2x2, 3x3", {"height": 4}, None),
        ("4x4 with squares of any size", "squares", {"height": 4}, 4),
        ("twenty-four by two floor, dominoes", "##", {"height": 24}, 2),
        ("red squares, blue squares and green dominoes on a strip of length 8", "#*2, ##", {"height": 1}, 8),
        ("3x6 with 2x1 tiles that cannot be rotated", "#/#", {"height": 3, "orientation": "fixed"}, 6),
        ("2x3x4 with 2x2x2 and unit cubes", "#, 2x2x2", {"height": 2, "depth": 3}, 4),
        ("2xn monomers and dimers by number of dimers", "#, ##", {"height": 2, "by": "##"}, None),
    ],
)
def test_a_reading_is_the_family_that_the_flags_give(text, tiles, options, length):
    question = read_question(text)
    assert (question.family, question.length, question.unread) == (parse_family(tiles, **options), length, ())


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("4x5 with More  Vertical than horizontal dominoes", "More Vertical than horizontal"),
        ("how many dominoes cover a 4x4 board", "how many"),
        ("8x8 board with a 2x2 square cut out, dominoes", "2x2 square cut out"),
        ("place 3 dominoes on 4x4", "3 dominoes"),
        ("exactly two trominoes and monominoes on 3x3", "exactly two"),
        ("dominoes on a 4x4 torus, or cylinder", "cylinder"),
        ("3 x 2n dominoes", "2n"),
        ("tatami L tromino monomer 17", "17"),
        ("n by 3 cylinder with dominoes", "n by 3"),
        ("4x4 dominoes, growth > 2", "growth > 2"),
    ],
)
def test_what_is_not_understood_is_quoted_as_it_was_typed(text, unread):
    question = read_question(text)
    assert question.family and question.unread == (unread,)


def test_an_unknown_word_is_left_over_wherever_it_stands():
    rng = random.Random(1)
    for case in READABLE:
        words = case["query"].split()
        words.insert(rng.randrange(len(words) + 1), "Zork")
        assert "Zork" in " ".join(read_question(" ".join(words)).unread), words


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("", "No tiles"),
        ("4 x 4 with kites", "No tiles"),
        ("dominoes on n x n", "No board"),
        ("1x1 and 2x2 tiles", "No board"),
        ("0 x 4 board with dominoes", "height"),
        ("fault-free dominoes on a 4x4 torus", "only for rectangles"),
        ("dominoes 4x4 " * 100, "up to 1,000 characters"),
    ],
)
def test_a_text_that_is_no_question_gets_the_cause(text, fault):
    reply = tilebook.ask(text)
    assert (reply.family, reply.count) == (None, None) and fault in reply.fault


def test_jumbled_sentences_give_a_question_or_a_fault():
    rng = random.Random(2)
    questions = [read_question(jumbled(rng)) for _ in range(600)]
    assert all(bool(one.family) != bool(one.fault) for one in questions)
    assert sum(bool(one.family) for one in questions) > 100


def test_a_search_gives_a_count_only_for_the_question_as_read(database):
    counted = 0
    for case in READABLE:
        answer = ask_python(database, case["query"], limit=1000)
        for place, match in enumerate(answer["matches"]):
            if count := re.search("whose count is a.*? = ([0-9]+)", match["how"]):
                assert (place, count[1]) == (0, case["answer"]), case["query"]
                counted += 1
            elif "length" in case:
                assert all(term["n"] < case["length"] for term in match["terms"])
    assert counted > 15


def test_the_command_shows_its_reading_before_the_answer(run):
    assert run("ask", "How many ways can I tile a chessboard with dominoes, Ann?").stdout.splitlines() == [
        "Read as: Tilings of an 8 x n board with dominoes, for n = 8",
        "    ##",
        'Not understood, so the answer may be to another question: "Ann"',
        "",
        "12988816",
    ]
    assert "a(n) = 4*a(n-2) - a(n-4)" in run("ask", "3xn", "dominoes").stdout
    assert "Read as" in run("ask", "pentominoes on 500 x 500", code=2).stdout


def test_the_command_as_json(run):
    def asked(text):
        return json.loads(run("ask", "--json", text).stdout)

    family = parse_family("T-tetromino", 6).to_json()
    assert asked("6x6 board T tetromino") == {"family": family, "length": "6", "count": "0", "unread": []}
    assert asked("2xn dominoes")["entry"]["signature"] == ["1", "1"]
    assert asked("1x3 strip, squares and dominoes, by number of dominoes")["by_number"] == {
        "0": "1",
        "1": "2",
    }
    assert (
        asked("kites").items() >= {"family": None, "length": None, "count": None, "unread": ["kites"]}.items()
    )


def test_lookup_gives_the_answer_or_a_command_that_loses_nothing(run, small_database):
    def printed(text):
        return run("lookup", "--db", small_database, text).stdout.splitlines()

    assert printed("9 x 4 with dominoes")[3] == "6336"
    assert any(line.endswith("a(n) = a(n-1) + a(n-2) for n >= 2") for line in printed("dominoes on 2 x n"))
    text = "3 by 4 with red or blue L-trominoes, up to symmetry"
    [command] = (line for line in printed(text) if line.startswith("    tilebook count"))
    assert int(run(*command.replace("'", "").split()[1:]).stdout) == tilebook.ask(text).count
