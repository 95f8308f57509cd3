"""The roots of least size of a squarefree polynomial with the constant term 1 or -1, one of them positive.

No other root is isolated: that stalls where two of them agree to hundreds of digits.
"""

from math import gcd
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq, fmpz_poly

_BITS_PER_SQUARING = 6
_SQUARINGS_PER_LOOK = 8
_NEWTON_STEPS = 40
_ROUGH_BITS = 128
_HEADS = (128, 512)
_SQUARINGS_OF_A_HEAD = 20


class _Tail(NamedTuple):
    """The sum of |c(k)| radius^k over all the coefficients is at most `size`. Graeffe's step squares both."""

    radius: arb
    size: arb


class Tie(NamedTuple):
    """Several roots, `most` at most, seem to be equally small, and their size is just above `size`."""

    size: arb
    most: int


def least_root(polynomial: fmpz_poly) -> arb | Tie:
    """A ball around the root of least size, if the working precision shows that it is the only one.

    Graeffe's step squares every root. Once the polynomial, rescaled, is 1 - z + (a rest below e < 1 for
    |z| <= 2), Rouché's theorem puts exactly one root in that disc, and within e of 1.
    """
    coefficients, size = [arb(c * polynomial[0]) for c in polynomial.coeffs()], arb(0)
    for head in _HEADS:
        if len(coefficients) > 2 * head and (root := _least_root_by_head(coefficients, head)) is not None:
            return root
    for squarings in range(ctx.prec // _BITS_PER_SQUARING):
        if (root := _lone_root(coefficients, squarings)) is not None:
            return root
        # Most polynomials are settled before the first look. Later ones are ever further apart.
        if squarings >= _SQUARINGS_PER_LOOK and squarings.bit_count() <= 2:
            radius = _free_radius(coefficients)
            size = max(size, (radius.log() / 2**squarings).exp().mid())
            coefficients = _without_far_roots(coefficients, radius * arb(2) ** ctx.prec)
        coefficients = _with_squared_roots(coefficients)
    return Tie(size, len(coefficients) - 1)


def _with_squared_roots(coefficients: list[arb]) -> list[arb]:
    even, odd = arb_poly(coefficients[::2]), arb_poly(coefficients[1::2])
    return list((even * even - (odd * odd).left_shift(1)).coeffs())


def _lone_root(coefficients: list[arb], squarings: int, tail: _Tail | None = None) -> arb | None:
    """The root before the squarings, if Rouché's theorem now finds it alone."""
    scale = -coefficients[1] if len(coefficients) > 1 else arb(0)
    if not scale > 0 or (tail and not 2 / scale < tail.radius):
        return None
    rest = arb_poly([0, 0, *map(abs, coefficients[2:])])(2 / scale)
    rest = (rest + (tail.size * (2 / scale / tail.radius) ** len(coefficients) if tail else 0)).upper()
    is_alone = rest < arb(2) ** -(ctx.prec * 3 // 4)
    return ((arb(1, rest) / scale).log() / 2**squarings).exp() if is_alone else None


def _least_root_by_head(coefficients: list[arb], head: int) -> arb | None:
    """The same from the first coefficients alone. Near its least root, a long polynomial has little else."""
    powers = range(head, len(coefficients))
    radius = (1 / max(coefficients[power].abs_upper().root(power).upper() for power in powers)).mid()
    tail = _Tail(radius, arb_poly(list(map(abs, coefficients)))(radius).upper())
    for squarings in range(_SQUARINGS_OF_A_HEAD):
        if (root := _lone_root(coefficients[:head], squarings, tail)) is not None:
            return root if root.rel_accuracy_bits() > ctx.prec // 2 else None
        unknown = (arb(0, (tail.size / tail.radius**power).upper()) for power in range(head, 2 * head))
        squared = _with_squared_roots([*coefficients[:head], *unknown])
        coefficients = squared + [arb(0)] * (head - len(squared))
        tail = _Tail(tail.radius**2, tail.size**2)
    return None


def _free_radius(coefficients: list[arb]) -> arb:
    """No root is smaller, by Fujiwara's bound, and the least is at most twice the degree times as large."""
    sizes = ((power, c.abs_upper()) for power, c in enumerate(coefficients) if power and not c.is_zero())
    return (1 / (2 * max(size.root(power).upper() for power, size in sizes))).lower()


def _without_far_roots(coefficients: list[arb], far: arb) -> list[arb]:
    """The factor that has the roots below `far`, if Pellet's test counts them. Otherwise all of it.

    The inverse of the other factor has a series that 1/(1 - z degree/far) bounds term by term.
    """
    sizes = [abs(c) * far**power for power, c in enumerate(coefficients)]
    near = max(range(len(sizes)), key=lambda power: sizes[power].mid())
    if not 2 * sizes[near] > sum(sizes):
        return coefficients
    factor, error = [], arb(0)
    for coefficient in coefficients[: near + 1]:
        factor.append(coefficient + arb(0, error.upper()))
        error = (error + abs(coefficient)) * len(coefficients) / far
    return factor


def turn_between(polynomial: fmpz_poly, tie: Tie) -> int | None:
    """An h > 1 such that the positive root and another as small seem to have one h-th power.

    This is only a hint, and None says that a higher precision is needed.
    """
    values, slopes = acb_poly(polynomial), acb_poly(polynomial.derivative())

    def step(z: acb) -> acb:
        return values(z) / slopes(z)

    def is_root(z: acb) -> bool:
        return bool(abs(step(z) / z) < arb(2) ** -(ctx.prec // 2))

    root = acb(tie.size)
    for _ in range(_NEWTON_STEPS):
        if is_root(root):
            break
        root = (root - step(root)).mid()
    else:
        return None
    effort = tie.most * ctx.prec // 16
    for ways in range(2, effort + 1):
        for turns in range(1, min(ways // 2, effort // ways) + 1):
            if gcd(turns, ways) == 1:
                with ctx.workprec(_ROUGH_BITS):
                    possible = values(_turned(root, turns, ways) * arb(1, 2.0**-100)).contains(0)
                if possible and is_root(_turned(root, turns, ways)):
                    return ways
    return None


def _turned(z: acb, turns: int, ways: int) -> acb:
    return z * acb(fmpq(2 * turns, ways)).exp_pi_i()
