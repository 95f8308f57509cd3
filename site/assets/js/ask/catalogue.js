// Finds the entry that answers a question, if the site has one.

import { loadJson } from "../loading.js";
import { pictureOf } from "./shapes.js";
import { readTile, textOf, posesOf } from "./tiles.js";

// Tiles that have the same poses ask the same question, so an entry with another orientation will do.
export async function entryFor({ poses, parts, options }) {
  const boards = await loadJson("ask/entries.json");
  const key = (some) => some.map(textOf).sort().join();
  const same = (boards[[pictureOf(parts), options.rule, options.board].join(" ")] ?? []).filter(
    ([, orientation, tiles]) => key(posesOf(tiles.map(readTile), orientation)) === key(poses),
  );
  return (same.find(([, orientation]) => orientation === options.orientation) ?? same[0])?.[0];
}
