// The search itself: direct matches, and failing those, near ones. Mirrors tilebook/search/finding.py.
// Fingerprints find the candidates; nothing is reported until the entry's exact terms confirm it.

import { loadJson } from "../loading.js";
import { directAttempts, nearAttempts } from "./attempts.js";
import { addFingerprints, digest, fingerprinted } from "./fingerprints.js";
import { parseQuery } from "./query.js";
import { findRuns, fits, placesOf, signatures, viewOf, wrongPlaces } from "./runs.js";
import * as showing from "./showing.js";
import { hasWord } from "./words.js";

const LEAST_COMPARED = 5; // A query with more terms than are known must agree on this many.
const LOADED_AHEAD = 8;

export async function lookup(typed, limit) {
  const query = parseQuery(typed);
  const { entries: ranked } = await loadJson("search/entries.json");
  const asBoard = !withWords(ranked, query.words, false).length;
  const entries = withWords(ranked, query.words, asBoard);
  if (!entries.length) {
    const unknown = query.words.filter((word) => !withWords(ranked, [word], asBoard).length);
    return { matches: [], advice: showing.nothingFound(unknown), more: false };
  }
  if (!query.readings.length) return answer(entries.map((entry) => wordMatch(entry, query.words, asBoard)), limit, "");

  const modulus = await addFingerprints(entries);
  for (const [attempts, advice] of [[directAttempts(query), ""], [nearAttempts(query), showing.NEAR_ADVICE]]) {
    const found = await answer(numberMatches(query, attempts, entries, modulus), limit, advice);
    if (found.matches.length) return found;
  }
  return { matches: [], advice: showing.nothingFound([]), more: false };
}

// Each entry's first match, up to the limit.
async function answer(matches, limit, advice) {
  const best = new Map();
  for await (const match of matches) {
    if (best.has(match.id)) continue;
    if (best.size === limit) return { matches: [...best.values()], advice, more: true };
    best.set(match.id, match);
  }
  return { matches: [...best.values()], advice, more: false };
}

// With `asBoard`, a size such as 8x8 may also give the height.
function withWords(entries, wanted, asBoard) {
  for (const word of new Set(wanted)) {
    const heights = asBoard && /^[0-9]+x[0-9]+$/.test(word) ? word.split("x") : [];
    entries = entries.filter((entry) => hasWord(entry.words, word) || heights.includes(String(entry.height)));
  }
  return entries;
}

function wordMatch(entry, words, asBoard) {
  return matchOf(entry, ...showing.explainWords(entry, words, asBoard), showing.firstTerms(entry));
}

async function* numberMatches(query, attempts, entries, modulus) {
  for (const attempt of attempts) {
    const search = attempt.kind === "signature" ? signatureMatches : runMatches;
    for await (const [entry, how, terms] of search(attempt, entries, modulus)) {
      yield matchOf(entry, attempt.kind, showing.withReading(query, attempt, how), terms);
    }
  }
}

async function* signatureMatches({ wanted }, entries, modulus) {
  const print = digest(wanted, modulus);
  const candidates = entries.filter((entry) => entry.signaturePrints.includes(print)).map((entry) => ({ entry }));
  for await (const { entry, signature } of withExactTerms(candidates)) {
    for (const [step, ours] of signatures(signature, entry.stride)) {
      if (ours.join() === wanted.join()) yield [entry, showing.explainSignature(step), showing.firstTerms(entry)];
    }
  }
}

async function* runMatches(attempt, entries, modulus) {
  const rough = fingerprinted(attempt, modulus);
  const candidates = entries.flatMap((entry, rank) =>
    [...findRuns(rough, entry)].map((run) => {
      return { entry, rank, ...run, late: startsLate(entry.prints, run.n) };
    }),
  );
  candidates.sort((a, b) => b.entry.classic - a.entry.classic || a.late - b.late || a.rank - b.rank || a.n - b.n);
  for await (const { entry, view, start, terms } of withExactTerms(candidates)) {
    const places = placesOf(attempt, viewOf(terms, entry.stride, view), start);
    if (isConfirmed(attempt, entry, places.map((n) => terms[n]))) {
      yield [entry, showing.explainRun(attempt, terms, places), showing.termsAround(entry, attempt, terms, places)];
    }
  }
}

// Each candidate with its entry's exact `terms` and `signature`. The next few load meanwhile.
async function* withExactTerms(candidates) {
  const load = ({ entry }) => loadJson(`search/terms/${entry.id}.json`);
  for (const [place, candidate] of candidates.entries()) {
    // A failed load is reported when its turn comes.
    for (const coming of candidates.slice(place, place + LOADED_AHEAD)) load(coming).catch(() => {});
    yield { ...candidate, ...(await load(candidate)) };
  }
}

// Whether a run from a(n) skips more than people leave out: the zeros, the ones and one more term.
function startsLate(terms, n) {
  return terms.slice(0, n).filter((term) => term !== "0" && term !== "1").length > 1;
}

function isConfirmed(attempt, entry, found) {
  // At order 0 the terms did not run out: the sequence ended.
  if (found.length < attempt.wanted.length && (entry.order === 0 || found.length < LEAST_COMPARED)) return false;
  return fits(attempt, found) && (attempt.kind !== "one-wrong" || wrongPlaces(attempt.wanted, found).length === 1);
}

function matchOf({ id, name, tiles }, kind, how, terms) {
  return { id, name, tiles, kind, how, terms };
}
