"""What an entry's page shows of its counts by number: the top of the triangle, and one row as a plot."""

from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from tilebook.algebra.forms import ByNumber
from tilebook.publishing.drawing.plots import distribution_plot
from tilebook.text.decimals import to_decimal

_FEWEST_ROWS, _MOST_ROWS = 4, 11
_MOST_COLUMNS = 16


class Row(NamedTuple):
    n: int
    counts: list[str]
    """For each of the triangle's `numbers`. Past the end of the row they are empty."""
    mean: str


class Triangle(NamedTuple):
    numbers: list[int]
    """The k that some tiling in these rows has."""
    rows: list[Row]
    plotted: Row
    plot: Markup


def triangle_of(by_number: ByNumber) -> Triangle | None:
    """None if no row has a tiling."""
    lengths = [n for n, row in enumerate(by_number.rows) if any(row)]
    if not lengths:
        return None
    shown, used = list[int](), set[int]()
    for n in lengths[:_MOST_ROWS]:
        wider = used | {k for k, count in enumerate(by_number.rows[n]) if count}
        if len(wider) > _MOST_COLUMNS and len(shown) >= _FEWEST_ROWS:
            break
        shown, used = [*shown, n], wider
    numbers, last = sorted(used), lengths[-1]

    def row(n: int) -> Row:
        counts = by_number.rows[n]
        return Row(
            n,
            [to_decimal(counts[k]) if k < len(counts) else "" for k in numbers],
            _rounded(by_number.mean(n)),
        )

    plot = distribution_plot(by_number.rows[last], by_number.mean(last))
    return Triangle(numbers, list(map(row, shown)), row(last), plot)


def _rounded(mean: Fraction) -> str:
    return str(mean) if mean.denominator == 1 else f"{float(mean):.3f}"
