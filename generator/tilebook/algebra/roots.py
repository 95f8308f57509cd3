"""The root of least size of a polynomial, as a ball, or the finding that several are equally small.

The polynomial is squarefree, its constant term is 1 or -1, and one of its least roots is positive. No other
root is isolated: that stalls where two of them agree to hundreds of digits.
"""

from math import gcd
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq, fmpz_poly

_BITS_PER_SQUARING = 6
"""The bits of precision that are allowed for each squaring of the roots."""
_SQUARINGS_PER_LOOK = 8
"""The squarings before the first look for far roots to drop."""
_NEWTON_STEPS = 40
_ROUGH_BITS = 128
"""The precision of the quick test that rules out most turns of a root."""
_HEADS = (128, 512)
"""How many coefficients of a long polynomial are tried alone, before all of them are used."""
_SQUARINGS_OF_A_HEAD = 20


class _Tail(NamedTuple):
    """A bound on the coefficients c(k) that a head leaves out.

    The sum of |c(k)| radius^k over all the coefficients is at most `size`. Graeffe's step squares both.
    """

    radius: arb
    size: arb


class Tie(NamedTuple):
    """The finding that several roots seem to be equally small.

    There are at most `most` of them, and their size is just above `size`.
    """

    size: arb
    most: int


def least_root(polynomial: fmpz_poly) -> arb | Tie:
    """A ball around the root of least size, or a Tie unless the working precision shows it to be alone.

    Graeffe's step squares every root. Once the polynomial, rescaled, is 1 - z + (a rest below e < 1 for
    |z| <= 2), Rouché's theorem puts exactly one root in that disc, and within e of 1.

    >>> with ctx.workprec(256):
    ...     print(least_root(fmpz_poly([1, -1, -1])).str(5, radius=False))
    0.61803
    """
    coefficients, size = [arb(c * polynomial[0]) for c in polynomial.coeffs()], arb(0)
    for head in _HEADS:
        if len(coefficients) > 2 * head and (root := _least_root_by_head(coefficients, head)) is not None:
            return root
    for squarings in range(ctx.prec // _BITS_PER_SQUARING):
        if (root := _lone_root(coefficients, squarings)) is not None:
            return root
        # Most polynomials are settled before the first look. Later looks are ever further apart.
        if squarings >= _SQUARINGS_PER_LOOK and squarings.bit_count() <= 2:
            radius = _free_radius(coefficients)
            size = max(size, (radius.log() / 2**squarings).exp().mid())
            coefficients = _without_far_roots(coefficients, radius * arb(2) ** ctx.prec)
        coefficients = _with_squared_roots(coefficients)
    return Tie(size, len(coefficients) - 1)


def _with_squared_roots(coefficients: list[arb]) -> list[arb]:
    """Graeffe's step: the coefficients of the polynomial whose roots are the squares of this one's."""
    even, odd = arb_poly(coefficients[::2]), arb_poly(coefficients[1::2])
    return list((even * even - (odd * odd).left_shift(1)).coeffs())


def _lone_root(coefficients: list[arb], squarings: int, tail: _Tail | None = None) -> arb | None:
    """The least root as it was before the squarings, or None unless Rouché's theorem finds it alone."""
    scale = -coefficients[1] if len(coefficients) > 1 else arb(0)
    if not scale > 0 or (tail and not 2 / scale < tail.radius):
        return None
    rest = arb_poly([0, 0, *map(abs, coefficients[2:])])(2 / scale)
    rest = (rest + (tail.size * (2 / scale / tail.radius) ** len(coefficients) if tail else 0)).upper()
    is_alone = rest < arb(2) ** -(ctx.prec * 3 // 4)
    return ((arb(1, rest) / scale).log() / 2**squarings).exp() if is_alone else None


def _least_root_by_head(coefficients: list[arb], head: int) -> arb | None:
    """The least root from the first `head` coefficients and a bound on the rest, or None if they fail.

    Near its least root, the later terms of a long polynomial are tiny.
    """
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
    """A size below which there is no root, by Fujiwara's bound.

    The least root is at most twice the degree times as large.
    """
    sizes = ((power, c.abs_upper()) for power, c in enumerate(coefficients) if power and not c.is_zero())
    return (1 / (2 * max(size.root(power).upper() for power, size in sizes))).lower()


def _without_far_roots(coefficients: list[arb], far: arb) -> list[arb]:
    """The factor that has the roots below `far`, or the whole polynomial if Pellet's test cannot count them.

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
    """The number z, turned about 0 by turns / ways of a full circle."""
    return z * acb(fmpq(2 * turns, ways)).exp_pi_i()
