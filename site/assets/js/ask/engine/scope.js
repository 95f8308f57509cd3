// Which questions the engine takes, and the form in which it takes them.

import { Beyond, TooLarge } from "../../errors.js";
import { isLimited } from "../quantities.js";
import { allPoses, BOARDS, checkKnown, lackingImage } from "../question.js";
import { strip } from "../shapes.js";

const RULES = { any: { tatami: false }, tatami: { tatami: true } };
const MOST_COLOURS = 1_000_000;

export const hasQuantities = ({ tiles }) => tiles.some((tile) => isLimited(tile.quantity));

// Throws Beyond for what it does not compute at any size.
export function checkScope(question) {
  const { tiles, options, depth, by, length, beyond } = question;
  if (beyond) throw new Beyond(beyond);
  checkKnown("rule", options.rule, RULES);
  checkKnown("counting", options.counting, { all: {} });
  if (depth) throw new Beyond("This page does not compute boxes.");
  if (by.length) throw new Beyond("This page does not split a count by number.");
  const range = tiles.find((tile) => tile.open);
  if (range) throw new Beyond(`This page does not compute open ranges, such as “${range.picture}”.`);
  if (length === null && hasQuantities(question))
    throw new Beyond("With quantities, this page counts only one board, so it needs a length.");
  if (tiles.some((tile) => tile.colours > MOST_COLOURS))
    throw new TooLarge("A tile may have up to a million colours here.");
}

// The tiles and the board of a question whose height is small enough to be written out.
export function familyOf(question) {
  const { tiles, options } = question;
  const [height, poses] = [Number(question.height), allPoses(question)];
  const parts = question.shape ?? strip(height);
  const isOwnMirror = (column) => column === [...column].reverse().join("");
  const isSymmetric = !lackingImage(poses) && Object.values(parts).flat().every(isOwnMirror);
  return { tiles, poses, parts, height, board: BOARDS[options.board], ...RULES[options.rule], isSymmetric };
}
