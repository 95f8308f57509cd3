// The coefficients of P(x)/Q(x), where Q(0) = 1. A polynomial is an array of BigInt, lowest power first.

import { bitLength } from "./numbers.js";

// Firefox and Safari refuse a BigInt of 2^20 bits or more. They multiply long ones no faster than in parts.
export const HAS_CAP = (() => {
  try {
    return !(1n << (2n ** 20n));
  } catch {
    return true;
  }
})();
const MOST_PACKED_BITS = HAS_CAP ? 2 ** 13 : Infinity;
const FEWEST_PACKED = 32; // With fewer coefficients in one integer, packing them does not pay.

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
    const count = 2 * Number(n) + 2;
    top = needed(half(multiply(top, mirrored, count), parity));
    bottom = needed(half(multiply(bottom, mirrored, count), 0));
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

// The product, or its first `count` coefficients. Factors that are too long to pack are cut in halves.
export function multiply(left, right, count = Infinity) {
  if (!left.length) return [];
  const product = Array(Math.min(left.length + right.length - 1, count)).fill(0n);
  const sizes = [left, right].map((polynomial) => polynomial.map(bitLength));
  const widest = (side, from, to) => sizes[side].slice(from, to).reduce((most, bits) => Math.max(most, bits), 0);

  function add(i, iEnd, j, jEnd) {
    if (i + j >= product.length) return;
    const bits = widest(0, i, iEnd) + widest(1, j, jEnd) + Math.log2(iEnd - i) + 2;
    if (bits * (iEnd - i + jEnd - j) <= MOST_PACKED_BITS) {
      const part = packedProduct(left.slice(i, iEnd), right.slice(j, jEnd), Math.ceil(bits / 4));
      part.slice(0, product.length - i - j).forEach((c, power) => (product[i + j + power] += c));
    } else if (bits * FEWEST_PACKED > MOST_PACKED_BITS) {
      for (let a = i; a < iEnd; a++) {
        for (let b = j; b < jEnd && a + b < product.length; b++) product[a + b] += left[a] * right[b];
      }
    } else if (iEnd - i > jEnd - j) {
      const middle = (i + iEnd) >> 1;
      add(i, middle, j, jEnd);
      add(middle, iEnd, j, jEnd);
    } else {
      const middle = (j + jEnd) >> 1;
      add(i, iEnd, j, middle);
      add(i, iEnd, middle, jEnd);
    }
  }
  add(0, left.length, 0, right.length);
  return product;
}

// One product of integers does it all, with each polynomial packed into slots of `width` hexadecimal digits.
// Each slot is raised by half its range, so that negative coefficients do not borrow from their neighbours.
function packedProduct(left, right, width) {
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
