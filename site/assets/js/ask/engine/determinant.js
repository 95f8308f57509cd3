// det(I - xM) for a square matrix of BigInt, exactly, as its coefficients from the lowest power.

import { bitLength } from "../../calculator/numbers.js";
import { inverse, Lifted, mod, primes, residue } from "./modular.js";

export function determinant(matrix, report) {
  // By Hadamard's inequality no coefficient is above the product of 1 + |row|, and (1 + r)^2 <= 2 (1 + r^2).
  const boundSquared = matrix.reduce((all, row) => all * 2n * row.reduce((sum, value) => sum + value * value, 1n), 1n);
  const entries = matrix.flatMap((row, from) => row.flatMap((value, to) => (value ? [{ from, to, value }] : [])));
  const lifted = new Lifted();
  for (const prime of primes()) {
    const reduced = entries.map(({ from, to, value }) => ({ from, to, value: residue(value, prime) }));
    const { polynomial, isCyclic } = characteristic(reduced, matrix.length, prime);
    const isSettled = !lifted.add(polynomial.reverse(), prime);
    // The bound is far too high. If the images of the first vector span everything, there is a quicker check.
    if (lifted.modulus ** 2n > 4n * boundSquared || (isSettled && isCyclic && kills(lifted.values, entries)))
      return lifted.values;
    report((2 * bitLength(lifted.modulus)) / (bitLength(boundSquared) + 2));
  }
}

// Whether the polynomial in M, given from its highest power, takes the first unit vector to 0.
function kills(coefficients, entries) {
  let vector = Array(coefficients.length - 1).fill(0n);
  for (const coefficient of coefficients) {
    const next = vector.map((_, at) => (at ? 0n : coefficient));
    for (const { from, to, value } of entries) next[to] += vector[from] * value;
    vector = next;
  }
  return !vector.some(Boolean);
}

// Multiplies a vector by M until it depends on the earlier ones. That relation is a factor of the characteristic
// polynomial, and the next vector gives the next factor. Each vector carries its polynomial behind it.
function characteristic(entries, size, prime) {
  const basis = [];
  let polynomial = Float64Array.of(1);
  let start = 0;
  for (; basis.length < size; start++) {
    const earlier = basis.length;
    let vector = new Float64Array(2 * size + 1);
    vector[start] = 1;
    vector.set(polynomial, size);
    for (;;) {
      basis.forEach(({ pivot, row }, at) => {
        const times = mod(-vector[pivot], prime);
        if (times) addTo(vector, row, times, pivot, at < earlier ? size : size + at + 1);
      });
      // If the vector is gone, the polynomial is made monic.
      let pivot = 0;
      while (pivot < size && !mod(vector[pivot], prime)) pivot++;
      const scale = inverse(mod(vector[pivot < size ? pivot : size + basis.length], prime), prime);
      const row = vector.map((value) => mod(mod(value, prime) * scale, prime));
      polynomial = row.subarray(size, size + basis.length + 1);
      if (pivot === size) break;
      basis.push({ pivot, row });
      vector = new Float64Array(2 * size + 1);
      for (const { from, to, value } of entries) vector[to] += row[from] * value;
      vector.set(polynomial, size + 1);
    }
  }
  return { polynomial: [...polynomial], isCyclic: start === 1 };
}

function addTo(vector, row, times, first, end) {
  for (let at = first; at < end; at++) vector[at] += times * row[at];
}
