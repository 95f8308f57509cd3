// The search itself: direct matches, and failing those, near ones. Mirrors tilebook/search/finding.py.

import { loadJson } from "../loading.js";
import { directAttempts, nearAttempts } from "./attempts.js";
import { namedTables, tableMatches } from "./by_rows.js";
import { chosenByWords, farCount, unknownWord } from "./sizes.js";
import { addFingerprints } from "./fingerprints.js";
import { say } from "./language.js";
import { matchesOf } from "./matching.js";
import { parseQuery } from "./query.js";
import * as shelf from "./shelf.js";
import * as showing from "./showing.js";

export async function lookup(typed, limit) {
  const query = parseQuery(typed);
  const { entries: ranked } = await loadJson("search/entries.json");
  const exact = ranked.find(({ name }) => name.toLowerCase() === query.text);
  if (exact) return { matches: [matchOf(exact, "words", say("its_name"), showing.firstTerms(exact))], advice: "", more: false };
  const chosen = chosenByWords(ranked, query);
  if (!chosen.length) return { matches: [], advice: showing.nothingFound(unknownWord(ranked, query)), more: false };
  const entries = chosen.map(({ entry }) => entry);
  if (!query.readings.length && !query.formula) {
    const tables = await namedTables(query.words, entries);
    const matches = await Promise.all(chosen.slice(0, limit - tables.length).map((one) => wordMatch(one, query.words)));
    return { matches: [...tables, ...matches], advice: "", more: tables.length + chosen.length > limit };
  }

  const named = entries.filter((entry) => showing.isNamed(entry, query.named));
  const modulus = await addFingerprints(entries);
  const among = (attempts, some) => numberMatches(query, attempts, some, modulus);
  const [direct, near] = [directAttempts(query), nearAttempts(query)];
  const own = direct.filter(({ kind }) => kind !== "table");
  let found = await answer([among(own, named), among(direct, entries)], limit, "");
  if (!found.matches.length) {
    const namedMatches = named.map((entry) => namedMatch(entry, query.named));
    found = await answer([among(near, named), namedMatches, among(near, entries)], limit, say("near"));
  }
  return found.matches.length ? found : { matches: [], advice: showing.nothingFound(), more: false };
}

// Each page's first match, up to the limit.
async function answer(sources, limit, advice) {
  const best = new Map();
  for (const matches of sources) {
    for await (const match of matches) {
      const page = match.page ?? match.id;
      if (best.has(page)) continue;
      if (best.size === limit) return { matches: [...best.values()], advice, more: true };
      best.set(page, match);
    }
  }
  return { matches: [...best.values()], advice, more: false };
}

async function wordMatch({ entry, length: n }, words) {
  const [kind, how] = showing.explainWords(entry, words);
  let [count, shown] = [undefined, showing.firstTerms(entry)];
  if (n === undefined) return matchOf(entry, kind, how, shown);
  const terms = await shelf.searchedTerms(entry);
  if (n < terms.length) {
    [count, shown] = [terms[n], showing.termsAround(entry, terms, new Map([[n, "match"]]), true)];
  } else {
    const numbers = await shelf.numbers(entry);
    count = numbers.terms[n] ?? farCount(numbers, n);
  }
  return matchOf(entry, kind, `${how} ${say(count ? "board" : "far_board", { n, count })}`, shown);
}

function namedMatch(entry, named) {
  const [kind, how] = showing.explainWords(entry, [named]);
  return matchOf(entry, kind, `${how} ${say("not_its_terms")}`, showing.firstTerms(entry));
}

async function* numberMatches(query, attempts, entries, modulus) {
  for (const attempt of entries.length ? attempts : []) {
    if (attempt.kind === "table") {
      for await (const match of tableMatches(attempt, entries)) yield { ...match, how: showing.withReading(query, attempt, match.how) };
      continue;
    }
    for await (const [entry, how, terms] of matchesOf(query, attempt, entries, modulus)) {
      yield matchOf(entry, showing.kindOf(attempt), showing.withReading(query, attempt, how), terms);
    }
  }
}

function matchOf({ id, name, tiles }, kind, how, terms) {
  return { id, name, tiles, kind, how, terms };
}
