// One board as a puzzle of exact cover. Its cells are numbered down each column in turn, and the grid point at the
// bottom right of a cell has that number plus the size of the whole grid.

import { columnsAt } from "../shapes.js";
import { mod } from "./modular.js";

const AROUND = [0, 1].flatMap((down) => [0, 1].map((across) => [down, across]));

// Gives its `cells`, the `points` at which four tiles could meet with the `cells` around each, and the `placements`
// {pose, top, left, cells, points}, whose points are those at which the tile keeps the tatami rule.
export function placementsOn({ poses, parts, height, board, tatami }, length) {
  const columns = columnsAt(parts, length);
  const places = columns.flatMap((_, column) => Array.from({ length: height }, (_, row) => [row, column]));
  const isFlipped = (column) => board.twisted && Math.floor(column / columns.length) % 2;

  // The cell that a place of the unrolled board stands for, or -1.
  function cellAt(row, column) {
    const upright = isFlipped(column) ? height - 1 - row : row;
    const [y, x] = [board.wraps ? mod(upright, height) : upright, board.joined ? mod(column, columns.length) : column];
    return columns[x]?.[y] === "#" ? x * height + y : -1;
  }
  const around = (row, column) => AROUND.map(([down, across]) => cellAt(row + down, column + across));
  const pointAt = (row, column) =>
    around(row, column).includes(-1) ? -1 : places.length + cellAt(isFlipped(column) ? row + 1 : row, column);

  // A point keeps the rule if one tile has two cells at it. Only on a cylinder may they lie in two copies of the tile.
  function pointsKept(laid) {
    const seen = new Set();
    const corners = laid.flatMap(([row, column]) => AROUND.map(([up, back]) => [row - up, column - back]));
    const shared = corners.filter(([row, column]) => {
      const name = `${board.meetsItself ? mod(row, height) : row} ${column}`;
      return seen.has(name) || !seen.add(name);
    });
    return shared.map((corner) => pointAt(...corner)).filter((point) => point >= 0);
  }

  const placements = poses.flatMap((pose) =>
    places.flatMap(([top, left]) => {
      const laid = pose.cells.map(([row, column]) => [top + row, left + column]);
      const cells = laid.map((place) => cellAt(...place));
      if (cells.includes(-1) || new Set(cells).size < cells.length) return [];
      return [{ pose, top, left, cells, points: tatami ? pointsKept(laid) : [] }];
    }),
  );
  const points = (tatami ? places : []).map((place) => ({ point: pointAt(...place), cells: around(...place) }));
  return {
    cells: places.map((place) => cellAt(...place)).filter((cell) => cell >= 0),
    points: points.filter(({ point }) => point >= 0),
    placements,
  };
}
