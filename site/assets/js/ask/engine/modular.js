// Arithmetic modulo primes below 2^21, so that a Number holds a sum of 2,048 products exactly.

export const MOST_PRODUCTS = 2048;

export function* primes() {
  for (let candidate = 2 ** 21 - 1; candidate > 2 ** 11; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor) divisor += 2;
    if (divisor * divisor > candidate) yield candidate;
  }
  throw new Error("the primes ran out");
}

// Exact below 2^53, and much faster than %.
export function mod(value, prime) {
  return value - Math.floor(value / prime) * prime;
}

export function residue(big, prime) {
  return mod(Number(big % BigInt(prime)), prime);
}

export function inverse(value, prime) {
  let result = 1;
  for (let power = prime - 2; power; power >>= 1, value = mod(value * value, prime)) {
    if (power & 1) result = mod(result * value, prime);
  }
  return result;
}

// The integers nearest to 0 that have all the residues given so far, by the Chinese remainder theorem.
export class Lifted {
  values = [];
  modulus = 1n;

  // Returns whether any of them changed.
  add(residues, prime) {
    const scale = inverse(residue(this.modulus, prime), prime);
    const steps = residues.map((wanted, at) => mod((wanted - residue(this.values[at] ?? 0n, prime)) * scale, prime));
    this.values = steps.map(
      (step, at) => (this.values[at] ?? 0n) + BigInt(2 * step > prime ? step - prime : step) * this.modulus,
    );
    this.modulus *= BigInt(prime);
    return steps.some(Boolean);
  }
}
