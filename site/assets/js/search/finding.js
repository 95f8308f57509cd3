// The search itself: direct matches, and failing those, near ones. Mirrors tilebook/search/finding.py.

import { orNull, Refusal } from "../errors.js";
import { loadJson } from "../loading.js";
import { directAttempts, nearAttempts } from "./attempts.js";
import { namedTables, tableMatches } from "./by_rows.js";
import { addFingerprints } from "./fingerprints.js";
import { pattern, say } from "./language.js";
import { matchesOf } from "./matching.js";
import { parseQuery } from "./query.js";
import { readText } from "./questions.js";
import { farCount } from "./runs.js";
import * as shelf from "./shelf.js";
import * as showing from "./showing.js";
import { respelled } from "./suggesting.js";
import { asTyped, chosenBy, sentencesWith, withWords } from "./words.js";

// A query that is a question gives its reading as `question`. With no matches, the answer may have a
// `suggestion`: another spelling, which has some.
export async function lookup(typed, limit) {
  const { entries: ranked, series } = await loadJson("search/entries.json");
  let query;
  try {
    query = parseQuery(typed);
  } catch (error) {
    const question = readText(typed);
    if (!(error instanceof Refusal && question.asked)) throw error;
    return answerTo(ranked, question, [], limit);
  }
  const named = byName(ranked, series, query.text);
  if (named) return { matches: [named], advice: "", more: false };
  const mayAsk = query.words.length && !query.named && !query.words.some((word) => pattern("whole_id").test(word));
  const question = mayAsk ? readText(typed) : {};
  if (question.asked && !question.unread.some((phrase) => pattern("terms_only").test(phrase))) {
    // Where the reading is in doubt, words that some entry has are a search for that entry.
    if (question.isSure || query.readings.length || !withWords(ranked, query.words, true).length) {
      return answerTo(ranked, question, query.words, limit);
    }
  }
  const found = await searchAsTyped(ranked, query, limit);
  if (found.matches.length) return found;
  const unknown = query.words.find((word) => !chosenBy(ranked, [word]).length);
  const suggestion = unknown && (await suggestionFor(ranked, query));
  const advice = showing.nothingFound(unknown && asTyped(unknown, typed));
  return { matches: [], advice, more: false, ...(suggestion && { suggestion }) };
}

// The match of the entry or the series that has just this name.
function byName(ranked, series, text) {
  const [exact, twin] = ranked.filter(({ name, short_name: short }) => [name, short].some((one) => one?.toLowerCase() === text));
  if (exact && !twin) return matchOf(exact, "words", say("its_name"), showing.firstTerms(exact));
  const [name, id, page] = series.find(([title]) => title.toLowerCase() === text) ?? [];
  const best = ranked.find((entry) => entry.id === id);
  return best && { ...matchOf(best, "words", say("its_series"), showing.firstTerms(best)), name, page };
}

// The entry of a question, if there is one, and then related ones, which never show a board's count.
async function answerTo(ranked, question, words, limit) {
  const [{ entriesFor }, { readQuestion }] = await Promise.all([import("../ask/catalogue.js"), import("../ask/question.js")]);
  const { asked } = question;
  const alike = [asked.get("shape") ?? asked.get("height"), ...asked.getAll("tile").map((tile) => tile.split("=")[0])];
  const chosen = words.length ? chosenBy(ranked, words).map(({ entry }) => entry) : [];
  // Their terms stop short of the board, so that none can be taken for its count.
  const end = asked.has("length") ? Math.max(Math.min(asked.get("height") ?? alike[0].split("/").length, asked.get("length")), 1) : Infinity;
  const related = (chosen.length ? chosen : withWords(ranked, alike)).map((entry) =>
    matchOf(entry, "words", say("related"), showing.firstTerms(entry).filter(({ n }) => n < end)),
  );
  const read = orNull(() => readQuestion(asked));
  const [exact] = read && !read.beyond ? await entriesFor(read) : [];
  if (!exact) return { ...(await answer([related], limit, say("no_entry"))), question };
  const [entry, n] = [ranked.find(({ id }) => id === exact.id), Number(exact.length)];
  let [how, shown] = [say("sequence"), showing.firstTerms(entry)];
  if (exact.length !== null) {
    const [count, terms] = [farCount(await shelf.numbers(entry), n), await shelf.searchedTerms(entry)];
    how = say(count ? "board" : "far_board", { n: exact.length, count });
    if (n < terms.length) shown = showing.termsAround(entry, terms, new Map([[n, "match"]]), true);
  }
  return { ...(await answer([[matchOf(entry, "words", how, shown)], related], limit, "")), question };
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
  const chosen = chosenBy(ranked, query.words);
  if (!chosen.length) return { matches: [] };
  const entries = chosen.map(({ entry }) => entry);
  if (!query.readings.length && !query.formula) {
    const tables = await namedTables(query.words, entries);
    const matches = chosen.slice(0, limit - tables.length).map((one) => wordMatch(one, query.words));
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

function wordMatch({ entry, mentioned }, words) {
  const [kind, matched] = showing.explainWords(entry, words);
  return matchOf(entry, kind, [matched, ...(mentioned ? sentencesWith(entry, words) : [])].join(" "), showing.firstTerms(entry));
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
