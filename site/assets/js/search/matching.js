// The entries that one attempt finds, best first. Mirrors tilebook/search/matching.py.
// Fingerprints find the candidates; nothing is reported until the entry's exact numbers confirm it.

import { triangleMatches } from "./by_rows.js";
import { digest, fingerprinted } from "./fingerprints.js";
import { refusing } from "./formulas.js";
import { SIZES } from "./language.js";
import { MISSING } from "./lists.js";
import { Arithmetic, degree } from "./polynomials.js";
import { findRuns, fits, placesOf, signatures, viewOf, viewsOf, wrongPlaces } from "./runs.js";
import * as shelf from "./shelf.js";
import * as showing from "./showing.js";

const SEARCHES = {
  signature: signatureMatches,
  "generating-function": functionMatches,
  "late-terms": lateMatches,
  triangle: triangleMatches,
};

// Each entry with the sentence that explains its match, and the terms to show.
export function matchesOf(query, attempt, entries, modulus) {
  return (SEARCHES[attempt.kind] ?? runMatches)(attempt, entries, modulus, query);
}

async function* signatureMatches({ wanted }, entries, modulus) {
  if (wanted.includes(MISSING)) return;
  const print = digest(wanted, modulus);
  const candidates = entries
    .filter(({ order, stride }) => order === wanted.length || order === wanted.length * stride)
    .filter(({ signaturePrints }) => signaturePrints.includes(print));
  for await (const [{ entry }, { signature }] of shelf.loaded(candidates.map((entry) => ({ entry })), shelf.numbers)) {
    for (const [step, ours] of signatures(signature, entry.stride)) {
      if (ours.join() === wanted.join()) yield [entry, showing.explainSignature(step), showing.firstTerms(entry)];
    }
  }
}

async function* functionMatches(attempt, entries, modulus, { formula: { fraction } }) {
  const [expansion, highest] = [fingerprinted({ ...attempt, kind: "terms" }, modulus), degree(fraction.bottom)];
  for (const entry of entries.filter(({ order, stride }) => order !== null && order <= highest * stride)) {
    const startsIt = ({ n }) => entry.prints.slice(0, n).every((term) => term === "0");
    if (![...findRuns(expansion, entry)].some(startsIt)) continue;
    const { numerator, denominator } = await shelf.numbers(entry);
    for (const step of new Set([1, entry.stride])) {
      const ours = { top: polynomial(numerator, step), bottom: polynomial(denominator, step) };
      if (refusing("function", () => new Arithmetic().equalsReduced(fraction, ours))) {
        yield [entry, showing.explainFunction(step), showing.firstTerms(entry)];
      }
    }
  }
}

function polynomial(coefficients, step) {
  return new Map(coefficients.flatMap((c, power) => (c === "0" ? [] : [[power / step, BigInt(c)]])));
}

async function* runMatches(attempt, entries, modulus) {
  const rough = fingerprinted(attempt, modulus);
  const candidates = entries.flatMap((entry, rank) =>
    [...findRuns(rough, entry)].map((run) => ({ entry, rank, ...run, late: startsLate(entry.prints, run.n) })),
  );
  candidates.sort(
    (a, b) => b.agreed - a.agreed || b.entry.classic - a.entry.classic || a.late - b.late || a.rank - b.rank || a.n - b.n,
  );
  for await (const [{ entry, view, start }, terms] of shelf.loaded(candidates, shelf.searchedTerms)) {
    const places = placesOf(attempt, viewOf(terms, entry.stride, view), start);
    if (isConfirmed(attempt, entry, places.map((n) => terms[n]))) yield [entry, ...showing.showRun(entry, attempt, terms, places)];
  }
}

// Whether a run from a(n) skips more than people leave out: the zeros, the ones and one more term.
function startsLate(terms, n) {
  return terms.slice(0, n).filter((term) => term !== "0" && term !== "1").length > 1;
}

function isConfirmed(attempt, entry, found) {
  // At order 0 the terms did not run out: the sequence ended.
  if (found.length < attempt.wanted.length && (entry.order === 0 || found.length < SIZES.least_compared)) return false;
  const leastWrong = { "one-wrong": 1, "wrong-from": 2 }[attempt.kind] ?? 0;
  return fits(attempt, found) && wrongPlaces(attempt.wanted, found).length >= leastWrong;
}

// Runs that start past the leading terms. The first large number shows where they lie.
async function* lateMatches(attempt, entries) {
  const { wanted } = attempt;
  const place = wanted.findIndex((number) => number.length >= SIZES.large_digits);
  if (place < 0) return;
  const ids = await shelf.idsWithLateTerm(wanted[place]);
  for (const entry of entries.filter(({ id }) => ids.includes(id))) {
    const { terms } = await shelf.numbers(entry);
    for (const view of viewsOf(attempt, terms, entry.stride).map((name) => viewOf(terms, entry.stride, name))) {
      for (const [start, n] of view.slice(place).entries()) {
        if (n < entry.leading || terms[n] !== wanted[place]) continue;
        const places = placesOf(attempt, view, start);
        if (fits(attempt, places.map((at) => terms[at]))) yield [entry, ...showing.showRun(entry, attempt, terms, places)];
      }
    }
  }
}
