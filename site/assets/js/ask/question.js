// Reads the parameters of an address into one question, whether or not this page can compute it.
//
//   tiles, by    as `readTile` gives them, each once. One that cannot be read here is just {text}.
//   height, length, depth    BigInt. The length is null for a sequence and 0 for a region, and a flat board has no depth.
//   shape        as `readShape` gives it, or {text}, or null for a plain board
//   beyond       why some part could not be read here, if that is so

import { parseNumber } from "../calculator/numbers.js";
import { Beyond, Refusal, TooLarge } from "../errors.js";
import { DEFAULTS, NAMES, unknownNames } from "./address.js";
import { isLimited, readQuantity } from "./quantities.js";
import { readShape } from "./shapes.js";
import { ORIENTATIONS, posesOf, readTile, textOf, upsideDown } from "./tiles.js";

const REPEATABLE = ["tile", "by"];
const MOST_TILES = 400;

// Written apart from the command's own boards, so that each checks the other.
export const BOARDS = {
  rectangle: { onItsSide: "rectangle" },
  cylinder: { onItsSide: "ring", wraps: true, meetsItself: true },
  ring: { onItsSide: "cylinder", joined: true },
  torus: { onItsSide: "torus", joined: true, wraps: true },
  moebius: { joined: true, twisted: true },
  klein: { joined: true, twisted: true, wraps: true },
};

// Throws Beyond where only the command can read it, and any other Refusal where the question is wrong.
export function readQuestion(asked) {
  checkParameters(asked);
  const options = Object.fromEntries(Object.entries(DEFAULTS).map(([name, value]) => [name, asked.get(name) || value]));
  checkKnown("orientation", options.orientation, ORIENTATIONS);
  checkKnown("board", options.board, BOARDS);
  const board = BOARDS[options.board];
  if (asked.get("shape") && (board.joined || board.wraps))
    throw new Refusal(`A shape does not combine with the board ${options.board}: its edges are never joined.`);

  const sides = readBoard(asked);
  const given = asked.getAll("tile").map(tileOrText);
  const depth = readDepth(asked, given, options.orientation);
  const each = asked.get("each") ? readQuantity(asked.get("each")) : null;
  const { tiles, hasRepeats } = eachOnce(given, each, options.orientation, Boolean(depth));
  const by = asked.getAll("by").flatMap((text) => (text ? [text === "all" ? { text } : tileOrText(text)] : []));
  const beyond = [sides.shape, ...tiles, ...by].find((part) => part?.beyond)?.beyond;
  const question = { ...sides, depth, tiles, by, options, hasRepeats, beyond };
  if (board.twisted && !beyond) checkSeam(question);
  return question;
}

export function checkKnown(name, value, known) {
  if (!Object.hasOwn(known, value)) throw new Beyond(`This page does not compute the ${name} “${value}”.`);
}

// Every pose of every tile, with the `index` of its tile.
export function allPoses({ tiles, options, depth }) {
  return tiles.flatMap((tile, index) => posesOf({ ...tile, index }, options.orientation, Boolean(depth)));
}

// The first image upside down that is no pose, or is one of a tile with other colours or its own quantity.
export function lackingImage(poses) {
  const likeness = (pose) => textOf(pose) + (isLimited(pose.quantity) ? ` ${pose.index}` : "");
  const present = new Set(poses.map(likeness));
  return poses.map(upsideDown).find((image) => !present.has(likeness(image)));
}

// The number of cells in the one board that is asked for.
export function areaOf({ shape, height, length, depth }) {
  const cells = (columns) => BigInt(columns.join("").replaceAll(".", "").length);
  return (
    (shape ? cells(shape.left) + length * cells(shape.repeat) + cells(shape.right) : height * length) * (depth ?? 1n)
  );
}

