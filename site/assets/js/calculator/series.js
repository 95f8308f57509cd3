// The coefficients of P(x)/Q(x), where Q(0) = 1. A polynomial is an array of BigInt, lowest power first.

import { bitLength } from "./numbers.js";

// The coefficient of x^n, reduced if there is a modulus, by Bostan and Mori's method: Q(x)Q(-x) is even,
// so after multiplying above and below by Q(-x), only the powers with n's parity matter, and n halves.
export function coefficient(numerator, denominator, n, modulus, report) {
  const reduce = (c) => (modulus ? ((c % modulus) + modulus) % modulus : c);
  const needed = (polynomial) => polynomial.slice(0, Number(n) + 1).map(reduce);
  const half = (polynomial, parity) => polynomial.filter((_, power) => power % 2 === parity);
  let [top, bottom] = [needed(numerator), needed(denominator)];
  for (const halvings = bitLength(n); n > 0n; report(1 - bitLength(n) / halvings)) {
    const mirrored = bottom.map((c, power) => (power % 2 ? -c : c));
    const parity = Number(n & 1n);
    n >>= 1n;
    top = needed(half(multiply(top, mirrored), parity));
    bottom = needed(half(multiply(bottom, mirrored), 0));
  }
  return top[0] ?? 0n;
}

// Every coefficient in turn, by the recurrence.
export function* coefficients(numerator, denominator) {
  const signature = [...denominator.entries()].filter(([back, c]) => back > 0 && c !== 0n);
  const recent = new Array(denominator.length).fill(0n);
  for (let n = 0; ; n++) {
    let term = numerator[n] ?? 0n;
    for (const [back, c] of signature) term -= c * recent.at((n - back) % recent.length);
    yield (recent[n % recent.length] = term);
  }
}

// One product of integers does it all, with each polynomial packed into slots of `width` hexadecimal digits.
// Each slot is raised by half its range, so that negative coefficients do not borrow from their neighbours.
export function multiply(left, right) {
  if (!left.length) return [];
  const widest = (polynomial) => polynomial.reduce((bits, c) => Math.max(bits, bitLength(c)), 0);
  const width = Math.ceil((widest(left) + widest(right) + Math.log2(left.length) + 2) / 4);
  const raise = 1n << BigInt(4 * width - 1);
  const raises = (count) => BigInt(`0x${raise.toString(16).repeat(count)}`);
  const pack = (polynomial) => {
    const slots = polynomial.map((c) => (c + raise).toString(16).padStart(width, "0"));
    return BigInt(`0x${slots.reverse().join("")}`) - raises(polynomial.length);
  };
  const length = left.length + right.length - 1;
  const digits = (pack(left) * pack(right) + raises(length)).toString(16).padStart(length * width, "0");
  const slot = (place) => BigInt(`0x${digits.slice(place * width, (place + 1) * width)}`) - raise;
  return Array.from({ length }, (_, power) => slot(length - 1 - power));
}
