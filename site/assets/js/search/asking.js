// A query that found nothing, as a question for the ask page.

import { parseQuery } from "./query.js";
import { likelierBoard } from "./sizes.js";

const OPTIONS = ["board", "rule", "orientation"];

// The parameters of the ask page's address, for as much of the query as is plain. `index` is search/entries.json.
export function questionOf(typed, { entries, tile_names: tileNames }) {
  const { words, sizes } = parseQuery(typed);
  const named = new Map(Object.entries(tileNames));
  const board = sizes
    .filter((size) => !size.layers && (size.calledABoard || Math.min(size.rows, size.columns) >= 4 || !named.has(size.word)))
    .sort(likelierBoard)[0];
  const shape = words.find((word) => word.includes("("));
  const height = words.find((word) => /^[0-9]+$/.test(word));
  const others = words.filter((word) => word !== shape && (height || word !== board?.word));
  const tiles = others.map((word) => (word.includes("#") ? word : (named.get(word) ?? rectangle(word))));

  const question = new URLSearchParams([...new Set(tiles.filter(Boolean))].map((tile) => ["tile", tile]));
  if (shape) question.set("shape", shape);
  else if (height || board) question.set("height", height ?? board.rows);
  for (const option of OPTIONS) {
    const entry = entries.find((one) => one[option].split("-").every((part) => words.includes(part)));
    if (entry) question.set(option, entry[option]);
  }
  return question;
}

function rectangle(word) {
  const sides = word.match(/^([1-9])x([1-9][0-9]?)$/);
  return sides && Array(Number(sides[1])).fill("#".repeat(sides[2])).join("/");
}
