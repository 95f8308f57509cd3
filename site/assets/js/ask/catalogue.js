// Finds the entry that answers a question, if the site has one.

import { loadJson } from "../loading.js";
import { pictureOf } from "./shapes.js";
import { readTile, textOf, waysOf } from "./tiles.js";

// Tiles that lie in the same ways ask the same question, so an entry with another orientation will do.
export async function entryFor({ ways, parts, options }) {
  const boards = await loadJson("ask/entries.json");
  const key = (some) => some.map(textOf).sort().join();
  const same = (boards[[pictureOf(parts), options.rule, options.board].join(" ")] ?? []).filter(
    ([, orientation, tiles]) => key(waysOf(tiles.map(readTile), orientation)) === key(ways),
  );
  return (same.find(([, orientation]) => orientation === options.orientation) ?? same[0])?.[0];
}
