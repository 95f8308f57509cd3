// How many of a tile a tiling may have: {least, most} as BigInt, where a `most` of null is no limit.

import { Refusal } from "../errors.js";

// From what follows the = of a tile: 4, 0..2 or 1..
export function readQuantity(text) {
  const [, first, dots, last] = text.trim().match(/^([0-9]{0,18})(?:(\.\.)([0-9]{0,18}))?$/) ?? [];
  if (!first && !last) {
    throw new Refusal(
      `“${text}” is not a quantity. Write 4 for exactly four, 0..2 for at most two, or 1.. for at least one.`,
    );
  }
  const least = BigInt(first);
  const most = last ? BigInt(last) : dots ? null : least;
  if (most !== null && most < least)
    throw new Refusal(`The quantity ${text} is reversed: give the smaller number first.`);
  return { least, most };
}

export const isLimited = (quantity) => Boolean(quantity) && (quantity.least > 0n || quantity.most !== null);
export const quantityText = ({ least, most }) => (least === most ? `${least}` : `${least}..${most ?? ""}`);

export function quantityWords(quantity) {
  if (!isLimited(quantity)) return "any number";
  const { least, most } = quantity;
  if (least === most) return `exactly ${least}`;
  return most === null ? `at least ${least}` : least ? `${least} to ${most}` : `at most ${most}`;
}

// A sentence that says why the tiles cannot cover so many cells, or null if their sizes allow it.
export function areaFault(tiles, area) {
  if (tiles.some((tile) => tile.open)) return null;
  const size = (tile) => BigInt(tile.cells.length);
  const total = (end) => tiles.reduce((sum, tile) => sum + size(tile) * (tile.quantity?.[end] ?? 0n), 0n);
  const cells = (number) => `${number.toLocaleString("en")} ${number === 1n ? "cell" : "cells"}`;
  const board = `and the board has ${area.toLocaleString("en")}.`;
  if (total("least") > area) return `The tiles that must be used have ${cells(total("least"))}, ${board}`;
  if (tiles.every((tile) => tile.quantity && tile.quantity.most !== null) && total("most") < area)
    return `All the tiles together have only ${cells(total("most"))}, ${board}`;
  const unit = tiles.map(size).reduce(gcd);
  return area % unit ? `Tiles like these always cover a multiple of ${cells(unit)}, ${board}` : null;
}

export const gcd = (a, b) => (b ? gcd(b, a % b) : a);
