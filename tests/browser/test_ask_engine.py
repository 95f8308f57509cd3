"""The ask page's engine and the Python one share no code, so each is a witness of the other."""

import json
import shlex
from collections import Counter
from dataclasses import replace
from random import Random
from urllib.parse import urlencode

import pytest
from flint import fmpz_mat

import tilebook
from engine.random_families import family_on
from tilebook.counting.naive import naive_count
from tilebook.family import OPTIONS, Piece, Tiling
from tilebook.family.names.addresses import ask_address
from tilebook.text.decimals import to_decimals

ANSWER = """async ([queries, draws]) => {
  const { readQuestion } = await import("../assets/js/ask/question.js");
  const { solver } = await import("../assets/js/ask/engine/solving.js");
  const joined = (numbers) => numbers.join(",");
  return JSON.stringify(queries.map((query) => {
    const question = readQuestion(new URLSearchParams(query));
    const solving = solver(question);
    const [terms, tiling] = [joined(solving.terms()), draws && solving.tiling()];
    const proof = question.parts.repeat.length && solving.proof();
    const pieces = tiling && tiling.pieces.map((one) => [one.pose.picture, one.top, one.left, one.colour]);
    return { terms, length: tiling?.length, pieces, ...(proof && {
      signature: joined(proof.signature), numerator: joined(proof.numerator), start: proof.valid_from,
      stride: proof.stride, isExponential: proof.growth.kind === "exponential",
    }) };
  }));
}"""
READ = """async (queries) => {
  const { commandFor, readQuestion } = await import("../assets/js/ask/question.js");
  return queries.map((query) => {
    const asked = new URLSearchParams(query);
    try { readQuestion(asked); } catch (error) { return [error.constructor.name, commandFor(asked)]; }
    return ["read", commandFor(asked)];
  });
}"""


def query_of(family):
    data = {"tile": family.pictures, "height": family.height, **family.extras, **family.chosen}
    return urlencode({key: value for key, value in data.items() if key != "height" or not family.shape}, True)


@pytest.fixture
def answers(script_page):
    def answers(families, draws=False):
        return json.loads(script_page.evaluate(ANSWER, [list(map(query_of, families)), draws]))

    return answers


def test_it_agrees_with_the_catalogue_in_terms_and_signature(answers, public_database, public_shelf):
    _, rows = public_database.query(
        "SELECT sequence_id FROM proof WHERE json_extract(certificates, '$[0].states') <= 60"
    )
    quick = {id for (id,) in rows}
    chosen = [one for one in public_shelf.summaries if one.id in quick and ask_address(one.family)]
    assert len(chosen) > 1500
    assert {one.family.board for one in chosen} == set(OPTIONS["board"])
    for one, answer in zip(chosen, answers([one.family for one in chosen]), strict=True):
        stored, terms = public_database.numbers(one.id), answer["terms"].split(",")
        assert len(terms) >= 31 and terms[:101] == list(stored.terms[: min(len(terms), 101)]), one.id
        assert answer["signature"] == ",".join(stored.signature), one.id
        assert (answer["numerator"] or "0") == ",".join(stored.numerator), one.id
        assert (answer["stride"], answer["isExponential"]) == (one.stride, float(one.growth_constant) > 1), (
            one.id
        )


