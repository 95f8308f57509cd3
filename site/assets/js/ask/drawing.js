// Tiles, boards and tilings as SVG. One unit is one cell.

import { element } from "../elements.js";
import { columnsAt } from "./shapes.js";

const COLOURS = 12;

// What is not flat, or stands for many sizes, is shown as text.
export function tileDrawing(tile, colour) {
  if (tile.text || tile.open || tile.layers > 1) return element("code", "", tile.text ?? tile.picture);
  const picture = drawing(
    tile.columns,
    tile.rows,
    Math.min(14, 140 / Math.max(tile.columns, tile.rows)),
    `The tile ${tile.picture}`,
  );
  const [inside, outline] = piece(tile.cells, colour, (cell) => cell);
  // Faint lines between the cells let a reader see its size.
  picture.append(inside, shape("path", { d: inside.getAttribute("d"), fill: "none", opacity: 0.5 }), outline);
  return picture;
}

// Each colour of each tile has its own place in the palette.
export function colourOf(tiles, index) {
  return tiles.slice(0, index).reduce((sum, tile) => (sum + (tile.colours ?? 1)) % COLOURS, 0);
}

export function tilingDrawing({ tiles, poses, parts, height, board }, { length, pieces }) {
  const columns = columnsAt(parts, length).length;
  const picture = drawing(columns, height, Math.min(32, 320 / height), "A tiling of the board");
  // The cell of the board that a place beyond a seam stands for.
  const home = ([row, column]) => {
    const isFlipped = board.twisted && Math.floor(column / columns) % 2;
    return [isFlipped ? height - 1 - (row % height) : row % height, column % columns, isFlipped];
  };
  const isLone = tiles.length === 1 && tiles[0].colours === 1;
  let numbered = 0;
  for (const { pose, top, left, colour } of pieces) {
    const cells = pose.cells.map(([row, column]) => [top + row, left + column]);
    picture.append(
      ...piece(
        cells,
        isLone ? poses.findIndex((other) => other.picture === pose.picture) : colourOf(tiles, pose.index) + colour,
        home,
      ),
    );
    // A number holds together the parts of a tile that has a gap or crosses a seam.
    if (!pose.hasGaps && top + pose.rows <= height && left + pose.columns <= columns) continue;
    numbered++;
    for (const [row, column] of cells.map(home)) {
      picture.append(shape("text", { x: column + 0.5, y: row + 0.65, class: "tb-piece-number" }, String(numbered)));
    }
  }
  picture.append(seams(board, height, columns));
  return picture;
}

// The bare board at one length, at most `size` pixels high. With `marksRepeat` its repeated columns are blue.
export function boardDrawing({ parts, board }, length, size, marksRepeat = false) {
  const columns = columnsAt(parts, length);
  const height = columns[0].length;
  const picture = drawing(columns.length, height, size / Math.max(10, height), "The board");
  columns.forEach((marks, column) => {
    const isBlue = marksRepeat && column >= parts.left.length && column < columns.length - parts.right.length;
    const d = [...marks].map((mark, row) => (mark === "#" ? `M${column} ${row}h1v1h-1z` : "")).join("");
    picture.append(shape("path", { d, class: isBlue ? "tb-c5" : "tb-c10" }));
  });
  picture.append(seams(board, height, columns.length));
  return picture;
}

function seams(board, height, columns) {
  const d =
    (board.joined ? `M0 0v${height}M${columns} 0v${height}` : "") +
    (board.wraps ? `M0 0h${columns}M0 ${height}h${columns}` : "");
  return shape("path", { d, class: "tb-seam", "stroke-dasharray": ".25 .2", fill: "none" });
}

// The cells filled, and a line wherever the tile ends.
function piece(cells, colour, home) {
  const own = new Set(cells.map(([row, column]) => String([row, column])));
  let [inside, outline] = ["", ""];
  for (const [row, column] of cells) {
    const [y, x, isFlipped] = home([row, column]);
    const [above, below] = isFlipped ? [y + 1, y] : [y, y + 1];
    const sides = [
      [-1, 0, `M${x} ${above}h1`],
      [1, 0, `M${x} ${below}h1`],
      [0, -1, `M${x} ${y}v1`],
      [0, 1, `M${x + 1} ${y}v1`],
    ];
    inside += `M${x} ${y}h1v1h-1z`;
    for (const [down, across, line] of sides) if (!own.has(String([row + down, column + across]))) outline += line;
  }
  return [
    shape("path", { d: inside, class: `tb-c${colour % COLOURS}`, stroke: "none" }),
    shape("path", { d: outline, fill: "none" }),
  ];
}

function drawing(columns, rows, cell, label) {
  const size = { viewBox: `-.05 -.05 ${columns + 0.1} ${rows + 0.1}`, width: columns * cell, height: rows * cell };
  return shape("svg", {
    ...size,
    class: "tb-drawing",
    role: "img",
    "aria-label": label,
    "stroke-width": 0.09,
    "stroke-linecap": "square",
  });
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}
