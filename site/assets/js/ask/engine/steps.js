// The plan of a sweep over one board: a step for each cell, and the bits of its states.
// A state is a few words of 32 bits. It has a counter for each tile with a quantity, and a bit for each cell that is
// covered and each point that keeps the tatami rule. Once the sweep has passed those, their bits serve again.

import { isLimited } from "../quantities.js";
import { placementsOn } from "./placements.js";

// Sweeps by columns or by rows, whichever has less to remember. That lays a tall board on its side.
// A twisted seam joins the top rows to the bottom ones, so there the rows are taken from both edges inwards.
export function planOf(family, length) {
  const puzzle = placementsOn(family, length);
  const { counters, firstBit } = countersOf(family.tiles, puzzle.cells.length);
  const row = (cell) => cell % family.height;
  const rank = family.board.twisted ? (cell) => Math.min(row(cell), family.height - 1 - row(cell)) : row;
  const [{ steps, bitOf, bits }] = [puzzle.cells, [...puzzle.cells].sort((a, b) => rank(a) - rank(b) || a - b)]
    .map((order) => stepsOf(puzzle, order, firstBit))
    .sort((a, b) => a.bits - b.bits);

  const words = Math.ceil(bits / 32) || 1;
  const maskOf = (items) => {
    const mask = new Int32Array(words);
    for (const bit of items.map((item) => bitOf.get(item))) mask[bit >> 5] |= 1 << bit;
    return mask;
  };
  const moveOf = (placement) => {
    const { pose, cells, points } = placement;
    const [needs, counter] = [maskOf(cells), counters.get(pose.index)];
    if (counter?.isBound) needs[counter.word] |= counter.full;
    return { placement, needs, marks: maskOf([...cells, ...points]), counter, weight: BigInt(pose.colours) };
  };
  const start = new Int32Array(words);
  for (const { word, shift, first } of counters.values()) start[word] |= first << shift;
  return {
    start,
    steps: steps.map(({ cell, placements, due }) => ({
      here: bitOf.get(cell),
      passed: maskOf([cell, ...due]),
      moves: placements.map(moveOf),
    })),
    hasEnough: (state) =>
      [...counters.values()].every(
        ({ word, shift, first, top, least }) => ((state[word] >>> shift) & (2 * top - 1)) - first >= least,
      ),
  };
}

// A counter starts so far below its top bit that this is set when the tile is used up, or if it cannot be, when there
// are enough. So with each tile once, a tile is one more cell.
function countersOf(tiles, area) {
  const counters = new Map();
  let bit = 0;
  tiles.forEach(({ quantity, cells }, index) => {
    if (!isLimited(quantity)) return;
    const isBound = quantity.most !== null && quantity.most <= area / cells.length;
    const [least, last] = [quantity.least, isBound ? quantity.most : quantity.least].map(Number);
    const width = 1 + Math.ceil(Math.log2(last || 1));
    if ((bit % 32) + width > 32) bit += 32 - (bit % 32);
    const [top, shift] = [2 ** (width - 1), bit % 32];
    counters.set(index, { word: bit >> 5, shift, first: top - last, top, full: top << shift, least, isBound });
    bit += width;
  });
  return { counters, firstBit: bit };
}

// A tile is laid at the step of its first cell, and a point is due at the step of its last.
function stepsOf({ placements, points }, order, firstBit) {
  const steps = order.map((cell) => ({ cell, placements: [], due: [] }));
  const stepOf = new Map(order.map((cell, at) => [cell, at]));
  const at = (pick, cells) => steps[pick(...cells.map((cell) => stepOf.get(cell)))];
  for (const placement of placements) at(Math.min, placement.cells).placements.push(placement);
  for (const { point, cells } of points) at(Math.max, cells).due.push(point);

  const [bitOf, spare] = [new Map(), []];
  let bits = firstBit;
  for (const { cell, placements: laid, due } of steps) {
    for (const item of [cell, ...due, ...laid.flatMap((one) => [...one.cells, ...one.points])])
      if (!bitOf.has(item)) bitOf.set(item, spare.pop() ?? bits++);
    spare.push(...[cell, ...due].map((item) => bitOf.get(item)));
  }
  return { steps, bitOf, bits };
}
