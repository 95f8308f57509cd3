// The ask page keeps its question in its address, so every answer can be shared.

import { Refusal } from "../errors.js";
import { readText, tilesNamed } from "../search/questions.js";
import { DEFAULTS, parametersOf, unknownNames } from "./address.js";
import { answerView } from "./answering.js";
import { boardPicker } from "./board-picker.js";
import { tilePicker } from "./tile-picker.js";
import { readTile } from "./tiles.js";

export function start(page) {
  const [words, form, section, stale] = ["#words", "#question", "#answer", "#stale"].map((id) =>
    page.querySelector(id),
  );
  const [tiles, board] = [tilePicker(form.querySelector("#tiles")), boardPicker(form.querySelector("#board"))];
  const options = [...form.querySelectorAll("[data-option]")];
  const view = answerView(section);
  let followed = null;

  function fill(asked) {
    tiles.fill(asked);
    board.fill(asked);
    for (const field of options) {
      const value = asked.getAll(field.name).join(", ") || (DEFAULTS[field.name] ?? "");
      field.value = value;
      // A misspelt choice stays in the form, and is refused again, until the visitor picks another.
      if (field.selectedIndex === -1) field.append(new Option(value, value, false, true));
      if (field.value !== (DEFAULTS[field.name] ?? "")) field.closest("details")?.setAttribute("open", "");
    }
  }

  // The form is left alone if the question came from it.
  function follow(parameters, isFromForm = false) {
    followed = String(parameters);
    stale.hidden = true;
    words.elements.q.value = parameters.get("q") ?? "";
    const { asked, unread, fault } = readingOf(parameters);
    if (!isFromForm) fill(asked ?? new URLSearchParams());
    if (!asked) view.refuse(fault);
    else if (isFromForm || asked.has("tile") || unknownNames(asked).length) view.show(asked, { unread, change: true });
    else view.clear();
  }

  function ask(pairs, isFromForm) {
    const parameters = new URLSearchParams(pairs);
    if (String(parameters) !== followed) history.pushState(null, "", `?${parameters}`);
    follow(parameters, isFromForm);
    section.focus({ preventScroll: true });
    section.scrollIntoView();
  }

  words.addEventListener("submit", (event) => {
    event.preventDefault();
    ask({ q: words.elements.q.value.trim() }, false);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const chosen = tiles.read();
    const changed = options
      .filter(({ name, value }) => value.trim() && value !== DEFAULTS[name])
      .map(({ name, value }) => [name, value.trim()]);
    if (chosen) ask([...chosen, ...board.read(), ...changed], true);
  });
  form.addEventListener("input", () => (stale.hidden = section.hidden));
  addEventListener("popstate", () => {
    const parameters = parametersOf(location.href);
    if (String(parameters) === followed) tiles.clearDrawing();
    else follow(parameters);
  });
  // Back from another page may bring this one as it was left.
  addEventListener("pageshow", (event) => event.persisted && tiles.clearDrawing());
  words.hidden = form.hidden = false;
  follow(parametersOf(location.href));
  // On a phone the form fills the screen, and whoever follows a shared address came for the answer.
  if (location.hash === "#question") form.scrollIntoView();
  else if (section.getBoundingClientRect().top > innerHeight - 400) section.scrollIntoView();
}

// The question of an address in our notation, as `readText` gives that of a text.
function readingOf(parameters) {
  const others = new URLSearchParams([...parameters].filter(([name, value]) => name !== "q" || value.trim()));
  if (!others.has("q")) return { asked: inNotation(others) };
  if ([...others].length === 1) return readText(others.get("q"));
  return { fault: "The address has a question in words, “q”, and more beside it. Give one or the other." };
}

function inNotation(parameters) {
  const orientation = parameters.get("orientation") || DEFAULTS.orientation;
  const spelt = ([name, value]) =>
    ((name === "tile" || (name === "by" && value !== "all")) &&
      !isNotation(value) &&
      tilesNamed(value, orientation)) || [value];
  return new URLSearchParams([...parameters].flatMap((pair) => spelt(pair).map((value) => [pair[0], value])));
}

// A faulty picture is left as it is, so that its refusal names the fault.
function isNotation(text) {
  try {
    return Boolean(readTile(text));
  } catch (error) {
    if (error instanceof Refusal) return !text.includes(",");
    throw error;
  }
}
