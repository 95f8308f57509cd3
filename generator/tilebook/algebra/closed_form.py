"""The closed form of a generating function.

Write b(k) = a(stride * k), let c be its characteristic polynomial and p the reversed numerator. Then b(k)
is the sum of the residues of p(z) z^k / c(z), so each factor of c gives a sum over its roots.
"""

from collections.abc import Iterator, Sequence
from math import prod

from flint import fmpq_poly, fmpz_poly

from tilebook.algebra.evaluation import check_closed_form
from tilebook.algebra.forms import ClosedForm, GeneratingFunction
from tilebook.algebra.printing import polynomial_text, power_text, product_text, sum_text
from tilebook.algebra.radicals import has_radicals, radical_size, radical_text
from tilebook.limits import DEFAULT_LIMITS, Limits

_MOST_FACTORED = 32
"""The highest degree at which the characteristic polynomial is split into irreducible factors.

Above it no closed form is short enough to read, and splitting only makes it longer.
"""
_LONGEST_RADICALS = 360
"""The most characters that a quartic factor may take in radicals. Beyond that it gets a sum over roots."""
_FEW_REPEATS = 8
"""The most repeats of a root for which the limit on the order is enough to bound the work."""
_SHIFTS = (0, 1, -1, 2, -2, 3, -3)
"""The s that are tried in a root's exponent n/stride + s, to find the shortest text.

Earlier ones win ties.
"""
_FIRST_CHECKED, _LAST_CHECKED = 8, 2
"""How many of the first and of the last terms a new form is checked against."""
_X = fmpq_poly([0, 1])


def find_closed_form(
    function: GeneratingFunction, terms: Sequence[int], limits: Limits = DEFAULT_LIMITS
) -> ClosedForm:
    """The closed form of a generating function. Raises Disagreement if its text does not give the terms.

    >>> find_closed_form(GeneratingFunction((1,), (1, -2)), [1, 2, 4, 8]).expression
    '2**n'
    """
    stride, deflated = function.stride, function.deflated()
    # If this is positive, the fraction has a polynomial part, and the form misses that many first terms.
    excess = len(deflated.numerator) - deflated.order if any(deflated.numerator) else 0
    characteristic = fmpz_poly(list(deflated.denominator[::-1]))
    numerator = fmpq_poly(list(deflated.numerator[::-1]))
    residues = _Residues(numerator, fmpq_poly(characteristic), stride, -excess)
    expression = sum_text(residues.text(*group, limits) for group in _groups(characteristic))
    form = ClosedForm(expression, stride * max(excess, 0), stride)
    lengths = range(form.valid_from, len(terms), stride)
    check_closed_form(form, terms, sorted({*lengths[:_FIRST_CHECKED], *lengths[-_LAST_CHECKED:]}))
    return form


def _groups(characteristic: fmpz_poly) -> Iterator[tuple[fmpq_poly, int, bool]]:
    """Coprime, squarefree and monic factors of the polynomial, highest degree first.

    Each comes with its power, and with whether it is known to be irreducible.
    """
    irreducible = characteristic.degree() <= _MOST_FACTORED
    _, factors = characteristic.factor() if irreducible else characteristic.factor_squarefree()
    for factor, power in sorted(factors, key=lambda pair: (-pair[0].degree(), pair[0].coeffs()[::-1])):
        yield fmpq_poly(factor) / factor.leading_coefficient(), power, irreducible


