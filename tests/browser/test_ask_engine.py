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
from engine.random_families import any_family, family_on, family_with, lengths_within_reach
from tilebook.counting.naive import naive_count, naive_row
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
    const proof = solving.proof();
    const pieces = tiling && tiling.pieces.map((one) => [one.pose.picture, one.top, one.left, one.colour]);
    return { terms, length: tiling?.length, pieces, ...(proof && {
      signature: joined(proof.signature), numerator: joined(proof.numerator), start: proof.valid_from,
      stride: proof.stride, isExponential: proof.growth.kind === "exponential",
    }) };
  }));
}"""
COUNT = """async (queries) => {
  const { readQuestion } = await import("../assets/js/ask/question.js");
  const { countBoard } = await import("../assets/js/ask/engine/one-board.js");
  return JSON.stringify(queries.map((query) => {
    const { count, tiling } = countBoard(readQuestion(new URLSearchParams(query)));
    const pieces = tiling()?.pieces.map((one) => [one.pose.picture, one.top, one.left, one.colour]);
    return { count, pieces };
  }));
}"""
LYINGS = """async (queries) => {
  const { readQuestion } = await import("../assets/js/ask/question.js");
  const { textOf } = await import("../assets/js/ask/tiles.js");
  const { lyings } = await import("../assets/js/ask/turning.js");
  return queries.map((query) => lyings(readQuestion(new URLSearchParams(query))).slice(1).map((one) => ({
    tiles: one.tiles.map(textOf), by: one.by.map((tile) => tile.text ?? textOf(tile)), ...one.options,
    height: Number(one.height), length: Number(one.length), depth: one.depth && Number(one.depth),
  })));
}"""
ENTRIES = """async (queries) => {
  const { readQuestion } = await import("../assets/js/ask/question.js");
  const { entriesFor } = await import("../assets/js/ask/catalogue.js");
  const found = queries.map((query) => entriesFor(readQuestion(new URLSearchParams(query))));
  return (await Promise.all(found)).map((entries) => entries[0]?.id ?? null);
}"""
READ = """async (queries) => {
  const { commandFor } = await import("../assets/js/ask/address.js");
  const { readQuestion } = await import("../assets/js/ask/question.js");
  const { checkScope } = await import("../assets/js/ask/engine/scope.js");
  return queries.map((query) => {
    const asked = new URLSearchParams(query);
    try { checkScope(readQuestion(asked)); }
    catch (error) { return [error.constructor.name, commandFor(asked)]; }
    return ["read", commandFor(asked)];
  });
}"""


def query_of(family, length=None):
    data = {"tile": family.pictures, "height": family.height, **family.extras, **family.chosen}
    if length is not None and not family.grid.is_region:
        data["length"] = length
    return urlencode({key: value for key, value in data.items() if key != "height" or not family.shape}, True)


@pytest.fixture
def answers(script_page):
    def answers(families, draws=False):
        return json.loads(script_page.evaluate(ANSWER, [list(map(query_of, families)), draws]))

    return answers


@pytest.fixture
def counts(script_page):
    return lambda queries: json.loads(script_page.evaluate(COUNT, queries))


def check_tiling(family, length, pieces):
    poses = [pose.plain.picture for pose in family.poses]
    Tiling(family, length, tuple(Piece(poses.index(picture), *place) for picture, *place in pieces)).check()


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


@pytest.mark.parametrize("kind", [*OPTIONS["board"], "shape"])
def test_it_agrees_on_random_families_and_draws_real_tilings(answers, kind):
    families = [with_a_gap(family_on(kind, seed), seed) for seed in range(100, 112)]
    drawn = 0
    for family, answer in zip(families, answers(families, draws=True), strict=True):
        terms = answer["terms"].split(",")
        assert terms[:13] == to_decimals(tilebook.terms(family, to=12)), family.key
        if answer["pieces"]:
            check_tiling(family, answer["length"], answer["pieces"])
            drawn += 1
    assert drawn >= 3


@pytest.mark.parametrize("kind", [*OPTIONS["board"], "shape", "region"])
def test_one_board_agrees_with_the_naive_counter_and_draws_real_tilings(counts, kind):
    features = ["quantities", "tatami quantities", "tatami", "colours gaps quantities", "tatami gaps colours"]
    families = [family_with(f"{kind} {words}", seed) for words in features for seed in range(6)]
    boards = [(family, n) for family in families for n in lengths_within_reach(family)]
    drawn = 0
    for (family, n), answer in zip(boards, counts([query_of(*board) for board in boards]), strict=True):
        assert answer["count"] == str(naive_count(family, n)), (family.key, n)
        if "pieces" in answer:
            check_tiling(family, n, answer["pieces"])
            drawn += 1
    assert drawn >= len(families)


@pytest.mark.parametrize("kind", OPTIONS["board"])
def test_long_boards_and_tall_ones_agree_with_the_command(counts, kind):
    families = [family_on(kind, seed) for seed in range(200, 206)]
    boards = [(family, n) for family in families for n in (12, 96, 3000)]
    boards += [(family_with(f"{kind} quantities", seed), 24) for seed in range(6)]
    boards += [(tilebook.parse_family("#, ##*2", height, board=kind), 2) for height in (12, 70)]
    wanted = to_decimals([tilebook.count(family, length=n) for family, n in boards])
    assert [answer["count"] for answer in counts([query_of(*board) for board in boards])] == wanted
    assert sum(count != "0" for count in wanted) > len(boards) / 2


def test_puzzles_and_large_boards(counts):
    pentominoes = urlencode({"tile": tilebook.parse_family("pentominoes", 1).pictures}, True)
    domino = tilebook.parse_family("domino", 14)
    known = {
        f"{pentominoes}&each=1&height=3&length=20": 8,
        f"{pentominoes}&each=1&height=20&length=3": 8,
        f"{pentominoes}&each=1&height=6&length=10": 9356,
        f"{pentominoes}&each=1&height=60&length=60": 0,
        f"{pentominoes}&height=3&length=20": 153_054_306,
        f"tile=##&shape={'/'.join(['#' * 14] * 14)}": tilebook.count(domino, length=14),
        "tile=##&height=10^4&length=3": tilebook.count("domino", 3, length=10**4),
        "tile=##&height=10^9%2B1&length=999": 0,
        "tile=##&tile=#/#&tile=#=0..&each=1&height=2&length=4": tilebook.count("##=2, #", 2, length=4),
        "tile=##*2=3&tile=#&each=0..2&height=2&length=4": tilebook.count("##*2=3, #=0..2", 2, length=4),
    }
    assert [answer["count"] for answer in counts(list(known))] == to_decimals(list(known.values()))


def test_a_board_is_turned_only_where_that_keeps_its_count(script_page):
    families = [any_family(seed, "rectangle") for seed in range(60)]
    families += [family_with(f"{board} tatami", n) for board in OPTIONS["board"] for n in range(12)]
    families += [family_with(f"{board} box", n) for board in OPTIONS["board"] for n in range(3)]
    boards = [(family, n) for family in families for n in lengths_within_reach(family)[1:5]]
    turned = Counter()
    for (family, n), others in zip(
        boards, script_page.evaluate(LYINGS, [query_of(*board) for board in boards]), strict=True
    ):
        for other in others:
            if family.has_ranges and other["board"] != "rectangle":
                continue
            lying = tilebook.Family.from_json(other)
            assert naive_row(lying, other["length"]) == naive_row(family, n), (family.key, n, other)
            turned["box" if family.depth else family.board] += 1
    assert min(turned[kind] for kind in ("box", "rectangle", "cylinder", "ring", "torus")) >= 5


def test_each_entry_is_found_by_its_own_question_and_by_no_other(script_page, database, id_of):
    summaries = database.summaries()
    found = script_page.evaluate(ENTRIES, [query_of(summary.family) for summary in summaries])
    assert found == [summary.id for summary in summaries]
    others = {
        "tile=##&tile=#/#&orientation=fixed&height=4": id_of("domino", 4),
        "tile=##&height=4&depth=1": id_of("domino", 4),
        "tile=##&height=40&length=4": id_of("domino", 4),
        "tile=#|#&height=9&depth=3&length=2": id_of("1x1x2", 3, depth=2),
        "tile=#/#=2&tile=#&height=2": id_of("#, ##=2", 2),
        "tile=##&orientation=fixed&height=4": None,
        "tile=##=2&tile=#/#=2&tile=#&orientation=fixed&height=2": None,
        "tile=##&tile=#&height=2&by=#": None,
        "tile=##&height=40&length=4&counting=indivisible": None,
        "tile=##&height=40&length=4&board=moebius": None,
    }
    assert script_page.evaluate(ENTRIES, list(others)) == list(others.values())


@pytest.mark.parametrize("length", ["", "2"])
def test_each_tiling_is_drawn_as_often(script_page, length):
    drawn = script_page.evaluate(
        """async (length) => {
          const { readQuestion } = await import("../assets/js/ask/question.js");
          const { countBoard } = await import("../assets/js/ask/engine/one-board.js");
          const { solver } = await import("../assets/js/ask/engine/solving.js");
          const question = readQuestion(new URLSearchParams(`tile=#&tile=##*2&height=2&length=${length}`));
          const { tiling } = length ? countBoard(question) : solver(question);
          const text = ({ pieces }) => pieces.map((one) => [one.pose.picture, one.colour]).join();
          return Array.from({ length: 3400 }, () => text(tiling(2)));
        }""",
        length,
    )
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


@pytest.mark.parametrize("length", [None, "10^3"])
def test_the_command_asks_the_same_question(script_page, database, length):
    families = [summary.family for summary in database.summaries()]
    outcomes = script_page.evaluate(READ, [query_of(family, length) for family in families])
    for family, (_, command) in zip(families, outcomes, strict=True):
        _, verb, *words = shlex.split(command)
        flags = {}
        for flag, value in zip(words[::2], words[1::2], strict=True):
            flags.setdefault(flag.removeprefix("--"), []).append(value)
        tiles, by = flags.pop("tile"), flags.pop("by", ())
        assert (verb, flags.pop("length", None)) == (("count", [length]) if length else ("derive", None))
        assert tilebook.parse_family(tiles, by=by, **{k: v for k, (v,) in flags.items()}) == family
