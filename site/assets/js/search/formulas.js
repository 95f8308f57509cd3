// A recurrence or a generating function in any usual spelling. Mirrors tilebook/search/formulas.py.

import { Refusal } from "../errors.js";
import { everywhere, pattern, rewritten, say, SIZES } from "./language.js";
import { MISSING, numbersOf, readingsOf } from "./lists.js";
import { abs, Arithmetic, degree, lowest, monomial, readFraction, Unreadable } from "./polynomials.js";
import { lagsOf, LARGEST_TERM, nextTerm } from "./runs.js";

const SMALL = { "^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", _: "₀₁₂₃₄₅₆₇₈₉₊₋ₙₘₖᵢ" };
const ORDINARY = "0123456789+-nmki";
const MIDDLE = 1e7; // a(n+k) is read as @^(MIDDLE + k), so a constant or a product has a power far from this.
const LAST_ZEROS = 10;

// Labelled terms have an = too, and pictures a /.
export function isFormula(text) {
  return pattern("formula").test(text.replace(everywhere("label"), "#").replace(everywhere("picture"), "#"));
}

// Superscripts, for the mark ^, or subscripts, for _, as that mark and brackets.
export function onTheLine(text, mark) {
  const ordinary = (small) => [...small].map((character) => ORDINARY[SMALL[mark].indexOf(character)]).join("");
  return text.replace(new RegExp(`[${SMALL[mark]}]+`, "g"), (small) => `${mark}(${ordinary(small)})`);
}

// A `signature` or a `fraction`, perhaps the `terms` that it gives, and a `note` for matches by signature.
export function readFormula(typed) {
  const text = rewritten(onTheLine(typed, "^"), "formula").trim();
  const bare = text.replace(pattern("function"), "");
  const program = text.match(pattern("program"));
  const isRecurrence = program || (text.includes("=") && pattern("term").test(bare));
  return refusing(isRecurrence ? "recurrence" : "function", () => {
    if (program) return recurrence(numbersOf(program[1]), numbersOf(program[2]));
    return isRecurrence ? writtenRecurrence(text) : generatingFunction(bare.replace(/(?<![ .;])[ .;]+$/, ""));
  });
}

export function refusing(sentence, work) {
  try {
    return work();
  } catch (fault) {
    throw fault instanceof Unreadable ? new Refusal(say(sentence, { fault: fault.message })) : fault;
  }
}

function writtenRecurrence(text) {
  const [values, joining] = [everywhere("initial_value"), everywhere("joining")];
  const given = (text.match(values) ?? []).join(" ");
  const equation = text.replace(values, ",").replace(joining, "").replace(joining, "");
  const sides = equation.replace(/(?<=[0-9]),(?=[0-9]{3}(?![0-9]))/g, "").split("=");
  const first = equation.match(pattern("term"));
  if (sides.length !== 2 || !first) throw new Unreadable(say("one_equation"));

  function asPower(term, name, multiple, variable, sign = "", shift = "0") {
    if (String([name, multiple, variable]) !== String(first.slice(1, 4))) {
      throw new Unreadable(say("two_sequences", { text: term }));
    }
    return `(@^${MIDDLE + Number(sign + shift)})`;
  }

  const [left, right] = sides.map((side) => readFraction(side.replace(everywhere("term"), asPower), "@"));
  const arithmetic = new Arithmetic();
  const minus = arithmetic.times(left.bottom, monomial(-1n));
  const total = arithmetic.addProduct(arithmetic.times(left.top, right.bottom), right.top, minus);
  const [last, length] = [degree(total), degree(total) - lowest(total)];
  if (degree(left.bottom) || degree(right.bottom) || last > MIDDLE + 1e6 || last - length < MIDDLE - 1e6) {
    throw new Unreadable(say("not_linear"));
  }
  if (length > SIZES.highest_degree) throw new Unreadable(say("too_much_work"));
  if ([...total.values()].some((coefficient) => coefficient % total.get(last))) throw new Unreadable(say("not_whole"));
  const signature = Array.from({ length }, (_, back) => String(-(total.get(last - 1 - back) ?? 0n) / total.get(last)));
  // a(0)..a(3) = 1, 0, 3, 0 is a plain list.
  return recurrence(signature, readingsOf(given.includes("..") ? given.slice(given.indexOf("=") + 1) : given)[0].numbers);
}

function recurrence(signature, initial) {
  if (signature.includes(MISSING)) throw new Unreadable(say("unread", { text: "_" }));
  if (initial.length < Math.max(signature.length, 1) || initial.includes(MISSING)) {
    return { signature, note: initial.length ? say("too_few_initial_values") : "" };
  }
  const [lags, terms] = [lagsOf(signature), initial.map(BigInt)];
  let nonZero = terms.filter(Boolean).length;
  while (nonZero < SIZES.expanded_terms && terms.length < SIZES.expanded_places) {
    const term = nextTerm(lags, terms);
    if (abs(term) > LARGEST_TERM) break;
    terms.push(term);
    if (term) nonZero += 1;
  }
  // Zeros at the start only shift a sequence, and a few of those at the end are enough.
  const [first, last] = [terms.findIndex(Boolean), terms.findLastIndex(Boolean)].map((place) => Math.max(place, 0));
  const numbers = terms.slice(first, last + 1 + LAST_ZEROS).map(String);
  return { signature, terms: { form: "initial-values", numbers }, note: say("signature_of_other_terms") };
}

function generatingFunction(text) {
  const letter = text.match(/(?<![a-z])[a-z](?![a-z])/)?.[0];
  const fraction = readFraction(text, letter ?? "x");
  const { top, bottom } = fraction;
  if (!letter && text.includes("/")) throw new Unreadable(say("no_variable"));
  if (Math.max(degree(top), degree(bottom)) > SIZES.highest_degree) throw new Unreadable(say("too_much_work"));
  const [numbers, first] = [[], lowest(top) - lowest(bottom)];
  const formula = { fraction, terms: { form: "expansion", numbers }, note: "" };
  let count = 0;
  for (const [power, term] of new Arithmetic().series(top, bottom)) {
    if (count === SIZES.expanded_terms || power - first > SIZES.expanded_places) return formula;
    if (count++ && abs(term) > LARGEST_TERM) return formula;
    numbers.push(...Array(power - first - numbers.length).fill("0"), String(term));
  }
  numbers.push(...Array(LAST_ZEROS).fill("0"));
  return formula;
}
