// The list of other pages under a search's entries. All text goes in as text.

import { element } from "./elements.js";
import { ROOT } from "./loading.js";

const STEP = 5;

// Fills the section, or hides it if there are neither matches nor a fault to report.
export function showPages(section, { matches, fault = "" }) {
  const [note, list, more] = ["p", "ol", "button"].map((tag) => section.querySelector(`:scope > ${tag}`));
  section.hidden = !matches.length && !fault;
  note.textContent = fault;
  note.hidden = !fault;
  list.replaceChildren();
  more.onclick = () => {
    list.append(...matches.slice(list.children.length, list.children.length + STEP).map(item));
    more.hidden = list.children.length === matches.length;
  };
  more.onclick();
}

function item({ address, title, excerpt }) {
  const link = element("a", "", title);
  link.href = new URL(address, ROOT);
  const where = element("span", "tb-page-address", address.split("#")[0] || "home");
  const pieces = excerpt.map((piece, place) => (place % 2 ? element("mark", "", piece) : piece));
  return element("li", "", link, " ", where, element("p", "", ...pieces));
}
