// The ask page keeps its question in its address, so every answer can be shared.

import { Beyond, Refusal } from "../errors.js";
import { counted } from "../results.js";
import { blankAnswer } from "./answer.js";
import { boardPicker } from "./board-picker.js";
import { entryFor } from "./catalogue.js";
import { MOST_STATES } from "./engine/sequences.js";
import { checkNames, commandFor, DEFAULTS, parametersOf, readQuestion, unknownNames } from "./question.js";
import { tilePicker } from "./tile-picker.js";

export function start(page) {
  const [form, section, status, progress, stopButton] = ["#question", "#answer", "#status", "#progress", "#stop"].map(
    (id) => page.querySelector(id),
  );
  const stale = page.querySelector("#stale");
  const pickers = [tilePicker(form.querySelector("#tiles")), boardPicker(form.querySelector("#board"))];
  const options = [...form.querySelectorAll("[data-option]")];
  let [worker, followed] = [null, null];

  function setState(state, message) {
    section.dataset.state = state;
    status.textContent = message;
    if (state !== "busy" && document.activeElement === stopButton) section.focus({ preventScroll: true });
    progress.hidden = stopButton.hidden = state !== "busy";
  }

  function stop(state, message) {
    worker?.terminate();
    worker = null;
    setState(state, message);
  }

  function ask(asked) {
    stop("busy", "Starting…");
    stale.hidden = true;
    const answer = blankAnswer(page.querySelector("#parts"), page.querySelector("template"));
    try {
      checkNames(asked);
      checkChoices(asked);
      solve(readQuestion(asked), asked, answer);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!(error instanceof Beyond)) return setState("refused", error.message);
      setState("beyond", `${error.message} The command below answers it, or says why it cannot.`);
    }
    answer.put("command", commandFor(asked));
  }

  function checkChoices(asked) {
    for (const { name, options: choices } of options.filter((field) => field.options)) {
      const [value, known] = [
        asked.get(name),
        [...choices].filter((choice) => !choice.dataset.unknown).map((choice) => choice.value),
      ];
      if (value && !known.includes(value))
        throw new Refusal(`The ${name} must be one of ${known.join(", ")}, not “${value}”.`);
    }
  }

  function solve(question, asked, answer) {
    const own = (worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    let states;
    own.onerror = () => stop("refused", "The page could not start counting. Check the connection and try again.");
    own.onmessage = ({ data }) => {
      if (own !== worker) return;
      if (data.refusal)
        return stop(
          "beyond",
          `This question is too large for this page. ${data.refusal} The command below has higher limits.`,
        );
      if (data.stage) {
        // Each change of this text is read aloud.
        if (status.textContent !== `${data.stage}…`) status.textContent = `${data.stage}…`;
        if (data.done === undefined) progress.removeAttribute("value");
        else progress.value = data.done;
      } else if (data.terms) {
        states = counted(data.states, "state", "states");
        answer.terms(data.terms);
      } else if ("tiling" in data) {
        answer.tiling(question, data.tiling);
      } else if (data.proof) {
        answer.proof(data.proof, commandFor(asked));
        setState("proved", "The recurrence is proved, for every length.");
      } else if (question.parts.repeat.length) {
        const limit = MOST_STATES.open.toLocaleString("en");
        setState(
          "terms-only",
          `Terms only. They are exact, but the automaton has ${states}, and this page finds a recurrence only up to its limit of ${limit}. The command below has higher limits.`,
        );
      } else {
        setState("counted", "The count is exact.");
      }
    };
    own.postMessage(String(asked));
    progress.removeAttribute("value");
    answer.question(
      question,
      options.flatMap((field) => field.selectedOptions?.[0].dataset.convention || []),
    );
    answer.part("another").onclick = () => own.postMessage("another");
    stopButton.onclick = () => {
      answer.part("another").hidden = true;
      stop("stopped", states ? "Stopped. The terms are exact, but no recurrence was found." : "Stopped.");
    };
    // The answer stands without it, so a list that fails to load costs only the link.
    entryFor(question).then(
      (id) => id && answer.entry(id),
      () => {},
    );
  }

  function followAddress() {
    const asked = parametersOf(location.href);
    if (String(asked) === followed) return;
    followed = String(asked);
    for (const picker of pickers) picker.fill(asked);
    for (const field of options) {
      const value = asked.getAll(field.name).join(", ") || (DEFAULTS[field.name] ?? "");
      field.value = value;
      // A misspelt choice stays in the form, and is refused again, until the visitor picks another.
      if (field.selectedIndex === -1) field.appendChild(new Option(value, value, false, true)).dataset.unknown = true;
      if (field.value !== (DEFAULTS[field.name] ?? "")) field.closest("details")?.setAttribute("open", "");
    }
    section.hidden = !asked.has("tile") && !unknownNames(asked).length;
    if (section.hidden) stop("", "");
    else ask(asked);
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const changed = options
      .filter(({ name, value }) => value.trim() && value !== DEFAULTS[name])
      .map(({ name, value }) => [name, value.trim()]);
    const asked = new URLSearchParams([...pickers.flatMap((picker) => picker.read()), ...changed]);
    if (String(asked) !== followed) history.pushState(null, "", `?${asked}`);
    followed = String(asked);
    section.hidden = false;
    ask(asked);
    section.focus({ preventScroll: true });
    section.scrollIntoView();
  });
  form.addEventListener("input", () => (stale.hidden = false));
  addEventListener("popstate", followAddress);
  form.hidden = false;
  followAddress();
  // On a phone the form fills the screen, and whoever follows a shared address came for the answer.
  if (location.hash !== "#question" && section.getBoundingClientRect().top > innerHeight - 200)
    section.scrollIntoView();
}
