// A family as a sequence. Each kind gives:
//   states     how many its automaton has between repeats, where a state and its mirror image count once
//   provable   whether those are few enough for a proof
//   bound      an order that its recurrence cannot exceed
//   terms      an iterator over a(0), a(1), ...
//   tiling(n)  the pieces of a random tiling of a length that has one

import { coefficients } from "../../calculator/series.js";
import { TooLarge } from "../../errors.js";
import { automaton } from "./automaton.js";
import { determinant } from "./determinant.js";
import { randomBelow, randomWalk } from "./sampling.js";
import { backward, forward, prune, settled, unit } from "./walks.js";

export const MOST_STATES = { open: 1200, joined: 600 };

export function sequenceOf(family, report) {
  return (family.board.joined ? withJoinedEnds : withTwoEnds)(family, automaton(family, report), report);
}

// a(n) = u T^n v, where u counts the left end, T one repeat, and v the right end.
function withTwoEnds({ parts, height, isSymmetric }, machine) {
  const left = machine.layersOf(parts.left, [machine.flatEdge]);
  const middle = machine.layersOf(parts.repeat, left.at(-1).states, { repeat: true });
  const right = machine.layersOf(parts.right, middle[0].states);
  const last = right.at(-1).states.map((state) => (machine.isFlat(state) ? 1n : 0n));
  const end = backward(right, last);
  const live = settled(end, (marks) => backward(middle, marks).map((ways, place) => ways + marks[place]));
  prune(middle, live);
  // On a symmetric board a state and its mirror image always have the same count.
  const states = middle[0].states.filter(
    (state, place) => live[place] && !(isSymmetric && machine.upsideDown(state) < state),
  ).length;

  function* terms() {
    for (let vector = forward(left, [1n]); ; vector = forward(middle, vector)) {
      yield vector.reduce((sum, ways, place) => (end[place] ? sum + ways * end[place] : sum), 0n);
    }
  }
  const tiling = (n) => randomWalk([left, ...Array(n).fill(middle), right], [1n], last, height);
  return { states, provable: states <= MOST_STATES.open, bound: states, terms: terms(), tiling };
}

// a(n) is the trace of T^n, after the states are turned upside down if the seam is twisted.
function withJoinedEnds({ parts, poses, height, board, isSymmetric }, machine, report) {
  // Every state that the seam can have is left by some tiles that begin in the few columns before it.
  const before = Array(Math.max(...poses.map((pose) => pose.columns))).fill(parts.repeat[0]);
  const layers = machine.layersOf(parts.repeat, machine.layersOf(before, [0n], { loosely: true }).at(-1).states, {
    repeat: true,
  });
  const [seam] = layers;
  const live = settled(
    seam.states.map(() => 1n),
    (marks) => {
      const [leaving, entering] = [backward(layers, marks), forward(layers, marks)];
      return marks.map((mark, place) => mark && leaving[place] && entering[place]);
    },
  );
  prune(layers, live);
  const places = [...seam.states.keys()].filter((place) => live[place]);
  const mirror = new Map(
    places.map((place) => [place, isSymmetric ? seam.place(machine.upsideDown(seam.states[place])) : place]),
  );
  const chosen = places.filter((place) => place <= mirror.get(place));
  if (chosen.length > MOST_STATES.joined) {
    throw new TooLarge(
      `Its automaton has ${chosen.length.toLocaleString("en")} states, and with joined ends the limit is ${MOST_STATES.joined}.`,
    );
  }

  // T acts apart on the vectors that a mirror keeps and on those that it negates.
  const rows = new Map(chosen.map((place) => [place, forward(layers, unit(seam, place))]));
  const [kept, negated] = [1n, -1n].map((sign, half) => {
    const isPaired = (place) => mirror.get(place) !== place;
    const some = half ? chosen.filter(isPaired) : chosen;
    const matrix = some.map((from) =>
      some.map((to) => rows.get(from)[to] + (isPaired(to) ? sign * rows.get(from)[mirror.get(to)] : 0n)),
    );
    // By Newton's identities, the traces of a matrix's powers are the coefficients of -xQ'/Q.
    const Q = determinant(matrix, (done) => report("Joining the ends", (half + done) / 2));
    return coefficients(
      Q.map((c, power) => -c * BigInt(power)),
      Q,
    );
  });

  function* terms() {
    for (let n = 0; ; n++) yield kept.next().value + (board.twisted ? -1n : 1n) * negated.next().value + (n ? 0n : 1n);
  }
  function tiling(n) {
    for (const untried = [...places]; untried.length;) {
      const [place] = untried.splice(Number(randomBelow(BigInt(untried.length))), 1);
      const end = unit(seam, board.twisted ? mirror.get(place) : place);
      const pieces = randomWalk(Array(n).fill(layers), unit(seam, place), end, height);
      if (pieces) return pieces;
    }
    return null;
  }
  // One more, because a(0) is 1 by convention.
  return { states: chosen.length, provable: true, bound: places.length + 1, terms: terms(), tiling };
}
