// What the calculator can be asked of an entry's JSON, and what is too large to start.

import { Refusal } from "../errors.js";
import { bitLength } from "./numbers.js";
import { coefficient, coefficients, HAS_CAP } from "./series.js";

const MOST_DIGITS = HAS_CAP ? 3e5 : 1e6;
const MOST_DIGITS_TIMES_ORDER = 2e7; // On the way to a(n), about `order` numbers of its size are held.
const MOST_MODULAR_BITS = 1e9; // Handled in all the halvings of n together.
const MOST_LINES = 100_000;
const MOST_B_FILE_DIGITS = 2e7;

// a(n) as decimal text, reduced if there is a modulus.
export function term(entry, n, modulus, report) {
  const stride = BigInt(entry.stride);
  if (n % stride) return "0";
  const [numerator, denominator] = [entry.numerator, entry.denominator].map((polynomial) =>
    polynomial.filter((_, power) => power % entry.stride === 0).map(BigInt),
  );
  if (modulus) {
    if (bitLength(n) * (bitLength(modulus) + 256) * (denominator.length + 8) > MOST_MODULAR_BITS) {
      throw new Refusal("That would take too long in a browser. Try a smaller length or modulus.");
    }
  } else {
    const most = Math.min(MOST_DIGITS, Math.floor(MOST_DIGITS_TIMES_ORDER / denominator.length));
    checkDigits("That term", digitsOf(entry, n), most, "Give a modulus, or use the command tilebook count.");
    if (bitLength(n) > 4000) throw new Refusal("That length is too large for an exact term. Give a modulus.");
  }
  return String(coefficient(numerator, denominator, n / stride, modulus, report));
}

// The lines of a b-file for a(0) to a(last).
export function bFile(entry, last, report) {
  const advice = "Ask for fewer terms, or use the command tilebook terms.";
  if (last > MOST_LINES) throw new Refusal(`A b-file made here ends by n = ${about(MOST_LINES)}. ${advice}`);
  checkDigits("That b-file", (digitsOf(entry, last) * Number(last)) / 2 / entry.stride, MOST_B_FILE_DIGITS, advice);
  const terms = coefficients(entry.numerator.map(BigInt), entry.denominator.map(BigInt));
  const what = entry.by_number ? "The row sums a(n) of the triangle" : "a(n)";
  const lines = [`# Tilebook ${entry.id}: ${what} for n = 0 to ${last}. ${entry.name.replace(/[^ -~]/g, "?")}\n`];
  for (let n = 0; n <= last; n++) {
    lines.push(`${n} ${terms.next().value}\n`);
    report((n / Number(last + 1n)) ** 2);
  }
  return lines;
}

// An estimate of the number of digits of a(n).
function digitsOf(entry, n) {
  const { kind, constant, asymptotics } = entry.growth;
  if (kind === "exponential") return Number(n) * Math.log10(Number(constant));
  return Math.max(0, ...asymptotics.map(({ power }) => power)) * bitLength(n) * Math.log10(2);
}

function checkDigits(what, digits, most, advice) {
  if (digits <= most) return;
  const size = digits < 1e21 ? `about ${about(digits)}` : "more than 10^21";
  throw new Refusal(`${what} would have ${size} digits, and the limit here is ${about(most)}. ${advice}`);
}

function about(number) {
  return number.toLocaleString("en", { maximumSignificantDigits: 3 });
}
