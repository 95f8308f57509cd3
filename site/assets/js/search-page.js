// The search page answers the query in its address, so every search can be shared.

import { answerView } from "./ask/answering.js";
import { element } from "./elements.js";
import { Refusal } from "./errors.js";
import { loadJson } from "./loading.js";
import { showPages } from "./page-results.js";
import { counted, pageItem, resultItem } from "./results.js";
import { lookup } from "./search/finding.js";
import { LANGUAGE } from "./search/language.js";
import { searchPages } from "./search/pages.js";
import { oneLine } from "./searchbox.js";

const PAGE_SIZE = 20;

export function start(page) {
  const [status, absent, ask, list, more, pages, toPages] = ["status", "absent", "to-ask", "results", "more", "pages", "to-pages"].map(
    (name) => page.querySelector(`.tb-${name}`),
  );
  const view = answerView(page.querySelector("#answer"));
  let latest;

  // Gives the answer, which has a `fault` if the query was refused. Gives nothing if a later search took over.
  async function showEntries(query, limit) {
    const request = (latest = {});
    list.ariaBusy = "true";
    status.textContent = "Searching…";
    const answer = await unlessRefused(async () => ({
      ...(await lookup(query, limit)),
      index: await loadJson("search/entries.json"),
    }));
    if (request !== latest) return;
    const { matches, advice, index, fault, question } = answer;
    if (question && limit === PAGE_SIZE) view.show(question.asked, { unread: question.unread, change: true });
    const item = (match) =>
      match.page
        ? pageItem(match, index.drawings)
        : resultItem(index.entries.find(({ id }) => id === match.id), index.drawings, match.terms, match.how);
    list.append(...matches.slice(list.children.length).map(item));
    status.textContent = fault || advice || `${answer.more ? "The best " : ""}${counted(matches.length, "match", "matches")}`;
    if (answer.suggestion) status.append(...didYouMean(answer.suggestion));
    if (question) status.textContent = matches.length ? `${advice ? "Related entries" : "Its entry, and related ones"}:` : "";
    ask.search = new URLSearchParams({ q: query });
    absent.hidden = !advice || Boolean(question);
    more.hidden = !answer.more;
    more.onclick = () => showEntries(query, limit + PAGE_SIZE);
    list.ariaBusy = "false";
    return answer;
  }

  async function show(query) {
    pages.ariaBusy = "true";
    const [answer, found] = await Promise.all([showEntries(query, PAGE_SIZE), unlessRefused(() => searchPages(query))]);
    if (!answer || query !== queryInAddress()) return;
    showPages(pages, found);
    const sections = counted(found.matches.length, "section", "sections");
    if (answer.matches.length) {
      toPages.hidden = !found.matches.length;
      toPages.firstElementChild.textContent = `Also in ${sections} of the other pages ↓`;
    } else if (found.matches.length) {
      // Words alone are refused only for being too general to tell entries apart.
      if (answer.fault && /^[\p{L} ]+$/u.test(query)) status.textContent = `Found in ${sections} of the pages.`;
    } else if (found.suggestion && !answer.suggestion) {
      status.append(...didYouMean(found.suggestion));
    }
    pages.ariaBusy = "false";
  }

  function followAddress() {
    const query = queryInAddress();
    if (!query) return;
    page.querySelector("input").value = oneLine(query);
    document.title = `${query.slice(0, 60)} - Search - Tilebook`;
    list.replaceChildren();
    view.clear();
    absent.hidden = more.hidden = pages.hidden = toPages.hidden = true;
    show(query);
  }

  // Not a link, since the address may keep its query after the #.
  toPages.firstElementChild.onclick = () => {
    const heading = pages.querySelector("h2");
    heading.scrollIntoView();
    heading.focus();
  };
  addEventListener("hashchange", followAddress);
  followAddress();
}

function queryInAddress() {
  return new URLSearchParams(location.hash.slice(1)).get("q") ?? new URLSearchParams(location.search).get("q");
}

async function unlessRefused(search) {
  try {
    return await search();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { matches: [], fault: error.message };
  }
}

function didYouMean(text) {
  const link = element("a", "", text);
  link.href = `?${new URLSearchParams({ q: text })}`;
  const [before, after] = LANGUAGE.sentences.did_you_mean.split("{text}");
  return [` ${before}`, link, after];
}
