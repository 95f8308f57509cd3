// Writes the answer to a question into its parts, as the worker finds them.

import { start as startCalculator } from "../calculator/form.js";
import { element } from "../elements.js";
import { ROOT } from "../loading.js";
import { counted } from "../results.js";
import { boardDrawing, tilingDrawing } from "./drawing.js";
import { familyOf, hasQuantities } from "./engine/scope.js";
import { generatingFunction, recurrence } from "./formulas.js";
import { areaFault } from "./quantities.js";
import { areaOf, BOARDS } from "./question.js";
import { columnsOf, LONGEST_DRAWN, strip } from "./shapes.js";

const MOST_INITIAL_DIGITS = 300;
const MOST_LARGE_DIGITS = 30;
const BARE_BOARD = { pixels: 260, columns: 12 };

// `signal` says when the answer is taken off the page.
export function answerTo(question, { find, part, put, link, reveal }, command, signal) {
  const { options, length } = question;
  const isTotal = options.counting === "total";
  const noun = options.rule === "any" ? "tiling" : `${options.rule} tiling`;
  const board = BOARDS[options.board];
  const marks =
    board.joined || board.wraps
      ? ` The dashed edges are joined${board.twisted ? ", the right one upside down" : ""}.`
      : "";
  put("address", location.href.replace(/#question$/, ""));

  // Says so in words, and draws the board with `repeats` of its repeated part.
  function noTiling(where, repeats, reason = "") {
    const isPlain = options.counting === "all" && !hasQuantities(question);
    put("no-tiling", `There is no ${isPlain ? "" : "such "}${noun} ${where}.`);
    put("no-tiling-reason", reason);
    const columns = columnsOf({ ...question, length: repeats });
    if (!columns || columns > LONGEST_DRAWN || question.height > LONGEST_DRAWN) return;
    const parts = question.shape ?? strip(Number(question.height));
    put("bare-board", boardDrawing({ parts, board }, Number(repeats), BARE_BOARD.pixels));
    put(
      "bare-caption",
      `${question.depth ? "One layer of the box" : "The board"}${length === null ? ` at n = ${repeats}` : ""}.`,
      marks,
    );
  }

  const someRepeats = () => BigInt(Math.ceil(BARE_BOARD.columns / (question.shape?.repeat.length ?? 1)));

  return {
    source({ id, length: own, isTurned, hasNumbers, isUnreachable }) {
      if (!id) return reveal(isUnreachable ? "no-catalogue" : "no-entry");
      const term = own !== null && own < 10n ** 30n ? `a(${own.toLocaleString("en")}) of` : "from";
      put(
        "entry-before",
        hasNumbers ? (own === null ? "These numbers are from" : `This count is ${term}`) : "Other lengths are in",
      );
      put("entry", id);
      link("entry", new URL(`${id}/`, ROOT));
      const turned = isTurned ? ", where the board lies on another side" : "";
      put(
        "entry-after",
        hasNumbers
          ? `${turned}. You can cite it.`
          : `${turned}, but this one is too long for the page to take from it.`,
      );
    },

    count(digits) {
      const head = digits.length % 3 || 3;
      const groups = [digits.slice(0, head), ...(digits.slice(head).match(/.../g) ?? [])];
      // A large count breaks after a comma. A long one may have a million digits, and breaks anywhere.
      const isLong = digits.length > MOST_LARGE_DIGITS;
      put(
        "count",
        ...(isLong ? [groups.join(",")] : groups.flatMap((group, at) => (at ? [",", element("wbr"), group] : [group]))),
      );
      Object.assign(part("count").dataset, { count: digits, size: isLong ? "long" : "short" });
      if (isLong) part("count").tabIndex = 0;
      const things = isTotal ? "tile" : noun;
      const size = isLong ? `, a number of ${digits.length.toLocaleString("en")} digits` : "";
      put("count-of", `${things}${digits === "1" ? "" : "s"}${question.by.length ? " in all" : ""}${size}`);
      part("terms").textContent = digits;
      if (digits !== "0") reveal("copy-count");
      else if (!isTotal) noTiling("of this board", length, areaFault(question.tiles, areaOf(question)) ?? "");
    },

    terms(terms) {
      const cells = terms.map((term, n) => {
        const cell = element("span", term ? "" : "tb-zero", String(term));
        cell.dataset.n = n;
        return cell;
      });
      put("terms", ...cells.flatMap((cell, n) => (n ? [", ", cell] : [cell])));
      if (!isTotal && question.by.length) put("terms-heading", "Terms, before they are split");
      if (!isTotal && !terms.slice(1).some(Boolean)) noTiling(`for any n from 1 to ${terms.length - 1}`, someRepeats());
    },

    rows(rows) {
      const width = Math.max(...rows.map(([, row]) => row.length));
      const cell = (tag, text) => element(tag, text === "0" ? "tb-zero" : "", text);
      const line = (head, tag, values) =>
        element("tr", "", cell("th", head), ...values.map((value) => cell(tag, String(value))));
      const ks = [...Array(width).keys()];
      if (length === null) {
        put(
          "rows-head",
          line(
            "n",
            "th",
            ks.map((k) => `k = ${k}`),
          ),
        );
        put("rows", ...rows.map(([n, row]) => line(String(n), "td", row)));
      } else {
        put("rows-head", line("k", "th", ["Tilings"]));
        put("rows", ...rows[0][1].flatMap((value, k) => (value === "0" ? [] : [line(String(k), "td", [value])])));
      }
    },

    tiling(tiling) {
      if (!tiling.pieces) return;
      const at = length === null ? ` at n = ${tiling.length}` : "";
      const among = `One of the ${tiling.count < 10n ** 18n ? counted(tiling.count, noun, `${noun}s`) : `${noun}s`}${at}`;
      const picture = tilingDrawing(familyOf(question), tiling);
      const numbers = picture.querySelector("text") ? " Cells with the same number are one tile." : "";
      put("tiling", picture);
      put(
        "tiling-caption",
        tiling.count === 1n
          ? `The only ${noun}${at}.`
          : `${among}, drawn ${tiling.isUniform ? "uniformly " : ""}at random.`,
        marks,
        numbers,
      );
      part("another").hidden = tiling.count === 1n;
      part("another").ariaBusy = false;
    },

    // What the button for another tiling does. With null there is no button.
    onAnother(draw) {
      const button = part("another");
      button.hidden = !draw;
      button.onclick = () => {
        if (button.ariaBusy === "true") return;
        button.ariaBusy = true;
        draw();
      };
    },

    proof(proof) {
      const { signature, valid_from: start, initial_values: initial, numerator, denominator, stride, growth } = proof;
      for (const [id, formula] of [
        ["recurrence", recurrence(proof)],
        ["generating-function", generatingFunction(proof)],
      ]) {
        put(id, ...formula.line);
        put(`${id}-text`, formula.text);
      }
      part("recurrence").dataset.signature = signature.join(",");
      put("signature-text", signature.join(", "));
      put("initial-text", initial.join(", "));
      const span = ["", "a(0)", "a(0), a(1)"][start] ?? `a(0), …, a(${start - 1})`;
      const values = String(initial).length <= MOST_INITIAL_DIGITS ? `${span} = ${initial.join(", ")}` : span;
      put(
        "validity",
        `It holds for every n ≥ ${start}${start ? `, and starts from ${values}` : ""}. Its order is ${signature.length.toLocaleString("en")}, and none is shorter.`,
      );
      if ("bound" in proof) put("bound", proof.bound.toLocaleString("en"));
      if (!isTotal && !signature.length && start <= 1) noTiling("for any n ≥ 1", someRepeats());
      const formula = {
        id: "answer",
        name: `What this command counts: ${command}`,
        numerator,
        denominator,
        stride,
        growth,
      };
      signal.addEventListener("abort", startCalculator(find(".tb-calculator"), formula));
    },
  };
}
