// A drawn board, with fields for its rows and for the columns of its parts. A region has only a left part.

import { orNull } from "../errors.js";
import { drawingGrid } from "./grid.js";
import { pictureOf, readShape } from "./shapes.js";
import { LONGEST_SIDE } from "./tiles.js";

const PARTS = ["left", "repeat", "right"];

// `first` is the picture that it shows until it is given another.
export function shapePicker(fieldset, first) {
  const field = (name) => fieldset.elements.namedItem(name);
  const sizes = ["rows", ...PARTS].map(field).filter(Boolean);
  const unread = fieldset.querySelector(".tb-unread");
  const cells = fieldset.querySelector(".tb-cells");
  const grid = drawingGrid(cells);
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
    if (!sizes.every((size) => size.validity.valid)) return;
    const [now, rows] = [drawn(), field("rows").valueAsNumber];
    for (const part of PARTS)
      now[part].forEach((column, at) => (kept[part][at] = column + (kept[part][at] ?? "").slice(column.length)));
    show(
      byPart((part) =>
        Array.from({ length: field(part)?.valueAsNumber ?? 0 }, (_, at) =>
          (kept[part][at] ?? "").padEnd(rows, "#").slice(0, rows),
        ),
      ),
    );
    unread.hidden = true;
  }

  cells.oninput = () => (unread.hidden = true);
  for (const size of sizes) Object.assign(size, { max: LONGEST_SIDE, oninput: resize });

  return {
    fill(picture) {
      const parts = orNull(() => readShape(picture ?? first));
      // A shape that cannot be read stays the question until the visitor draws another.
      unread.hidden = Boolean(parts);
      unread.firstElementChild.textContent = picture;
      show(parts ?? readShape(first));
      kept = byPart(() => []);
      for (const size of sizes) size.value = size.name === "rows" ? grid.columns()[0].length : shown[size.name].length;
    },
    read: () => (unread.hidden ? pictureOf(drawn()) : unread.firstElementChild.textContent),
  };
}
