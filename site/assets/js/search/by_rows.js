// Numbers that are a triangle or an array, read in a row. Mirrors tilebook/search/by_rows.py.

import { LANGUAGE, say, SIZES } from "./language.js";
import { isTelling } from "./runs.js";
import * as shelf from "./shelf.js";

const AROUND = 4;
const MOST_MARKED = 24;
const PREVIEW = 8;

export function* triangleMatches({ wanted }, entries) {
  for (const entry of entries) {
    const run = find(wanted, entry.triangle ?? []);
    if (!run) continue;
    const [first, last] = [run.start, run.stop - 1].map((place) => entry.triangle[place].slice(0, 2).join(", "));
    yield [entry, say("triangle", { first, last }) + rest(run, wanted), shown(entry.triangle, run)];
  }
}

// Of OEIS's own order of reading.
export async function* tableMatches({ wanted }, entries) {
  for (const table of await shelf.tables()) {
    const run = find(wanted, table.terms);
    if (run) yield* matchOf(table, entries, "table", sayOf("oeis_table_terms", table) + rest(run, wanted), shown(table.terms, run));
  }
}

// The page of all heights, for a query that is just the A-number of an array or a diagonal.
export async function namedTables(words, entries) {
  const aNumber = words.length === 1 && words[0].toUpperCase();
  if (!entries.some((entry) => entry.tables?.includes(aNumber))) return [];
  const table = (await shelf.tables()).find((one) => one.a_number === aNumber);
  const terms = table.terms.slice(0, PREVIEW).map(([n, , value]) => ({ n, value, mark: "" }));
  return terms.length ? matchOf(table, entries, "oeis", sayOf("oeis_table", table), terms) : [];
}

function find(wanted, terms) {
  for (let start = 0; start + Math.min(wanted.length, SIZES.least_compared) <= terms.length; start++) {
    const run = terms.slice(start, start + wanted.length);
    const agrees = run.every(([, , value], place) => value === wanted[place]);
    if (agrees && (run.length === wanted.length || isTelling(wanted.slice(0, run.length), 3))) return { start, stop: start + run.length };
  }
}

function rest({ start, stop }, wanted) {
  return stop - start < wanted.length ? ` ${say("compared", { some: stop - start, all: wanted.length })}` : "";
}

function shown(terms, { start, stop }) {
  return terms
    .map(([n, k, value], place) => ({ n, ...(k !== null && { k }), value, mark: start <= place && place < stop ? "match" : "" }))
    .slice(Math.max(start - AROUND, 0), Math.min(stop + AROUND, start + MOST_MARKED));
}

function sayOf(sentence, { a_number, kind }) {
  return say(sentence, { a_number, part: LANGUAGE.table_kinds[kind] ?? kind });
}

// One, if any of these entries is among the table's.
function matchOf({ ids, name, page }, entries, kind, how, terms) {
  const best = entries.find(({ id }) => ids.includes(id));
  return best ? [{ id: best.id, name, tiles: best.tiles, kind, how, terms, ...(page && { page }) }] : [];
}
