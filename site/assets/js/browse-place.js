// The visitor's place in the browse list. It is kept in the history, so that Back finds it on a page loaded anew.
//
// A place is {shown, unfolded, index, top}: the number of results, which folds are open, and one result with its
// distance from the top of the window. A distance from the top of the page would not do, since pictures come late.

const PAUSE_MS = 150; // Browsers refuse to change the history many times a second.

export function keepPlace(form, list) {
  let timer;

  // The result to hold on to is the one that was clicked, or else the first in sight.
  function save(clicked) {
    clearTimeout(timer);
    const items = [...list.children];
    const item = clicked ?? items.find((one) => one.getBoundingClientRect().bottom > 0);
    const unfolded = [...form.querySelectorAll("details")].map((fold) => fold.open);
    const { top } = (item ?? list).getBoundingClientRect();
    history.replaceState({ place: { shown: items.length, unfolded, index: items.indexOf(item), top } }, "");
  }

  function saveSoon() {
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
  }

  addEventListener("click", ({ target }) => save(target.closest(".tb-result")));
  for (const type of ["scroll", "input", "reset", "toggle"]) addEventListener(type, saveSoon, { capture: true });
}

// Holds the place while the page grows, until `drawn` resolves or the visitor takes over.
export async function returnTo({ unfolded, index, top }, form, list, drawn) {
  form.querySelectorAll("details").forEach((fold, number) => (fold.open = unfolded[number]));
  const item = list.children[index] ?? list;
  const holding = new AbortController();
  const align = () => holding.signal.aborted || scrollBy(0, item.getBoundingClientRect().top - top);
  const growth = new ResizeObserver(align);
  growth.observe(list);
  for (const type of ["wheel", "pointerdown", "keydown", "input"]) {
    addEventListener(type, () => holding.abort(), { signal: holding.signal, passive: true });
  }
  await Promise.all([drawn, document.fonts.ready]);
  align();
  growth.disconnect();
  holding.abort();
}