class _Residues:
    """Writes the residues of numerator(z) z^(n/stride + shift) / characteristic(z) as text."""

    def __init__(self, numerator: fmpq_poly, characteristic: fmpq_poly, stride: int, shift: int) -> None:
        self._numerator, self._characteristic = numerator, characteristic
        self._stride, self._shift = stride, shift

    def text(self, factor: fmpq_poly, power: int, irreducible: bool, limits: Limits) -> str:
        """The sum of the residues at the roots of one factor, in the shortest way that we know."""
        weights, divisor, shift = self._weights(factor, power, limits)
        if not irreducible and factor.degree() > 1:
            return self._root_sum(factor, weights, divisor, shift)
        inverse = _inverse(divisor, factor)
        choices = {}  # For each shift of the exponent, the weights that go with it and need no divisor.
        for other in _SHIFTS:
            moved = inverse * (_X if shift >= other else _inverse(_X, factor)) ** abs(shift - other) % factor
            choices[other] = [weight * moved % factor for weight in weights]
        if factor.degree() == 1:
            return min((self._geometric(factor, choices[other], other) for other in _SHIFTS), key=len)
        if has_radicals(factor):
            best = min(_SHIFTS, key=lambda other: radical_size(factor, choices[other]) + (1 if other else 0))
            text = radical_text(factor, choices[best], self._exponent(best))
            if factor.degree() == 2 or len(text) <= _LONGEST_RADICALS:
                return text
        divisors = (fmpq_poly(1), factor.derivative())
        forms = [([w * d % factor for w in choices[other]], d, other) for other in _SHIFTS for d in divisors]
        return self._root_sum(factor, *min([*forms, (weights, divisor, shift)], key=_size))

    def _weights(
        self, factor: fmpq_poly, power: int, limits: Limits
    ) -> tuple[list[fmpq_poly], fmpq_poly, int]:
        """The weights W, the divisor D and the shift s that give the residue at a root r of the factor.

        That residue is (W[0](r) + W[1](r) n + ...) r^(n/stride + s) / D(r). It is the coefficient of
        t^(power - 1) in a quotient of power series in t = z - r. Nothing is inverted here, since an inverse
        modulo a long factor has enormous coefficients.
        """
        if factor.degree() == self._characteristic.degree() > _MOST_FACTORED:
            return [self._numerator], factor.derivative(), self._shift
        below = _taylor(self._characteristic, factor, range(power, 2 * power))
        if power > _FEW_REPEATS:
            # Each weight holds below[0]^power and a factorial, and one is made for each of the shifts.
            bits = power * (below[0].numer().height_bits() // 2 + power.bit_length())
            limits.check_closed_form(len(_SHIFTS) * factor.degree() * power * bits, power)
        above = _taylor(self._numerator, factor, range(power))
        leads = [fmpq_poly(1)]
        for _ in range(power):
            leads.append(leads[-1] * below[0] % factor)
        quotient: list[fmpq_poly] = []  # The true coefficient of t^i is quotient[i] / below[0]^(i + 1).
        lags = [j for j in range(1, power) if below[j]]
        for i in range(power):
            earlier = sum(below[j] * quotient[i - j] % factor * leads[j - 1] for j in lags if j <= i)
            quotient.append((above[i] * leads[i] - earlier) % factor)
        exponent = _X / self._stride + self._shift
        # For each power of r, the sum of binomial(exponent, j) times the j-th share, by Horner's rule.
        sums = [fmpq_poly()] * factor.degree()
        for j in reversed(range(power)):
            share = (quotient[power - 1 - j] * leads[j]).left_shift(power - 1 - j) % factor
            sums = [total * (exponent - j) / (j + 1) + share[k] for k, total in enumerate(sums)]
        weights = [fmpq_poly([total[i] for total in sums]) for i in range(power)]
        return weights, leads[power], self._shift - (power - 1)

    def _geometric(self, factor: fmpq_poly, weights: Sequence[fmpq_poly], shift: int) -> str:
        """The text for a linear factor: a polynomial in n times a power of its one root."""
        in_n = fmpq_poly([weight[0] for weight in weights])
        if not (whole := in_n.numer()):
            return "0"
        content = whole.content() if whole.leading_coefficient() > 0 else -whole.content()
        primitive = polynomial_text((whole // content).coeffs(), "n")
        root_power = power_text(str(-factor[0]), self._exponent(shift))
        return product_text([str(content), primitive, root_power], [str(in_n.denom())])

    def _root_sum(
        self, factor: fmpq_poly, weights: Sequence[fmpq_poly], divisor: fmpq_poly, shift: int
    ) -> str:
        """The text for a factor as a `RootSum`, with whole coefficients above and below the line."""
        scale = prod(weight.denom() for weight in weights)
        # Powers of x that the weights share, or that the divisor has, belong in the exponent.
        up, down = min(map(_lowest_power, filter(None, weights))), _lowest_power(divisor)
        parts = [divisor.right_shift(down), *(weight.right_shift(up) for weight in weights)]
        whole = [(polynomial * scale).numer() for polynomial in parts]
        content = fmpz_poly([polynomial.content() for polynomial in whole]).content()
        below, *above = (polynomial_text((polynomial // content).coeffs(), "x") for polynomial in whole)
        terms = [product_text([weight, power_text("n", str(j))]) for j, weight in enumerate(above)]
        root_power = power_text("x", self._exponent(shift + up - down))
        body = product_text([sum_text(reversed(terms)), root_power], [below])
        return f"RootSum({polynomial_text(factor.numer().coeffs(), 'x')}, Lambda(x, {body}))"

    def _exponent(self, shift: int) -> str:
        """The text of n/stride + shift."""
        return sum_text([product_text(["n"], [str(self._stride)]), str(shift)])


def _size(form: tuple[Sequence[fmpq_poly], fmpq_poly, int]) -> int:
    """About how long the sum over roots with these weights, this divisor and this shift would be."""
    weights, divisor, shift = form
    coefficients = (c for polynomial in (*weights, divisor) for c in polynomial.numer().coeffs() if c)
    denominators = 2 * sum(weight.denom().bit_length() - 1 for weight in weights)
    return sum(16 + c.bit_length() for c in coefficients) + denominators + (8 if shift else 0)


def _lowest_power(polynomial: fmpq_poly) -> int:
    return next(power for power in range(polynomial.length()) if polynomial[power])


def _taylor(polynomial: fmpq_poly, factor: fmpq_poly, powers: range) -> list[fmpq_poly]:
    """The coefficients of these powers of t in polynomial(r + t), as polynomials in a root r."""
    coefficients = []
    for power in range(powers.stop):
        if power in powers:
            coefficients.append(polynomial % factor)
        polynomial = polynomial.derivative() / (power + 1)
    return coefficients


def _inverse(value: fmpq_poly, factor: fmpq_poly) -> fmpq_poly:
    """The inverse of the value modulo the factor."""
    return value.xgcd(factor)[1]
