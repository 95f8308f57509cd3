// A question is asked in the parameters of an address, which have the names of the command's flags.

import { ROOT } from "../loading.js";

export const DEFAULTS = { orientation: "free", rule: "any", board: "rectangle", counting: "all" };
export const NAMES = ["tile", "each", "height", "shape", "depth", "length", ...Object.keys(DEFAULTS), "by"];

const ENDS_IN_A_PICTURE = /(^|&)((tile|shape|by|q)=|q=[^&]*(\+|%20|,))([-#./|()]|%7C)*$/;

// A # that was typed into the address as it stands begins a fragment, and is still part of its picture.
// One at the very end that follows anything else is an empty fragment.
export function parametersOf(address) {
  const query = (address.match(/^[^#?]*\?(.*)/s)?.[1] ?? "").replace(/#[a-z][-a-z]*$/, "");
  return new URLSearchParams(ENDS_IN_A_PICTURE.test(query) ? query : query.replace(/#$/, ""));
}

export function unknownNames(asked) {
  return [...new Set(asked.keys())].filter((name) => !NAMES.includes(name));
}

export function askAddress(asked) {
  return new URL(`ask/?${asked}`, ROOT).href;
}

// The same question for a shell. One board has one count, and nothing to derive.
export function commandFor(asked) {
  const quoted = (text) => (/^[a-z0-9][-a-z0-9]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const flags = NAMES.flatMap((name) =>
    asked.getAll(name).flatMap((value) => (value && value !== DEFAULTS[name] ? [`--${name} ${quoted(value)}`] : [])),
  );
  const isOneBoard = asked.get("length") || (asked.get("shape") && !asked.get("shape").includes("("));
  return ["tilebook", isOneBoard ? "count" : "derive", ...flags].join(" ");
}
