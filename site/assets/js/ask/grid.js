// A grid of cells to draw on. A click, a tap or the space bar turns a cell on or off, a mouse may be dragged,
// and the arrow keys move. The whole grid is one stop of the tab key, and fires `input` as a field does.

import { element } from "../elements.js";

const PIXELS_BETWEEN_DABS = 4;
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function drawingGrid(holder) {
  let buttons = [];
  let [ink, last] = [null, null];
  const isOn = (button) => button.getAttribute("aria-pressed") === "true";
  const paint = (button, on) => {
    button.setAttribute("aria-pressed", on);
    holder.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const on = (type, handle) =>
    holder.addEventListener(type, (event) => event.target.matches("button") && handle(event.target, event));

  on("pointerdown", (button, event) => {
    ink = event.pointerType === "mouse" && event.button === 0 ? !isOn(button) : null;
    last = event;
    if (ink !== null) paint(button, ink);
  });
  // A quick mouse reports only a few points of its stroke, so the line between them is painted.
  addEventListener("pointermove", (event) => {
    if (ink === null || event.buttons !== 1) return;
    const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const parts = Math.ceil(Math.hypot(across, down) / PIXELS_BETWEEN_DABS);
    for (let part = 1; part <= parts; part++) {
      const under = document.elementFromPoint(
        last.clientX + (across * part) / parts,
        last.clientY + (down * part) / parts,
      );
      if (holder.contains(under) && under.matches("button") && isOn(under) !== ink) paint(under, ink);
    }
    last = event;
  });
  // The click that ends a stroke of the mouse comes straight after this, and must not undo it.
  addEventListener("pointerup", () => setTimeout(() => (ink = null)));
  on("click", (button) => ink === null && paint(button, !isOn(button)));
  on("focusin", (button) => buttons.flat().forEach((other) => (other.tabIndex = other === button ? 0 : -1)));
  on("keydown", (button, event) => {
    if (!STEPS[event.key]) return;
    event.preventDefault();
    const [down, across] = STEPS[event.key];
    buttons[Number(button.dataset.row) + down]?.[Number(button.dataset.column) + across]?.focus();
  });

  return {
    // `columns` are strings of # and . from the top.
    show(columns, isRepeated = () => false) {
      buttons = [...columns[0]].map((_, row) =>
        columns.map((marks, column) => {
          const button = element("button", isRepeated(column) ? "tb-repeated" : "");
          Object.assign(button, { type: "button", tabIndex: row || column ? -1 : 0 });
          Object.assign(button.dataset, { row, column });
          button.setAttribute(
            "aria-label",
            `Row ${row + 1}, column ${column + 1}${isRepeated(column) ? ", repeated" : ""}`,
          );
          button.setAttribute("aria-pressed", marks[row] === "#");
          return button;
        }),
      );
      holder.replaceChildren(...buttons.map((line) => element("div", "", ...line)));
    },
    columns: () => buttons[0].map((_, column) => buttons.map((line) => (isOn(line[column]) ? "#" : ".")).join("")),
  };
}
