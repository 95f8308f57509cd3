// How a match is shown: its sentence and the terms around it. Mirrors tilebook/search/showing.py.

import { brief, LANGUAGE, say } from "./language.js";
import { gcd, MISSING } from "./lists.js";
import { wrongPlaces } from "./runs.js";

const FROM_A_FORMULA = ["expansion", "initial-values"];
const MOST_MARKED = 24;

// The page goes on from here, with links.
export function nothingFound(unknownWord) {
  return unknownWord ? `No entry has "${brief(unknownWord)}".` : "No entry matches.";
}

export function isNamed(entry, word) {
  return [entry.id, ...entry.oeis, ...(entry.tables ?? []), ...(entry.differing ?? [])].includes(word.toUpperCase());
}

// The kind of match, and its sentence.
export function explainWords(entry, words) {
  if (words.includes(entry.id.toLowerCase())) return ["id", "This is its id."];
  const aNumber = entry.oeis.find((number) => words.includes(number.toLowerCase()));
  if (aNumber) return ["oeis", `It is linked to ${aNumber} in OEIS.`];
  const table = entry.tables?.find((number) => words.includes(number.toLowerCase()));
  if (table) return ["oeis", say("in_table", { a_number: table })];
  const differing = entry.differing?.find((number) => words.includes(number.toLowerCase()));
  if (differing) return ["oeis", say("differs", { a_number: differing })];
  const named = words.map((word) => (word === String(entry.height) ? `height ${word}` : word));
  return ["words", `Matches ${named.join(", ")}.`];
}

export function explainSignature(stride) {
  return `This is the signature of ${stride === 1 ? "its recurrence" : `the recurrence for a(${stride}k)`}.`;
}

export function explainFunction(stride) {
  return stride === 1 ? "This is its generating function." : `This is the generating function of a(${stride}k).`;
}

export function kindOf({ kind, form }) {
  if (kind !== "terms" && kind !== "late-terms") return kind;
  return FROM_A_FORMULA.includes(form) ? form : "terms";
}

export function showRun(entry, attempt, terms, places) {
  const { kind, wanted } = attempt;
  const wrong = kind === "one-wrong" || kind === "wrong-from" ? wrongPlaces(wanted, places.map((n) => terms[n])) : [];
  const markAt = (place) => (wrong.includes(place) ? "wrong" : wanted[place] === MISSING ? "" : "match");
  const marks = new Map(places.slice(0, MOST_MARKED).map((n, place) => [n, markAt(place)]));
  return [explainRun(attempt, terms, places, wrong), termsAround(entry, terms, marks, places.length <= MOST_MARKED)];
}

function explainRun({ kind, wanted }, terms, places, wrong) {
  const right = kind === "wrong-from" ? places.slice(0, wrong[0]) : places;
  const span = `a(${right[0]}) to a(${right.at(-1)})`;
  if (wanted.length === 1) return `Your number is a(${places[0]}).`;
  let sentence;
  if (kind === "every-second") {
    sentence = `Your terms are every second term from ${span}`;
  } else if (kind === "common-factor") {
    sentence = `Your terms are ${ratio(wanted[0], terms[places[0]])} times ${span}`;
  } else if (kind === "odd-places" || kind === "even-places") {
    sentence = `Every second term of yours, from the ${kind === "odd-places" ? "first" : "second"}, gives ${span}`;
  } else {
    sentence = `Your terms${kind === "zeros-dropped" ? ", without their zeros," : ""} are ${span}`;
  }
  if (right.at(-1) - right[0] > (right.length - 1) * (kind === "every-second" ? 2 : 1)) sentence += ", skipping zeros";
  if (wrong.length) {
    const n = places[wrong[0]];
    const where = kind === "one-wrong" ? "for one" : `differ from the ${ordinal(wrong[0] + 1)} on`;
    sentence += `, but ${where}: a(${n}) is ${terms[n]}, not ${wanted[wrong[0]]}`;
  }
  const missing = wanted.filter((number) => number === MISSING).length;
  if (missing) sentence += `. Your list lacks ${missing} of them`;
  if (places.length < wanted.length && kind !== "wrong-from") {
    sentence += `. Only the first ${places.length} of ${wanted.length} were compared`;
  }
  return `${sentence}.`;
}

// Say which reading matched, unless the query could only be a plain list, and what was not compared.
export function withReading({ readings, formula }, { form }, sentence) {
  if (FROM_A_FORMULA.includes(form)) sentence += ` ${say("expanded")}`;
  else if (formula) return `${sentence} ${formula.note}`.trimEnd();
  return readings.length === 1 && readings[0].form === "list" ? sentence : `${LANGUAGE.forms[form]} ${sentence}`;
}

export function firstTerms(entry) {
  return entry.first.map((value, k) => ({ n: k * entry.stride, value, mark: "" }));
}

// The marked terms with a few before them, and a few after if they are the `whole` run.
// The stride's zeros are shown only if the query had them.
export function termsAround(entry, terms, marks, whole) {
  const marked = [...marks.keys()];
  const step = marked.some((n) => n % entry.stride) ? 1 : entry.stride;
  const first = marked[0] <= 6 * step ? 0 : marked[0] - 2 * step;
  let last = marked.at(-1);
  if (whole) last = Math.max(last, Math.min(Math.max(last + 2 * step, 7 * step), entry.leading - 1));
  const shown = [];
  for (let n = first; n <= last; n += step) shown.push({ n, value: terms[n], mark: marks.get(n) ?? "" });
  return shown;
}

function ordinal(number) {
  const endings = Math.floor(number / 10) % 10 === 1 ? [] : ["th", "st", "nd", "rd"];
  return LANGUAGE.ordinals[number - 1] ?? `${number}${endings[number % 10] ?? "th"}`;
}

function ratio(yours, ours) {
  const [top, bottom] = [BigInt(yours), BigInt(ours)];
  const common = gcd(top, bottom);
  return `${top / common}${bottom === common ? "" : `/${bottom / common}`}`;
}
