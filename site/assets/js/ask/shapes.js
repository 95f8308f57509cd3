// A board's outline as {left, repeat, right}. Each is a list of columns, and a column is a string from the top.

import { Refusal, TooLarge } from "../errors.js";
import { LONGEST_SIDE } from "./tiles.js";

export const LONGEST_DRAWN = 80;

export function strip(height) {
  return { left: [], repeat: ["#".repeat(height)], right: [] };
}

// From a picture such as .(#)/#(#), without the empty rows and columns around it.
export function readShape(picture) {
  let rows = picture.split("/").map((line) =>
    line
      .match(/^([#.]*)(?:\(([#.]+)\)([#.]*))?$/)
      ?.slice(1)
      .map((part) => part ?? ""),
  );
  if (!rows.every(Boolean) || !picture.includes("#")) {
    throw new Refusal(
      "A shape is drawn with # and . and a / between its rows, as in .(#)/#(#). In an address, # is written %23.",
    );
  }
  const repeats = rows.some(([, repeat]) => repeat);
  if (
    repeats &&
    rows.some(([left, repeat]) => left.length !== rows[0][0].length || repeat.length !== rows[0][1].length)
  ) {
    throw new Refusal("The parentheses of a shape must stand in the same columns in every row.");
  }
  rows = withoutMargins(rows, (row) => row.join("").includes("#"));
  const widths = [0, 1, 2].map((part) => rows.reduce((most, row) => Math.max(most, row[part].length), 0));
  if (Math.max(rows.length, ...widths) > LONGEST_SIDE)
    throw new TooLarge(`A shape may be up to ${LONGEST_SIDE} cells high and long here.`);
  const [left, repeat, right] = widths.map((length, part) =>
    Array.from({ length }, (_, at) => rows.map((row) => row[part][at] ?? ".").join("")),
  );
  if (!repeats) return { left: withoutMargins(left, hasCells), repeat, right };
  if (!repeat.some(hasCells)) throw new Refusal("The repeated part of the shape has no cell.");
  return {
    left: left.slice([...left, "#"].findIndex(hasCells)),
    repeat,
    right: right.slice(0, right.findLastIndex(hasCells) + 1),
  };
}

// How many columns the one board of a question has, as a BigInt.
export function columnsOf({ shape, length }) {
  return shape ? BigInt(shape.left.length + shape.right.length) + length * BigInt(shape.repeat.length) : length;
}

// The columns at one length.
export function columnsAt({ left, repeat, right }, length) {
  return [...left, ...Array(length).fill(repeat).flat(), ...right];
}

export function pictureOf({ left, repeat, right }) {
  const line = (columns, row) => columns.map((column) => column[row]).join("");
  const rows = [...(left[0] ?? repeat[0] ?? right[0] ?? "")];
  return rows
    .map((_, row) => line(left, row) + (repeat.length ? `(${line(repeat, row)})` : "") + line(right, row))
    .join("/");
}

const hasCells = (column) => column.includes("#");
const withoutMargins = (lines, isUsed) => lines.slice(lines.findIndex(isUsed), lines.findLastIndex(isUsed) + 1);
