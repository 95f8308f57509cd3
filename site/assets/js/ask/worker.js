// Answers one question off the page's thread, from the catalogue or else with the engine. It posts {stage, done} as it
// goes, and each part of the answer as it is found: {source}, {count} or {terms}, {rows}, {tiling} and {proof}.
// {end} or {refusal} says that the numbers are complete. Any later message asks for another tiling.

import { orNull, Refusal, TooLarge } from "../errors.js";
import { entriesFor, numbersOf } from "./catalogue.js";
import { countBoard, quickTiling } from "./engine/one-board.js";
import { lengthToDraw, solver } from "./engine/solving.js";
import { readQuestion } from "./question.js";

const MILLISECONDS_BETWEEN_REPORTS = 80;
let reported = 0;

onmessage = async ({ data }) => {
  try {
    const question = readQuestion(new URLSearchParams(data));
    if (question.beyond || !(await lookUp(question))) compute(question);
  } catch (error) {
    // Browsers differ in how large a BigInt may be.
    const isOurs = error instanceof Refusal;
    const refusal = isOurs ? error.message : `This browser gave up: ${error.message}.`;
    postMessage({ refusal, isTooLarge: !isOurs || error instanceof TooLarge });
  }
};

// Returns whether an entry has the answer.
async function lookUp(question) {
  const found = await firstWithNumbers(question).catch((error) => {
    if (error instanceof Refusal) return { source: { isUnreachable: true } };
    throw error;
  });
  postMessage(found);
  if (!found.source.hasNumbers) return false;
  postMessage({ end: {} });
  const length = question.length ?? lengthToDraw(question, found.terms);
  if (length !== undefined && found.count !== "0")
    draw(() => orNull(() => quickTiling({ ...question, length: BigInt(length) })));
  return true;
}

async function firstWithNumbers(question) {
  const entries = await entriesFor(question);
  for (const entry of entries) {
    const numbers = await numbersOf(entry, report);
    if (numbers) return { source: { ...entry, hasNumbers: true }, ...numbers };
  }
  return { source: entries[0] ?? {} };
}

function compute(question) {
  if (question.length !== null) {
    const { count, tiling } = countBoard(question, report);
    postMessage({ count });
    draw(tiling);
    return postMessage({ end: {} });
  }
  const solving = solver(question, report);
  postMessage({ terms: solving.terms() });
  draw(() => solving.tiling());
  postMessage({ proof: solving.proof(), end: { states: solving.states } });
}

function draw(tiling) {
  onmessage = () => postMessage({ tiling: tiling() });
  onmessage();
}

function report(stage, done) {
  if (performance.now() < reported + MILLISECONDS_BETWEEN_REPORTS) return;
  reported = performance.now();
  postMessage({ stage, done });
}
