// A plain textarea over a coloured and numbered copy of its text. Tab still moves the focus.

import { element, fill } from "../dom.js";
import { colouredYaml } from "../yaml-colours.js";

const INDENT = "  ";

export class Editor {
  #area;
  #lines;

  constructor(area, lines, onEdit) {
    this.#area = area;
    this.#lines = lines;
    area.addEventListener("keydown", (event) => this.#indentNewLine(event));
    area.addEventListener("input", () => {
      this.#paint();
      onEdit();
    });
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    if (text === this.text) return;
    this.#area.value = text;
    this.#paint();
  }

  /** Replaces the text as if it were typed, so that the user can undo the change. */
  replace(text) {
    this.#area.focus();
    this.#area.select();
    this.#type(text);
  }

  /** Marks lines, given as `{ line, kind }`. */
  mark(marks) {
    const rows = [...this.#lines.children];
    for (const row of rows) delete row.dataset.mark;
    for (const { line, kind } of marks) (rows[line - 1] ?? rows.at(-1)).dataset.mark = kind;
  }

  goTo(line) {
    const end = this.text.split("\n").slice(0, line).join("\n").length;
    this.#area.focus();
    this.#area.setSelectionRange(end, end);
    this.#lines.children[line - 1]?.scrollIntoView({ block: "center" });
  }

  #paint() {
    const row = (line) => element("div", {}, colouredYaml(line));
    fill(this.#lines, this.text.split("\n").map(row));
  }

  #indentNewLine(event) {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    const line = this.text.slice(0, this.#area.selectionStart).split("\n").at(-1);
    const opensBlock = /^[^#]*:\s*$/.test(line);
    this.#type(`\n${line.match(/^ */)[0]}${opensBlock ? INDENT : ""}`);
  }

  #type(text) {
    // Deprecated, but nothing else keeps the browser's history of edits.
    if (document.execCommand("insertText", false, text)) return;
    this.#area.setRangeText(text, this.#area.selectionStart, this.#area.selectionEnd, "end");
    this.#area.dispatchEvent(new Event("input"));
  }
}
