// One walk through the automaton, each as likely as any other.

import { forward } from "./walks.js";

// The pieces {pose, top, left, colour} that it lays, or null if no walk leads from `start` to `end`.
export function randomWalk(parts, start, end, height) {
  const trail = [];
  const arrived = parts.reduce(
    (vector, layers) => forward(layers, vector, (layer, ways) => trail.push({ layer, ways })),
    start,
  );
  let place = pick([...end.keys()], (other) => end[other] * (arrived[other] ?? 0n));
  if (place === undefined) return null;
  const pieces = [];
  for (let at = trail.length - 1; at >= 0; at--) {
    const { layer, ways } = trail[at];
    const { from, move } = pick(
      layer.edges.filter(({ to }) => to === place),
      (edge) => (ways[edge.from] ?? 0n) * edge.move.weight,
    );
    if (move.pose)
      pieces.push({
        pose: move.pose,
        top: move.top,
        left: Math.floor(at / height),
        colour: Number(randomBelow(move.weight)),
      });
    place = from;
  }
  return pieces.reverse();
}

function pick(items, weightOf) {
  const total = items.reduce((sum, item) => sum + weightOf(item), 0n);
  let rest = total && randomBelow(total);
  return items.find((item) => (rest -= weightOf(item)) < 0n);
}

export function randomBelow(bound) {
  const bits = bound.toString(2).length;
  for (;;) {
    const words = crypto.getRandomValues(new Uint32Array(Math.ceil(bits / 32)));
    const value = BigInt.asUintN(
      bits,
      words.reduce((all, word) => (all << 32n) | BigInt(word), 0n),
    );
    if (value < bound) return value;
  }
}
