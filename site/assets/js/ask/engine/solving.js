// Answers a question about a sequence in parts, so that a visitor who stops early keeps the terms.

import { term as exactTerm } from "../../calculator/tasks.js";
import { Refusal, TooLarge } from "../../errors.js";
import { gcd } from "../quantities.js";
import { columnsOf, LONGEST_DRAWN } from "../shapes.js";
import { LONGEST_SIDE } from "../tiles.js";
import { roughGrowth } from "./growth.js";
import { provedFunction } from "./recurrence.js";
import { checkScope, familyOf } from "./scope.js";
import { sequenceOf } from "./sequences.js";

const TERMS_SHOWN = 31;
const MOST_TERMS_SHOWN = 121;
const ENOUGH_NON_ZERO = 10;
const MOST_TERMS_WITHOUT_A_PROOF = 1000;

export function solver(question, report = () => {}) {
  checkScope(question);
  if (question.height > LONGEST_SIDE) throw new TooLarge(`A board may be up to ${LONGEST_SIDE} cells high here.`);
  const family = familyOf(question);
  const sequence = sequenceOf(family, report);
  const known = [];
  const term = (n) => {
    while (known.length <= n) known.push(sequence.terms.next().value);
    return known[n];
  };
  const first = (count, stage = "Counting the first terms") =>
    Array.from({ length: count }, (_, n) => {
      report(stage, n / count);
      return term(n);
    });

  // Null past the limit. The keys are those of an entry's JSON.
  function proof() {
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
  }

  return {
    states: sequence.states,
    terms: () => (sequence.provable ? firstTerms(first) : first(TERMS_SHOWN)),
    proof,

    // a(length) as decimal text. A proof takes up to twice as many terms as its bound, so a nearer term needs none.
    count(length) {
      if (length <= (sequence.provable ? 2 * sequence.bound + LONGEST_DRAWN : MOST_TERMS_WITHOUT_A_PROOF))
        return String(first(Number(length) + 1, "Counting").at(-1));
      if (!sequence.provable) throw new TooLarge("Its automaton has too many states for so long a board.");
      return farTerm(proof(), length, report);
    },

    tiling(length = lengthToDraw(question, known)) {
      if (length === undefined) return null;
      return { length, count: known[length], pieces: sequence.tiling(length), isUniform: !family.board.joined };
    },
  };
}

// The terms to show, of those that `first(count)` gives. Where most lengths have no tiling, the list is longer.
export function firstTerms(first) {
  const usual = first(TERMS_SHOWN);
  const found = usual.filter(Boolean).length;
  if (found >= ENOUGH_NON_ZERO) return usual;
  const more = first(MOST_TERMS_SHOWN);
  const places = more.flatMap((value, n) => (value ? [n] : [])).slice(0, ENOUGH_NON_ZERO);
  return places.length > found ? more.slice(0, places.at(-1) + 1) : usual;
}

// a(length) as decimal text, from a proof or an entry.
export function farTerm(formula, length, report) {
  try {
    return exactTerm(formula, length, null, (done) => report("Counting by the recurrence", done));
  } catch (error) {
    throw error instanceof Refusal ? new TooLarge("Its board is too long for an exact count in a browser.") : error;
  }
}

// Of the lengths that have a tiling, the one that fills a picture best.
export function lengthToDraw(question, terms) {
  const columns = (n) => Number(columnsOf({ ...question, length: BigInt(n) }));
  const wanted = Math.min(24, Math.max(12, 3 * Number(question.height)));
  const lengths = [...terms.keys()].filter((n) => terms[n] && columns(n) && (n < 2 || columns(n) <= LONGEST_DRAWN));
  return lengths.sort((a, b) => Math.abs(columns(a) - wanted) - Math.abs(columns(b) - wanted))[0];
}
