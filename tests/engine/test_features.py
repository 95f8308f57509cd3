"""What changes the count, alone and in pairs, against the naive counter."""

from random import Random

import pytest

from engine.audit import check_automaton, check_entry_and_matrix, check_short_boards
from engine.random_families import family_with
from tilebook import Limits
from tilebook.entry.rechecking import check_entry

FLAT = ["rectangle", "cylinder", "ring", "torus", "moebius", "klein", "shape", "region"]
BOARDS = [*FLAT, "box", "box ring", "box shape"]
WHOLE = ["fault-free", "incongruent", "up-to-reversal", "up-to-rotation"]
MUST_COMBINE = [
    *(f"{feature} {board}" for feature in ("gaps", "quantities", "by", "total") for board in BOARDS),
    *(f"gaps quantities colours tatami {kind} {board}" for kind in ("by", "total") for board in FLAT),
    *(f"maximal {board}" for board in ("rectangle", "shape", "region")),
    *(f"ranges {other}" for other in ("all", "indivisible", "by", "indivisible by", "colours")),
    *(
        f"indivisible {other} {board}"
        for other in ("gaps", "quantities by")
        for board in ("rectangle", "cylinder", "box")
    ),
    *(
        f"{counting} {rule} {other}"
        for counting in WHOLE
        for rule in ("any", "tatami")
        for other in ("colours", "quantities")
    ),
]
ALSO_COMBINE = [
    *(
        f"maximal {other}"
        for other in ("cylinder", "box", "gaps", "quantities by", "total", "fault-free", "gaps shape")
    ),
    *(
        f"ranges {other}"
        for other in ("tatami", "maximal", "fault-free", "total", "quantities", "cylinder", "region")
    ),
    *(f"ranges {other}" for other in ("shape by", "shape tatami", "cylinder tatami", "torus", "incongruent")),
    *(f"{counting} {other}" for counting in WHOLE for other in ("gaps", "by", "gaps quantities tatami by")),
]


@pytest.mark.parametrize("words", MUST_COMBINE + ALSO_COMBINE)
def test_every_way_to_count_agrees_with_the_naive_counter(words):
    for family in (family_with(words, seed) for seed in range(4)):
        expected = check_short_boards(family)
        assert any(expected) or family.kinds.counting.totals, family.key
        if not family.grid.is_region:
            check_automaton(family, expected)


@pytest.mark.parametrize("words", [words for words in MUST_COMBINE + ALSO_COMBINE if "region" not in words])
def test_each_gets_a_proved_entry_that_verifies(words):
    families = (family_with(words, seed) for seed in Random(words).sample(range(100), 30))
    family = next(f for f in families if f.grid.section <= 2 and f.longest <= 3)
    entry = check_entry_and_matrix(family, check_automaton(family))
    check_entry(entry, Limits())
    assert entry.status == "proved"
