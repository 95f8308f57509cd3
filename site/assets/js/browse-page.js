// The browse page keeps its filters in its address.

import { loadJson } from "./loading.js";
import { counted, resultItem } from "./results.js";
import { firstTerms } from "./search/showing.js";

const PAGE_SIZE = 50;
const EXACT_FILTERS = ["height", "depth", "orientation", "rule", "board", "counting"];

export async function start(page) {
  const [form, status, list, more] = ["form", ".tb-status", ".tb-results", ".tb-more"].map((selector) =>
    page.querySelector(selector),
  );
  fill(form, new URLSearchParams(location.search));
  form.hidden = false;
  const index = await loadJson("search/entries.json").catch((error) => void (status.textContent = error.message));
  if (!index) return;
  let kept = [];

  function showMore() {
    const next = kept.slice(list.children.length, list.children.length + PAGE_SIZE);
    list.append(...next.map((entry) => resultItem(entry, index.drawings, firstTerms(entry))));
    more.hidden = list.children.length === kept.length;
  }

  function update() {
    const filters = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
    history.replaceState(null, "", String(filters) ? `?${filters}` : location.pathname);
    kept = index.entries.filter((entry) => passes(entry, filters));
    status.textContent = kept.length ? counted(kept.length, "entry", "entries") : "No entry passes all these filters.";
    list.replaceChildren();
    showMore();
  }

  form.addEventListener("input", update);
  // The fields are cleared only after this event.
  form.addEventListener("reset", () => setTimeout(update));
  more.addEventListener("click", showMore);
  update();
}

function fill(form, filters) {
  for (const field of form.querySelectorAll("[name]")) {
    if (field.type === "checkbox") field.checked = filters.getAll(field.name).includes(field.value);
    else field.value = filters.get(field.name) ?? "";
    if (field.selectedIndex === -1) field.selectedIndex = 0;
    if (field.checked) field.closest("details")?.setAttribute("open", "");
  }
}

function passes(entry, filters) {
  const asks = (name, test) => !filters.has(name) || test(filters.get(name));
  const tiles = entry.tiles.map((picture) => picture.split("=")[0]);
  return (
    hasTiles(tiles, filters.getAll("tile"), filters.get("tiles")) &&
    EXACT_FILTERS.every((name) => asks(name, (value) => String(entry[name]) === value)) &&
    asks("shape", (drawn) => (drawn === "yes") === Boolean(entry.shape)) &&
    asks("quantities", (some) => (some === "yes") === entry.tiles.some((picture) => picture.includes("="))) &&
    asks("by", (some) => (some === "yes") === Boolean(entry.by)) &&
    asks("min-order", (least) => entry.order !== null && entry.order >= Number(least)) &&
    asks("max-order", (most) => entry.order !== null && entry.order <= Number(most)) &&
    asks("oeis", (linked) => (linked === "yes") === entry.oeis.length > 0)
  );
}

function hasTiles(tiles, chosen, manner) {
  const hasAll = chosen.every((tile) => tiles.includes(tile));
  const hasNoOthers = !chosen.length || tiles.every((tile) => chosen.includes(tile));
  if (manner === "among") return hasNoOthers;
  return manner === "exactly" ? hasAll && hasNoOthers : hasAll;
}
