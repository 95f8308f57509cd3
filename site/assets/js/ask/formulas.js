// The proved formulas, as text to copy and as a line to read.

import { element } from "../elements.js";

const MOST_TERMS_IN_VIEW = 24;
const MOST_DIGITS_IN_VIEW = 600;

export function recurrence({ signature, valid_from: start }) {
  const terms = sum(signature.map((c, back) => [c, `a(n-${back + 1})`]));
  return { text: `a(n) = ${terms.join(" ")} for n >= ${start}`, line: ["a(n) = ", ...typeset(terms)] };
}

export function generatingFunction({ numerator, denominator }) {
  const [top, bottom] = [numerator, denominator].map((side) =>
    sum(side.map((c, power) => [c, ["", "x"][power] ?? `x^${power}`])),
  );
  const grouped = (terms, parts) => (terms.length > 1 ? ["(", ...parts, ")"] : parts);
  const fraction = (write, bar) =>
    denominator.length > 1 ? [...grouped(top, write(top)), bar, ...grouped(bottom, write(bottom))] : write(top);
  return { text: fraction((terms) => [terms.join(" ")], "/").join(""), line: ["G(x) = ", ...fraction(typeset, " / ")] };
}

// Each term with its sign, such as "- 4*x^2".
function sum(pairs) {
  const terms = pairs
    .filter(([c]) => c)
    .map(([c, factor], at) => {
      const size = c < 0n ? -c : c;
      const sign = at ? (c < 0n ? "- " : "+ ") : c < 0n ? "-" : "";
      return sign + [size === 1n && factor ? "" : size, factor].filter(Boolean).join("*");
    });
  return terms.length ? terms : ["0"];
}

// A line breaks only between terms. A long sum shows its first terms and its last.
function typeset(terms) {
  let digits = 0;
  const kept = terms.filter((term, at) => at < MOST_TERMS_IN_VIEW && (digits += term.length) <= MOST_DIGITS_IN_VIEW);
  const shown = kept.length < terms.length - 1 ? [...kept, "+ ⋯", terms.at(-1)] : terms;
  return shown.flatMap((term, at) => {
    const [base, power] = term
      .replace("*", "\u202f")
      .replace(/-(?=[0-9]+\))/, " - ")
      .replaceAll("-", "−")
      .split("^");
    return [at ? " " : "", element("span", "tb-term", base, ...(power ? [element("sup", "", power)] : []))];
  });
}
