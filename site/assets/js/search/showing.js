// How a match is shown: its sentence and the terms around it. Mirrors tilebook/search/showing.py.

import { wrongPlaces } from "./runs.js";

export const NEAR_ADVICE = "Nothing matches directly. These entries come close.";

const FORMS = {
  list: "Read as separate terms.",
  thousands: "Read with thousands separators.",
  "b-file": "Read as b-file lines.",
};
const MOST_MARKED = 24;

// The page goes on from here, with links.
export function nothingFound(unknownWords) {
  return unknownWords.length ? `No entry has "${unknownWords[0].slice(0, 40)}".` : "No entry matches.";
}

// The kind of match, and its sentence.
export function explainWords(entry, words, asBoard) {
  if (words.includes(entry.id.toLowerCase())) return ["id", "This is its id."];
  const aNumber = entry.oeis.find((number) => words.includes(number.toLowerCase()));
  if (aNumber) return ["oeis", `It is linked to ${aNumber} in OEIS.`];
  const named = words.map((word) => (word === String(entry.height) ? `height ${word}` : word));
  return ["words", `Matches ${named.join(", ")}.${asBoard ? " The size was read as a board." : ""}`];
}

export function explainSignature(stride) {
  return `This is the signature of ${stride === 1 ? "its recurrence" : `the recurrence for a(${stride}k)`}.`;
}

export function explainRun({ kind, wanted }, terms, places) {
  const span = `a(${places[0]}) to a(${places.at(-1)})`;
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
  if (places.at(-1) - places[0] > (places.length - 1) * (kind === "every-second" ? 2 : 1)) sentence += ", skipping zeros";
  if (kind === "one-wrong") {
    const [place] = wrongPlaces(wanted, places.map((n) => terms[n]));
    sentence += `, but for one: a(${places[place]}) is ${terms[places[place]]}, not ${wanted[place]}`;
  }
  if (places.length < wanted.length) sentence += `. Only the first ${places.length} of ${wanted.length} were compared`;
  return `${sentence}.`;
}

// Say which reading matched, unless the query could only be a plain list.
export function withReading({ readings }, attempt, sentence) {
  return readings.length === 1 && readings[0].form === "list" ? sentence : `${FORMS[attempt.form]} ${sentence}`;
}

export function firstTerms(entry) {
  return entry.first.map((value, k) => ({ n: k * entry.stride, value, mark: "" }));
}

// The run with a few terms on each side. The stride's zeros are shown only if the query had them.
export function termsAround(entry, { kind, wanted }, terms, places) {
  const marked = places.slice(0, MOST_MARKED);
  const marks = new Map(marked.map((n) => [n, "match"]));
  if (kind === "one-wrong") marks.set(places[wrongPlaces(wanted, places.map((n) => terms[n]))[0]], "wrong");
  const step = marked.some((n) => n % entry.stride) ? 1 : entry.stride;
  const first = marked[0] <= 6 * step ? 0 : marked[0] - 2 * step;
  let last = marked.at(-1);
  if (marked.length === places.length) {
    last = Math.max(last, Math.min(Math.max(last + 2 * step, 7 * step), entry.prints.length - 1));
  }
  const shown = [];
  for (let n = first; n <= last; n += step) shown.push({ n, value: terms[n], mark: marks.get(n) ?? "" });
  return shown;
}

function ratio(yours, ours) {
  const [top, bottom] = [BigInt(yours), BigInt(ours)];
  let [common, rest] = [top < 0n ? -top : top, bottom];
  while (rest) [common, rest] = [rest, common % rest];
  return `${top / common}${bottom === common ? "" : `/${bottom / common}`}`;
}
