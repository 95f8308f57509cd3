// Finds the entries that answer a question, and takes the answer from one.

import { Refusal } from "../errors.js";
import { loadJson } from "../loading.js";
import { farTerm, firstTerms } from "./engine/solving.js";
import { isLimited } from "./quantities.js";
import { pictureOf } from "./shapes.js";
import { posesOf, readTile, textOf } from "./tiles.js";
import { lyings } from "./turning.js";

const ROWS_SHOWN = 9;

// Each is {id, length, isTurned}, where the length is the entry's own. The board as it was asked comes first.
export async function entriesFor(question) {
  const boards = await loadJson("ask/entries.json");
  return lyings(question).flatMap((lying, place) => {
    const { tiles, by, shape, height, depth, length, options } = lying;
    const board = [shape ? pictureOf(shape) : height, depth ?? 0, options.rule, options.board, options.counting];
    const wanted = keyOf(tiles, by, options.orientation, Boolean(depth));
    const same = (boards[board.join(" ")] ?? []).filter(
      ([, orientation, ...texts]) => keyOf(...texts.map(readAll), orientation, Boolean(depth)) === wanted,
    );
    const [id] = same.find(([, orientation]) => orientation === options.orientation) ?? same[0] ?? [];
    return id ? [{ id, length, isTurned: place > 0 }] : [];
  });
}

const readAll = (texts) => texts.map((text) => (text === "all" ? { text } : readTile(text)));

// Tiles that have the same poses ask the same question, so an entry with another orientation will do.
// But a quantity holds for the poses of one tile together.
function keyOf(tiles, by, orientation, isBox) {
  const poses = (tile) => (tile.text ? [] : posesOf(tile, orientation, isBox));
  const all = tiles.map(poses);
  const laid = all.flatMap((some) => (isLimited(some[0].quantity) ? [some.map(textOf).join("+")] : some.map(textOf)));
  const marked = new Set(by.flatMap(poses).map(textOf));
  const isByAll =
    by.some((tile) => tile.text) ||
    (all.flat().length === marked.size && all.flat().every((pose) => marked.has(pose.picture)));
  return `${laid.sort()} ${isByAll ? "all" : [...marked].sort()}`;
}

// {terms, proof, rows} for a sequence, or {count, rows} for one board, or null if the entry does not reach that far.
// `rows` are the pairs [n, counts by number].
export async function numbersOf({ id, length }, report) {
  const entry = await loadJson(`${id}/${id}.json`);
  const rows = entry.by_number?.rows.map((row, n) => [n, row]);
  if (length === null) {
    const terms = firstTerms((count) => entry.terms.slice(0, count).map(BigInt));
    return { terms, rows: rows?.slice(0, ROWS_SHOWN), proof: entry.denominator && proofOf(entry) };
  }
  if (rows && length >= rows.length) return null;
  try {
    const count = entry.terms[length] ?? (entry.denominator && farTerm(entry, length, report));
    return count && { count, rows: rows && [rows[length]] };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function proofOf(entry) {
  const lists = ["numerator", "denominator", "signature", "initial_values"].map((name) => [
    name,
    entry[name].map(BigInt),
  ]);
  return { ...Object.fromEntries(lists), valid_from: entry.valid_from, stride: entry.stride, growth: entry.growth };
}
