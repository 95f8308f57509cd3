// Which entries the filters of the browse page keep, and in what order.

const EXACT_FILTERS = ["height", "depth", "orientation", "rule", "board", "counting"];

// Finds the checkbox that stands for a tile's picture, in whichever pose, colours and quantity.
export function tileChoices(form) {
  const boxes = [...form.querySelectorAll("[name=tile]")];
  const byPose = new Map(boxes.flatMap((box) => box.dataset.poses.split(" ").map((pose) => [pose, box])));
  return (picture) => byPose.get(picture.split(/[*=]/)[0]);
}

// Each of the `featureNames` is a filter with the values yes and no. `choiceOf` comes from `tileChoices`.
export function passes(entry, filters, featureNames, choiceOf) {
  const asks = (name, test) => !filters.has(name) || test(filters.get(name));
  const within = (name) =>
    asks(`min-${name}`, (least) => entry[name] !== null && entry[name] >= Number(least)) &&
    asks(`max-${name}`, (most) => entry[name] !== null && entry[name] <= Number(most));
  const features = [...entry.features, ...(entry.oeis.length ? ["oeis"] : [])];
  return (
    hasTiles(entry.tiles.map(choiceOf), filters.getAll("tile").map(choiceOf), filters.get("tiles")) &&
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

// An open range, such as all bars, has every tile that lies in it.
function hasTiles(tiles, chosen, manner) {
  const isAmong = (some) => (tile) => some.some((other) => other.dataset.includes.split(" ").includes(tile.value));
  const hasAll = chosen.every(isAmong(tiles));
  const hasNoOthers = !chosen.length || tiles.every(isAmong(chosen));
  if (manner === "among") return hasNoOthers;
  return manner === "exactly" ? hasAll && hasNoOthers : hasAll;
}
