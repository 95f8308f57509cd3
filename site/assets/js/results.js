// The list of entries on the search and browse pages. All text goes in as text.

import { element } from "./elements.js";
import { ROOT } from "./loading.js";

// `terms` are {n, value, mark}, with a k in a triangle; `how` says how the entry matched, if it was searched for.
export function resultItem(entry, drawings, terms, how = "") {
  const facts = [entry.order === null ? "terms only" : `order ${entry.order}`, ...entry.oeis];
  if (entry.growth > 1) facts.splice(1, 0, `growth ${Number(entry.growth.toPrecision(5))}`);
  if (entry.classic) facts.unshift("classic");
  return item(link(entry.id, entry.short_name ?? entry.name, `${entry.id}/`), entry.tiles, drawings, markedTerms(terms), how, facts);
}

// A match that is the page of all heights. Its terms belong to many entries, so they have no index.
export function pageItem({ name, page, tiles, terms, how }, drawings) {
  return item(link("All heights", name, page), tiles, drawings, markedTerms(terms, false), how, []);
}

function link(label, name, address) {
  const made = element("a", "", element("span", "tb-result-id", label), " ", name.replace(/ x /g, "\u00a0×\u00a0"));
  made.href = new URL(address, ROOT);
  return made;
}

function item(heading, tiles, drawings, terms, how, facts) {
  return element(
    "li",
    "tb-result",
    element("div", "tb-result-tiles", ...tiles.map((picture) => tile(picture, drawings[picture]))),
    element("p", "tb-result-name", heading),
    element("p", "tb-result-terms", ...terms),
    element("p", "tb-result-how", element("span", "", how), ...facts.map((fact) => element("small", "", fact))),
  );
}

export function counted(number, one, many) {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

function tile(picture, drawing) {
  const holder = element("span", "");
  holder.innerHTML = drawing; // Drawn by the build, from the cells alone.
  const suffix = picture.match(/[*=].*/)?.[0];
  if (suffix) holder.append(element("small", "", suffix.replace("*", "×")));
  return holder;
}

function markedTerms(terms, hasIndices = true) {
  const step = terms.length > 1 && !("k" in terms[0]) ? terms[1].n - terms[0].n : 1;
  const parts = step > 1 ? [element("span", "tb-result-step", `a(${step}k): `)] : [];
  if (terms[0].n > 0) parts.push("…, ");
  for (const { n, k, value, mark } of terms) {
    const term = element(mark ? "mark" : "span", mark === "wrong" ? "tb-wrong" : "", value);
    if (hasIndices) term.title = k === undefined ? `a(${n})` : `a(${n}, ${k})`;
    parts.push(term, ", ");
  }
  return [...parts, "…"];
}
