// Fractions of polynomials, read from text and compared exactly. Mirrors tilebook/search/polynomials.py.
// A polynomial is a Map from powers to the coefficients that are not 0. A fraction is {top, bottom}.

import { brief, everywhere, say, SIZES } from "./language.js";

const DEEPEST = 40;
const HIGHEST_POWER = 1e9;

// Its message is the second half of a refusal.
export class Unreadable extends Error {}

export const monomial = (coefficient, power = 0) => new Map(coefficient ? [[power, coefficient]] : []);
export const degree = (polynomial) => [...polynomial.keys()].reduce((a, b) => Math.max(a, b), 0);
export const lowest = (polynomial) => [...polynomial.keys()].reduce((a, b) => Math.min(a, b), degree(polynomial));
export const abs = (value) => (value < 0n ? -value : value);

const equal = (a, b) => a.size === b.size && [...a].every(([power, value]) => b.get(power) === value);
const isNumber = (token) => /^[0-9]/.test(token);

// Hexadecimal digits, and as much as 100 of them for handling each coefficient.
const weight = (polynomial) => [...polynomial.values()].reduce((sum, c) => sum + abs(c).toString(16).length + 100, 0);

// A short text can ask for an enormous product, so all the products of one formula share a budget.
export class Arithmetic {
  budget = SIZES.formula_work;

  // Changes `total`, and gives it.
  addProduct(total, left, right) {
    this.budget -= weight(left) * weight(right);
    if (this.budget < 0 || degree(left) + degree(right) > HIGHEST_POWER) throw new Unreadable(say("too_much_work"));
    for (const [i, a] of left) {
      for (const [j, b] of right) {
        const value = (total.get(i + j) ?? 0n) + a * b;
        if (value) total.set(i + j, value);
        else total.delete(i + j);
      }
    }
    return total;
  }

  times(left, right) {
    return equal(right, monomial(1n)) ? left : this.addProduct(new Map(), left, right);
  }

  power(base, exponent) {
    if (exponent < 2) return exponent ? new Map(base) : monomial(1n);
    const power = degree(base);
    if (equal(base, monomial(1n, power)) && power * exponent <= HIGHEST_POWER) return monomial(1n, power * exponent);
    const half = this.power(base, Math.floor(exponent / 2));
    return this.times(this.times(half, half), exponent % 2 ? base : monomial(1n));
  }

  // Whether the fraction is `reduced` times a factor above and below, which long division finds.
  // `reduced` is in lowest terms, and its denominator starts with 1.
  equalsReduced(fraction, reduced) {
    const [factor, rest] = [new Map(), new Map(fraction.bottom)];
    const most = degree(fraction.bottom) - degree(reduced.bottom);
    for (let power = lowest(rest); rest.size && power <= most; power = lowest(rest)) {
      factor.set(power, rest.get(power));
      this.addProduct(rest, monomial(-rest.get(power), power), reduced.bottom);
    }
    return !rest.size && equal(this.times(reduced.top, factor), fraction.top);
  }
}

// Factors that stand side by side stay together, so 1/(1-x)(1+x) has both below the line.
export function readFraction(text, variable) {
  const reader = new Reader(text, variable);
  const fraction = reader.sum(0);
  reader.take("");
  return fraction;
}

class Reader extends Arithmetic {
  constructor(text, variable) {
    super();
    this.tokens = ["", ...(text.match(everywhere("token")) ?? []).reverse()];
    this.variable = variable;
  }

  sum(depth) {
    if (depth > DEEPEST) throw new Unreadable(say("too_much_work"));
    let { top, bottom } = this.product(depth);
    while (this.sees("+", "-")) {
      const other = this.product(depth);
      if (equal(other.bottom, bottom)) {
        top = this.addProduct(top, other.top, monomial(1n));
      } else {
        top = this.addProduct(this.times(top, other.bottom), other.top, bottom);
        bottom = this.times(bottom, other.bottom);
      }
    }
    return { top, bottom };
  }

  product(depth) {
    let product = this.sideBySide(depth);
    while (this.sees("*", "/")) {
      const [operator, factor] = [this.tokens.pop(), this.sideBySide(depth)];
      product = this.multiplied(product, operator === "/" ? inverted(factor) : factor);
    }
    return product;
  }

  sideBySide(depth) {
    let sign = 1n;
    while (this.sees("+", "-")) sign *= this.tokens.pop() === "-" ? -1n : 1n;
    let product = this.raised(depth);
    while (this.sees("(", this.variable)) product = this.multiplied(product, this.raised(depth));
    return { top: this.times(product.top, monomial(sign)), bottom: product.bottom };
  }

  raised(depth) {
    let base = this.atom(depth);
    if (!this.skip("^")) return base;
    const bracketed = this.skip("(");
    if (this.skip("-")) base = inverted(base);
    if (!isNumber(this.tokens.at(-1)) || this.tokens.at(-1).length > 9) throw this.unexpected();
    const exponent = Number(this.tokens.pop());
    if (bracketed) this.take(")");
    return { top: this.power(base.top, exponent), bottom: this.power(base.bottom, exponent) };
  }

  atom(depth) {
    if (isNumber(this.tokens.at(-1))) return { top: monomial(BigInt(this.tokens.pop())), bottom: monomial(1n) };
    if (this.skip(this.variable)) return { top: monomial(1n, 1), bottom: monomial(1n) };
    this.take("(");
    const inside = this.sum(depth + 1);
    this.take(")");
    return inside;
  }

  multiplied(left, right) {
    return { top: this.times(left.top, right.top), bottom: this.times(left.bottom, right.bottom) };
  }

  sees(...tokens) {
    return tokens.includes(this.tokens.at(-1));
  }

  skip(token) {
    return this.sees(token) && this.tokens.pop() === token;
  }

  take(expected) {
    if (!this.skip(expected)) throw this.unexpected();
  }

  unexpected() {
    return new Unreadable(this.sees("") ? say("cut_short") : say("unread", { text: brief(this.tokens.at(-1)) }));
  }
}

function inverted({ top, bottom }) {
  if (!top.size) throw new Unreadable(say("by_zero"));
  return { top: bottom, bottom: top };
}
