// Answers a question in parts, so that a visitor who stops early keeps the terms.

import { columnsAt } from "../shapes.js";
import { roughGrowth } from "./growth.js";
import { provedFunction } from "./recurrence.js";
import { sequenceOf } from "./sequences.js";

const TERMS_SHOWN = 31;
const MOST_TERMS_SHOWN = 121;
const ENOUGH_NON_ZERO = 10;
const LONGEST_DRAWN = 80;

export function solver(question, report = () => {}) {
  const sequence = sequenceOf(question, report);
  const known = [];
  const term = (n) => {
    while (known.length <= n) known.push(sequence.terms.next().value);
    return known[n];
  };
  const first = (count) =>
    Array.from({ length: count }, (_, n) => {
      report("Counting the first terms", n / count);
      return term(n);
    });

  return {
    states: sequence.states,

    // A region has one count. Where most lengths have no tiling, the list is longer.
    terms() {
      if (!question.parts.repeat.length) return first(1);
      const usual = first(TERMS_SHOWN);
      const found = usual.filter(Boolean).length;
      if (found >= ENOUGH_NON_ZERO || !sequence.provable) return usual;
      const places = first(MOST_TERMS_SHOWN)
        .flatMap((value, n) => (value ? [n] : []))
        .slice(0, ENOUGH_NON_ZERO);
      return places.length > found ? known.slice(0, places.at(-1) + 1) : usual;
    },

    // Null past the limit. The keys are those of an entry's JSON.
    proof() {
      if (!sequence.provable) return null;
      const { numerator, denominator } = provedFunction(term, sequence.bound, report);
      const validFrom = Math.max(denominator.length - 1, numerator.length);
      const powers = [numerator, denominator].flatMap((side) => [...side.keys()].filter((power) => side[power]));
      return {
        numerator,
        denominator,
        signature: denominator.slice(1).map((c) => -c),
        valid_from: validFrom,
        initial_values: known.slice(0, validFrom),
        stride: powers.reduce(gcd, 0) || 1,
        growth: roughGrowth(denominator, known),
        bound: sequence.bound,
      };
    },

    // Of the lengths counted so far that have a tiling, the one that fills a picture best.
    tiling() {
      const columns = (n) => columnsAt(question.parts, n);
      const wanted = Math.min(24, Math.max(12, 3 * question.height));
      const lengths = [...known.keys()].filter((n) => known[n] && columns(n) && (n < 2 || columns(n) <= LONGEST_DRAWN));
      const [length] = lengths.sort((a, b) => Math.abs(columns(a) - wanted) - Math.abs(columns(b) - wanted));
      return length === undefined ? null : { length, count: known[length], pieces: sequence.tiling(length) };
    },
  };
}

const gcd = (a, b) => (b ? gcd(b, a % b) : a);
