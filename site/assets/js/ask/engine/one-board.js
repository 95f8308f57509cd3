// Counts one board in the cheapest way: by its area, by a sweep, or as a term of the sequence for its short side.

import { TooLarge } from "../../errors.js";
import { areaFault } from "../quantities.js";
import { allPoses, areaOf, BOARDS } from "../question.js";
import { columnsOf, LONGEST_DRAWN } from "../shapes.js";
import { lyings } from "../turning.js";
import { checkScope, familyOf, hasQuantities } from "./scope.js";
import { solver } from "./solving.js";
import { sweep } from "./sweep.js";

const MOST_STATES_SWEPT = 60_000_000;
const MOST_STATES_FOR_A_PICTURE = 2_000_000;
const MOST_PLACEMENTS = 300_000n;
// How many times as high a board with flat ends may be, for the cost of joining the ends.
const COST_OF_A_SEAM = 2n;

// Gives the `count` as decimal text, and `tiling()`, which gives a random one or null.
export function countBoard(question, report = () => {}) {
  checkScope(question);
  if (areaFault(question.tiles, areaOf(question))) return { count: "0", tiling: () => null };
  const isRegion = question.shape && !question.shape.repeat.length;
  if (isRegion || hasQuantities(question)) return bySweep(question, report);

  // A sweep must remember both sides of a seam, and its work grows with the length.
  const columns = columnsOf(question);
  const isLong = !isDrawable(question) || (isJoined(question) && columns > 3n * question.height);
  const [first, second] = isLong ? [bySequence, bySweep] : [bySweep, bySequence];
  try {
    return first(question, report);
  } catch (refusal) {
    if (!(refusal instanceof TooLarge)) throw refusal;
    try {
      return second(question, report);
    } catch (other) {
      throw other instanceof TooLarge ? refusal : other;
    }
  }
}

// A random tiling of a board whose count is already known. Throws Beyond unless that is quickly done.
export function quickTiling(question) {
  checkScope(question);
  return isDrawable(question) ? bySweep(question, () => {}, MOST_STATES_FOR_A_PICTURE).tiling() : null;
}

const isJoined = ({ options }) => BOARDS[options.board].joined;
const isDrawable = (question) => [columnsOf(question), question.height].every((side) => side <= LONGEST_DRAWN);

function bySweep(question, report, budget = MOST_STATES_SWEPT) {
  const places = question.height * (columnsOf(question) || 1n);
  if (places * BigInt(allPoses(question).length) > MOST_PLACEMENTS)
    throw new TooLarge("Its tiles can lie in too many places for a browser.");
  const [family, length] = [familyOf(question), Number(question.length)];
  let { count, pieces } = sweep(family, length, budget, report);
  function tiling() {
    if (!count || !columnsOf(question) || !isDrawable(question)) return null;
    const drawn = pieces ?? sweep(family, length, budget, () => {}).pieces;
    pieces = null;
    return { length, count, pieces: drawn, isUniform: true };
  }
  return { count: String(count), tiling };
}

function bySequence(question, report) {
  const cost = (lying) => lying.height * (isJoined(lying) ? COST_OF_A_SEAM : 1n);
  const lying = lyings(question).reduce((best, other) => (cost(other) < cost(best) ? other : best));
  const solving = solver(lying, report);
  const count = solving.count(lying.length);
  const canDraw = lying === question && count !== "0" && isDrawable(question);
  return { count, tiling: () => (canDraw ? solving.tiling(Number(question.length)) : null) };
}
