// The site's own files, wherever the site is mounted.

import { Refusal } from "./errors.js";

export const ROOT = new URL("../../", import.meta.url);

const loads = new Map();

// Each file is fetched once, unless that fails.
export function loadJson(path) {
  if (!loads.has(path)) loads.set(path, fetchJson(path));
  return loads.get(path);
}

async function fetchJson(path) {
  try {
    return await (await fetch(new URL(path, ROOT))).json();
  } catch {
    loads.delete(path);
    throw new Refusal(`Could not load ${path}. Check the connection and try again.`);
  }
}
