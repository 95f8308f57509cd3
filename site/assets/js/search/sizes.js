// Entries by their words, where a size such as 8x8 may be a tile or the board. Mirrors tilebook/search/sizes.py.

import { SIZES } from "./language.js";
import { lagsOf, LARGEST_TERM, nextTerm } from "./runs.js";
import { inOrder, withWords } from "./words.js";

const LEAST_BOARD = 4; // A size whose sides are both this long is more likely a board than a tile.

// Each `entry` once, with the `length` of the board if a size was read as one, and the likelier reading first.
// Those whose names have the words come before those that are `mentioned`: only their pages have some word.
export function chosenByWords(entries, query) {
  const seen = new Set();
  const chosen = [false, true].flatMap((mentioned) => byReadings(entries, query, mentioned));
  return chosen.filter(({ entry }) => !seen.has(entry) && seen.add(entry));
}

function byReadings(entries, { words, sizes }, mentioned) {
  const asTiles = withWords(entries, words, mentioned).map((entry) => ({ entry, mentioned }));
  if (!sizes.length || (asTiles.length && words.some((word) => /^[0-9]+$/.test(word)))) return asTiles;
  const [likely, unlikely] = [[], []];
  for (const size of sizes.slice(0, 4).sort(likelierBoard)) {
    const isAlsoATile = sizes.filter((other) => other.word === size.word).length > 1;
    const boards = withWords(entries, words.filter((word) => word !== size.word || isAlsoATile), mentioned)
      .map((entry) => ({ entry, mentioned, length: lengthOf(entry, size) }))
      .filter(({ length }) => length !== undefined);
    (size.calledABoard || Math.min(size.rows, size.columns) >= LEAST_BOARD ? likely : unlikely).push(boards);
  }
  return [...likely, asTiles, ...unlikely].flat();
}

export function likelierBoard(a, b) {
  return b.calledABoard - a.calledABoard || b.rows * b.columns - a.rows * a.columns;
}

// The first that finds nothing even alone.
export function unknownWord(entries, { words, sizes }) {
  const alone = (word) => ({ words: [word], sizes: sizes.filter((size) => size.word === word) });
  return words.find((word) => !chosenByWords(entries, alone(word)).length);
}

// a(length) by the recurrence, unless that is too much work for a search.
export function farCount(numbers, length) {
  if (!numbers.signature) return undefined;
  const [lags, terms] = [lagsOf(numbers.signature), numbers.terms.map(BigInt)];
  if (length * Math.max(lags.length, 1) > SIZES.board_work) return undefined;
  while (terms.length <= length) {
    terms.push(nextTerm(lags, terms, numbers.numerator));
    if (terms.at(-1) > LARGEST_TERM) return undefined;
  }
  return String(terms[length]);
}

// A box that turns may have its sides in any order.
function lengthOf({ height, depth, shape, turns }, { rows, layers, columns }) {
  if (shape || (depth === undefined) !== (layers === undefined)) return undefined;
  if (height === rows && depth === layers) return columns;
  const sides = [rows, layers, columns].filter((side) => side !== undefined);
  return turns ? sides.find((side) => inOrder(height, depth, side) === inOrder(...sides)) : undefined;
}
