// A record's bytes, in the colours of its parts.

import { element, fill } from "../dom.js";

const DELIMITERS = { "\x1f": "‡", "\x1e": "¶", "\x1d": "§" };
const PART_KINDS = { leader: "leader", directory: "directory", end: "leader", "?": "stray" };

export class ByteMap {
  #box;

  constructor(box) {
    this.#box = box;
  }

  show({ parts, faults, remark, length, directory }) {
    const messages = Map.groupBy(faults, ({ position }) => position);
    const total = parts.reduce((sum, { data }) => sum + data.length, 0);
    const pastTheEnd = faults.filter(({ position }) => position >= total);
    fill(
      this.#box,
      remark && element("p.hint", {}, remark),
      element("div.proportions", { "aria-hidden": true }, parts.map(proportion)),
      parts.map((part) => partRow(part, messages, directory)),
      pastTheEnd.map(faultNote),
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

function partRow({ name, start, data }, faults, directory) {
  const glyphs = [...data].map((byte, n) =>
    faults.has(start + n) ? element("mark.fault", {}, glyph(byte)) : glyph(byte),
  );
  const own = [...faults].filter(([at]) => at >= start && at < start + data.length);
  return element(
    `div.part.${kindOf(name)}`,
    { "data-name": name },
    element("span.offset", {}, String(start)),
    element("span.name", {}, name),
    element(
      "span.bytes",
      {},
      name === "directory" ? inEntries(glyphs, directory) : glyphs,
      own.flatMap(([, here]) => here.map(faultNote)),
    ),
  );
}

function inEntries(glyphs, directory) {
  const width = (glyphs.length - 1) / directory.length;
  if (!Number.isInteger(width)) return glyphs;
  const entry = ({ tag }, n) =>
    element("span.directory-entry", { "data-name": tag }, glyphs.slice(n * width, (n + 1) * width));
  return [directory.map(entry), glyphs.at(-1)];
}

function glyph(byte) {
  if (byte in DELIMITERS) return element("b", {}, DELIMITERS[byte]);
  if (byte >= " " && byte <= "~") return byte;
  return element("i", {}, byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"));
}

function faultNote({ position, message }) {
  return element("span.fault-note", {}, `Byte ${position}: ${message}`);
}

function arithmetic({ terms, total, stated }) {
  const verdict =
    stated === total ? "as the leader says" : `but the leader says ${stated ?? "no number"}`;
  return `${terms.map((term) => term.join(" ")).join(" + ")} = ${total} bytes, ${verdict}`;
}
