// What the plain search form cannot do alone: take several lines, and queries too long for a server.

import { withoutComments } from "./search/query.js";

const LONGEST_ADDRESS = 2000;

export function enableSearchBox(form) {
  const box = form.elements.q;
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData.getData("text").trim();
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    box.setRangeText(oneLine(pasted), box.selectionStart, box.selectionEnd, "end");
  });
  form.addEventListener("submit", (event) => {
    const parameters = String(new URLSearchParams({ q: box.value }));
    if (parameters.length <= LONGEST_ADDRESS) return;
    // What follows # is never sent to the server.
    event.preventDefault();
    location.assign(`${form.action}#${parameters}`);
  });
}

// Between numbers, a semicolon means what a line end does.
export function oneLine(text) {
  const lines = withoutComments(text.replace(/\r\n?/g, "\n"));
  return lines.replace(/(\p{Nd})[ \t]*\n\s*(?=\p{Nd})/gu, "$1; ").replace(/\n/g, " ").trim();
}