def with_a_gap(family, seed):
    if seed % 4:
        return family
    tiles = (*family.tiles, tilebook.Tile.from_picture(["#-#", "#/-/#"][seed // 4 % 2]))
    return replace(family, tiles=tiles)


@pytest.mark.parametrize("kind", [*OPTIONS["board"], "shape", "region"])
def test_it_agrees_on_random_families_and_draws_real_tilings(answers, kind):
    families = [with_a_gap(family_on(kind, seed), seed) for seed in range(100, 112)]
    drawn = 0
    for family, answer in zip(families, answers(families, draws=True), strict=True):
        terms = answer["terms"].split(",")
        if family.grid.is_region:
            assert terms == [str(tilebook.count(family))], family.key
        else:
            assert terms[:13] == to_decimals(tilebook.terms(family, to=12)), family.key
        if answer["pieces"]:
            shapes = [shape.plain.picture for shape in family.poses]
            pieces = tuple(Piece(shapes.index(picture), *place) for picture, *place in answer["pieces"])
            Tiling(family, answer["length"], pieces).check()
            drawn += 1
    assert drawn >= 3


def test_each_tiling_is_drawn_as_often(script_page):
    drawn = script_page.evaluate("""async () => {
      const { readQuestion } = await import("../assets/js/ask/question.js");
      const { sequenceOf } = await import("../assets/js/ask/engine/sequences.js");
      const question = readQuestion(new URLSearchParams("tile=%23&tile=%23%23*2&height=2"));
      const { tiling } = sequenceOf(question, () => {});
      return Array.from({ length: 3400 }, () => tiling(2).map((one) => [one.pose.picture, one.colour]).join());
    }""")
    counts = Counter(drawn)
    assert len(counts) == naive_count(tilebook.parse_family("#, ##*2", 2), 2) == 17
    # Each is expected 200 times, so these bounds are seven standard deviations away.
    assert 100 < min(counts.values()) <= max(counts.values()) < 300


def test_determinants_equal_flint_s(script_page):
    random = Random(1)
    matrices = [
        [
            [random.choice([0, 0, 1, -1, random.randrange(-top, top)]) for _ in range(size)]
            for _ in range(size)
        ]
        for size in (1, 2, 3, 5, 8, 20)
        for top in (2, 10**30)
    ] + [[[0] * 3] * 3, [[2, 0], [0, 2]]]
    found = script_page.evaluate(
        """async (matrices) => {
          const { determinant } = await import("../assets/js/ask/engine/determinant.js");
        return matrices.map((rows) => determinant(rows.map((row) => row.map(BigInt)), () => {}).map(String));
        }""",
        [list(map(to_decimals, matrix)) for matrix in matrices],
    )
    assert found == [[str(c) for c in fmpz_mat(matrix).charpoly().coeffs()[::-1]] for matrix in matrices]


def test_a_recurrence_that_only_seems_to_hold_is_not_given(script_page):
    """One sequence is 0 modulo the first two primes, and the other leaves Fibonacci's rule at n = 40."""
    found = script_page.evaluate("""async () => {
      const { provedFunction } = await import("../assets/js/ask/engine/recurrence.js");
      const { primes } = await import("../assets/js/ask/engine/modular.js");
      const [p, q] = primes();
      const fibonacci = [1n, 1n];
      for (let n = 2; n < 99; n++) fibonacci.push(fibonacci[n - 1] + fibonacci[n - 2]);
      return [[(n) => BigInt(p * q) * 3n ** BigInt(n), 1], [(n) => fibonacci[n] + BigInt(n === 40), 43]]
        .map(([term, bound]) => provedFunction(term, bound, () => {}))
        .map(({ numerator, denominator }) => [numerator.length, String(denominator)]);
    }""")
    assert found == [[1, "1,-3"], [43, "1,-1,-1"]]


def test_the_links_of_entries_and_the_page_agree_on_the_range(script_page, public_shelf):
    families = [summary.family for summary in public_shelf.summaries]
    outcomes = script_page.evaluate(READ, list(map(query_of, families)))
    for family, (outcome, _) in zip(families, outcomes, strict=True):
        assert outcome == ("read" if ask_address(family) else "Beyond"), family.key
        assert ask_address(family) in (None, f"ask/?{query_of(family)}")


def test_the_command_asks_the_same_question(script_page, database):
    families = [summary.family for summary in database.summaries()]
    for family, (_, command) in zip(
        families, script_page.evaluate(READ, list(map(query_of, families))), strict=True
    ):
        _, verb, *words = shlex.split(command)
        flags = {}
        for flag, value in zip(words[::2], words[1::2], strict=True):
            flags.setdefault(flag.removeprefix("--"), []).append(value)
        tiles, by = flags.pop("tile"), flags.pop("by", ())
        assert (verb, tilebook.parse_family(tiles, by=by, **{k: v for k, (v,) in flags.items()})) == (
            "derive",
            family,
        )