// An answer that left a parameter out would be the answer to another question.
function checkParameters(asked) {
  const unknown = unknownNames(asked).map((name) => `“${name}”`);
  if (unknown.length) {
    throw new Refusal(
      `This page does not know ${unknown.join(", ")} in the address, so it gives no answer. Press Ask to put the question as the form shows it.`,
    );
  }
  for (const name of NAMES) {
    if (asked.getAll(name).length > 1 && !REPEATABLE.includes(name))
      throw new Refusal(`The ${name} is given more than once.`);
    if (asked.getAll(name).some((value) => /[\p{Cc}\p{Cf}]/u.test(value)))
      throw new Refusal(`The ${name} has an invisible character.`);
  }
  if (!asked.has("tile")) throw new Refusal("Pick or draw at least one tile.");
  if (asked.getAll("tile").length > MOST_TILES) throw new TooLarge(`There may be up to ${MOST_TILES} tiles here.`);
}

// What `read` makes of the text, or else the text with the reason why only the command can read it.
function orText(read, text) {
  try {
    return read(text) ?? { text, beyond: `This page does not know the tile “${text}”.` };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return { text, beyond: error.message };
  }
}

const tileOrText = (text) => orText(readTile, text);

function readSide(asked, name) {
  const side = asked.get(name) ? parseNumber(asked.get(name), name) : null;
  if (side === 0n && name !== "length") throw new Refusal(`The ${name} must be at least 1.`);
  return side;
}

// A drawing of a plain strip, or of a whole rectangle, is that plain board.
function readBoard(asked) {
  const [height, length, picture] = [readSide(asked, "height"), readSide(asked, "length"), asked.get("shape")];
  if (height && picture) throw new Refusal("Give a height or a shape, but not both.");
  if (height) return { height, length, shape: null };
  if (!picture) throw new Refusal("Give a height, or draw a shape.");
  const [shape, isRegion] = [orText(readShape, picture), !picture.includes("(")];
  if (isRegion && length !== null)
    throw new Refusal("A length does not combine with this shape, which is one region. Leave the length out.");
  const drawn = { height: null, length: isRegion ? 0n : length, shape };
  if (shape.text) return drawn;
  const columns = Object.values(shape).flat();
  drawn.height = BigInt(columns[0].length);
  if (columns.some((column) => column.includes(".")) || !(isRegion || columns.length === 1)) return drawn;
  return { ...drawn, length: isRegion ? BigInt(columns.length) : length, shape: null };
}

// In a box of one layer, only a one-sided tile can do something new: it can turn over.
function readDepth(asked, tiles, orientation) {
  const [depth, solid] = [readSide(asked, "depth"), tiles.find((tile) => tile.layers > 1)];
  if (solid && !depth)
    throw new Refusal(`The tile ${solid.picture} has ${solid.layers} layers, and the board is flat. Give it a depth.`);
  return depth === 1n && !solid && orientation !== "one-sided" ? null : depth;
}

// A puzzle may list one piece twice, to use two. So the copies of a tile add up if `each` gives their quantity.
function eachOnce(given, each, orientation, isBox) {
  const copies = new Map();
  for (const tile of given) {
    const name = tile.text ? tile : posesOf(tile, orientation, isBox)[0].picture;
    copies.set(name, [...(copies.get(name) ?? []), tile]);
  }
  let hasRepeats = false;
  const tiles = [...copies.values()].map(([tile, ...others]) => {
    if (tile.text?.includes("=")) return tile;
    const twice = (what) =>
      new Refusal(`The tile ${tile.picture} is given twice, ${what}. Give it once, with all of them.`);
    const [all, times] = [[tile, ...others], BigInt(others.length + 1)];
    if (others.some((other) => other.colours !== tile.colours)) throw twice("with different numbers of colours");
    if (isLimited(each) && all.every((copy) => !copy.quantity))
      return { ...tile, quantity: { least: each.least * times, most: each.most && each.most * times } };
    if (others.length && all.some((copy) => isLimited(copy.quantity ?? each))) throw twice("with a quantity");
    hasRepeats ||= others.length > 0;
    return tile;
  });
  return { tiles, hasRepeats };
}

function checkSeam(question) {
  const poses = allPoses(question);
  const image = lackingImage(poses);
  if (!image) return;
  const advice = poses.some((pose) => pose.picture === image.picture)
    ? `The tile ${image.picture} is the image of one with other colours or a quantity of its own. Let the tiles be free.`
    : `Add the tile ${textOf(image)}, or let the tiles be free.`;
  throw new Refusal(`The seam of this board turns tiles upside down. ${advice}`);
}
