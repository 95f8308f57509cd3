// The minimal recurrence of a sequence that is known to have one of order `bound` or less, with its proof.
//
// What a guess gets wrong is again such a sequence, so if `bound` of its terms in a row are 0, all are.
// A shorter recurrence would hold modulo every prime too, where Berlekamp and Massey's method finds the shortest.

import { inverse, Lifted, mod, MOST_PRODUCTS, primes, residue } from "./modular.js";

// `term(n)` gives a(n) as a BigInt. The result is the generating function in lowest terms.
export function provedFunction(term, bound, report) {
  if (bound >= MOST_PRODUCTS) throw new Error("the order is beyond exact arithmetic");
  let guess = new Lifted();
  for (const prime of primes()) {
    const stage = guess.values.length ? () => report("Finding the recurrence") : (done) => report("Counting", done);
    const found = shortest(term, bound, prime, stage);
    if (found.length < guess.values.length) continue;
    if (found.length > guess.values.length) guess = new Lifted();
    if (guess.add(found, prime)) continue;
    const numerator = checkedNumerator(term, guess.values, bound, (done) => report("Proving the recurrence", done));
    if (numerator) return { numerator: trimmed(numerator), denominator: trimmed(guess.values) };
  }
}

// The denominator modulo the prime, with a 0 at its end for each term by which the recurrence starts late.
function shortest(term, bound, prime, report) {
  const [residues, current] = [[], new Float64Array(bound + 1).fill(1, 0, 1)];
  let [order, previous, scale, gap] = [0, Float64Array.of(1), 1, 1];
  for (let n = 0; n < bound + order; n++, gap++) {
    residues.push(residue(term(n), prime));
    report(n / (bound + order));
    let miss = 0;
    for (let back = 0; back <= order; back++) miss += current[back] * residues[n - back];
    if (!(miss = mod(miss, prime))) continue;
    const [times, before] = [mod(-miss * scale, prime), current.slice(0, order + 1)];
    for (let at = 0; at < previous.length; at++)
      current[at + gap] = mod(current[at + gap] + times * previous[at], prime);
    if (2 * order <= n) [order, previous, scale, gap] = [n + 1 - order, before, inverse(miss, prime), 0];
  }
  return [...current.subarray(0, order + 1)];
}

// In exact integers. Null if the guess is wrong.
function checkedNumerator(term, denominator, bound, report) {
  const [start, numerator] = [denominator.length - 1, []];
  for (let n = 0; n < start + bound; n++) {
    const sum = denominator.reduce((all, c, back) => (c && back <= n ? all + c * term(n - back) : all), 0n);
    if (n < start) numerator.push(sum);
    else if (sum) return null;
    report(n / (start + bound));
  }
  return numerator;
}

function trimmed(polynomial) {
  return polynomial.slice(0, polynomial.findLastIndex(Boolean) + 1);
}
