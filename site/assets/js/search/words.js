// Words in one spelling. Mirrors tilebook/search/words.py, which also gives each entry its words.

import { plain } from "../text.js";
import { everywhere, LANGUAGE, pattern, rewritten } from "./language.js";
import { tilesNamed } from "./questions.js";

const FILLERS = new Set(LANGUAGE.fillers);
const LEAST_BOARD = 4; // A size whose sides are all this long is more likely a board than a tile.

// Plain lower-case text, whose only blanks are single spaces and line feeds.
export function tidied(text) {
  return rewritten(plain(text).toLowerCase(), "tidying");
}

// The words of tidied text, and what is left without them.
export function splitWords(typed) {
  const drawn = typed.replace(everywhere("coloured"), (tile) => tilesNamed(tile)?.join(" ") ?? tile);
  const boxes = rewritten(drawn, "words").replace(everywhere("open_box"), (_, a, b) => `${inOrder(a, b)}xn`);
  const text = boxes.replace(everywhere("size"), (_, rows, layers, columns) => inOrder(rows, layers, columns));
  const meant = (words) => [...new Set(words)].filter((word) => !FILLERS.has(word));
  const words = meant(meant(text.match(everywhere("word"))).map((word) => rewritten(word, "word")));
  return [words, text.replace(everywhere("word"), " ")];
}

// The first piece of the typed text that gives this word, or the word itself if no one piece does.
export function asTyped(word, typed) {
  const pieces = plain(typed).match(everywhere("typed_word")) ?? [];
  return pieces.slice(0, 200).find((piece) => splitWords(tidied(piece))[0].includes(word)) ?? word;
}

// Each `entry` that has the words, and whether it is only `mentioned`: some word is only in what its page says.
// A size may be a tile or a board, and a board finds the entries of its height.
export function chosenBy(entries, words) {
  const [likely, unlikely] = [[], []];
  for (const word of words.slice(0, 8).filter((one) => one.match(pattern("size"))?.[0] === one)) {
    const [a, b, c] = word.split("x");
    const sections = c ? [`${a}x${b}xn`, `${a}x${c}xn`, `${b}x${c}xn`] : [a, b];
    (a >= LEAST_BOARD ? likely : unlikely).push(...sections.map((one) => [...words.filter((other) => other !== word), one]));
  }
  const [readings, seen] = [[...likely, words, ...unlikely], new Set()];
  return [false, true]
    .flatMap((mentioned) => readings.flatMap((some) => withWords(entries, some, mentioned).map((entry) => ({ entry, mentioned }))))
    .filter(({ entry }) => !seen.has(entry) && seen.add(entry));
}

function inOrder(...sides) {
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
