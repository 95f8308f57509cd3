// Where an attempt's numbers lie among an entry's terms. Mirrors tilebook/search/runs.py.
//
// The terms are decimal text: either exact, or fingerprints. For fingerprints the attempt carries
// their `modulus`, and a fit is only a candidate.

import { SIZES } from "./language.js";
import { everySecond, MISSING } from "./lists.js";

export const LARGEST_TERM = 10n ** BigInt(SIZES.expanded_digits);

const LEAST_NEAR = 4;
const ENOUGH_TO_TELL = 200;

// Each coefficient that is not 0, after the number of terms that it looks back.
export function lagsOf(signature) {
  return signature.flatMap((c, place) => (c === "0" ? [] : [[place + 1, BigInt(c)]]));
}

// The numerator is needed where the terms end before the initial values do.
export function nextTerm(lags, terms, numerator = []) {
  const given = BigInt(numerator[terms.length] ?? 0);
  return lags.reduce((sum, [lag, coefficient]) => sum + coefficient * (terms.at(-lag) ?? 0n), given);
}

// Whether they say enough about a sequence: nearly every entry has some zeros and ones.
export function isTelling(numbers, least = 2) {
  const first = numbers.slice(0, ENOUGH_TO_TELL);
  return new Set(first.filter((number) => !["0", "1", MISSING].includes(number))).size >= least;
}

// The signature of a(n) and that of a(stride * k), by their step.
export function signatures(signature, stride) {
  return new Map([1, stride].map((step) => [step, signature.filter((_, place) => (place + 1) % step === 0)]));
}

// The n that a view keeps: `all`, the multiples of the `stride`, or the `non-zero` terms.
export function viewOf(terms, stride, view) {
  return [...terms.keys()].filter((n) => (view === "non-zero" ? terms[n] !== "0" : view === "all" || n % stride === 0));
}

// The n that the wanted numbers fall on: fewer than them, if the view ends first.
export function placesOf({ kind, wanted }, view, start) {
  if (kind === "every-second") return everySecond(view.slice(start, start + 2 * wanted.length), 0);
  return view.slice(start, start + wanted.length);
}

// Each run that fits as far as the entry's fingerprints go, with the n at which it starts.
export function* findRuns(attempt, { prints: terms, stride, order }) {
  const { kind, wanted } = attempt;
  if (kind !== "common-factor" && kind !== "wrong-from" && showsEveryValue(terms, order)) {
    const absent = wanted.slice(0, terms.length).filter((number) => number !== MISSING && !terms.includes(number));
    if (absent.length > (kind === "one-wrong" ? 1 : 0)) return;
  }
  // A near match on one or two terms at the very end would make a candidate of every entry.
  const least = kind === "terms" || kind === "zeros-dropped" ? 1 : Math.min(wanted.length, LEAST_NEAR);
  for (const name of viewsOf(attempt, terms, stride)) {
    const view = viewOf(terms, stride, name);
    for (const [start, n] of view.entries()) {
      if (!isLikelyStart(attempt, terms[n], terms[view[start + 1]])) continue;
      const found = placesOf(attempt, view, start).map((place) => terms[place]);
      if (found.length < least || !fits(attempt, found)) continue;
      yield { view: name, start, n, agreed: kind === "wrong-from" ? agreedOn(wanted, found) : 0 };
    }
  }
}

// Whether the terms found are the first of those wanted, in the attempt's sense.
export function fits({ kind, wanted, exact = wanted, modulus }, found) {
  if (kind === "common-factor") {
    return found.every((term, place) => {
      const difference = BigInt(term) * BigInt(wanted[0]) - BigInt(wanted[place]) * BigInt(found[0]);
      return (modulus ? difference % modulus : difference) === 0n;
    });
  }
  if (kind === "wrong-from") {
    const agreed = agreedOn(wanted, found);
    return agreed >= LEAST_NEAR && isTelling(exact.slice(0, agreed), 3);
  }
  const wrong = wrongPlaces(wanted, found);
  if (kind === "one-wrong" && wrong.length === 1) return isTelling(exact.filter((_, place) => place !== wrong[0]));
  return wrong.length === 0;
}

export function wrongPlaces(wanted, found) {
  return [...found.keys()].filter((place) => found[place] !== wanted[place] && wanted[place] !== MISSING);
}

function agreedOn(wanted, found) {
  return wrongPlaces(wanted, found)[0] ?? found.length;
}

// Whether the sequence has ended, or has kept to 0 and 1 for twice its order.
function showsEveryValue(terms, order) {
  if (!order) return order === 0 && terms.at(-1) === "0";
  return terms.at(-1) === "1" && 2 * order <= terms.length && terms.every((term) => term === "0" || term === "1");
}

export function viewsOf({ kind }, terms, stride) {
  if (kind === "common-factor" || !terms.includes("0")) return ["non-zero"];
  return stride > 1 ? ["all", "stride", "non-zero"] : ["all", "non-zero"];
}

function isLikelyStart({ kind, wanted }, first, second) {
  return kind === "common-factor" || first === wanted[0] || (kind === "one-wrong" && [second, MISSING].includes(wanted[1]));
}

// a(length), stored or by the recurrence, unless that is too much work for a search.
export function farCount(numbers, length) {
  if (length < numbers.terms.length) return numbers.terms[length];
  const [lags, terms] = [lagsOf(numbers.signature ?? []), numbers.terms.map(BigInt)];
  if (!numbers.signature || length * Math.max(lags.length, 1) > SIZES.board_work) return undefined;
  while (terms.length <= length) {
    terms.push(nextTerm(lags, terms, numbers.numerator));
    if (terms.at(-1) > LARGEST_TERM) return undefined;
  }
  return String(terms[length]);
}
