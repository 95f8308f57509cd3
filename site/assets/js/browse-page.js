// The browse page keeps its filters in its address.

import { orderOf, passes, tileChoices } from "./browse-filters.js";
import { keepPlace, returnTo } from "./browse-place.js";
import { loadJson, ROOT } from "./loading.js";
import { counted, resultItem } from "./results.js";
import { firstTerms } from "./search/showing.js";

const PAGE_SIZE = 30;

export async function start(page) {
  const [form, status, list, more] = ["form", ".tb-status", ".tb-results", ".tb-more"].map((selector) =>
    page.querySelector(selector),
  );
  const place = history.state?.place;
  const choiceOf = tileChoices(form);
  fill(form, new URLSearchParams(location.search), choiceOf);
  // Where the filters stand above the list, they would fill the screen.
  form.querySelector(".tb-all-filters").open = matchMedia("(min-width: 60em)").matches;
  form.hidden = false;
  const loads = ["search/entries.json", "browse/details.json"].map(loadJson);
  const [index, details] = await Promise.all(loads).catch((error) => ((status.textContent = error.message), []));
  if (!index) return;
  const entries = index.entries.map((entry) => ({ ...entry, ...details[entry.id] }));
  const featureNames = new Set(entries.flatMap((entry) => entry.features));
  let kept = [];

  // Resolves when the new results have their pictures.
  function showMore(count = PAGE_SIZE) {
    const pictures = kept
      .slice(list.children.length, list.children.length + count)
      .map((entry) => showTiling(list.appendChild(resultItem(entry, index.drawings, firstTerms(entry))), entry.id));
    more.hidden = list.children.length === kept.length;
    return Promise.all(pictures);
  }

  function update(count) {
    const filters = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
    history.replaceState(history.state, "", String(filters) ? `?${filters}` : location.pathname);
    kept = entries.filter((entry) => passes(entry, filters, featureNames, choiceOf)).sort(orderOf(filters.get("sort")));
    status.textContent = kept.length ? counted(kept.length, "entry", "entries") : "No entry passes all these filters.";
    const inUse = [...filters.keys()].filter((name) => name !== "sort").length;
    form.querySelector("summary").textContent = inUse ? `Filters: ${inUse} in use` : "Filters";
    list.replaceChildren();
    return showMore(count);
  }

  form.addEventListener("input", () => update());
  // The fields are cleared only after this event.
  form.addEventListener("reset", () => setTimeout(update));
  more.addEventListener("click", () => showMore());
  const drawn = update(Math.max(place?.shown ?? 0, PAGE_SIZE));
  if (place) returnTo(place, form, list, drawn);
  keepPlace(form, list);
}

// In the page itself the picture takes the theme's colours. If it cannot be loaded, the tiles stay.
async function showTiling(item, id) {
  const text = await fetch(new URL(`${id}/thumbnail.svg`, ROOT))
    .then((reply) => reply.text())
    .catch(() => "");
  if (text.startsWith("<svg")) item.firstElementChild.innerHTML = text; // Drawn by the build.
}

function fill(form, filters, choiceOf) {
  const chosen = filters.getAll("tile").map(choiceOf);
  for (const field of form.querySelectorAll("[name]")) {
    if (field.type === "checkbox") field.checked = chosen.includes(field);
    else field.value = filters.get(field.name) ?? "";
    if (field.selectedIndex === -1) field.selectedIndex = 0;
    if (field.checked) field.closest("details").open = true;
  }
}
