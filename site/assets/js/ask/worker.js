// Answers one question off the page's thread. It posts {stage, done} as it goes, then {terms}, {tiling} and
// {proof}, or a {refusal}. Any later message asks for another tiling.

import { Refusal } from "../errors.js";
import { solver } from "./engine/solving.js";
import { readQuestion } from "./question.js";

const MILLISECONDS_BETWEEN_REPORTS = 80;
let reported = 0;

onmessage = ({ data }) => {
  try {
    const question = readQuestion(new URLSearchParams(data));
    const solving = solver(question, report);
    postMessage({ terms: solving.terms(), states: solving.states });
    postMessage({ tiling: solving.tiling() });
    onmessage = () => postMessage({ tiling: solving.tiling() });
    postMessage({ proof: question.parts.repeat.length ? solving.proof() : null });
  } catch (error) {
    // Browsers differ in how large a BigInt may be.
    postMessage({ refusal: error instanceof Refusal ? error.message : `This browser gave up: ${error.message}.` });
  }
};

function report(stage, done) {
  if (performance.now() < reported + MILLISECONDS_BETWEEN_REPORTS) return;
  reported = performance.now();
  postMessage({ stage, done });
}
