// Numbers that are a triangle read by rows. Mirrors tilebook/search/by_rows.py.

import { say, SIZES } from "./language.js";

const AROUND = 4;
const MOST_MARKED = 24;

export function* triangleMatches({ wanted }, entries) {
  for (const entry of entries) {
    for (const start of (entry.triangle ?? []).keys()) {
      const run = entry.triangle.slice(start, start + wanted.length);
      const isEnough = run.length >= Math.min(wanted.length, SIZES.least_compared);
      if (!isEnough || run.some(([, , value], place) => value !== wanted[place])) continue;
      const [first, last] = [run[0], run.at(-1)].map(([n, k]) => `${n}, ${k}`);
      const rest = run.length < wanted.length ? ` ${say("compared", { some: run.length, all: wanted.length })}` : "";
      yield [entry, say("triangle", { first, last }) + rest, shown(entry, start, start + run.length)];
      break;
    }
  }
}

function shown({ triangle }, start, stop) {
  return triangle
    .map(([n, k, value], place) => ({ n, k, value, mark: start <= place && place < stop ? "match" : "" }))
    .slice(Math.max(start - AROUND, 0), Math.min(stop + AROUND, start + MOST_MARKED));
}
