// About how fast the terms grow, in the form of an entry's JSON. It only tells the calculator what is too large.

import { bitLength } from "../../calculator/numbers.js";
import { multiply } from "../../calculator/series.js";

export function roughGrowth(denominator, terms) {
  if (hasOnlyRootsOfUnity(denominator))
    return { kind: "polynomial", asymptotics: [{ power: Math.max(0, rootsAtOne(denominator) - 1) }] };
  const last = terms.findLastIndex(Boolean);
  return { kind: "exponential", constant: 2 ** (bitLength(terms[last]) / Math.max(last, 1)) };
}

// Squaring the roots again and again leaves such a polynomial as it is, and makes any other one swell.
function hasOnlyRootsOfUnity(polynomial) {
  while (polynomial.every((c) => bitLength(c) <= polynomial.length)) {
    const next = multiply(
      polynomial,
      polynomial.map((c, power) => (power % 2 ? -c : c)),
    ).filter((_, power) => power % 2 === 0);
    if (next.every((c, power) => c === polynomial[power])) return true;
    polynomial = next;
  }
  return false;
}

function rootsAtOne(polynomial) {
  let sum = 0n;
  const quotient = polynomial.map((c) => (sum += c));
  return sum ? 0 : 1 + rootsAtOne(quotient.slice(0, -1));
}
