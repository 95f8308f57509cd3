// Words in one spelling. Mirrors tilebook/search/words.py, which also gives each entry its words.

import { plain } from "../text.js";
import { everywhere, LANGUAGE, pattern, rewritten } from "./language.js";

const FILLERS = new Set(LANGUAGE.fillers);

// Plain lower-case text, whose only blanks are single spaces and line feeds.
export function tidied(text) {
  return rewritten(plain(text).toLowerCase(), "tidying");
}

// The words of tidied text, the sizes among them, and what is left without them.
export function splitWords(typed) {
  const sizes = [];
  const text = rewritten(typed, "words").replace(everywhere("size"), (_, first, second, noun = "") => {
    const [rows, columns] = [Number(first), Number(second)];
    const word = `${Math.min(rows, columns)}x${Math.max(rows, columns)}`;
    sizes.push({ rows, columns, word, calledABoard: Boolean(noun) });
    return word + noun;
  });
  const meant = (words) => [...new Set(words)].filter((word) => !FILLERS.has(word));
  const words = meant(meant(text.match(everywhere("word"))).map((word) => rewritten(word, "word")));
  return [words, sizes, text.replace(everywhere("word"), " ")];
}

// Three letters or more may be the start of a word.
export function withWords(entries, words) {
  for (const word of words) {
    const wanted = pattern("word_start").test(word) ? ` ${word}` : ` ${word} `;
    entries = entries.filter((entry) => entry.words.includes(wanted));
  }
  return entries;
}
