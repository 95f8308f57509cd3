// Lists of numbers as people and programs write them. Mirrors tilebook/search/lists.py.

import { Refusal } from "../errors.js";
import { brief, everywhere, pattern, say } from "./language.js";
import { threes } from "./pastes.js";

export const MISSING = ""; // Stands in a list for a term that was not given.

// Each has a `form` and its `numbers`. The likeliest is first.
export function readingsOf(typed) {
  if (pattern("label").test(typed)) return [{ form: "list", numbers: labelledTerms(typed) }];
  const text = withoutDots(typed);
  const asList = { form: "list", numbers: numbersOf(text) };
  const joined = pattern("spaced").test(text) ? text.replaceAll(" ", "") : withoutThousands(text);
  if (joined !== text) {
    const thousands = { form: "thousands", numbers: numbersOf(joined) };
    // Nobody writes a term as 000 or 024.
    return /[, ]0[0-9]/.test(text) ? [thousands] : [asList, thousands];
  }

  const [indexes, values] = [everySecond(asList.numbers, 0), everySecond(asList.numbers, 1)];
  if (indexes.length < 2 || indexes.length > values.length) return [asList];
  if (indexes.some((index) => index === MISSING || index.length > 9)) return [asList];
  const [step, terms] = spread(indexes.map(Number), values);
  const [bFile, missing] = [{ form: "b-file", numbers: terms }, terms.length - values.length];
  if (terms.length && text.split(/[\n;]/).every((row) => [0, 2].includes(numbersOf(row).length))) {
    if (missing) return [asList, bFile];
    return step === 1 && values.length > 2 ? [bFile] : [bFile, asList];
  }
  // A shell turns pasted line ends into spaces.
  return step === 1 && missing <= 1 && values.length > 2 + missing && !text.includes(",") ? [asList, bFile] : [asList];
}

export function numbersOf(text) {
  const tokens = text.split(pattern("separators")).filter(Boolean);
  const numbers = tokens.map((token) => (token === "_" || token === "?" ? MISSING : numberOf(token)));
  return numbers.slice(numbers.findIndex(Boolean), numbers.findLastIndex(Boolean) + 1);
}

export function everySecond(items, first) {
  return items.filter((_, place) => place % 2 === first);
}

// Of two Numbers, or of two BigInts.
export function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a < 0 ? -a : a;
}

function numberOf(token) {
  const number = token.match(pattern("number"));
  if (!number) throw new Refusal(say("not_a_number", { text: brief(token) }));
  const digits = number[2].replaceAll("_", "").replace(/^0+/, "");
  return digits ? number[1].replace("+", "") + digits : "0";
}

// Drop the dots before the first number and after the last.
function withoutDots(text) {
  const [first, last] = [text.search(/[-+0-9]/), text.search(/[0-9][^0-9]*$/)];
  if (last < 0) return text;
  const [before, numbers, after] = [text.slice(0, first), text.slice(first, last + 1), text.slice(last + 1)];
  if (numbers.includes("..")) throw new Refusal(say("gap"));
  return (before.replace(/\.\.+/g, " ") + numbers + after.replaceAll(".", " ")).trim();
}

function withoutThousands(text) {
  return text.replace(everywhere("grouped"), (number) => number.replaceAll(",", ""));
}

// The step of the indexes, and each value in its place. Nothing, unless they rise and most are there.
function spread(indexes, values) {
  const rises = indexes.slice(1).map((index, place) => index - indexes[place]);
  const step = rises.reduce(gcd, 0) || 1;
  const length = (indexes.at(-1) - indexes[0]) / step + 1;
  if (rises.some((rise) => rise <= 0) || length >= 2 * values.length) return [0, []];
  const given = new Map(indexes.map((index, place) => [index, values[place]]));
  return [step, Array.from({ length }, (_, place) => given.get(indexes[0] + step * place) ?? MISSING)];
}

// The values of `a(1)=1, a(2)=5` or `a(0)=a(1)=1`, in the order of their indexes.
function labelledTerms(text) {
  const [before, ...parts] = text.split(pattern("label"));
  const [terms, waiting] = [[], []];
  for (const [bracketed, subscript, value] of threes(parts)) {
    waiting.push(Number(bracketed ?? subscript));
    if (/^ *$/.test(value)) continue;
    const numbers = numbersOf(withoutThousands(withoutDots(value)));
    if (numbers.length !== 1) throw new Refusal(say("unlabelled"));
    for (const index of waiting.splice(0)) terms.push({ index, value: numbers[0] });
  }
  if (waiting.length || numbersOf(before).length) throw new Refusal(say("unlabelled"));
  terms.sort((a, b) => a.index - b.index);
  const [, numbers] = spread(terms.map((term) => term.index), terms.map((term) => term.value));
  if (!numbers.length) throw new Refusal(say("indexes"));
  return numbers;
}
