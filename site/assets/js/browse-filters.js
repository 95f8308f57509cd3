// Which entries the filters of the browse page keep, and in what order.

const EXACT_FILTERS = ["height", "depth", "orientation", "rule", "board", "counting"];

// Each of the `featureNames` is a filter with the values yes and no.
export function passes(entry, filters, featureNames) {
  const asks = (name, test) => !filters.has(name) || test(filters.get(name));
  const within = (name) =>
    asks(`min-${name}`, (least) => entry[name] !== null && entry[name] >= Number(least)) &&
    asks(`max-${name}`, (most) => entry[name] !== null && entry[name] <= Number(most));
  const features = [...entry.features, ...(entry.oeis.length ? ["oeis"] : [])];
  const tiles = entry.tiles.map((picture) => picture.split("=")[0]);
  return (
    hasTiles(tiles, filters.getAll("tile"), filters.get("tiles")) &&
    EXACT_FILTERS.every((name) => asks(name, (value) => String(entry[name]) === value)) &&
    ["oeis", ...featureNames].every((name) => asks(name, (value) => (value === "yes") === features.includes(name))) &&
    within("order") &&
    within("growth") &&
    asks(
      "growth",
      (kind) => entry.growth !== null && kind === ["finite", "slow", "exponential"][1 + Math.sign(entry.growth - 1)],
    ) &&
    asks("status", (status) => (status === "proved") === (entry.order !== null)) &&
    asks("collection", (name) => entry.collections.includes(name))
  );
}

// `sort` names a key, with a minus for the largest first. Entries that lack it come last, and ties keep their order.
export function orderOf(sort) {
  const [key, sign] = sort?.startsWith("-") ? [sort.slice(1), -1] : [sort, 1];
  return ({ [key]: a = null }, { [key]: b = null }) => (a === null) - (b === null) || sign * ((a > b) - (a < b));
}

function hasTiles(tiles, chosen, manner) {
  const hasAll = chosen.every((tile) => tiles.includes(tile));
  const hasNoOthers = !chosen.length || tiles.every((tile) => chosen.includes(tile));
  if (manner === "among") return hasNoOthers;
  return manner === "exactly" ? hasAll && hasNoOthers : hasAll;
}
