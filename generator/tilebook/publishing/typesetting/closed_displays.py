"""A stored closed form, typeset from its tree.

A browser cannot break a fraction or a bracket, so a sum too wide for a phone gets a name and its own line.
"""

from collections.abc import Iterator
from functools import lru_cache

from tilebook.algebra.exact_growth import ExactGrowth
from tilebook.algebra.expression import Expression, Number, Power, Product, RootSum, Sqrt, Sum, Symbol, parse
from tilebook.algebra.forms import ClosedForm
from tilebook.errors import BadDatabase, Disagreement
from tilebook.publishing.typesetting import notation
from tilebook.publishing.typesetting.displays import Display, Equation, closed_form_text
from tilebook.publishing.typesetting.notation import Written, applied, bracketed, number, row, signed, symbol
from tilebook.publishing.typesetting.sentences import closed_form_range

_WIDEST_SUM = 20
"""The widest sum, by `notation.width`, that stays inside a bracket or a fraction."""


def closed_form_formula(form: ClosedForm) -> Display:
    """The closed form of a(n), with its range. Its `text` is the stored expression, with ^ for powers."""
    try:
        expression = parse(form.expression)
    except Disagreement as error:
        raise BadDatabase(f"The database is damaged: {error}. `tilebook verify` names the entry.") from None
    setter = _Typesetter()
    main = Equation(applied(symbol("a"), "n"), setter.wrapping_sum(expression))
    text = closed_form_text(form.expression)
    return Display("closed-form-formula", text, [main, *setter.definitions], closed_form_range(form))


def growth_formula(exact: ExactGrowth) -> Display:
    """The growth constant in radicals, or else the polynomial whose largest real root it is."""
    if exact.radical is None:
        powers = [notation.power_of_x(k * exact.power) for k in reversed(range(len(exact.polynomial)))]
        terms = notation.combination(reversed(exact.polynomial), lambda place: powers[place])
        equation = Equation(applied(symbol("f"), "x"), terms)
        return Display("growth-exact", row(*terms).text, [equation])
    constant = notation.LAMBDA
    left = notation.power(constant, number(str(exact.power))) if exact.power > 1 else constant
    equation = Equation(left, _Typesetter().wrapping_sum(parse(exact.radical)))
    return Display("growth-exact", exact.radical, [equation])


