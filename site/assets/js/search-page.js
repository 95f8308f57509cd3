// The search page answers the query in its address, so every search can be shared.

import { Refusal } from "./errors.js";
import { loadJson } from "./loading.js";
import { counted, pageItem, resultItem } from "./results.js";
import { lookup } from "./search/finding.js";
import { oneLine } from "./searchbox.js";

const PAGE_SIZE = 20;

export function start(page) {
  const [status, absent, list, more] = [".tb-status", ".tb-absent", ".tb-results", ".tb-more"].map((selector) =>
    page.querySelector(selector),
  );
  let latest;

  async function show(query, limit) {
    const request = (latest = {});
    list.ariaBusy = "true";
    status.textContent = "Searching…";
    try {
      const answer = await lookup(query, limit);
      const { entries, drawings } = await loadJson("search/entries.json");
      if (request !== latest) return;
      const item = (match) =>
        match.page ? pageItem(match, drawings) : resultItem(entries.find(({ id }) => id === match.id), drawings, match.terms, match.how);
      list.append(...answer.matches.slice(list.children.length).map(item));
      status.textContent = answer.advice || `${answer.more ? "The best " : ""}${counted(answer.matches.length, "match", "matches")}`;
      absent.hidden = !answer.advice;
      more.hidden = !answer.more;
      more.onclick = () => show(query, limit + PAGE_SIZE);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      status.textContent = error.message;
    }
    list.ariaBusy = "false";
  }

  function followAddress() {
    const query = new URLSearchParams(location.hash.slice(1)).get("q") ?? new URLSearchParams(location.search).get("q");
    if (!query) return;
    page.querySelector("input").value = oneLine(query);
    document.title = `${query.slice(0, 60)} - Search - Tilebook`;
    list.replaceChildren();
    absent.hidden = more.hidden = true;
    show(query, PAGE_SIZE);
  }

  addEventListener("hashchange", followAddress);
  followAddress();
}
