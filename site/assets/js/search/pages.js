// The sections of the site's other pages that have a query's words. tilebook/publishing/pages/tools/sections.py
// writes their text, and `tilebook lookup` has no such search.

import { orNull } from "../errors.js";
import { loadJson } from "../loading.js";
import { LANGUAGE, rewritten, SIZES } from "./language.js";
import { parseQuery } from "./query.js";
import { nearest } from "./suggesting.js";
import { tidied } from "./words.js";

const LONGEST_QUERY = 200;
const USUAL_SECTION = 1000; // In characters. A longer one needs more of a word to rank as high.
const [BEFORE, EXCERPT] = [60, 200];
const WORD = /[\p{L}\p{N}]+/gu;

// The `matches` come best first, each with its `address`, `title` and `excerpt`. An excerpt's pieces are
// plain and matching by turns. With no matches there may be a `suggestion`: another spelling, which has some.
export async function searchPages(typed) {
  const words = wordsOf(typed);
  if (!words.length) return { matches: [] };
  const pages = await loadJson("search/pages.json");
  const matches = matchesOf(pages, words);
  return { matches, suggestion: matches.length ? "" : suggestionFor(pages, typed, words) };
}

// None for terms, a formula or an id, so that those never load the pages.
function wordsOf(typed) {
  if (typed.length > LONGEST_QUERY || hasOnlyNumbers(typed)) return [];
  const words = (tidied(typed).match(WORD) ?? []).filter((word) => !LANGUAGE.page_fillers.includes(word));
  return words.some((word) => /^\p{L}{2}|^a[0-9]+$/u.test(word)) ? [...new Set(words)] : [];
}

function hasOnlyNumbers(typed) {
  const query = orNull(() => parseQuery(typed));
  // "generating function" and "OEIS" are refused as questions about entries, but pages have them.
  return query ? !query.words.length : /=/.test(typed);
}

// A word in any of its usual forms. As for entries, three letters or more may be the start of one.
function sourceOf(typed) {
  const word = rewritten(typed, "word");
  if (!/^\p{L}{3,}$/u.test(word)) return `${word}(?![\\p{L}\\p{N}])`;
  const stem = typed.endsWith("ings") ? word : word.replace(/(?<=.{3})(?:ation|ing|ed|ie|e|y)$/, "");
  const forms = `(?:${word}\\p{L}*|${stem}(?:ations?|ing|ed|ies|es?|y|s)${stem.length > 3 ? "?" : ""}(?!\\p{L}))`;
  return forms.replace(/colou?r/g, "colou?r").replace(/licen[cs]/g, "licen[cs]");
}

function finder(source) {
  return new RegExp(`(?<![\\p{L}\\p{N}])(${source})`, "giu");
}

function matchesOf(pages, words) {
  const sources = words.map(sourceOf);
  const [each, any] = [sources.map(finder), finder(sources.join("|"))];
  // All the words in their order, with at most one short word between each two.
  const phrase = finder(sources.join("[^\\p{L}\\p{N}]+(?:\\p{L}{1,3} )?"));
  const found = pages.flatMap(({ address, sections }) =>
    sections.map(({ anchor, heading, text }) => {
      const title = anchor ? `${sections[0].heading} › ${heading}` : heading;
      const score = scoreOf({ title, heading, text }, each, phrase);
      return { address: anchor ? `${address}#${anchor}` : address, title, text, score };
    }),
  );
  return found
    .filter(({ score }) => score)
    .sort((a, b) => b.score - a.score)
    .map(({ address, title, text }) => ({ address, title, excerpt: excerptOf(text, each, phrase).split(any) }));
}

// 0 unless the section has some word itself, and each of the others at least in its page's title.
function scoreOf({ title, heading, text }, each, phrase) {
  if (!each.every((word) => count(word, title) || count(word, text))) return 0;
  if (!each.some((word) => count(word, heading) || count(word, text))) return 0;
  const weight = (word) => {
    const times = count(word, text);
    const named = count(word, heading) ? 1 + 2 / heading.split(" ").length : count(word, title) ? 0.5 : 0;
    return named + times / (times + 0.5 + text.length / USUAL_SECTION);
  };
  return [...each, phrase].reduce((sum, word) => sum + weight(word), 0);
}

function count(word, text) {
  return text.match(word)?.length ?? 0;
}

// Whole words around the phrase, or else around the rarest word.
function excerptOf(text, each, phrase) {
  const rarestFirst = [...each].sort((a, b) => count(a, text) - count(b, text));
  const place = [phrase, ...rarestFirst].map((word) => text.search(word)).find((at) => at >= 0) ?? 0;
  const start = place > BEFORE ? Math.min(place, text.indexOf(" ", place - BEFORE) + 1 || place) : 0;
  const [rest, opening] = [text.slice(start), start ? "… " : ""];
  return opening + (rest.length > EXCERPT ? `${rest.slice(0, EXCERPT).replace(/ \S{0,40}$/, "")} …` : rest);
}

function suggestionFor(pages, typed, words) {
  const text = pages.flatMap(({ sections }) => sections.map((one) => `${one.heading} ${one.text}`)).join(" ");
  const unknown = words.filter((word) => /^\p{L}{4,30}$/u.test(word) && !count(finder(sourceOf(word)), text));
  if (!unknown.length) return "";
  const vocabulary = new Set(text.toLowerCase().match(/\p{L}{3,30}/gu));
  const respelled = tidied(typed).replace(WORD, (word) => (unknown.includes(word) ? nearest(word, vocabulary, SIZES.page_likeness) : word));
  const meant = wordsOf(respelled);
  return meant.length && matchesOf(pages, meant).length ? respelled : "";
}
