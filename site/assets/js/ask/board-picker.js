// The board of the question: rows and columns, a drawn region, or a drawn shape with a part that repeats.

import { shapePicker } from "./shape-picker.js";

const FIRST_REGION = Array(8).fill("#".repeat(8)).join("/");
const FIRST_SHAPE = ".(#)/#(#)/#(#)";

export function boardPicker(fieldset) {
  const of = (kind) => fieldset.querySelector(`[data-kind=${kind}]`);
  const field = (kind, name) => of(kind).elements.namedItem(name);
  const chosen = () => fieldset.querySelector("[name=kind]:checked").value;
  const drawings = { region: shapePicker(of("region"), FIRST_REGION), shape: shapePicker(of("shape"), FIRST_SHAPE) };

  function showKind() {
    for (const part of fieldset.querySelectorAll("[data-kind]"))
      part.hidden = part.disabled = part.dataset.kind !== chosen();
  }

  for (const radio of fieldset.querySelectorAll("[name=kind]")) radio.onchange = showKind;

  return {
    fill(asked) {
      const picture = asked.get("shape");
      const kind = !picture ? "plain" : picture.includes("(") ? "shape" : "region";
      fieldset.querySelector(`[name=kind][value=${kind}]`).checked = true;
      field("plain", "height").value = asked.get("height") ?? field("plain", "height").defaultValue;
      for (const other of ["plain", "shape"])
        field(other, "n").value = other === kind ? (asked.get("length") ?? "") : "";
      for (const [other, drawing] of Object.entries(drawings)) drawing.fill(other === kind ? picture : null);
      showKind();
    },
    read() {
      const [kind, length] = [chosen(), field(chosen(), "n")?.value.trim()];
      const board =
        kind === "plain" ? ["height", field(kind, "height").value.trim()] : ["shape", drawings[kind].read()];
      return length ? [board, ["length", length]] : [board];
    },
  };
}
