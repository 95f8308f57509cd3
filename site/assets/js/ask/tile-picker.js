// The tiles of the question: a palette, a grid to draw on, and the list of those that are chosen.

import { element } from "../elements.js";
import { orNull } from "../errors.js";
import { colourOf, tileDrawing } from "./drawing.js";
import { drawingGrid } from "./grid.js";
import { readTile, textOf, tileOf } from "./tiles.js";

const BLANK = Array(7).fill(".....");

export function tilePicker(fieldset) {
  const [list, add] = [fieldset.querySelector(".tb-chosen"), fieldset.querySelector(".tb-add-tile")];
  const palette = [...fieldset.querySelectorAll(".tb-tile-choice input")];
  const cells = fieldset.querySelector(".tb-cells");
  const grid = drawingGrid(cells);
  const drawn = () =>
    grid.columns().flatMap((marks, column) => [...marks].flatMap((mark, row) => (mark === "#" ? [[row, column]] : [])));
  // Each is {picture, colours} with its cells, or just {text} where the address has something else.
  let chosen = [];

  function show(tiles) {
    chosen = tiles;
    for (const box of palette) box.checked = chosen.some((tile) => tile.picture === box.value);
    list.replaceChildren(...chosen.map(item));
  }

  function item(tile, index) {
    const remove = Object.assign(element("button", "tb-button", "Remove"), { type: "button" });
    remove.setAttribute("aria-label", `Remove the tile ${tile.picture ?? tile.text}`);
    remove.onclick = () => {
      show(chosen.filter((other) => other !== tile));
      list.focus();
      list.dispatchEvent(new Event("input", { bubbles: true }));
    };
    if (!tile.cells) return element("li", "", element("code", "", tile.text), remove);
    const colours = Object.assign(element("input"), { type: "number", min: 1, required: true, value: tile.colours });
    colours.oninput = () => (tile.colours = Number(colours.value));
    const colour = colourOf(
      chosen.map((other) => ({ colours: other.colours ?? 1 })),
      index,
    );
    return element("li", "", tileDrawing(tile, colour), element("label", "", "Colours ", colours), remove);
  }

  function addDrawn() {
    const tile = drawn().length ? tileOf(drawn()) : null;
    if (tile && !chosen.some((other) => other.picture === tile.picture)) show([...chosen, tile]);
    grid.show(BLANK);
    add.disabled = true;
  }

  for (const box of palette) {
    box.onchange = () =>
      show(box.checked ? [...chosen, readTile(box.value)] : chosen.filter((tile) => tile.picture !== box.value));
  }
  cells.oninput = () => (add.disabled = !drawn().length);
  add.onclick = () => {
    addDrawn();
    cells.querySelector("button").focus();
  };
  grid.show(BLANK);

  return {
    fill: (asked) => show(asked.getAll("tile").map((text) => orNull(() => readTile(text)) ?? { text })),
    // A tile that was drawn and not added is meant too.
    read() {
      addDrawn();
      return chosen.map((tile) => ["tile", tile.text ?? textOf(tile)]);
    },
  };
}
