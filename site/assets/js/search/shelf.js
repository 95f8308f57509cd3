// The site's own files, as a search reads them. tilebook/publishing/pages/tools/indexes.py writes those under search/.

import { loadJson } from "../loading.js";

// The terms that a run is compared with.
export async function searchedTerms({ id }) {
  return (await loadJson(`search/terms/${id}.json`)).terms;
}

// The stored `terms`, and the `numerator`, `denominator` and `signature`, which are null without a proof.
export function numbers({ id }) {
  return loadJson(`${id}/${id}.json`);
}

// The entries that may have this large number past their leading terms.
export async function idsWithLateTerm(number) {
  const { modulus, files } = (await loadJson("search/fingerprints.json")).late;
  const print = Number(BigInt(number) % BigInt(modulus));
  if (print < 0) return [];
  return (await loadJson(`search/late/${print % files}.json`))[Math.floor(print / files)] ?? [];
}

// Each candidate with what `load` gives for its entry. The next few load meanwhile.
export async function* loaded(candidates, load, ahead = 8) {
  for (const [place, candidate] of candidates.entries()) {
    // A failed load is reported when its turn comes.
    for (const coming of candidates.slice(place, place + ahead)) load(coming.entry).catch(() => {});
    yield [candidate, await load(candidate.entry)];
  }
}

// OEIS's arrays, diagonals and triangles.
export function tables() {
  return loadJson("search/tables.json");
}
