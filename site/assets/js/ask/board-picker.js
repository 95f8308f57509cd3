// The board of the question: a height, or a shape with a left end, a repeated part and a right end.

import { orNull } from "../errors.js";
import { drawingGrid } from "./grid.js";
import { pictureOf, readShape } from "./shapes.js";
import { LONGEST_SIDE } from "./tiles.js";

const PARTS = ["left", "repeat", "right"];
const FIRST_SHAPE = ".(#)/#(#)/#(#)";

export function boardPicker(fieldset) {
  const field = (name) => fieldset.elements.namedItem(name);
  const grid = drawingGrid(fieldset.querySelector(".tb-cells"));
  const isDrawn = () => fieldset.querySelector("[name=kind]:checked").value === "shape";
  let shown;

  function show(parts) {
    shown = parts;
    const columns = Object.values(parts).flat();
    field("rows").value = columns[0].length;
    for (const part of PARTS) field(part).value = parts[part].length;
    grid.show(columns, (column) => column >= parts.left.length && column < parts.left.length + parts.repeat.length);
  }

  function drawn() {
    const columns = grid.columns();
    return Object.fromEntries(PARTS.map((part) => [part, columns.splice(0, shown[part].length)]));
  }

  // What was drawn stays, and new cells are part of the board.
  function resize() {
    const size = (name, least) => Math.min(LONGEST_SIDE, Math.max(least, Math.floor(field(name).value)));
    const [old, rows] = [drawn(), size("rows", 1)];
    const resized = (part) => Array.from({ length: size(part, 0) }, (_, at) => (old[part][at] ?? "").padEnd(rows, "#").slice(0, rows));
    const parts = Object.fromEntries(PARTS.map((part) => [part, resized(part)]));
    show(Object.values(parts).flat().length ? parts : old);
  }

  function showKind() {
    for (const part of fieldset.querySelectorAll("[data-kind]")) part.hidden = part.disabled = (part.dataset.kind === "shape") !== isDrawn();
  }

  for (const name of ["rows", ...PARTS]) field(name).onchange = resize;
  for (const radio of fieldset.querySelectorAll("[name=kind]")) radio.onchange = showKind;

  return {
    fill(asked) {
      fieldset.querySelector(`[name=kind][value=${asked.get("shape") ? "shape" : "height"}]`).checked = true;
      field("height").value = asked.get("height") ?? field("height").defaultValue;
      show(orNull(() => readShape(asked.get("shape") ?? "")) ?? readShape(FIRST_SHAPE));
      showKind();
    },
    read: () => [isDrawn() ? ["shape", pictureOf(drawn())] : ["height", field("height").value.trim()]],
  };
}
