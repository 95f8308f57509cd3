// What was pasted, without its wrapping. Mirrors tilebook/search/pastes.py.

import { plain } from "../text.js";
import { everywhere, pattern, rewritten } from "./language.js";
import { tidied } from "./words.js";

// Its `text`, the id or A-number that the wrapping `named`, and whether it `isRecord`: OEIS's data lines.
export function unwrapped(pasted) {
  let typed = plain(pasted).trim();
  const address = typed.match(pattern("search_address"));
  if (address) typed = plain(new URLSearchParams(`q=${address[1]}`).get("q"));
  const paste = pattern("record").test(typed) ? record(typed) : withoutComments(tidied(typed));
  return { named: "", ...paste, text: rewritten(paste.text, "pastes").trim() };
}

// The terms, signed if it has those. Failing them its first formula or program, and failing that its id.
function record(text) {
  const fields = threes(text.split(pattern("record_field")).slice(1));
  const named = fields.find(([, id]) => id && id !== "unlisted")?.[1].toLowerCase() ?? "";
  const contents = (tags) => fields.filter(([tag]) => tags.includes(tag)).map(([, , content]) => tidied(content));
  const lines = [contents("VWX"), contents("STU")].find((found) => found.length);
  if (lines) return { text: lines.join(), named, isRecord: true };
  return contents("Ft").length ? { text: contents("Ft")[0], named } : { text: named };
}

// Drop the comment lines of a b-file. A tile's picture also starts with #, but no numbers follow it.
function withoutComments(text) {
  const rest = text.replace(everywhere("comment"), "").replace(/^\n+/, "");
  if (!/^[0-9]/.test(rest)) return { text };
  return { text: rest, named: text.match(everywhere("comment"))?.join(" ").match(pattern("whole_id"))?.[0] ?? "" };
}

// What `split` gives for a pattern with two groups, as [group, group, following text].
export function threes(parts) {
  return Array.from({ length: parts.length / 3 }, (_, place) => parts.slice(3 * place, 3 * place + 3));
}
