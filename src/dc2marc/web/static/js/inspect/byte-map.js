// A record's bytes, in the colours of its parts.

import { element, fill } from "../dom.js";
import { longList } from "./long-list.js";

const DELIMITERS = { "\x1f": "‡", "\x1e": "¶", "\x1d": "§" };
const PART_KINDS = { leader: "leader", directory: "directory", end: "leader", "?": "stray" };
const MAX_PROPORTIONS = 200; // more would be too narrow to see
const LINE = /[^]{1,100}/g; // a long part is shown in steps, each of a whole number of these

export class ByteMap {
  #box;

  constructor(box) {
    this.#box = box;
  }

  show({ parts, faults, remark, length, directory }) {
    const positions = new Set(faults.map(({ position }) => position));
    const row = (part) => partRow(part, faults, positions, directory);
    const total = parts.reduce((sum, { data }) => sum + data.length, 0);
    const pastTheEnd = faults.filter(({ position }) => position >= total);
    fill(
      this.#box,
      remark && element("p.hint", {}, remark),
      parts.length <= MAX_PROPORTIONS &&
        element("div.proportions", { "aria-hidden": true }, parts.map(proportion)),
      longList(element("div.parts"), parts, "part", row, lengthOfPart),
      faultNotes(pastTheEnd),
      length && element("p.hint", {}, arithmetic(length)),
    );
  }

  /** Highlights a field and its directory entry. `occurrence` counts fields of the tag from 0. */
  highlight(tag, occurrence) {
    for (const lit of this.#box.querySelectorAll(".lit")) lit.classList.remove("lit");
    for (const selector of [".part", ".directory-entry", ".proportions > *"]) {
      const own = [...this.#box.querySelectorAll(selector)].filter((e) => e.dataset.name === tag);
      own[occurrence]?.classList.add("lit");
    }
  }
}

const kindOf = (name) => PART_KINDS[name] ?? "field";

function proportion({ name, data }) {
  const bar = element(`span.${kindOf(name)}`, { "data-name": name });
  bar.style.flexGrow = data.length;
  return bar;
}

// The directory has steps of its own, so it must not use up the step of the fields.
const lengthOfPart = ({ name, data }) => (name === "directory" ? 0 : data.length);

function partRow(part, faults, positions, directory) {
  const { name, start, data } = part;
  const own = faults.filter(({ position }) => position >= start && position < start + data.length);
  const entryWidth = (data.length - 1) / directory.length;
  return element(
    `div.part.${kindOf(name)}`,
    { "data-name": name },
    element("span.offset", {}, String(start)),
    element("span.name", {}, name),
    element(
      "span.bytes",
      {},
      name === "directory" && Number.isInteger(entryWidth)
        ? directoryBytes(part, positions, directory, entryWidth)
        : partBytes(part, positions),
      faultNotes(own),
    ),
  );
}

function partBytes({ start, data }, positions) {
  const line = (match) => glyphs(match[0], start + match.index, positions);
  return longList(element("span"), [...data.matchAll(LINE)], "line", line);
}

function directoryBytes({ start, data }, positions, directory, width) {
  const between = (from, to) => glyphs(data.slice(from, to), start + from, positions);
  const entry = ([n, { tag }]) => [
    element("span.directory-entry", { "data-name": tag }, between(n * width, (n + 1) * width)),
    ...(n === directory.length - 1 ? between(data.length - 1) : []),
  ];
  return longList(element("span"), [...directory.entries()], "field", entry);
}

/** Returns the bytes as elements and strings. Plain bytes that follow each other are one string. */
function glyphs(bytes, start, faultPositions) {
  const made = [];
  [...bytes].forEach((byte, n) => {
    const next = faultPositions.has(start + n)
      ? element("mark.fault", {}, glyph(byte))
      : glyph(byte);
    const continuesText = typeof next === "string" && typeof made.at(-1) === "string";
    made.push(continuesText ? made.pop() + next : next);
  });
  return made;
}

function glyph(byte) {
  if (byte in DELIMITERS) return element("b", {}, DELIMITERS[byte]);
  if (byte >= " " && byte <= "~") return byte;
  return element("i", {}, byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"));
}

function faultNotes(faults) {
  return faults.length && longList(element("span"), faults, "fault", faultNote);
}

function faultNote({ position, message }) {
  return element("span.fault-note", {}, `Byte ${position}: ${message}`);
}

function arithmetic({ terms, total, stated }) {
  const verdict =
    stated === total ? "as the leader says" : `but the leader says ${stated ?? "no number"}`;
  return `${terms.map((term) => term.join(" ")).join(" + ")} = ${total} bytes, ${verdict}`;
}
