// Tiles as pictures, such as #./## or ##*3, and their poses. A cell is [row, column].

import { Refusal, TooLarge } from "../errors.js";

export const LONGEST_SIDE = 64;
const MOST_COLOURS = 1_000_000;

// Null if the text is not a picture.
export function readTile(text) {
  const [, drawing, colours = "1"] = text.match(/^([-#./]*)(?:\*([0-9]+))?$/) ?? [];
  if (drawing === undefined) return null;
  const cells = drawing
    .split("/")
    .flatMap((line, row) => [...line].flatMap((mark, column) => (mark === "#" ? [[row, column]] : [])));
  if (!cells.length) throw new Refusal("A tile is empty: draw its cells with #. In an address, # is written %23.");
  if (Number(colours) < 1) throw new Refusal("A tile needs at least 1 colour.");
  if (Number(colours) > MOST_COLOURS) throw new TooLarge("A tile may have up to a million colours here.");
  const tile = tileOf(cells, Number(colours));
  if (tile.hasGaps && !drawing.includes("-")) {
    throw new Refusal(
      `The tile ${tile.picture.replaceAll("-", ".")} is disconnected. If the gap is meant, write it as ${tile.picture}.`,
    );
  }
  return tile;
}

export function tileOf(given, colours = 1) {
  const least = (axis) => given.reduce((low, cell) => Math.min(low, cell[axis]), Infinity);
  const [top, left] = [least(0), least(1)];
  const cells = given.map(([row, column]) => [row - top, column - left]);
  const [rows, columns] = [0, 1].map((axis) => cells.reduce((size, cell) => Math.max(size, cell[axis] + 1), 0));
  if (Math.max(rows, columns) > LONGEST_SIDE)
    throw new TooLarge(`A tile may be up to ${LONGEST_SIDE} cells long here.`);
  const hasGaps = !isConnected(cells);
  const lines = Array.from({ length: rows }, () => Array(columns).fill(hasGaps ? "-" : "."));
  for (const [row, column] of cells) lines[row][column] = "#";
  return { cells, rows, columns, colours, hasGaps, picture: lines.map((line) => line.join("")).join("/") };
}

export function textOf({ picture, colours }) {
  return colours === 1 ? picture : `${picture}*${colours}`;
}

const turned = (tile) =>
  tileOf(
    tile.cells.map(([row, column]) => [column, -row]),
    tile.colours,
  );
const turns = (tile) => [tile, turned(tile), turned(turned(tile)), turned(turned(turned(tile)))];
export const upsideDown = (tile) =>
  tileOf(
    tile.cells.map(([row, column]) => [-row, column]),
    tile.colours,
  );

export const ORIENTATIONS = {
  free: (tile) => [...turns(tile), ...turns(upsideDown(tile))],
  "one-sided": turns,
  fixed: (tile) => [tile],
};

// Each pose once, with the `index` of its tile. A tile that an earlier one already stands for adds none.
export function posesOf(tiles, orientation) {
  const poses = new Map();
  tiles.forEach((tile, index) => {
    for (const pose of ORIENTATIONS[orientation](tile)) {
      if (!poses.has(pose.picture)) poses.set(pose.picture, { ...pose, index });
      if (poses.get(pose.picture).colours !== pose.colours) {
        throw new Refusal(
          `The tile ${tile.picture} is given twice, with different numbers of colours. Give it once, with all of them.`,
        );
      }
    }
  });
  return [...poses.values()];
}

function isConnected(cells) {
  const unseen = new Set(cells.slice(1).map(String));
  const reached = [cells[0]];
  for (const [row, column] of reached) {
    const beside = [
      [row + 1, column],
      [row - 1, column],
      [row, column + 1],
      [row, column - 1],
    ];
    reached.push(...beside.filter((cell) => unseen.delete(String(cell))));
  }
  return !unseen.size;
}
