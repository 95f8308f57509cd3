// A question is asked in the parameters of an address, which have the names of the command's flags.

import { parseNumber } from "../calculator/numbers.js";
import { Beyond, Refusal, TooLarge } from "../errors.js";
import { pictureOf, readShape, strip } from "./shapes.js";
import { LONGEST_SIDE, ORIENTATIONS, readTile, textOf, upsideDown, posesOf } from "./tiles.js";

export const DEFAULTS = { orientation: "free", rule: "any", board: "rectangle", counting: "all" };
const REPEATABLE = ["tile", "by"];
export const NAMES = ["tile", "height", "shape", "depth", ...Object.keys(DEFAULTS), "by"];
const MOST_TILES = 400;

// Written apart from the command's own boards and rules, so that each checks the other.
const BOARDS = {
  rectangle: { noun: "board" },
  cylinder: { noun: "cylinder", wraps: true, meetsItself: true },
  ring: { noun: "ring", joined: true },
  torus: { noun: "torus", joined: true, wraps: true },
  moebius: { noun: "Moebius strip", joined: true, twisted: true },
  klein: { noun: "Klein bottle", joined: true, twisted: true, wraps: true },
};
const RULES = { any: { tatami: false }, tatami: { tatami: true } };
const COVERED = { orientation: ORIENTATIONS, rule: RULES, board: BOARDS, counting: { all: {} } };

// A # that was typed into the address as it stands begins a fragment, and is still part of the picture.
export function parametersOf(address) {
  const query = address.match(/^[^#?]*\?(.*)/s)?.[1] ?? "";
  return new URLSearchParams(query.replace(/#[a-z][-a-z]*$/, ""));
}

export function unknownNames(asked) {
  return [...new Set(asked.keys())].filter((name) => !NAMES.includes(name));
}

// An answer that left a parameter out would be the answer to another question.
export function checkNames(asked) {
  const unknown = unknownNames(asked).map((name) => `“${name}”`);
  if (unknown.length) {
    throw new Refusal(
      `This page does not know ${unknown.join(", ")} in the address, so it gives no answer. Press Ask to put the question as the form shows it.`,
    );
  }
}

// Throws Beyond where only the command can answer, and any other Refusal where the question is wrong.
export function readQuestion(asked) {
  checkNames(asked);
  for (const name of NAMES) {
    if (asked.getAll(name).length > 1 && !REPEATABLE.includes(name))
      throw new Refusal(`The ${name} is given more than once.`);
    if (asked.getAll(name).some((value) => /[\p{Cc}\p{Cf}]/u.test(value)))
      throw new Refusal(`The ${name} has an invisible character.`);
  }
  if (!asked.has("tile")) throw new Refusal("Pick or draw at least one tile.");
  const options = Object.fromEntries(Object.entries(DEFAULTS).map(([name, value]) => [name, asked.get(name) || value]));
  const parts = readBoard(asked);
  if (asked.getAll("tile").length > MOST_TILES) throw new TooLarge(`There may be up to ${MOST_TILES} tiles here.`);
  const tiles = asked.getAll("tile").map(readTile);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(COVERED[name], value)) throw new Beyond(`This page does not compute the ${name} “${value}”.`);
  }
  if (asked.get("depth")) throw new Beyond("This page does not compute boxes.");
  if (asked.getAll("by").some(Boolean)) throw new Beyond("This page does not split a count by number.");
  if (tiles.includes(null))
    throw new Beyond(
      `This page takes tiles only as flat pictures, and “${asked.getAll("tile")[tiles.indexOf(null)]}” is not one.`,
    );

  const [board, poses] = [BOARDS[options.board], posesOf(tiles, options.orientation)];
  if (asked.get("shape") && (board.joined || board.wraps)) {
    throw new Refusal(`A shape does not combine with the board ${options.board}: its edges are never joined.`);
  }
  const texts = new Set(poses.map(textOf));
  const lacking = poses.map((pose) => textOf(upsideDown(pose))).find((image) => !texts.has(image));
  if (board.twisted && lacking) {
    throw new Refusal(
      `The seam of a ${board.noun} turns tiles upside down. Add the tile ${lacking}, or let the tiles be free.`,
    );
  }
  const columns = Object.values(parts).flat();
  return {
    tiles,
    poses,
    parts,
    board,
    options,
    ...RULES[options.rule],
    height: columns[0].length,
    isDrawn: pictureOf(parts) !== pictureOf(strip(columns[0].length)),
    isSymmetric: !lacking && columns.every((column) => column === [...column].reverse().join("")),
  };
}

function readBoard(asked) {
  const [height, shape] = [asked.get("height"), asked.get("shape")];
  if (height && shape) throw new Refusal("Give a height or a shape, but not both.");
  if (shape) return readShape(shape);
  if (!height) throw new Refusal("Give a height, or draw a shape.");
  const rows = parseNumber(height, "height");
  if (rows < 1n) throw new Refusal("The height must be at least 1.");
  if (rows > LONGEST_SIDE) throw new TooLarge(`A board may be up to ${LONGEST_SIDE} cells high here.`);
  return strip(Number(rows));
}

// The same question for a shell. A region has one count, and nothing to derive.
export function commandFor(asked) {
  const quoted = (text) => (/^[a-z0-9][-a-z0-9]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const flags = NAMES.flatMap((name) =>
    asked.getAll(name).flatMap((value) => (value && value !== DEFAULTS[name] ? [`--${name} ${quoted(value)}`] : [])),
  );
  const isRegion = asked.get("shape") && !asked.get("shape").includes("(");
  return ["tilebook", isRegion ? "count" : "derive", ...flags].join(" ");
}
