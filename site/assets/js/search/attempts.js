// The ways in which a query's numbers are tried, best first. Mirrors tilebook/search/attempts.py.

import { everySecond } from "./query.js";

export function directAttempts(query) {
  const [terms, signatures, withoutZeros] = [[], [], []];
  for (const { form, numbers } of query.readings) {
    const nonZero = numbers.filter((number) => number !== "0");
    terms.push({ kind: "terms", form, wanted: numbers });
    if (query.signatureOnly || (numbers.length > 1 && form !== "b-file")) {
      signatures.push({ kind: "signature", form, wanted: numbers });
    }
    if (nonZero.length >= 3 && nonZero.length < numbers.length) {
      withoutZeros.push({ kind: "zeros-dropped", form, wanted: nonZero });
    }
  }
  return query.signatureOnly ? signatures : [...terms, ...signatures, ...withoutZeros];
}

// For when nothing matches directly. Each needs enough terms for a match to mean something.
export function nearAttempts(query) {
  const attempts = [];
  for (const { form, numbers } of query.signatureOnly ? [] : query.readings) {
    const nonZero = numbers.filter((number) => number !== "0");
    if (new Set(nonZero).size >= 3) attempts.push({ kind: "common-factor", form, wanted: nonZero });
    if (numbers.length >= 3 && isTelling(numbers)) attempts.push({ kind: "every-second", form, wanted: numbers });
    if (numbers.length >= 4) attempts.push({ kind: "one-wrong", form, wanted: numbers });
    ["odd-places", "even-places"].forEach((kind, first) => {
      const half = everySecond(numbers, first);
      if (half.length >= 4 && isTelling(half)) attempts.push({ kind, form, wanted: half });
    });
  }
  return attempts;
}

// Whether they say enough about a sequence: nearly every entry has some zeros and ones.
export function isTelling(numbers) {
  return new Set(numbers.filter((number) => number !== "0" && number !== "1")).size >= 2;
}
