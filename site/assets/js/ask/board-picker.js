// The board of the question: a height, or a shape with a left end, a repeated part and a right end.

import { orNull } from "../errors.js";
import { drawingGrid } from "./grid.js";
import { pictureOf, readShape } from "./shapes.js";
import { LONGEST_SIDE } from "./tiles.js";

const PARTS = ["left", "repeat", "right"];
const FIRST_SHAPE = ".(#)/#(#)/#(#)";

export function boardPicker(fieldset) {
  const field = (name) => fieldset.elements.namedItem(name);
  const sizes = ["rows", ...PARTS].map(field);
  const unread = fieldset.querySelector(".tb-unread");
  const cells = fieldset.querySelector(".tb-cells");
  const grid = drawingGrid(cells);
  const isDrawn = () => fieldset.querySelector("[name=kind]:checked").value === "shape";
  const byPart = (columnsOf) => Object.fromEntries(PARTS.map((part) => [part, columnsOf(part)]));
  // `kept` also has the cells that a smaller size hides, so that typing a size erases nothing.
  let shown, kept;

  function show(parts) {
    shown = parts;
    grid.show(
      Object.values(parts).flat(),
      (column) => column >= parts.left.length && column < parts.left.length + parts.repeat.length,
    );
  }

  function drawn() {
    const columns = grid.columns();
    return byPart((part) => columns.splice(0, shown[part].length));
  }

  function resize() {
    field("repeat").setCustomValidity(
      PARTS.some((part) => field(part).valueAsNumber) ? "" : "The shape needs at least one column.",
    );
    if (!sizes.every((size) => size.validity.valid)) return;
    const [now, rows] = [drawn(), field("rows").valueAsNumber];
    for (const part of PARTS)
      now[part].forEach((column, at) => (kept[part][at] = column + (kept[part][at] ?? "").slice(column.length)));
    show(
      byPart((part) =>
        Array.from({ length: field(part).valueAsNumber }, (_, at) =>
          (kept[part][at] ?? "").padEnd(rows, "#").slice(0, rows),
        ),
      ),
    );
    unread.hidden = true;
  }

  function showKind() {
    for (const part of fieldset.querySelectorAll("[data-kind]"))
      part.hidden = part.disabled = (part.dataset.kind === "shape") !== isDrawn();
  }

  cells.oninput = () => (unread.hidden = true);
  for (const size of sizes) Object.assign(size, { max: LONGEST_SIDE, oninput: resize });
  for (const radio of fieldset.querySelectorAll("[name=kind]")) radio.onchange = showKind;

  return {
    fill(asked) {
      const text = asked.get("shape") || FIRST_SHAPE;
      const parts = orNull(() => readShape(text));
      fieldset.querySelector(`[name=kind][value=${asked.get("shape") ? "shape" : "height"}]`).checked = true;
      field("height").value = asked.get("height") ?? field("height").defaultValue;
      // A shape that cannot be read stays the question until the visitor draws another.
      unread.hidden = Boolean(parts);
      unread.firstElementChild.textContent = text;
      show(parts ?? readShape(FIRST_SHAPE));
      kept = byPart(() => []);
      field("rows").value = grid.columns()[0].length;
      for (const part of PARTS) field(part).value = shown[part].length;
      field("repeat").setCustomValidity("");
      showKind();
    },
    read() {
      if (!isDrawn()) return [["height", field("height").value.trim()]];
      return [["shape", unread.hidden ? pictureOf(drawn()) : unread.firstElementChild.textContent]];
    },
  };
}
