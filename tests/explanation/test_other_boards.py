"""The explanations of boxes, shapes and joined ends, against the naive counter's tilings."""

from collections import Counter

import pytest

from engine.random_families import family_on, lengths_within_reach
from explanation.ragged_boards import derived
from explanation.test_explaining import assert_no_number_can_change
from explanation.test_why_section import LENGTH, Tree, holds, ranged_equations, sequences_of, text_of
from tilebook import parse_family
from tilebook.counting.naive import naive_tilings
from tilebook.explanation.equations import right_side, ways_to_end
from tilebook.publishing.pages.entries.why import why_html

BRACELET = parse_family("#, ##", 1, board="ring")
CORNER = parse_family("domino", shape=".(#)/#(#)/#(#)")
TOWER = parse_family("1x1x2", 2, depth=2)
NOTCHED = parse_family("#, ##", shape="#(.#)#/#(##).", rule="tatami")
JOINED = [
    BRACELET,
    parse_family("#*2, 1x4", 1, board="ring"),
    *(
        parse_family("domino", 2, board=b, rule=r)
        for b in ("ring", "moebius", "klein")
        for r in ("any", "tatami")
    ),
    parse_family("domino", 3, board="ring"),
    parse_family("1x1x2", 1, depth=2, board="ring"),
]


def table_of(root, id):
    return [[int(text_of(cell)) for cell in row.findall("td")] for row in root.find(f".//*[@id='{id}']")][1:]


def test_the_equations_are_those_of_a_pencil_solution():
    def equations(family, key="shapes"):
        return [right_side(edge) for edge in derived(family).explanation[key]]

    assert equations(BRACELET, "edges") == [{(0, 1): 1, (1, 1): 1}, {(0, 1): 1}]
    assert equations(TOWER) == [{(0, 1): 2, (0, 2): 1, (1, 1): 4}, {(0, 1): 1, (1, 1): 1}]
    assert equations(CORNER) == [{(1, 1): 1, (2, 0): 1}, {(1, 2): 1, (2, 1): 1}, {(1, 1): 2, (2, 2): 1}]


@pytest.mark.parametrize("family", JOINED, ids=lambda family: family.key)
def test_each_case_at_the_seam_has_the_tilings_that_its_row_says(family):
    entry = derived(family)
    root, edges = Tree(why_html(entry)).root, entry.explanation["edges"]
    *rows, totals = table_of(root, "why-values")
    assert totals == list(entry.terms[1:9])
    for length in lengths_within_reach(family, last=5)[1:]:
        shown = Counter()
        for edge, row in zip(edges, rows, strict=True):
            shown[frozenset(map(tuple, edges[edge["ends_at"]]["covered"]))] += row[length - 1]
        assert +shown == Counter(map(past_the_end, naive_tilings(family, length))), length


def past_the_end(tiling):
    """The cells beyond the right end that tiles from before it cover, on the unrolled board."""
    height, length, flips = tiling.family.height, tiling.length, tiling.family.board in ("moebius", "klein")
    return frozenset(
        (
            layer * height + (height - 1 - row if flips and lap % 2 else row) % height,
            column - (lap + 1) * length,
        )
        for piece in tiling.pieces
        for row, column, layer in tiling.cubes(piece)
        for lap in range(column // length)
    )


@pytest.mark.parametrize("family", JOINED, ids=lambda family: family.key)
def test_the_rule_holds_at_the_end_of_every_printed_row(family):
    entry = derived(family)
    root, edges = Tree(why_html(entry)).root, entry.explanation["edges"]
    recurrence = list(map(int, entry.explanation["elimination"]["recurrence"]))
    for number, edge in enumerate(edges, 1):
        rows = table_of(root, f"why-table-{number}")
        assert rows == [row for row in ways_to_end(edges, edge["ends_at"], len(rows[0])) if any(row)]
        assert not any(sum(c * row[-1 - k] for k, c in enumerate(recurrence)) for row in rows)
    ((result, start),) = ranged_equations(root.find(".//*[@id='why-result']"))
    assert start == entry.recurrence.valid_from
    assert all(holds(result, {"a": entry.terms}, n) for n in range(start, LENGTH))


@pytest.mark.parametrize("kind", ["shape", "deep shape", "deep rectangle", "deep cylinder"])
def test_every_printed_equation_of_a_shape_or_a_box_holds(kind):
    explained = [entry for seed in range(24) if (entry := derived(family_on(kind, seed))).explanation]
    assert len(explained) >= 6
    for entry in explained:
        root, sequences = Tree(why_html(entry)).root, sequences_of(entry)
        for equation, start in ranged_equations(root):
            assert all(holds(equation, sequences, n) for n in range(start, LENGTH)), (entry.name, equation)


@pytest.mark.parametrize(
    "family", [BRACELET, JOINED[5], CORNER, TOWER, NOTCHED], ids=lambda family: family.key
)
def test_changing_any_one_number_fails_the_check(family):
    assert_no_number_can_change(family, by=2)
