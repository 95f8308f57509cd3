// A question in words, read by the grammar in site/search.toml. Mirrors tilebook/search/questions.py.

import { plain } from "../text.js";
import { LANGUAGE, pattern, regExp, say } from "./language.js";

const GRAMMAR = LANGUAGE.question;
const FLAGS = ["orientation", "rule", "board", "counting", "shape"];
const LONGEST_SIDE = 100;
const SMALLEST_BOARD = 16;

const kindOf = ({ text }) => text.slice(0, Math.max(text.indexOf(":"), 0));
const valueOf = ({ text }) => text.slice(text.indexOf(":") + 1);
const ofKind = (words, ...kinds) => words.filter((word) => kinds.includes(kindOf(word)));
const isLetter = (side) => /^[a-z]$/.test(side);
const isNumber = (text) => /^[0-9]+$/.test(text);
const cellsOf = (picture) => picture.split("#").length - 1;
const product = (sides) => sides.reduce((all, side) => all * Number(side), 1);

// `asked` has the parameters of the ask page, or is null with a `fault`. `unread` is the phrases left over.
export function readText(typed) {
  if ([...typed].length > GRAMMAR.longest) {
    return { asked: null, unread: [], fault: say("long_question", { most: GRAMMAR.longest.toLocaleString("en") }) };
  }
  const text = plain(typed);
  const words = phrases(text);
  const options = Object.fromEntries([...FLAGS, "each", "every", "by"].map((name) => [name, settled(words, name)]));
  const [sides, isBare] = board(words, options);
  const area = options.shape || !sides.length || isLetter(sides.at(-1)) ? 0 : product(sides);
  const [pictures, unread] = [tiles(words, options, area), leftOver(words, text)];
  if (!pictures.length || !sides.length || (isBare && area && area < Math.max(...pictures.map(cellsOf)))) {
    return { asked: null, unread, fault: say(pictures.length ? "no_board" : "no_tiles") };
  }
  const asked = new URLSearchParams(
    [
      ...pictures.map((picture) => ["tile", picture]),
      ["height", sides[0]],
      ["depth", sides.length > 2 && sides[1]],
      ["length", !isLetter(sides.at(-1)) && sides.at(-1)],
      ...FLAGS.map((name) => [name, options[name]]),
      ...picturesNamed(options.by, options.orientation || "free").map((picture) => ["by", picture]),
    ].filter(([, value]) => value),
  );
  return { asked, unread, fault: "", isSure: !unread.length && !(isBare && area && area < SMALLEST_BOARD) };
}

// The tiles of a text that has nothing else, or null.
export function tilesNamed(typed, orientation = "free") {
  const words = phrases(plain(typed));
  const pictures = tiles(words, { orientation, each: "", every: "" }, 0);
  return pictures.length && words.every((word) => word.isRead) ? pictures : null;
}

// The words of the text, after every rule of the grammar has made its phrases of them.
function phrases(text) {
  const words = [...text.matchAll(regExp(LANGUAGE.patterns.question_word, "giu"))].map((word) => ({
    text: spelled(word[0].toLowerCase().replaceAll("’", "'")),
    start: word.index,
    end: word.index + word[0].length,
  }));
  const joined = () => words.map((word) => word.text).join(" ");
  for (const rule of GRAMMAR.rules) {
    let line = joined();
    if (!regExp(rule.if ?? "", "u").test(line) || regExp(rule.unless ?? "(?!)", "u").test(line)) continue;
    const find = Object.assign(regExp(rule.find, "gu"), { lastIndex: 0 });
    for (let match; (match = find.exec(line)); ) {
      if (!regExp(rule.before, "u").test(line.slice(0, Math.max(match.index - 1, 0)))) {
        find.lastIndex = match.index + 1;
        continue;
      }
      const [first, count] = [line.slice(0, match.index).split(" ").length - 1, match[0].split(" ").length];
      const put = rule.put.replace(/\$([0-9])/g, (_, group) => match[group] ?? "");
      const span = { start: words[first].start, end: words[first + count - 1].end };
      const made = put.split(" ").flatMap((one) => (one ? [{ text: one, ...span }] : []));
      words.splice(first, count, ...made);
      // A phrase that has grown may grow again.
      [line, find.lastIndex] = [joined(), match.index + (made.length < count ? 0 : put.length)];
    }
  }
  return words;
}

function spelled(word) {
  const form = [word, word.replace(pattern("plural"), "")].find((one) => Object.hasOwn(GRAMMAR.spellings, one));
  return form ? GRAMMAR.spellings[form] : word;
}

// The first value of this kind, or nothing. Any other value is left over.
function settled(words, kind) {
  const some = ofKind(words, kind);
  for (const word of some) word.isRead = word.text === some[0].text;
  return some.length ? valueOf(some[0]) : "";
}

// The sides, with the first value that the text gives to a letter in its place.
function withValues(words, sides) {
  const some = (side) => ofKind(words, "let").filter((word) => valueOf(word)[0] === side);
  return sides.map((side) => settled(some(side), "let").slice(2) || side);
}

