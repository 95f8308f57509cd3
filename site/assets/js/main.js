// Runs on every page. A part of a page asks for its own script with `data-script`.

import { enableCopying } from "./copying.js";
import { enableSearchBox } from "./searchbox.js";

const SCRIPTS = {
  search: () => import("./search-page.js"),
  ask: () => import("./ask/page.js"),
  browse: () => import("./browse-page.js"),
  calculator: () => import("./calculator/form.js"),
};

document.querySelectorAll(".tb-copy").forEach(enableCopying);
document.querySelectorAll(".tb-searchbox").forEach(enableSearchBox);
for (const part of document.querySelectorAll("[data-script]")) {
  SCRIPTS[part.dataset.script]().then((script) => script.start(part));
}
