// The search itself: direct matches, and failing those, near ones. Mirrors tilebook/search/finding.py.

import { Refusal } from "../errors.js";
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
import { respelled } from "./suggesting.js";
import { sentencesWith } from "./words.js";

// With no matches, the answer may have a `suggestion`: another spelling, which has some.
export async function lookup(typed, limit) {
  const query = parseQuery(typed);
  const { entries: ranked } = await loadJson("search/entries.json");
  const found = await searchAsTyped(ranked, query, limit);
  if (found.matches.length) return found;
  const unknown = unknownWord(ranked, query);
  const suggestion = unknown && (await suggestionFor(ranked, query));
  return { matches: [], advice: showing.nothingFound(unknown), more: false, ...(suggestion && { suggestion }) };
}

async function suggestionFor(ranked, query) {
  const text = respelled(ranked, query.text);
  try {
    const finds = text !== query.text && (await searchAsTyped(ranked, parseQuery(text), 1)).matches.length;
    return finds ? text.replaceAll("\n", " ¶ ") : "";
  } catch (error) {
    if (error instanceof Refusal) return "";
    throw error;
  }
}

async function searchAsTyped(ranked, query, limit) {
  const [exact, twin] = ranked.filter(({ name, short_name: short }) => [name, short].some((one) => one?.toLowerCase() === query.text));
  if (exact && !twin) return { matches: [matchOf(exact, "words", say("its_name"), showing.firstTerms(exact))], advice: "", more: false };
  const chosen = chosenByWords(ranked, query);
  if (!chosen.length) return { matches: [] };
  const entries = chosen.map(({ entry }) => entry);
  if (!query.readings.length && !query.formula) {
    const tables = await namedTables(query.words, entries);
    const matches = await Promise.all(chosen.slice(0, limit - tables.length).map((one) => wordMatch(one, query.words)));
    return { matches: [...tables, ...matches], advice: "", more: tables.length + chosen.length > limit };
  }

  const groups = [false, true].map((mentioned) => chosen.filter((one) => one.mentioned === mentioned).map(({ entry }) => entry));
  const named = (group) => group.filter((entry) => showing.isNamed(entry, query.named));
  const modulus = await addFingerprints(entries);
  const among = (attempts, some) => numberMatches(query, attempts, some, modulus);
  const [direct, near] = [directAttempts(query), nearAttempts(query)];
  const own = direct.filter(({ kind }) => kind !== "table");
  const found = await answer(groups.flatMap((group) => [among(own, named(group)), among(direct, group)]), limit, "");
  if (found.matches.length) return found;
  const namedMatches = (group) => named(group).map((entry) => namedMatch(entry, query.named));
  return answer(groups.flatMap((group) => [among(near, named(group)), namedMatches(group), among(near, group)]), limit, say("near"));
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

async function wordMatch({ entry, length: n, mentioned }, words) {
  const [kind, matched] = showing.explainWords(entry, words);
  const how = [matched, ...(mentioned ? sentencesWith(entry, words) : [])].join(" ");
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
