// The tiles of the question: a palette, a grid to draw on, and the list of those that are chosen, with their quantities.

import { element } from "../elements.js";
import { orNull } from "../errors.js";
import { colourOf, tileDrawing } from "./drawing.js";
import { drawingGrid } from "./grid.js";
import { isLimited, quantityText } from "./quantities.js";
import { piecesOf, readTile, textOf, tileOf } from "./tiles.js";

const BLANK = Array(7).fill(".....");

export function tilePicker(fieldset) {
  const [list, cells, add, inPieces] = [".tb-chosen", ".tb-cells", ".tb-add-tile", ".tb-in-pieces"].map((name) =>
    fieldset.querySelector(name),
  );
  const palette = [...fieldset.querySelectorAll(".tb-tile-choice input")];
  const radios = [...fieldset.querySelectorAll("[name=each]")];
  const grid = drawingGrid(cells);
  const drawn = () =>
    grid
      .columns()
      .flatMap((marks, column) => [...marks].flatMap((mark, row) => (mark === "#" ? [[row, column, 0]] : [])));
  // The radios only say what quantity all the tiles have, and give it to a new one.
  const each = () => radios.find((radio) => radio.checked)?.value ?? "";
  const fresh = (picture) => ({ ...readTile(picture), howMany: each() });
  // Each is a tile, or just {text} where the address has something else, with `howMany` as it is typed.
  let chosen = [];

  function show(tiles) {
    chosen = tiles;
    for (const box of palette) box.checked = chosen.some((tile) => tile.picture === box.value);
    list.replaceChildren(...chosen.map(item));
    showEach();
  }

  function change(tiles) {
    show(tiles);
    list.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function showEach() {
    if (chosen.length) for (const radio of radios) radio.checked = chosen.every((tile) => tile.howMany === radio.value);
  }

  function item(tile, index) {
    const remove = Object.assign(element("button", "tb-button", "×"), { type: "button", title: "Remove" });
    remove.setAttribute("aria-label", `Remove the tile ${tile.picture ?? tile.text}`);
    remove.onclick = () => {
      change(chosen.filter((other) => other !== tile));
      list.focus();
    };
    const howMany = Object.assign(element("input"), { placeholder: "any", value: tile.howMany });
    howMany.oninput = () => {
      tile.howMany = howMany.value.trim();
      showEach();
    };
    const colours = Object.assign(element("input"), {
      type: "number",
      min: 1,
      required: true,
      value: tile.colours ?? 1,
    });
    colours.oninput = () => (tile.colours = Number(colours.value));
    const fields = [
      element("label", "", "How many ", howMany),
      ...(tile.text ? [] : [element("label", "", "Colours ", colours)]),
    ];
    return element("li", "", element("span", "", tileDrawing(tile, colourOf(chosen, index))), ...fields, remove);
  }

  function showDrawing() {
    const pieces = piecesOf(drawn()).length;
    Object.assign(add, { disabled: !pieces, hidden: pieces > 1 });
    inPieces.hidden = pieces < 2;
  }

  function clearDrawing() {
    grid.show(BLANK);
    showDrawing();
  }

  // With a quantity, a second copy of a tile is a second piece of the puzzle.
  function addDrawn(pieces) {
    const tiles = [...chosen];
    for (const { picture } of pieces.map((piece) => tileOf(piece)))
      if (each() || !tiles.some((other) => other.picture === picture)) tiles.push(fresh(picture));
    clearDrawing();
    change(tiles);
  }

  for (const box of palette) {
    box.onchange = () =>
      show(box.checked ? [...chosen, fresh(box.value)] : chosen.filter((tile) => tile.picture !== box.value));
  }
  fieldset.querySelector(".tb-pick-all").onclick = ({ target }) => {
    const boxes = palette.filter((box) => !box.checked && target.closest("details").contains(box));
    change([...chosen, ...boxes.map((box) => fresh(box.value))]);
  };
  for (const radio of radios) radio.onchange = () => show(chosen.map((tile) => ({ ...tile, howMany: radio.value })));
  cells.oninput = showDrawing;
  for (const button of [add, ...inPieces.querySelectorAll("button")]) {
    button.onclick = () => {
      addDrawn(button.value === "gap" ? [drawn()] : piecesOf(drawn()));
      cells.querySelector("button").focus();
    };
  }

  return {
    clearDrawing,
    fill(asked) {
      const given = asked.get("each") ?? "";
      for (const radio of radios) radio.checked = radio.value === given;
      clearDrawing();
      show(asked.getAll("tile").map((text) => chosenFrom(text, given)));
    },
    // A tile that was drawn and not added is meant too. One in several pieces needs a choice, and until then this is null.
    read() {
      if (!inPieces.hidden) return (inPieces.focus(), null);
      addDrawn(piecesOf(drawn()));
      const own = (tile) => (tile.howMany && !each() ? `=${tile.howMany}` : "");
      return [
        ...chosen.map((tile) => ["tile", (tile.text ?? textOf(tile)) + own(tile)]),
        ...(each() ? [["each", each()]] : []),
      ];
    },
  };
}

function chosenFrom(text, each) {
  const tile = orNull(() => readTile(text));
  if (!tile) {
    const [, name, howMany = each] = text.match(/^(.[^=]*)(?:=(.+))?$/s) ?? [text, text || "."];
    return { text: name, howMany };
  }
  const own = tile.quantity && (isLimited(tile.quantity) ? quantityText(tile.quantity) : "");
  return { ...tile, quantity: null, howMany: own ?? each };
}
