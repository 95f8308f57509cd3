// Where an attempt's numbers lie among an entry's terms. Mirrors tilebook/search/runs.py.
//
// The terms are decimal text: either exact, or fingerprints. For fingerprints the attempt carries
// their `modulus`, and a fit is only a candidate.

import { isTelling } from "./attempts.js";
import { everySecond } from "./query.js";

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
  if (kind !== "common-factor" && showsEveryValue(terms, order)) {
    if (wanted.filter((number) => !terms.includes(number)).length > (kind === "one-wrong" ? 1 : 0)) return;
  }
  // A near match on one or two terms at the very end would make a candidate of every entry.
  const least = kind === "terms" || kind === "zeros-dropped" ? 1 : Math.min(wanted.length, 4);
  for (const name of viewsFor(attempt, terms, stride)) {
    const view = viewOf(terms, stride, name);
    for (const [start, n] of view.entries()) {
      if (!isLikelyStart(attempt, terms[n], terms[view[start + 1]])) continue;
      const found = placesOf(attempt, view, start).map((place) => terms[place]);
      if (found.length >= least && fits(attempt, found)) yield { view: name, start, n };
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
  const wrong = wrongPlaces(wanted, found);
  if (kind === "one-wrong" && wrong.length === 1) return isTelling(exact.filter((_, place) => place !== wrong[0]));
  return wrong.length === 0;
}

export function wrongPlaces(wanted, found) {
  return [...found.keys()].filter((place) => found[place] !== wanted[place]);
}

// Whether the sequence has ended, or has kept to 0 and 1 for twice its order.
function showsEveryValue(terms, order) {
  if (!order) return order === 0 && terms.at(-1) === "0";
  return terms.at(-1) === "1" && 2 * order <= terms.length && terms.every((term) => term === "0" || term === "1");
}

function viewsFor({ kind }, terms, stride) {
  if (kind === "common-factor" || !terms.includes("0")) return ["non-zero"];
  return stride > 1 ? ["all", "stride", "non-zero"] : ["all", "non-zero"];
}

function isLikelyStart({ kind, wanted }, first, second) {
  return kind === "common-factor" || first === wanted[0] || (kind === "one-wrong" && second === wanted[1]);
}
