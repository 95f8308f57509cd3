// Whole numbers as people type them, read exactly: 1e9+7, 10^12, 1_000_000, 1,000,000.
// Mirrors tilebook/numbers.py.

import { Refusal } from "../errors.js";
import { plain } from "../text.js";

const MAX_DIGITS = 100_000;
const MAX_BITS = Math.ceil(MAX_DIGITS * Math.log2(10));
const MAX_OPERATORS = 20;
const LONGEST_QUOTE = 60;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LITERAL = new RegExp(
  "^(?<whole>[0-9]+(_[0-9]+)*|[1-9][0-9]{0,2}(?<separator>[, '’])[0-9]{3}(\\k<separator>[0-9]{3})*)" +
    "(\\.(?<fraction>[0-9]+))?(e(?<exponent>[0-9]+))?$",
);

// Read a sum of products of powers, whose value is 0 or more. `what` names the number in messages.
export function parseNumber(text, what) {
  try {
    return valueOf(tidied(text));
  } catch (fault) {
    if (!(fault instanceof Refusal)) throw fault;
    const quote = text.length <= LONGEST_QUOTE ? text : `${text.slice(0, LONGEST_QUOTE)}...`;
    throw new Refusal(`The ${what} '${quote}' ${fault.message}.`);
  }
}

export function bitLength(value) {
  const hex = (value < 0n ? -value : value).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

// Spell each operation in one way.
function tidied(text) {
  checkSize(text.length);
  return plain(text)
    .toLowerCase()
    .trim()
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?![0-9])/g, (power) => `^${[...power].map((digit) => SUPERSCRIPTS.indexOf(digit)).join("")}`)
    .replaceAll("**", "^")
    .replace(/\^(?:\{([0-9]+)\}|\(([0-9]+)\))(?![0-9])/g, "^$1$2")
    .replace(/[x×·](?= *10 *\^)/g, "*")
    .replace(/(?<=[0-9.])e\+(?=[0-9])/g, "e")
    .replace(/(\.[0-9]+) *\* *10 *\^ *([0-9]+)(?= *([-+*]|$))/g, "$1e$2"); // 1.5 * 10^3 is whole.
}

function valueOf(text) {
  if (/^[0-9]+ *(-|\.\.|to) *[0-9]+$/.test(text)) throw new Refusal("looks like a range: give one number");
  if (text.match(/[-+*^(]/g)?.length > MAX_OPERATORS) throw new Refusal(`has more than ${MAX_OPERATORS} operations`);
  const total = sum(text);
  if (total < 0n) throw new Refusal("must not be negative");
  return total;
}

function sum(text) {
  const signed = split(/^[-+]/.test(text) ? text : `+${text}`, "-+").slice(1);
  return signed.reduce((total, [sign, term]) => total + (sign === "-" ? -product(term) : product(term)), 0n);
}

function product(text) {
  let value = 1n;
  for (const [, factor] of split(text, "*")) {
    value *= power(factor);
    checkSize(bitLength(value));
  }
  return value;
}

// A tower is read from the top, as in mathematics: 2^3^2 is 2^9.
function power(text) {
  const tower = split(text, "^").map(([, part]) => operand(part.trim()));
  return tower.reduceRight((exponent, base) => {
    if (exponent < 0n) throw new Refusal("is not a whole number");
    checkSize(BigInt(bitLength(base) - 1) * exponent);
    return bitLength(base) <= 1 && exponent > 0n ? base ** (2n - (exponent % 2n)) : base ** exponent;
  });
}

function operand(text) {
  return text.startsWith("(") && text.endsWith(")") ? sum(text.slice(1, -1).trim()) : literal(text);
}

// Each operand after its operator, which is empty for the first. What stands in brackets stays whole.
function split(text, operators) {
  const parts = [["", ""]];
  let depth = 0;
  for (const character of text) {
    depth += { "(": 1, ")": -1 }[character] ?? 0;
    if (depth < 0) break;
    if (depth === 0 && operators.includes(character)) parts.push([character, ""]);
    else parts.at(-1)[1] += character;
  }
  if (depth) throw new Refusal("has brackets that do not pair up, or that have no operator between them");
  return parts;
}

function literal(text) {
  if (/^[1-9][0-9]{0,2}(\.[0-9]{3})+$/.test(text)) {
    throw new Refusal(
      "is ambiguous, since a point may mark decimals or thousands: leave it out, or group digits with ',' or '_'",
    );
  }
  const parts = text.match(LITERAL)?.groups;
  if (!parts) throw new Refusal("is not a whole number: write it like 1000000, 1,000,000, 10^6 or 1e9+7");
  const fraction = (parts.fraction ?? "").replace(/0+$/, "");
  const zeros = BigInt(parts.exponent ?? 0) - BigInt(fraction.length);
  if (zeros < 0n) throw new Refusal("is not a whole number");
  checkSize(3n * zeros);
  return BigInt(parts.whole.replace(/[^0-9]/g, "") + fraction) * 10n ** zeros;
}

function checkSize(bits) {
  if (bits > MAX_BITS) throw new Refusal(`is too large: it may have at most ${MAX_DIGITS.toLocaleString("en")} digits`);
}
