// One board may be laid on another side, with its tiles, and keep its count.

import { BOARDS } from "./question.js";
import { moved, PERMUTATIONS } from "./tiles.js";

// What does not tell the length from another side. Whatever is not listed is never turned.
const TURNING = {
  rule: ["any", "tatami", "maximal"],
  counting: ["all", "incongruent", "fault-free", "up-to-rotation", "total"],
};

// The question itself, and then the others that have its count.
export function lyings(question) {
  const { height, length, depth, shape, options } = question;
  const turns = length && !shape && Object.entries(TURNING).every(([name, safe]) => safe.includes(options[name]));
  if (!turns) return [question];
  const onItsSide = BOARDS[options.board].onItsSide;
  const isAllowed = (axes) =>
    axes[2] === 2 ? onItsSide && keepsTheRule(question) : depth && options.board === "rectangle";
  const others = PERMUTATIONS.slice(1).filter(isAllowed);
  return [
    question,
    ...others.map((axes) => {
      const sides = axes.map((axis) => [height, length, depth][axis]);
      const [tiles, by] = [question.tiles, question.by].map((some) =>
        some.map((tile) => (tile.text ? tile : moved(tile, axes))),
      );
      return {
        ...question,
        height: sides[0],
        length: sides[1],
        depth: sides[2],
        tiles,
        by,
        options: { ...options, board: onItsSide },
      };
    }),
  ];
}

// To the tatami rule, a tile that goes all the way round a cylinder is one tile at its ends, and on a ring it is two.
function keepsTheRule({ height, length, tiles, options }) {
  const board = BOARDS[options.board];
  if (options.rule !== "tatami" || board.meetsItself === BOARDS[board.onItsSide].meetsItself) return true;
  const roundTrip = board.meetsItself ? height : length;
  return tiles.every((tile) => !tile.open && Math.max(tile.rows, tile.columns) < roundTrip);
}
