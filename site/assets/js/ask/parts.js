// The parts of an answer. Each is hidden until something is put into it, and all text goes in as text.

import { enableCopying } from "../copying.js";
import { element } from "../elements.js";

// They are copied afresh from their templates, so an earlier answer can add nothing.
export function blankParts(section) {
  const holders = [...section.querySelectorAll(".tb-parts")].map((place) => {
    const holder = element("div", "", place.nextElementSibling.content.cloneNode(true));
    holder.querySelectorAll(".tb-copy").forEach(enableCopying);
    place.replaceChildren(holder);
    return holder;
  });
  const find = (selector) => holders.map((holder) => holder.querySelector(selector)).find(Boolean);
  const part = (id) => find(`#${id}`);

  function reveal(id) {
    for (let shown = part(id); (shown = shown.closest(".tb-part")); shown = shown.parentElement) shown.hidden = false;
    return part(id);
  }

  return {
    find,
    part,
    reveal,
    put: (id, ...content) => reveal(id).replaceChildren(...content),
    link: (id, address) => (reveal(id).href = address),
  };
}
