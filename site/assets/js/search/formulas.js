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
  return { signature, terms: { form: "initial-values", numbers: trimmed(terms) }, note: say("signature_of_other_terms") };
}

function generatingFunction(text) {
  const letter = text.match(/(?<![a-z])[a-z](?![a-z])/)?.[0];
  const fraction = readFraction(text, letter ?? "x");
  const { top, bottom } = fraction;
  if (!letter && text.includes("/")) throw new Unreadable(say("no_variable"));
  if (Math.max(degree(top), degree(bottom)) > SIZES.highest_degree) throw new Unreadable(say("too_much_work"));
  return { fraction, terms: { form: "expansion", numbers: trimmed(expansion(top, bottom)) }, note: "" };
}

// From the first coefficient that is not 0. Only the start of a long denominator is touched.
function expansion(top, bottom) {
  const [first, shift, found, terms] = [lowest(top), lowest(bottom), [], []];
  for (let n = 0; found.length < SIZES.expanded_terms && n < SIZES.expanded_places; n++) {
    const rest = found.reduce((sum, k) => sum - terms[k] * (bottom.get(shift + n - k) ?? 0n), top.get(first + n) ?? 0n);
    if (rest % bottom.get(shift)) throw new Unreadable(say("not_whole"));
    const term = rest / bottom.get(shift);
    if (n && abs(term) > LARGEST_TERM) break;
    terms.push(term);
    if (term) found.push(n);
  }
  return terms;
}

// As text, without the zeros at the start, which only shift a sequence, and with just a few at the end.
function trimmed(terms) {
  const [first, last] = [terms.findIndex(Boolean), terms.findLastIndex(Boolean)].map((place) => Math.max(place, 0));
  return terms.slice(first, last + 1 + LAST_ZEROS).map(String);
}
