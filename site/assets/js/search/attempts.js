// The ways in which a query's numbers are tried, best first. Mirrors tilebook/search/attempts.py.

import { SIZES } from "./language.js";
import { everySecond, MISSING } from "./lists.js";
import { isTelling } from "./runs.js";

export function directAttempts({ readings, signatureOnly, formula }) {
  if (signatureOnly) return readings.map(({ form, numbers }) => ({ kind: "signature", form, wanted: numbers }));
  const [exact, terms, signatures, withoutZeros, triangles, tables, late] = [[], [], [], [], [], [], []];
  for (const { form, numbers } of readings) {
    const nonZero = nonZeroOf(numbers);
    terms.push({ kind: "terms", form, wanted: numbers });
    late.push({ kind: "late-terms", form, wanted: numbers });
    if (["list", "thousands"].includes(form) && numbers.length > 1 && numbers.length <= SIZES.short_signature) {
      signatures.push({ kind: "signature", form, wanted: numbers });
    }
    if (nonZero.length >= 3 && nonZero.length < numbers.length) {
      withoutZeros.push({ kind: "zeros-dropped", form, wanted: nonZero });
    }
    if (nonZero.length >= 4 && isTelling(nonZero) && !formula) triangles.push({ kind: "triangle", form, wanted: nonZero });
    if (isTelling(nonZero, nonZero.length >= 4 ? 2 : 3) && !formula) tables.push({ kind: "table", form, wanted: nonZero });
  }
  if (formula?.fraction) exact.push({ kind: "generating-function", form: "list", wanted: readings[0].numbers });
  if (formula?.signature) return [...terms, ...late, { kind: "signature", form: "list", wanted: formula.signature }];
  return [...exact, ...terms, ...signatures, ...withoutZeros, ...triangles, ...tables, ...late];
}

// For when nothing matches directly. Each needs enough terms for a match to mean something.
export function nearAttempts(query) {
  const attempts = [];
  for (const { form, numbers } of query.signatureOnly ? [] : query.readings) {
    const nonZero = nonZeroOf(numbers);
    if (new Set(nonZero).size >= 3) attempts.push({ kind: "common-factor", form, wanted: nonZero });
    if (numbers.length >= 3 && isTelling(numbers)) attempts.push({ kind: "every-second", form, wanted: numbers });
    if (numbers.filter(Boolean).length >= 4) attempts.push({ kind: "one-wrong", form, wanted: numbers });
    if (numbers.length >= 6) attempts.push({ kind: "wrong-from", form, wanted: numbers });
    ["odd-places", "even-places"].forEach((kind, first) => {
      const half = everySecond(numbers, first);
      if (half.length >= 4 && isTelling(half) && !half.includes(MISSING)) attempts.push({ kind, form, wanted: half });
    });
  }
  return attempts;
}

// None at all if a term is missing, since that may be a zero or not.
function nonZeroOf(numbers) {
  return numbers.includes(MISSING) ? [] : numbers.filter((number) => number !== "0");
}
