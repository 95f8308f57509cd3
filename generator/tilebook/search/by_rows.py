"""Numbers that are a triangle read by rows. Sources differ on which zeros a row has, so none are compared."""

from collections.abc import Iterator

from tilebook.entry.record import Summary
from tilebook.search.answer import ShownTerm
from tilebook.search.language import SIZES, say
from tilebook.search.runs import Attempt
from tilebook.search.shelf import Shelf

_AROUND = 4
_MOST_MARKED = 24


def triangle_matches(
    shelf: Shelf, attempt: Attempt, summaries: list[Summary]
) -> Iterator[tuple[Summary, str, tuple[ShownTerm, ...]]]:
    wanted = attempt.wanted
    for summary in summaries:
        for start in range(len(summary.triangle)):
            run = summary.triangle[start : start + len(wanted)]
            is_enough = len(run) >= min(len(wanted), SIZES["least_compared"])
            if is_enough and tuple(value for _, _, value in run) == wanted[: len(run)]:
                how = say("triangle", first=f"{run[0][0]}, {run[0][1]}", last=f"{run[-1][0]}, {run[-1][1]}")
                rest = f" {say('compared', some=len(run), all=len(wanted))}" * (len(run) < len(wanted))
                yield summary, how + rest, _shown(summary, range(start, start + min(len(run), _MOST_MARKED)))
                break


def _shown(summary: Summary, marked: range) -> tuple[ShownTerm, ...]:
    return tuple(
        ShownTerm(n, value, "match" * (place in marked), k)
        for place, (n, k, value) in enumerate(summary.triangle)
        if marked.start - _AROUND <= place < min(marked.stop + _AROUND, marked.start + _MOST_MARKED)
    )
