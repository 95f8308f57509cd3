// Shows a question, sets a worker to answer it, and says how that is going.

import { Beyond, Refusal } from "../errors.js";
import { loadJson } from "../loading.js";
import { counted } from "../results.js";
import { askAddress, commandFor } from "./address.js";
import { answerTo } from "./answer.js";
import { showQuestion, showUnread } from "./asked.js";
import { MOST_STATES } from "./engine/sequences.js";
import { blankParts } from "./parts.js";
import { readQuestion } from "./question.js";

const BEYOND = "The command below answers it, or says why it cannot.";
const HIGHER = "The command below has higher limits.";

export async function run(asked, { unread, change }, view) {
  const parts = blankParts(view.section);
  showUnread(parts, unread);
  if (change) parts.link("change", `${askAddress(asked)}#question`);
  try {
    const kinds = await loadJson("ask/options.json");
    if (view.signal.aborted) return;
    checkChoices(asked, kinds);
    const question = readQuestion(asked);
    showQuestion(parts, question, kinds, asked);
    work(asked, answerTo(question, parts, commandFor(asked), view.signal), view);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (view.signal.aborted) return;
    if (!(error instanceof Beyond)) return view.setState("refused", error.message);
    view.setState("beyond", `${error.message} ${BEYOND}`);
  }
  parts.put("command", commandFor(asked));
}

function checkChoices(asked, kinds) {
  for (const [name, known] of Object.entries(kinds)) {
    const value = asked.get(name);
    if (value && !Object.hasOwn(known, value))
      throw new Refusal(`The ${name} must be one of ${Object.keys(known).join(", ")}, not “${value}”.`);
  }
}

function work(asked, answer, { progress, stopButton, setState, signal }) {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const found = {};
  let isOver = false;

  function stop(...state) {
    worker.terminate();
    isOver = true;
    answer.onAnother(null);
    if (state.length) setState(...state);
  }

  worker.onerror = () =>
    isOver || stop("refused", "The page could not start counting. Check the connection and try again.");
  worker.onmessage = ({ data }) => {
    if (isOver) return;
    if (data.refusal) {
      const large = `This question is too large for this page. ${data.refusal} ${HIGHER}`;
      return stop("beyond", data.isTooLarge ? large : `${data.refusal} ${BEYOND}`);
    }
    if (data.stage) {
      setState("busy", `${data.stage}…`);
      if (data.done === undefined) progress.removeAttribute("value");
      else progress.value = data.done;
    }
    Object.assign(found, data);
    for (const part of ["source", "count", "terms", "rows", "tiling", "proof"])
      if (data[part]) answer[part](data[part]);
    if (data.end) setState(...endOf(found));
  };
  signal.addEventListener("abort", () => stop());
  stopButton.onclick = () =>
    stop("stopped", found.terms ? "Stopped. The terms are exact, but no recurrence was found." : "Stopped.");
  answer.onAnother(() => worker.postMessage("another"));
  worker.postMessage(String(asked));
}

function endOf({ count, proof, end }) {
  if (count) return ["counted", "The count is exact."];
  if (proof) return ["proved", "The recurrence is proved, for every length."];
  if (!end.states) return ["terms-only", "Terms only. They are exact, but the entry has no proved recurrence."];
  const [states, limit] = [counted(end.states, "state", "states"), MOST_STATES.open.toLocaleString("en")];
  return [
    "terms-only",
    `Terms only. They are exact, but the automaton has ${states}, and this page finds a recurrence only up to its limit of ${limit}. ${HIGHER}`,
  ];
}
