// Writes an answer into the page, part by part. All text goes in as text.

import { start as startCalculator } from "../calculator/form.js";
import { enableCopying } from "../copying.js";
import { element } from "../elements.js";
import { ROOT } from "../loading.js";
import { counted } from "../results.js";
import { colourOf, tileDrawing, tilingDrawing } from "./drawing.js";
import { generatingFunction, recurrence } from "./formulas.js";
import { pictureOf } from "./shapes.js";

const MOST_INITIAL_DIGITS = 300;
let stopCalculator;

// The parts are copied afresh from the template, so an earlier answer leaves nothing and can add nothing.
export function blankAnswer(place, template) {
  stopCalculator?.();
  const holder = element("div", "", template.content.cloneNode(true));
  place.replaceChildren(holder);
  holder.querySelectorAll(".tb-copy").forEach(enableCopying);
  const part = (id) => holder.querySelector(`#${id}`);
  const put = (id, ...content) => {
    part(id).replaceChildren(...content);
    part(id).closest(".tb-part")?.removeAttribute("hidden");
  };

  return {
    part,
    put,

    question({ tiles, poses, parts, board, height, options, isDrawn }, conventions) {
      const where = isDrawn ? (parts.repeat.length ? "your shape" : "your region") : `the ${height} × n ${board.noun}`;
      const used = [...tiles.keys()].filter((index) => poses.some((pose) => pose.index === index));
      const pictures = used.flatMap((index) => [
        " ",
        tileDrawing(tiles[index], colourOf(tiles, index)),
        tiles[index].colours > 1 ? `×${tiles[index].colours}` : "",
      ]);
      const rule =
        options.rule === "any" ? "Tilings" : `${options.rule[0].toUpperCase()}${options.rule.slice(1)} tilings`;
      put(
        "asked",
        `${rule} of ${where} with the ${options.orientation} ${used.length > 1 ? "tiles" : "tile"}`,
        ...pictures,
      );
      put(
        "conventions",
        ...(isDrawn ? ["The shape is ", element("code", "", pictureOf(parts)), ". "] : []),
        conventions.join(" "),
      );
      if (board.joined) put("joined", "By convention a(0) is 1.");
      if (used.length < tiles.length)
        put(
          "twice",
          "A tile that is given twice, or as an image of another, counts once. For two kinds of one tile, give it two colours.",
        );
      if (!parts.repeat.length) part("terms-heading").textContent = `The number of ${rule.toLowerCase()}`;
    },

    terms(terms) {
      const cells = terms.map((term, n) => {
        const cell = element("span", term ? "" : "tb-zero", String(term));
        if (terms.length > 1) cell.dataset.n = n;
        return cell;
      });
      put("address", location.href.replace(/#question$/, ""));
      put("terms", ...cells.flatMap((cell, n) => (n ? [", ", cell] : [cell])));
    },

    tiling(question, tiling) {
      if (!tiling?.pieces) return;
      const { board, parts } = question;
      const at = parts.repeat.length ? ` at n = ${tiling.length}` : "";
      const noun = question.tatami ? "tatami tiling" : "tiling";
      const among = `One of the ${tiling.count < 10n ** 18n ? counted(tiling.count, noun, `${noun}s`) : `${noun}s`}${at}`;
      const marks =
        board.joined || board.wraps
          ? ` The dashed edges are joined${board.twisted ? ", the right one upside down" : ""}.`
          : "";
      const picture = tilingDrawing(question, tiling);
      const numbers = picture.querySelector("text") ? " Cells with the same number are one tile." : "";
      put("tiling", picture);
      put(
        "tiling-caption",
        tiling.count === 1n ? `The only ${noun}${at}.` : `${among}, drawn ${board.joined ? "" : "uniformly "}at random.`,
        marks,
        numbers,
      );
      part("another").hidden = tiling.count === 1n;
    },

    proof(proof, command) {
      const { signature, valid_from: start, initial_values: initial } = proof;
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
      put("bound", proof.bound.toLocaleString("en"));
      const { numerator, denominator, stride, growth } = proof;
      stopCalculator = startCalculator(holder.querySelector(".tb-calculator"), {
        id: "answer",
        name: `What this command counts: ${command}`,
        numerator,
        denominator,
        stride,
        growth,
      });
    },

    entry(id) {
      put("entry", id);
      part("entry").href = new URL(`${id}/`, ROOT);
    },
  };
}
