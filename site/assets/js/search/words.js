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
  const boxes = rewritten(typed, "words").replace(everywhere("open_box"), (_, a, b) => `${inOrder(a, b)}xn`);
  const text = boxes.replace(everywhere("size"), (_, rows, layers, columns, noun = "") => {
    const word = inOrder(rows, layers, columns);
    const calledABoard = Boolean(noun);
    sizes.push({ rows: Number(rows), layers: layers && Number(layers), columns: Number(columns), word, calledABoard });
    return word + noun;
  });
  const meant = (words) => [...new Set(words)].filter((word) => !FILLERS.has(word));
  const words = meant(meant(text.match(everywhere("word"))).map((word) => rewritten(word, "word")));
  return [words, sizes, text.replace(everywhere("word"), " ")];
}

export function inOrder(...sides) {
  return sides.filter((side) => side !== undefined).map(Number).sort((a, b) => a - b).join("x");
}

// Those that have them all in their names, or with `mentions` also in what their pages say.
export function withWords(entries, words, mentions) {
  for (const wanted of words.map(wordToFind)) {
    entries = entries.filter((entry) => (mentions ? wordsWithMentions(entry) : entry.words).includes(wanted));
  }
  return entries;
}

export function wordsWithMentions({ words, mentions = [] }) {
  return words + mentions.map((mention) => mention.words).join("");
}

// Enough of the entry's mentions to have the words that its names lack, the fullest first.
export function sentencesWith(entry, words) {
  const lacking = new Set(words.map(wordToFind).filter((wanted) => !entry.words.includes(wanted)));
  const held = (mention) => [...lacking].filter((wanted) => mention.words.includes(wanted));
  const sentences = [];
  for (const mention of [...entry.mentions].sort((a, b) => held(b).length - held(a).length)) {
    if (held(mention).length) sentences.push(mention.sentence);
    held(mention).forEach((wanted) => lacking.delete(wanted));
  }
  return sentences;
}

// Three letters or more may be the start of a word.
function wordToFind(word) {
  return pattern("word_start").test(word) ? ` ${word}` : ` ${word} `;
}
