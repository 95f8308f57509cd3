// The nearest spelling of a query whose words no entry has. Mirrors tilebook/search/suggesting.py.

import { everywhere, LANGUAGE, pattern, SIZES } from "./language.js";
import { splitWords, withWords, wordsWithMentions } from "./words.js";

// Tidied text, with the nearest known word in the place of each unknown one that has any.
export function respelled(entries, text) {
  const words = [...new Set(entries.flatMap((entry) => wordsWithMentions(entry).split(" ")))];
  const vocabulary = [...words.filter((word) => pattern("spelling").test(word)), ...LANGUAGE.fillers];
  const isKnown = (typed) => withWords(entries, splitWords(typed)[0], true).length;
  return text.replace(everywhere("spelled"), (typed) => (isKnown(typed) ? typed : nearest(typed, vocabulary, SIZES.likeness)));
}

// As Python's difflib.get_close_matches chooses. A word that is near none stays as it is.
export function nearest(typed, vocabulary, least) {
  let [best, highest] = ["", least / 100];
  for (const word of vocabulary) {
    const likeness = (2 * shared(word, typed)) / (word.length + typed.length);
    if (likeness > highest || (likeness === highest && word > best)) [best, highest] = [word, likeness];
  }
  return best || typed;
}

// The letters of the first longest run that both have, and so on to its left and to its right.
function shared(a, b) {
  let [inA, inB, longest] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      let run = 0;
      while (i + run < a.length && a[i + run] === b[j + run]) run++;
      if (run > longest) [inA, inB, longest] = [i, j, run];
    }
  }
  return longest && longest + shared(a.slice(0, inA), b.slice(0, inB)) + shared(a.slice(inA + longest), b.slice(inB + longest));
}
