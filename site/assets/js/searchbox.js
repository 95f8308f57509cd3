// What the plain search form cannot do alone: take several lines, and queries too long for a server.

const LONGEST_ADDRESS = 2000;
const LONGEST_IN_A_BROWSER = 2_000_000;
const TOO_LONG = "This is too long for an address. Give the first terms, or use tilebook lookup.";

export function enableSearchBox(form) {
  const box = form.elements.q;
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData.getData("text").trim();
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    box.setRangeText(oneLine(pasted), box.selectionStart, box.selectionEnd, "end");
    box.setCustomValidity("");
  });
  form.addEventListener("submit", (event) => {
    const parameters = String(new URLSearchParams({ q: box.value }));
    if (parameters.length <= LONGEST_ADDRESS) return;
    // What follows # is never sent to the server.
    event.preventDefault();
    if (parameters.length <= LONGEST_IN_A_BROWSER) return location.assign(`${form.action}#${parameters}`);
    box.setCustomValidity(TOO_LONG);
    box.reportValidity();
  });
  box.addEventListener("input", () => box.setCustomValidity(""));
}

// The search reads ¶ as a line end.
export function oneLine(text) {
  return text.trim().replace(/\r\n?|\n/g, " ¶ ");
}
