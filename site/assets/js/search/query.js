// What someone typed, read as words and lists of numbers. Mirrors tilebook/search/query.py.

import { Refusal } from "../errors.js";
import { splitWords, tidied } from "./words.js";

const LONGEST_QUERY = 500_000;
const LONGEST_SIGNATURE = 200;

const SEPARATORS = /[ \n,;|&()[\]{}"]+/;
const NUMBER = /^([-+]?)([0-9]+(?:_[0-9]+)*)$/;
const GROUPED = /(?<![0-9])(?<![0-9],)[1-9][0-9]{0,2}(?:,[0-9]{3})+(?!,?[0-9])/g;
const SPACED = /^[1-9][0-9]{0,2}(?: [0-9]{3})+$/;
const LABEL = /\b[a-z](?: ?[([] *(\d{1,9}) *[)\]]|_\{?(\d{1,9})\}?) *=/;
const RECURRENCE = /^([a-z])\(n\)=(.*)$/;

// An entry must have all the `words` and, if there are `readings`, match one of them.
export function parseQuery(typed) {
  if (typed.length > LONGEST_QUERY) throw new Refusal("The query is too long: the first ten terms are enough.");
  const text = withoutComments(tidied(typed)).trim();
  const recurrence = text.replace(/[ \n]/g, "").match(RECURRENCE);
  if (recurrence) return query([], [{ form: "list", numbers: signatureOf(recurrence[1], recurrence[2]) }], true);
  if (LABEL.test(text)) return query([], [{ form: "list", numbers: labelledTerms(text) }]);

  let [words, rest] = splitWords(text);
  const signatureOnly = words.includes("signature") || words.includes("sig");
  words = words.filter((word) => word !== "signature" && word !== "sig");
  const hasWords = rest !== text;
  // Punctuation that went with the words, as in "height=4" or "domino-4".
  if (hasWords) rest = rest.replace(/[^-0-9 \n,;._^]|(?<![0-9])[._^](?![0-9.])|-(?![0-9])/g, " ");
  if (!/[0-9]/.test(rest)) {
    if (words.length) return query(words);
    throw new Refusal("Give some terms, words, an id or an A-number, such as 1, 5, 11, 36 or tatami 4.");
  }
  const readings = readingsOf(rest);
  const { numbers } = readings[0];
  const height = numbers[0].replace("-", "");
  if (hasWords && !signatureOnly && numbers.length === 1 && height.length <= 2) return query([...words, height]);
  return query(words, readings, signatureOnly);
}

// Drop the comment lines of a b-file. A tile's picture also starts with #, but no numbers follow it.
export function withoutComments(text) {
  const rest = text.split("\n").filter((line) => !/^ *#/.test(line)).join("\n");
  return /^[ \n]*[0-9]/.test(rest) ? rest : text;
}

export function everySecond(items, first) {
  return items.filter((_, place) => place % 2 === first);
}

function query(words, readings = [], signatureOnly = false) {
  return { words, readings, signatureOnly };
}

function readingsOf(typed) {
  const text = withoutDots(typed);
  const asList = { form: "list", numbers: numbersOf(text) };
  const joined = SPACED.test(text) ? text.replaceAll(" ", "") : withoutThousands(text);
  if (joined !== text) {
    const thousands = { form: "thousands", numbers: numbersOf(joined) };
    // Nobody writes a term as 000 or 024.
    return /[, ]0[0-9]/.test(text) ? [thousands] : [asList, thousands];
  }

  const indexes = everySecond(asList.numbers, 0);
  const bFile = { form: "b-file", numbers: everySecond(asList.numbers, 1) };
  if (asList.numbers.length % 2 || indexes.some((index) => index.length > 9)) return [asList];
  const step = stepOf(indexes.map(Number));
  const rows = text.split(/[\n;]/).map(numbersOf).filter((row) => row.length);
  if (step && rows.every((row) => row.length === 2)) return step === 1 && rows.length > 2 ? [bFile] : [bFile, asList];
  // A one-line box turns pasted line ends into spaces.
  return step === 1 && indexes.length > 2 && !text.includes(",") ? [asList, bFile] : [asList];
}

// Drop the dots before the first number and after the last.
function withoutDots(text) {
  const [first, last] = [text.search(/[-+0-9]/), text.search(/[0-9][^0-9]*$/)];
  if (last < 0) return text;
  const [before, numbers, after] = [text.slice(0, first), text.slice(first, last + 1), text.slice(last + 1)];
  if (numbers.includes("..")) throw new Refusal("The terms have a gap (...). Give terms that follow one another.");
  return (before.replace(/\.\.+/g, " ") + numbers + after.replaceAll(".", " ")).trim();
}

function withoutThousands(text) {
  return text.replace(GROUPED, (number) => number.replaceAll(",", ""));
}

function numbersOf(text) {
  return text.split(SEPARATORS).filter(Boolean).map(numberOf);
}

function numberOf(token) {
  const number = token.match(NUMBER);
  if (!number) throw new Refusal(`"${[...token].slice(0, 40).join("")}" is not a whole number written out in digits.`);
  const digits = number[2].replaceAll("_", "").replace(/^0+/, "");
  return digits ? number[1].replace("+", "") + digits : "0";
}

// The constant amount by which the indexes rise, or 0.
function stepOf(indexes) {
  const steps = new Set(indexes.slice(1).map((index, place) => index - indexes[place]));
  return steps.size === 1 ? Math.max(...steps, 0) : 0;
}

// The values of `a(1)=1, a(2)=5`, in the order of their indexes.
function labelledTerms(text) {
  const [before, ...parts] = text.split(LABEL);
  const terms = [];
  for (let place = 0; place < parts.length; place += 3) {
    const [bracketed, subscript, value] = parts.slice(place, place + 3);
    const numbers = numbersOf(withoutThousands(withoutDots(value)));
    if (numbers.length !== 1 || numbersOf(before).length) {
      throw new Refusal("Label every term or none, as in a(1)=1, a(2)=5.");
    }
    terms.push({ index: Number(bracketed ?? subscript), value: numbers[0] });
  }
  terms.sort((a, b) => a.index - b.index);
  if (terms.length > 1 && !stepOf(terms.map((term) => term.index))) {
    throw new Refusal("The indexes skip or repeat. Give terms that follow one another.");
  }
  return terms.map((term) => term.value);
}

// ["4", "-1"] from `4*a(n-1)-a(n-2)`.
function signatureOf(letter, rightSide) {
  const coefficients = [];
  for (const summand of rightSide.replace(/\.$/, "").split(/(?<=\))(?=[-+])/)) {
    const parts = summand.match(`^([-+]?)(?:([0-9]+)\\*?)?${letter}\\(n-([1-9][0-9]{0,5})\\)$`);
    if (!parts || coefficients[parts[3] - 1]) {
      throw new Refusal("Write a recurrence with each earlier term once, as in a(n) = 4a(n-1) - a(n-2).");
    }
    coefficients[parts[3] - 1] = numberOf(parts[1] + (parts[2] ?? "1"));
  }
  if (coefficients.length > LONGEST_SIGNATURE) {
    throw new Refusal(`Recurrences are searched up to order ${LONGEST_SIGNATURE}. Give the terms instead.`);
  }
  return Array.from(coefficients, (coefficient) => coefficient ?? "0");
}
