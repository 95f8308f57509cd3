// Full-width characters, special spaces and dashes as their ASCII twins. Mirrors tilebook/text/english.py.
export function plain(text) {
  return text
    .replace(/[\ufeff\u200b\u2060\u00ad]/g, "")
    .replace(/[‐‑‒–—−]/g, "-")
    .replace(/[✕✖⨯]/g, "×")
    .replaceAll("∗", "*")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\uff01-\uff60\uffe0-\uffe6]/g, (wide) => wide.normalize("NFKC"));
}
