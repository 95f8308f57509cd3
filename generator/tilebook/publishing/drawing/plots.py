"""Small plots: the terms, the characteristic roots, and how tilings are spread over the number of tiles."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, log10

from flint import fmpz_poly
from markupsafe import Markup

from tilebook.algebra.forms import GeneratingFunction
from tilebook.entry.record import Entry

_WIDTH, _HEIGHT = 340, 230
_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 328, 12, 200
"""The sides of the area within a plot's axes, in pixels."""
_MOST_DOTS = 41
_MOST_ROOTS = 40
"""The most roots that are plotted. Isolating more takes longer than all the rest of a page."""


def terms_plot(entry: Entry) -> Markup | None:
    """A plot of the first non-zero terms on a logarithmic scale, or None if they show no trend."""
    points = [(n, log10(term)) for n, term in enumerate(entry.terms) if term][:_MOST_DOTS]
    if len(points) < 3 or not any(height for _, height in points):
        return None
    lengths, exponents = _ticks(points[-1][0]), _ticks(max(height for _, height in points))

    def x(n: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * n / lengths[-1]

    def y(exponent: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * exponent / exponents[-1]

    grid = "".join(f"M{_LEFT} {y(exponent):.0f}H{_RIGHT}" for exponent in exponents)
    content = [
        f'<path class="tb-grid" d="{grid}"/>',
        *(_text(_LEFT - 7, y(exponent) + 4, _power_of_ten(exponent), "end") for exponent in exponents),
        *(_text(x(n), _BOTTOM + 17, str(n) if n else "n = 0") for n in lengths),
        _dots((x(n), y(height)) for n, height in points),
    ]
    return _plot("The terms on a logarithmic scale", content)


def roots_plot(function: GeneratingFunction) -> Markup | None:
    """A plot of the characteristic roots of a(stride * k), with the unit circle.

    It is None if there are fewer than two, or too many, or if the coefficients are huge.
    """
    denominator = function.denominator[:: function.stride]
    if not 2 < len(denominator) <= _MOST_ROOTS + 1 or max(map(abs, denominator)).bit_length() > 500:
        return None
    roots = sorted(
        (complex(root) for root, _ in fmpz_poly(list(denominator[::-1])).complex_roots()),
        key=lambda root: (round(root.real, 9), round(root.imag, 9)),
    )
    largest = max(map(abs, roots))
    left, right = min(-1, *(root.real for root in roots)), max(1, largest)
    scale = min((_WIDTH - 40) / (right - left), (_HEIGHT / 2 - 14) / max(1, *(root.imag for root in roots)))
    centre_x, centre_y = _WIDTH / 2 - scale * (left + right) / 2, _HEIGHT / 2

    def dots(chosen: Iterable[complex], style: str = "") -> str:
        return _dots(((centre_x + scale * root.real, centre_y - scale * root.imag) for root in chosen), style)

    content = [
        f'<path class="tb-grid" d="M0 {centre_y}H{_WIDTH}M{centre_x:.1f} 0V{_HEIGHT}"/>',
        f'<circle class="tb-ring" cx="{centre_x:.1f}" cy="{centre_y}" r="{scale:.1f}"/>',
        dots(root for root in roots if abs(root) < largest * (1 - 1e-9)),
        dots((root for root in roots if abs(root) >= largest * (1 - 1e-9)), " tb-largest"),
        _text(centre_x + scale * largest, centre_y + 20, f"{largest:.4g}"),
    ]
    return _plot("The characteristic roots in the complex plane", content)


def distribution_plot(row: Sequence[int], mean: Fraction) -> Markup:
    """A bar chart of one row of a triangle: the share of the tilings that each k has, and the mean of k.

    The row must not be all zeros.
    """
    total, used = sum(row), [k for k, count in enumerate(row) if count]
    step = _ticks(used[-1] - used[0] + 2).step
    numbers = range(used[0] // step * step, used[-1] + step, step)
    percents = _ticks(ceil(Fraction(100 * max(row), total)))
    # A lone bar would otherwise fill the plot.
    first, last = numbers[0] - 1, numbers[-1] + 1
    width = (_RIGHT - _LEFT) / (last - first)

    def x(k: float) -> float:
        return _LEFT + width * (k - first)

    def y(percent: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP - 14) * percent / percents[-1]

    grid = "".join(f"M{_LEFT} {y(percent):.0f}H{_RIGHT}" for percent in percents)
    # However rare a number is, it gets a line, so that it differs from one that no tiling has.
    bars = "".join(f"M{x(k):.1f} {_BOTTOM}V{min(y(100 * row[k] / total), _BOTTOM - 0.7):.1f}" for k in used)
    middle = x(float(mean))
    content = [
        f'<path class="tb-grid" d="{grid}"/>',
        *(_text(_LEFT - 7, y(percent) + 4, f"{percent}%", "end") for percent in percents),
        *(_text(x(k), _BOTTOM + 17, f"k = {k}" if k == numbers[0] else str(k)) for k in numbers),
        f'<path class="tb-bars" stroke-width="{min(0.8 * width, 40):.2f}" d="{bars}"/>',
        f'<path class="tb-mean" d="M{middle:.1f} {_BOTTOM}V{_TOP + 6}"/>',
        _text(min(max(middle, _LEFT + 20), _RIGHT - 30), _TOP + 1, f"mean {float(mean):.4g}"),
    ]
    return _plot("The share of the tilings that have each number of tiles", content)


def _ticks(highest: float) -> range:
    """The marks on an axis: at most six round steps from 0 that reach `highest`.

    >>> list(_ticks(43))
    [0, 10, 20, 30, 40, 50]
    """
    magnitude = 10 ** max(0, int(log10(max(highest, 1))) - 1)
    step = next(size * magnitude for size in (1, 2, 5, 10, 20) if highest <= 6 * size * magnitude)
    return range(0, ceil(highest / step) * step + 1, step)


def _power_of_ten(exponent: int) -> str:
    return str(10**exponent) if exponent < 2 else f'10<tspan dy="-5" font-size="9">{exponent}</tspan>'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{text}</text>'


def _dots(points: Iterable[tuple[float, float]], style: str = "") -> str:
    data = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in points)
    return f'<path class="tb-dots{style}" d="{data}"/>'


def _plot(label: str, content: list[str]) -> Markup:
    return Markup('<svg class="tb-plot" role="img" aria-label="{}" viewBox="0 0 {} {}">{}</svg>').format(
        label, _WIDTH, _HEIGHT, Markup("".join(content))
    )
