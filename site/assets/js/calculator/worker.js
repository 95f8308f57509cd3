// Runs the calculator off the page's thread. It posts {progress} now and then, and last one of
// {refusal}, {title, value} or {title, file, name}.

import { Refusal } from "../errors.js";
import { loadJson } from "../loading.js";
import { parseNumber } from "./numbers.js";
import { bFile, term } from "./tasks.js";

let reported;

onmessage = async ({ data }) => {
  reported = 0;
  try {
    postMessage(await run(data));
  } catch (error) {
    // Browsers differ in how large a BigInt may be.
    postMessage({ refusal: error instanceof Refusal ? error.message : `This browser gave up: ${error.message}.` });
  }
};

async function run({ id, answer, task, length, modulus }) {
  if (!length) throw new Refusal("Give a length n.");
  const n = parseNumber(length, "length");
  const m = modulus ? parseNumber(modulus, "modulus") : null;
  if (m === 0n) throw new Refusal("The modulus must be at least 1.");
  if (m && task === "b-file") throw new Refusal("A b-file holds exact terms. Clear the modulus first.");
  const entry = answer ?? (await loadJson(`${id}/${id}.json`));
  if (task === "b-file") {
    const file = new Blob(bFile(entry, n, report), { type: "text/plain" });
    const [what, mark] = entry.by_number ? ["The row sums a(0)", "-sums"] : ["a(0)", ""];
    return { title: `${what} to a(${n})`, file, name: `b${answer ? "-" : ""}${id}${mark}-to-${n}.txt` };
  }
  const value = term(entry, n, m, report);
  const size = value.length > 20 ? `, with ${value.length.toLocaleString("en")} digits` : "";
  return { title: `a(${shown(n, length)})${m ? ` modulo ${shown(m, modulus)}` : ""}${size}`, value };
}

// The number as it was read, unless that is too long to take in.
function shown(number, typed) {
  return number < 10n ** 30n ? number.toLocaleString("en") : typed;
}

function report(progress) {
  if (progress < reported + 0.01) return;
  reported = progress;
  postMessage({ progress });
}
