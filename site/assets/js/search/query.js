// What someone typed, read as words and lists of numbers, or as a formula. Mirrors tilebook/search/query.py.

import { Refusal } from "../errors.js";
import { isFormula, onTheLine, readFormula } from "./formulas.js";
import { brief, everywhere, LANGUAGE, pattern, say } from "./language.js";
import { numbersOf, readingsOf } from "./lists.js";
import { unwrapped } from "./pastes.js";
import { splitWords, tidied } from "./words.js";

const LONGEST_NAME = 1000;

// An entry must have all the `words` and, if there are `readings` or a `formula`, match one of them.
export function parseQuery(typed) {
  checkLength(typed.length, "characters");
  checkLength(typed.match(/[0-9]+/g)?.length, "numbers");
  return { words: [], readings: [], named: "", text: typed.length < LONGEST_NAME ? tidied(typed) : "", ...read(unwrapped(typed)) };
}

function read({ text: pasted, named, isRecord }) {
  const numbers = isRecord ? numbersOf(pasted) : [];
  if (numbers.length) return { readings: [{ form: "record", numbers }], named };
  const text = onTheLine(pasted, "_");
  if (isFormula(text)) {
    const formula = readFormula(text);
    return { readings: formula.terms ? [formula.terms] : [], formula, named };
  }
  return pattern("label").test(text) ? { readings: readingsOf(text) } : wordsAndNumbers(text, named);
}

function wordsAndNumbers(text, named) {
  let [typedWords, rest] = splitWords(text);
  const words = typedWords.filter((word) => word !== "signature" && word !== "sig");
  const sign = text.match(pattern("sign"));
  if (sign) throw new Refusal(say("sign", { text: brief(sign[0].trim()) }));
  const hasWords = rest !== text;
  if (hasWords) rest = rest.replace(everywhere("punctuation"), " ");
  if (!/[0-9]/.test(rest)) {
    if (!words.length) throw new Refusal(say("empty"));
    return { words };
  }
  const readings = readingsOf(rest);
  const { numbers } = readings[0];
  if (words.length < typedWords.length) return { words, readings, signatureOnly: true };
  const height = numbers[0].replace("-", "");
  if (hasWords && numbers.length === 1 && height.length <= 2) return { words: [...words, height] };
  return { words, readings, named };
}

function checkLength(count, things) {
  const most = LANGUAGE.most[things];
  if (count > most) throw new Refusal(say("too_long", { most: most.toLocaleString("en"), things }));
}