// The board's height, any depth and its length, which may be a letter, and whether that size was bare.
function board(words, options) {
  if (options.shape) return [["", ...withValues(words, ["n"])]];
  const sidesOf = (word) => valueOf(word).split(/[*=]/)[0].split("x");
  const likelihood = (word) => [sidesOf(word).some(isLetter), product(sidesOf(word).filter((side) => !isLetter(side))), kindOf(word) === "floor"];
  const likelier = (a, b) => likelihood(b).map((value, place) => value - likelihood(a)[place]).find(Boolean) ?? 0;
  const sizes = ofKind(words, "floor", "size").sort(likelier);
  const given = sizes.length ? withValues(words, sidesOf(sizes[0])) : [];
  const sides = [...given].sort((a, b) => isLetter(a) - isLetter(b));
  if (!sizes.length || isLetter(sides.at(-2))) return [[]];
  // The length must come last, and turning the board to get it there changes what some options mean.
  const isChanged = String(sides) !== String(given) && Object.values(options).some((value) => pattern("directed").test(value));
  const isBare = kindOf(sizes[0]) === "size";
  for (const word of sizes.filter((one) => String(sidesOf(one).sort()) === String(sidesOf(sizes[0]).sort()))) {
    Object.assign(word, { isRead: !isChanged && !/[*=]/.test(word.text), text: "floor:" });
  }
  return [sides, isBare];
}

// The tiles that the text names, each once with its colours and quantity.
function tiles(words, options, area) {
  const found = mentions(words, options.orientation || "free");
  const different = new Set(found.flatMap((mention) => mention.pictures));
  const hues = new Map([...different].map((picture) => [picture, new Set()]));
  const quantities = new Map();
  for (let { word, pictures, colours, quantity } of found) {
    const [number, cells] = [quantity.replace("~", ""), pictures.map(cellsOf)];
    word.isRead = true;
    if (quantity.endsWith("~") && number === String(pictures.length) && number !== "1") {
      // "The twelve pentominoes" names a set, and a puzzle if one of each fills the board.
      quantity = cells.reduce((a, b) => a + b) === area && !options.each ? "1" : "";
    } else if (isNumber(number) && different.size === pictures.length && area && number * cells[0] === area) {
      quantity = "";
    } else if (quantity.endsWith("~") && (pictures.length > 1 || different.size === 1)) {
      [word.isRead, quantity] = [false, ""];
    }
    quantity = quantity.replace("~", "");
    for (const picture of pictures) {
      const own = hues.get(picture);
      for (const hue of colours.split("+").filter(Boolean)) own.add(hue);
      if (quantity && !quantities.has(picture)) quantities.set(picture, quantity);
      if ((quantity && quantities.get(picture) !== quantity) || (own.size > 1 && [...own].some(isNumber))) word.isRead = false;
    }
  }
  return [...hues].map(([picture, some]) => {
    const own = [...(some.size ? some : new Set(options.every.split("+")))];
    const [colours, quantity] = [own.find(isNumber) ?? String(own.length), quantities.get(picture) ?? options.each];
    return picture + (colours === "1" ? "" : `*${colours}`) + (["", "0.."].includes(quantity) ? "" : `=${quantity}`);
  });
}

// Each phrase that names tiles. A vague one such as "trominoes" stands for those that others name.
function mentions(words, orientation) {
  const found = ofKind(words, "tile", "size", "any").flatMap((word) => {
    const [, name, colours, quantity] = valueOf(word).match(pattern("tile_parts"));
    const pictures = picturesNamed(name, orientation);
    return pictures.length ? [{ word, pictures, colours, quantity }] : [];
  });
  const named = [...new Set(found.flatMap((one) => (kindOf(one.word) === "any" ? [] : one.pictures)))];
  for (const one of found.filter(({ word }) => kindOf(word) === "any")) {
    const isSquare = one.pictures[0] === "squares";
    const alike = named.filter((picture) => (isSquare ? pattern("square").test(picture) && cellsOf(picture) === picture.split("/").length ** 2 : cellsOf(picture) === cellsOf(one.pictures[0])));
    if (alike.length || (isSquare && found.some((other) => other.pictures[0] !== "squares"))) one.pictures = alike.length ? alike : ["#"];
  }
  return found;
}

// The pictures of the tiles that the grammar's name stands for. There are none if it is no such name.
function picturesNamed(name, orientation) {
  const [range, least, most] = name.match(/([0-9]+)\.\.([0-9]+)/) ?? [];
  if (range) {
    const sides = Array.from({ length: most <= LONGEST_SIDE ? most - least + 1 : 0 }, (_, more) => Number(least) + more);
    return sides.flatMap((side) => picturesNamed(name.replace(range, side), orientation));
  }
  name = name.replace(/^([0-9]+)\^2$/, "$1x$1");
  if (!/^[0-9]+(x[0-9]+){1,2}$/.test(name)) return LANGUAGE.tiles[`${name} ${orientation}`] ?? (pattern("own_notation").test(name) ? [name] : []);
  const given = [...name.split("x").map(Number), 1].slice(0, 3);
  const [layers, rows, columns] = orientation === "fixed" ? [given[2], ...given] : given.sort((a, b) => a - b);
  if (Math.min(...given) < 1 || Math.max(...given) > LONGEST_SIDE) return [];
  return [Array(layers).fill(Array(rows).fill("#".repeat(columns)).join("/")).join("|")];
}

// Each run of words that was not read, as it was typed.
function leftOver(words, text) {
  const runs = [[]];
  for (const word of words) {
    if (word.isRead || kindOf(word) === "stop") runs.push([]);
    else runs.at(-1).push(word);
  }
  return runs.flatMap((run) => (run.length ? [text.slice(run[0].start, run.at(-1).end).replace(/\s+/g, " ")] : []));
}
