// Words in one spelling. Mirrors tilebook/search/words.py, which also gives each entry its words.

import { plain } from "../text.js";

const FILLERS = new Set(
  `a an and are be board by can checkerboard chessboard count cover covering formula for grid
  height how http in is m many mat n number oeis of on org recurrence sequence strip the there
  tile tiled tiling to using way what with www`.split(/\s+/),
);
const LETTER = "a-z\u00c0-\u1fff\u3040-\ud7ff";
const SIZE = /\b(\d{1,4}) *(?:x|by) *(\d{1,4}|n)\b/g;
const LETTERED_TILE = /\b([a-z]|all)[ -]+(?:shaped )?(?=(?:tr|tetr|pent|hex)omino)/g;
const PICTURE = "(?<![#./])[./]*#[#./]*(?:\\*[0-9]+)?";
const WORD = new RegExp(`${PICTURE}|(?:[a-z]|all)-[a-z]+omino[a-z]*|(?<![0-9])[0-9]*[${LETTER}][0-9${LETTER}]*`, "g");

// Plain lower-case text, whose only blanks are spaces and line feeds.
export function tidied(text) {
  return plain(text)
    .toLowerCase()
    .replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, "\n")
    .replace(/[\x00-\x09\x0e-\x1f\u200c-\u200f]/g, " ")
    .replace(/[…⋯]/g, "...")
    .replaceAll("×", "x")
    .replaceAll("、", ",");
}

// The words of tidied text, and what is left without them.
export function splitWords(text) {
  const respelt = text.replaceAll("triomino", "tromino").replaceAll("color", "colour");
  const joined = respelt.replace(LETTERED_TILE, "$1-").replace(SIZE, size);
  const words = (joined.match(WORD) ?? []).filter((word) => !FILLERS.has(word)).map(standard);
  return [words.filter((word) => !FILLERS.has(word)), joined.replace(WORD, " ")];
}

// Three letters or more may be the start of a word.
export function hasWord(words, word) {
  return words.includes(/^[a-z]{3,}$/.test(word) ? ` ${word}` : ` ${word} `);
}

function size(_, first, second) {
  return second !== "n" && Number(second) < Number(first) ? `${second}x${first}` : `${first}x${second}`;
}

function standard(word) {
  const number = word.match(/^([at])0*([0-9]{1,6})$/);
  if (number) return number[1] + number[2].padStart(6, "0");
  return word.match(/^([0-9]+)xn$/)?.[1] ?? word.replace(/(?<=omino)es$|(?<=[a-z]{2}[a-rt-z])s$/, "");
}