class _Typesetter:
    """Writes expressions, and keeps in `definitions` the wide sums to which it gave the names p1, p2, ..."""

    def __init__(self) -> None:
        self.definitions: list[Equation] = []

    def wrapping_sum(self, expression: Expression) -> list[Written]:
        """An expression as the parts between which the main line may break."""
        terms = list(_terms(expression))
        if len(terms) == 1 and (split := _scaled_powers(terms[0][1])):
            scale, powers = split
            first, *middle, last = self._signed_terms(powers)
            front = signed([(terms[0][0], self.written(scale))])[0]
            return [front, row(notation.TALL_OPENING, first), *middle, row(last, notation.TALL_CLOSING)]
        return self._signed_terms(expression)

    def written(self, expression: Expression) -> Written:
        """An expression in one piece."""
        match expression:
            # Nearly every term of a long closed form is such a product, so it takes a short cut.
            case Product(((False, Number(digits)), (False, Power(Symbol("x"), Number(exponent))))):
                return row(number(digits), notation.TIMES, _power_of_x(exponent))
            case Number(digits):
                return number(digits)
            case Symbol(name):
                return notation.IMAGINARY_UNIT if name == "I" else symbol(name)
            case Sum():
                return row(*self._signed_terms(expression))
            case Product():
                return self._product(expression)
            case Power(base, exponent):
                plain = isinstance(base, Number | Symbol)
                return notation.power(
                    self.written(base) if plain else bracketed(self.written(base)), self._exponent(exponent)
                )
            case Sqrt(radicand):
                return notation.square_root(self.written(radicand))
            case RootSum(polynomial, body):
                condition, _ = self._fitted(polynomial)
                return notation.sum_over_roots(condition, self._summand(body))

    def _signed_terms(self, expression: Expression) -> list[Written]:
        return signed([(subtracted, self.written(term)) for subtracted, term in _terms(expression)])

    def _summand(self, body: Expression) -> Written:
        written, is_sum = self._fitted(body)
        return bracketed(written) if is_sum else written

    def _product(self, product: Product) -> Written:
        """A product, as one fraction if it divides.

        Powers with n in the exponent stand after the fraction, where they stay full size.
        """
        above = [factor for divides, factor in product.factors if not divides]
        below = [factor for divides, factor in product.factors if divides]
        if not below:
            return self._factors(above, enclosed=False)
        after = [factor for factor in above if _has_power_of_n(factor)]
        above = [factor for factor in above if factor not in after] or [Number("1")]
        quotient = notation.fraction(self._factors(above, enclosed=True), self._factors(below, enclosed=True))
        return row(quotient, _times(after[0]), self._factors(after, enclosed=False)) if after else quotient

    def _factors(self, factors: list[Expression], enclosed: bool) -> Written:
        """Factors in a row. `enclosed` says that a fraction's bar does the work of a lone sum's brackets."""
        parts = []
        for factor in factors:
            written, is_sum = self._fitted(factor)
            needs_brackets = (is_sum or isinstance(factor, RootSum)) and not (enclosed and len(factors) == 1)
            parts += [_times(factor), bracketed(written) if needs_brackets else written]
        return row(*parts[1:])

    def _fitted(self, expression: Expression) -> tuple[Written, bool]:
        """The expression, or its new name if it is a wide sum; and whether what is given is still a sum."""
        if not isinstance(expression, Sum):
            return self.written(expression), False
        terms = self._signed_terms(expression)
        whole = row(*terms)
        variables = [name for name in "nx" if name in whole.text]
        if not variables or len(terms) == 1 or notation.width(whole) <= _WIDEST_SUM:
            return whole, True
        name = applied(symbol("p", len(self.definitions) + 1), *variables)
        self.definitions.append(Equation(name, terms))
        return name, False

    def _exponent(self, exponent: Expression) -> Written:
        """An exponent, with n/2 on one line: a stacked fraction is too small to read up there."""

        def on_one_line(term: Expression) -> Written:
            match term:
                case Product(((False, Symbol() as top), (True, Number() as bottom))):
                    return row(self.written(top), notation.SLASH, self.written(bottom))
            return self.written(term)

        return row(*signed([(subtracted, on_one_line(term)) for subtracted, term in _terms(exponent)]))


@lru_cache(maxsize=8192)
def _power_of_x(exponent: str) -> Written:
    """x to a power that is given in digits. It is cached, since a long closed form repeats them."""
    return notation.power(symbol("x"), number(exponent))


def _terms(expression: Expression, negated: bool = False) -> Iterator[tuple[bool, Expression]]:
    """The terms of a sum as (is it subtracted?, term), without the brackets that a long sum is stored in."""
    if isinstance(expression, Sum):
        for subtracted, term in expression.terms:
            yield from _terms(term, negated != subtracted)
    else:
        yield negated, expression


def _scaled_powers(term: Expression) -> tuple[Product, Sum] | None:
    """The scale and the sum of powers of a term such as sqrt(5) (r^n - s^n) / 5. Other terms give None."""
    if not isinstance(term, Product):
        return None
    for place, (divides, factor) in enumerate(term.factors):
        if not divides and isinstance(factor, Sum) and len(factor.terms) > 1 and _has_power_of_n(factor):
            return Product(term.factors[:place] + term.factors[place + 1 :]), factor
    return None


def _has_power_of_n(expression: Expression) -> bool:
    match expression:
        case Power(_, exponent):
            return not isinstance(exponent, Number)
        case Sum(parts) | Product(parts):
            return any(_has_power_of_n(part) for _, part in parts)
    return False


def _times(factor: Expression) -> Written:
    """The sign before a factor: none, unless digits would run together or look like a mixed number."""
    first = factor.base if isinstance(factor, Power) else factor
    return notation.DOT if isinstance(first, Number) else notation.TIMES
