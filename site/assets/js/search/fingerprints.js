// Small stand-ins for terms and signatures, as tilebook/publishing/pages/tools/indexes.py writes them.

import { loadJson } from "../loading.js";
import { MISSING } from "./lists.js";

// Gives each entry its `prints` and `signaturePrints`, and returns the modulus.
export async function addFingerprints(entries) {
  const file = await loadJson("search/fingerprints.json");
  for (const entry of entries) {
    const { terms, signatures } = file.entries[entry.id];
    entry.prints ??= terms.map(String);
    entry.signaturePrints = signatures;
  }
  return BigInt(file.modulus);
}

// The same attempt, to be made on fingerprints.
export function fingerprinted(attempt, modulus) {
  const wanted = attempt.wanted.map((number) => (number === MISSING ? number : String(fingerprint(number, modulus))));
  return { ...attempt, wanted, exact: attempt.wanted, modulus };
}

export function digest(signature, modulus) {
  return Number(signature.reduce((sum, number) => (sum * 1009n + fingerprint(number, modulus)) % modulus, 1n));
}

function fingerprint(number, modulus) {
  const value = BigInt(number);
  return value === 0n || value === 1n ? value : ((((value - 2n) % modulus) + modulus) % modulus) + 2n;
}
