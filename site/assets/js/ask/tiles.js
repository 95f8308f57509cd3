// Tiles in our notation, such as #./##, ##*3=4, #|# or 1x3.., and their poses. A cell is [row, column, layer].

import { Refusal, TooLarge } from "../errors.js";
import { isLimited, quantityText, readQuantity } from "./quantities.js";

export const LONGEST_SIDE = 64;
export const AXES = [0, 1, 2];
// The orders of the axes. The first three are rotations.
export const PERMUTATIONS = ["012", "120", "201", "102", "021", "210"].map((order) => [...order].map(Number));
export const ORIENTATIONS = { free: { turns: true, flips: true }, "one-sided": { turns: true }, fixed: {} };

const NOTATION = /^([-#./|]*|squares|[1-9][0-9]*(?:\.\.)?x[1-9][0-9]*(?:\.\.)?)(?:\*([0-9]{1,15}))?(?:=(.*))?$/;

// Null if the text is not in the notation. `quantity` is null if the text gives none.
export function readTile(text) {
  const [, drawing, colours = "1", quantity] = text.match(NOTATION) ?? [];
  if (drawing === undefined) return null;
  if (Number(colours) < 1) throw new Refusal("A tile needs at least 1 colour.");
  return {
    ...(/[a-z]/.test(drawing) ? readSize(drawing) : readPicture(drawing)),
    colours: Number(colours),
    quantity: quantity === undefined ? null : readQuantity(quantity),
  };
}

function readPicture(drawing) {
  const marked = (line, row, layer) =>
    [...line].flatMap((mark, column) => (mark === "#" ? [[row, column, layer]] : []));
  const cells = drawing
    .split("|")
    .flatMap((lines, layer) => lines.split("/").flatMap((line, row) => marked(line, row, layer)));
  if (!cells.length) throw new Refusal("A tile is empty: draw its cells with #. In an address, # is written %23.");
  const tile = tileOf(cells);
  if (tile.hasGaps && !drawing.includes("-")) {
    throw new Refusal(
      `The tile ${tile.picture.replaceAll("-", ".")} is disconnected. If the gap is meant, write it as ${tile.picture}.`,
    );
  }
  return tile;
}

// An open range has the cells of its smallest rectangle, and `open` says along which axes it may be longer.
function readSize(size) {
  if (size === "squares") return { ...readPicture("#"), open: [true, true, false], picture: size };
  const sides = size.split("x");
  const [rows, columns] = sides.map((side) => parseInt(side));
  checkSide(Math.max(rows, columns));
  const { cells } = readPicture(Array(rows).fill("#".repeat(columns)).join("/"));
  return tileOf(cells, size.includes("..") ? AXES.map((axis) => Boolean(sides[axis]?.endsWith(".."))) : null);
}

function checkSide(side) {
  if (side > LONGEST_SIDE) throw new TooLarge(`A tile may be up to ${LONGEST_SIDE} cells long here.`);
}

// The tile of these cells, without colours or a quantity.
export function tileOf(given, open = null, hasGaps = piecesOf(given).length > 1) {
  const corner = AXES.map((axis) => given.reduce((low, cell) => Math.min(low, cell[axis]), Infinity));
  const cells = given.map((cell) => AXES.map((axis) => cell[axis] - corner[axis]));
  const [rows, columns, layers] = AXES.map((axis) => cells.reduce((size, cell) => Math.max(size, cell[axis] + 1), 0));
  checkSide(Math.max(rows, columns, layers));
  const blank = () => Array.from({ length: rows }, () => Array(columns).fill(hasGaps ? "-" : "."));
  const marks = Array.from({ length: layers }, blank);
  for (const [row, column, layer] of cells) marks[layer][row][column] = "#";
  const picture = open
    ? [rows, columns].map((side, axis) => side + (open[axis] ? ".." : "")).join("x")
    : marks.map((lines) => lines.map((line) => line.join("")).join("/")).join("|");
  return { cells, rows, columns, layers, open, hasGaps, picture };
}

export function textOf({ picture, colours, quantity }) {
  return picture + (colours > 1 ? `*${colours}` : "") + (isLimited(quantity) ? `=${quantityText(quantity)}` : "");
}

// The tile with its coordinates taken in the order of `axes`, and then multiplied by the signs.
export function moved(tile, axes, signs = [1, 1, 1]) {
  if (tile.picture === "squares") return tile;
  const cells = tile.cells.map((cell) => axes.map((axis, at) => signs[at] * cell[axis]));
  return { ...tile, ...tileOf(cells, tile.open && axes.map((axis) => tile.open[axis]), tile.hasGaps) };
}

export const upsideDown = (tile) => moved(tile, AXES, [-1, 1, 1]);

// Each pose once, in the order of their pictures. In a box, tiles turn in space.
export function posesOf(tile, orientation, isBox) {
  const { turns, flips } = ORIENTATIONS[orientation];
  const poses = new Map([[tile.picture, tile]]);
  for (const [place, axes] of turns ? PERMUTATIONS.entries() : []) {
    for (let bits = 0; bits < 8; bits++) {
      const signs = AXES.map((axis) => ((bits >> axis) & 1 ? -1 : 1));
      const isRotation = signs[0] * signs[1] * signs[2] === (place < 3 ? 1 : -1);
      if (!(flips || isRotation) || !(isBox || (axes[2] === 2 && signs[2] === 1))) continue;
      const pose = moved(tile, axes, signs);
      poses.set(pose.picture, pose);
    }
  }
  return [...poses.keys()].sort().map((picture) => poses.get(picture));
}

// The connected parts into which the cells fall.
export function piecesOf(cells) {
  const unseen = new Set(cells.map(String));
  const beside = (cell) =>
    AXES.flatMap((axis) => [-1, 1].map((step) => cell.map((x, at) => (at === axis ? x + step : x))));
  return cells.flatMap((first) => {
    if (!unseen.delete(String(first))) return [];
    const reached = [first];
    for (const cell of reached) reached.push(...beside(cell).filter((other) => unseen.delete(String(other))));
    return [reached];
  });
}
