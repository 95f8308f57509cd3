// The question as it was read, in words and pictures.

import { element } from "../elements.js";
import { askAddress } from "./address.js";
import { boardDrawing, colourOf, tileDrawing } from "./drawing.js";
import { isLimited, quantityWords } from "./quantities.js";
import { areaOf, BOARDS } from "./question.js";
import { posesOf } from "./tiles.js";

const SHAPE_PIXELS = 160;
const LONGEST_NUMBER = 30;
const TIMES = { "exactly 1": "exactly once", "at most 1": "at most once", "at least 1": "at least once" };

// `kinds` is ask/options.json, which has the words for each option.
export function showQuestion({ put, link, reveal }, question, kinds, asked) {
  const { tiles, by, shape, length, depth, options } = question;
  const kind = Object.fromEntries(Object.entries(options).map(([name, value]) => [name, kinds[name][value]]));
  const tilings = [kind.counting.adjective, kind.rule.adjective, "tilings"].filter(Boolean).join(" ");
  const these = `${tiles.length > 1 ? "these" : "this"}${options.orientation === "free" ? "" : ` ${options.orientation}`}`;
  const what = `${tilings} of ${boardWords(question, kind.board.noun, asked)} with ${these} ${tiles.length > 1 ? "tiles" : "tile"}`;
  put("asked", `${what[0].toUpperCase()}${what.slice(1)}${kind.counting.ending}`);

  const supply = supplyWords(tiles);
  put("asked-tiles", ...tiles.map((tile, index) => tileItem(question, tile, colourOf(tiles, index), !supply)));
  if (supply) put("supply", supply);
  if (shape) put("asked-shape", shape.text ? element("code", "", shape.text) : shapeDrawing(shape));
  if (shape?.repeat?.length) reveal("asked-repeat");
  if (by.length) {
    const named = by.map((tile) => (tile.text === "all" ? "all the tiles" : tileDrawing(tile, 10)));
    const start = options.counting === "total" ? "What is added up, over all the tilings, is" : "The count is split by";
    put("asked-by", `${start} the number of `, ...named.flatMap((one, at) => (at ? [" and ", one] : [one])));
  }
  put(
    "conventions",
    Object.values(kind)
      .map((one) => (depth && one.convention_in_a_box) || one.convention)
      .join(" "),
  );
  if (BOARDS[options.board].joined) put("joined", length ? "" : "By convention a(0) is 1.");
  if (question.hasRepeats) reveal("twice");
  if (isLikeAPuzzle(question))
    link(
      "each-once",
      askAddress(new URLSearchParams([...asked].filter(([name]) => name !== "each").concat([["each", "1"]]))),
    );
}

export function showUnread({ put }, unread) {
  if (unread.length) put("unread", unread.map((phrase) => `“${phrase}”`).join(", "));
}

function boardWords({ shape, height, length, depth }, noun, asked) {
  const number = (value, name) =>
    String(value).length > LONGEST_NUMBER ? `(${asked.get(name)})` : value.toLocaleString("en");
  const [deep, long] = [depth && number(depth, "depth"), length === null ? "n" : number(length, "length")];
  if (!shape)
    return `the ${[number(height, "height"), deep, long].filter(Boolean).join("\u00a0×\u00a0")} ${depth && noun === "board" ? "box" : noun}`;
  const layers = depth ? `, ${deep} deep,` : "";
  if (!asked.get("shape").includes("(")) return `the region below${layers}`;
  return `the shape below${length === null ? "" : ` at n\u00a0=\u00a0${long}`}${layers}`;
}

// One sentence, if the tiles all have one quantity and it is a usual one.
function supplyWords(tiles) {
  if (tiles.some((tile) => tile.text)) return null;
  const [words, ...others] = new Set(tiles.map((tile) => quantityWords(tile.quantity)));
  const subject = tiles.length > 1 || tiles[0].open ? "Each tile" : "The tile";
  if (others.length) return null;
  if (!isLimited(tiles[0].quantity)) return `${subject} may repeat any number of times.`;
  return TIMES[words] ? `${subject} is used ${TIMES[words]}.` : null;
}

function tileItem({ options, depth }, tile, colour, withQuantity) {
  // A polycube that can lie flat is drawn so.
  const flat = tile.layers > 1 && posesOf(tile, options.orientation, Boolean(depth)).find((pose) => pose.layers === 1);
  const notes = [
    tile.open && "of every such size",
    withQuantity && (tile.quantity || !tile.text) && quantityWords(tile.quantity),
    tile.colours > 1 && `in ${tile.colours.toLocaleString("en")} colours`,
  ].filter(Boolean);
  return element(
    "li",
    "",
    tileDrawing(flat || tile, colour),
    ...(notes.length ? [element("span", "", notes.join(", "))] : []),
  );
}

const shapeDrawing = (parts) => boardDrawing({ parts, board: {} }, 1, SHAPE_PIXELS, true);

// Someone whose pieces add up to the board probably means to use each of them once.
function isLikeAPuzzle(question) {
  const { tiles, length, beyond } = question;
  if (beyond || length === null || tiles.length < 2 || tiles.some((tile) => tile.open || tile.quantity)) return false;
  return BigInt(tiles.reduce((sum, tile) => sum + tile.cells.length, 0)) === areaOf(question);
}
