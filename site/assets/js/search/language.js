// The patterns, word lists and sentences of site/search.toml. Mirrors tilebook/search/language.py.

import LANGUAGE from "../../../search/language.js";

export { LANGUAGE };
export const SIZES = LANGUAGE.sizes;

const compiled = new Map();

export function pattern(name) {
  return regExp(LANGUAGE.patterns[name], "u");
}

// The same, for `replace`, `match` and `matchAll` to find every place.
export function everywhere(name) {
  return regExp(LANGUAGE.patterns[name], "gu");
}

export function rewritten(text, stage) {
  const has = (source) => regExp(source, "u").test(text);
  for (const rule of LANGUAGE.rewrites[stage]) {
    if ((rule.if && !has(rule.if)) || (rule.unless && has(rule.unless))) continue;
    text = text.replace(regExp(rule.find, "gu"), rule.put);
  }
  return text;
}

export function say(sentence, values = {}) {
  return LANGUAGE.sentences[sentence].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// As much of a typed text as a sentence quotes.
export function brief(text) {
  return [...text.slice(0, 80)].slice(0, 40).join("");
}

export function regExp(source, flags) {
  if (!compiled.has(flags + source)) compiled.set(flags + source, new RegExp(source, flags));
  return compiled.get(flags + source);
}
