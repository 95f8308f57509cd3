// Counts one board by covering its first empty cell in every way. Part tilings that leave the same state are merged,
// and each state keeps one of its own at random, so the last state has a random tiling.

import { TooLarge } from "../../errors.js";
import { randomBelow } from "./sampling.js";
import { planOf } from "./steps.js";

const MOST_WORDS_HELD = 50_000_000;
const WORDS_BESIDE_A_STATE = 14;
const TRIES_PER_STATE = 50;

// Gives the `count`, and the `pieces` of a tiling if there is one. It gives up after about `budget` states.
export function sweep(family, length, budget, report) {
  const { start, steps, hasEnough } = planOf(family, length);
  const [words, after] = [start.length, new Int32Array(start.length)];
  const waiting = Array(steps.length + 1).fill(null);
  let [work, held] = [0, 1];

  // The step of the next empty cell of `after`, which forgets all before it. It is -1 if a point breaks the rule.
  function advance(at) {
    for (; at < steps.length && after[steps[at].here >> 5] & (1 << steps[at].here); at++) {
      const { passed } = steps[at];
      for (let word = 0; word < words; word++) {
        if (passed[word] & ~after[word]) return -1;
        after[word] &= ~passed[word];
      }
    }
    return at;
  }

  function expand(states, place, at) {
    const [keys, base, { moves }] = [states.keys, place * words, steps[at]];
    for (const move of moves) {
      const { needs, marks, counter, weight } = move;
      let word = 0;
      while (word < words && !(keys[base + word] & needs[word])) word++;
      if (word < words) continue;
      for (word = 0; word < words; word++) after[word] = keys[base + word] | marks[word];
      if (counter && !(after[counter.word] & counter.full)) after[counter.word] += 1 << counter.shift;
      const next = advance(at);
      if (next < 0) continue;
      const ways = weight === 1n ? states.counts[place] : states.counts[place] * weight;
      held += (waiting[next] ??= new States(words)).add(after, ways, move, states.samples[place]);
      work++;
    }
    work += moves.length / TRIES_PER_STATE;
  }

  (waiting[0] = new States(words)).add(start, 1n, null, null);
  for (let at = 0; at < steps.length; at++) {
    const [states, size] = [waiting[at], waiting[at]?.counts.length ?? 0];
    waiting[at] = null;
    for (let place = 0; place < size; place++) {
      expand(states, place, at);
      if (work > budget || held * (words + WORDS_BESIDE_A_STATE) > MOST_WORDS_HELD)
        throw new TooLarge("Its board has too many states for a browser.");
      if (place % 4096 === 0) report("Counting", (at + place / size) / steps.length);
    }
    held -= size;
  }

  const [last, done] = [waiting.at(-1), new States(1)];
  last?.counts.forEach((ways, place) => {
    const sample = last.samples[place];
    if (hasEnough(last.keys.subarray(place * words))) done.add([0], ways, sample.move, sample.before);
  });
  return { count: done.counts[0] ?? 0n, pieces: done.samples[0] ? piecesOf(done.samples[0]) : null };
}

function piecesOf(sample) {
  const pieces = [];
  for (; sample.move; sample = sample.before) {
    const { pose, top, left } = sample.move.placement;
    pieces.push({ pose, top, left, colour: Number(randomBelow(sample.move.weight)) });
  }
  return pieces.reverse();
}

// The states of one step, each with its count and its sample. A Map would need a BigInt or a string for each key,
// and be several times slower than this hash table.
class States {
  counts = [];
  samples = [];

  constructor(words) {
    this.words = words;
    this.keys = new Int32Array(4 * words);
    this.table = new Int32Array(8);
  }

  // Returns 1 if the state is new, and otherwise 0.
  add(state, ways, move, before) {
    const slot = this.slotOf(state, 0);
    const place = this.table[slot] - 1;
    if (place >= 0) {
      this.counts[place] += ways;
      if (Math.random() < share(ways, this.counts[place])) this.samples[place] = { move, before };
      return 0;
    }
    const size = this.counts.push(ways);
    this.samples.push({ move, before });
    for (let word = 0; word < this.words; word++) this.keys[(size - 1) * this.words + word] = state[word];
    this.table[slot] = size;
    if (2 * size === this.table.length) this.grow();
    return 1;
  }

  // The slot that has the state at this offset, or the free one where it belongs.
  slotOf(source, offset) {
    const { words, keys, table } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ source[offset + word], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    for (let slot = hash >>> (Math.clz32(table.length) + 1); ; slot = (slot + 1) & (table.length - 1)) {
      if (!table[slot]) return slot;
      let word = 0;
      while (word < words && keys[(table[slot] - 1) * words + word] === source[offset + word]) word++;
      if (word === words) return slot;
    }
  }

  grow() {
    const keys = new Int32Array(2 * this.keys.length);
    keys.set(this.keys);
    [this.keys, this.table] = [keys, new Int32Array(2 * this.table.length)];
    for (let place = 0; place < this.counts.length; place++)
      this.table[this.slotOf(keys, place * this.words)] = place + 1;
  }
}

function share(part, whole) {
  const size = Number(whole);
  return size < Infinity ? Number(part) / size : Number((part << 53n) / whole) / 2 ** 53;
}
