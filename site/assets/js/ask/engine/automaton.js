// Fills the board cell by cell, down each column in turn. A state is a BigInt with two bits for each place
// ahead: whether a tile covers it, and whether the grid point at its top left already keeps the tatami rule.
// Some columns make a list of layers, one for each place, and a last one that only holds states.

import { TooLarge } from "../../errors.js";

const MOST_STATES_SEEN = 500_000;
const TRIES_PER_STATE = 20;
const PASS = { cells: 0n, points: 0n, weight: 1n };

export function automaton({ poses, height, board, tatami }, report) {
  const rows = Array.from({ length: height }, (_, row) => row);
  const wrapped = (row) => (board.wraps ? row % height : row);
  const cell = (row, column) => 1n << BigInt(2 * (column * height + wrapped(row)));
  const point = (row, column) => (tatami && (board.wraps || row % height) ? cell(row, column) << 1n : 0n);
  const corners = ([row, column]) => [0, 1].flatMap((down) => [0, 1].map((across) => [row + down, column + across]));
  const union = (bits) => bits.reduce((all, bit) => all | bit, 0n);

  // A tile is laid when its first cell is reached. A point keeps the rule if one tile has two cells at it.
  const placements = rows.map(() => []);
  for (const pose of poses) {
    for (const top of rows.filter((row) => board.wraps || row + pose.rows <= height)) {
      const cells = pose.cells.map(([row, column]) => [top + row, column]);
      const bits = cells.map((place) => cell(...place));
      if (new Set(bits).size < bits.length) continue;
      const seen = new Set();
      const shared = cells.flatMap(corners).filter(([row, column]) => {
        const name = `${board.meetsItself ? wrapped(row) : row} ${column}`;
        return seen.has(name) || !seen.add(name);
      });
      const first = Math.min(...cells.filter(([, column]) => !column).map(([row]) => wrapped(row)));
      const points = union(shared.map((place) => point(...place)));
      placements[first].push({ cells: union(bits), points, weight: BigInt(pose.colours), pose, top });
    }
  }
  // Fewer than four cells lie around the corners of a hole.
  const holes = rows.map((row) => ({ ...PASS, points: union(corners([row, 0]).map((place) => point(...place))) }));
  // The point on the seam of a cylinder has all its cells only at the foot of the column.
  const due = rows.map((row) => (row ? point(row, 0) : 0n) | (row === height - 1 ? point(0, 0) : 0n));
  let work = 0;

  function expand(layer, next, row, isCell, loosely) {
    const [here, shift] = [cell(row, 0), BigInt(row === height - 1 ? 2 * height : 0)];
    const choices = isCell ? [...placements[row], ...(loosely ? [PASS] : [])] : [holes[row]];
    for (; layer.done < layer.states.length; layer.done++) {
      const state = layer.states[layer.done];
      const moves = state & here ? (isCell ? [PASS] : []) : choices;
      work += Math.max(1, moves.length / TRIES_PER_STATE);
      if (work > MOST_STATES_SEEN) throw new TooLarge("Its automaton has too many states for a browser.");
      if (layer.done % 4096 === 0) report("Finding the states", work / MOST_STATES_SEEN);
      for (const move of moves) {
        if (state & move.cells) continue;
        const after = state | move.cells | move.points;
        if (!loosely && due[row] & ~after) continue;
        layer.edges.push({ from: layer.done, to: next.place((after & ~(here | due[row])) >> shift), move });
      }
    }
  }

  return {
    flatEdge: union(rows.map((row) => point(row, 0))),
    isFlat: (state) => !/[13]/.test(state.toString(4)),

    // Each column is a string of # and . from the top. If they `repeat`, the last layer is the first again.
    // `loosely` lets cells stay bare and ignores the rule.
    layersOf(columns, starts, { repeat = false, loosely = false } = {}) {
      const marks = [...columns.join("")];
      const layers = marks.map(() => new Layer());
      layers.push(repeat ? layers[0] : new Layer());
      starts.forEach((state) => layers[0].place(state));
      do marks.forEach((mark, at) => expand(layers[at], layers[at + 1], at % height, mark === "#", loosely));
      while (repeat && layers[0].done < layers[0].states.length);
      return layers;
    },

    upsideDown(state) {
      let image = 0n;
      for (let at = 0; state; state >>= 2n, at++) {
        const [row, column] = [at % height, Math.floor(at / height)];
        if (state & 1n) image |= cell(height - 1 - row, column);
        if (state & 2n) image |= point(height - row, column);
      }
      return image;
    },
  };
}

class Layer {
  states = [];
  edges = [];
  done = 0;
  #places = new Map();

  // Adds the state if it is new. Browsers hash only the low bits of a BigInt.
  place(state) {
    const key = state < 2n ** 53n ? Number(state) : state.toString(32);
    if (!this.#places.has(key)) this.#places.set(key, this.states.push(state) - 1);
    return this.#places.get(key);
  }
}
