// The fields of a draft, and the keys that add, move and remove them.

import { element } from "../../dom.js";
import { runShortcut } from "../records/keys.js";
import { isBlank, newRow, withRowInOrder } from "./draft.js";
import { FieldRow } from "./field-row.js";

const MRK_LINE = /^=([0-9A-Za-z]{3}) {2}(.*)$/s;
const FIXED_TAGS = ["LDR", "001"];
const BLANK_INDICATORS = "\\\\";

const isControlTag = (tag) => tag.startsWith("00");

export class FieldList {
  /** The FieldRow that has the focus, or that had it last. */
  current = null;
  element = element("div.edit-rows", {
    input: (event) => this.#onInput(event),
    keydown: (event) => this.#onKey(event),
    paste: (event) => this.#onPaste(event),
    focusin: ({ target }) => this.#onFocus(target),
    pointerover: ({ target }) => this.#onPoint(this.#rowAt(target)),
    pointerleave: () => this.#onPoint(this.current),
  });
  #draft;
  #onPoint;
  #rows = new Map();

  /** `onPoint` is called with the row under the pointer, or else with the current one. */
  constructor(draft, onPoint) {
    this.#draft = draft;
    this.#onPoint = onPoint;
  }

  get rows() {
    return this.#draft.rows.map(({ id }) => this.#rows.get(id));
  }

  /** Brings the page into line with the draft. Rows that stay are not made anew. */
  show() {
    const wanted = new Set(this.#draft.rows.map(({ id }) => id));
    for (const [id, row] of this.#rows) {
      if (wanted.has(id)) continue;
      if (row === this.current) this.current = null;
      this.#rows.delete(id);
      row.element.remove();
    }
    let place = this.element.firstChild;
    for (const row of this.#draft.rows) {
      if (!this.#rows.has(row.id)) this.#rows.set(row.id, this.#makeRow(row));
      const shown = this.#rows.get(row.id);
      shown.show(row);
      if (shown.element === place) place = place.nextSibling;
      else this.element.insertBefore(shown.element, place);
    }
    this.#showCurrent();
  }

  /** Shows the server's notes on `rows`, which may be an earlier state of the draft. */
  showNotes(rows, notes) {
    for (const [index, { id }] of rows.entries()) this.#rows.get(id)?.showNotes(notes[index]);
  }

  add() {
    const row = newRow();
    const after = this.current ? this.#index : this.#draft.rows.length - 1;
    this.#draft.set(this.#draft.rows.toSpliced(after + 1, 0, row));
    this.#rows.get(row.id).focus("tag");
  }

  restore(field) {
    const row = newRow(field);
    this.#draft.set(withRowInOrder(this.#draft.rows, row));
    this.#rows.get(row.id).focus();
  }

  remove() {
    if (!this.current || this.current.isFixed) return;
    const index = this.#index;
    this.#draft.set(this.#draft.rows.toSpliced(index, 1));
    (this.rows[index] ?? this.rows.at(-1)).focus();
  }

  move(step) {
    const [moved, index] = [this.current, this.#index];
    const other = this.rows[index + step];
    if (!moved || moved.isFixed || !other || other.isFixed) return;
    const focused = document.activeElement;
    this.#draft.set(this.#draft.rows.with(index, other.row).with(index + step, moved.row));
    focused.focus();
  }

  /** Runs "undo" or "redo", and puts the focus where the record has changed. */
  travel(direction) {
    const before = this.#draft.rows;
    this.#draft[direction]();
    const after = this.#draft.rows;
    if (after === before) return;
    const changed = this.rows.at(after.findIndex((row, index) => row !== before[index]));
    if (!changed.element.matches(":focus-within")) changed.focus();
  }

  #makeRow(row) {
    const isFixed =
      FIXED_TAGS.includes(row.tag) && row === this.#draft.rows.find(({ tag }) => tag === row.tag);
    return new FieldRow(row, (changes) => this.#draft.update(row.id, changes), isFixed);
  }

  get #index() {
    return this.#draft.indexOf(this.current?.row.id);
  }

  #rowAt(target) {
    return this.#rows.get(Number(target.closest("[data-row]")?.dataset.row));
  }

  #onFocus(target) {
    this.current = this.#rowAt(target);
    this.#showCurrent();
    this.#onPoint(this.current);
  }

  #showCurrent() {
    for (const [index, row] of this.rows.entries()) {
      row.element.classList.toggle("current", row === this.current);
      row.isTabStop = this.current ? row === this.current : index === 0;
    }
  }

  #onInput({ target }) {
    const shown = this.#rowAt(target);
    const { row } = shown;
    const typingIn = `${row.id} ${target.name}`;
    if (target.name === "tag") {
      this.#setTag(shown, target.value, typingIn);
    } else if (target.name === "indicators") {
      const indicators = target.value.replace(/[ #_]/g, "\\");
      this.#draft.update(row.id, { indicators }, typingIn);
      if (indicators.length === 2) shown.focus();
    } else if (target.name === "text") {
      this.#draft.update(row.id, { text: target.value.replace(/\s*\n\s*/g, " ") }, typingIn);
    }
  }

  /** A new field goes to its block, such as 5XX, as soon as its tag is complete. */
  #setTag(shown, tag, typingIn) {
    const { rows } = this.#draft;
    const index = this.#draft.indexOf(shown.row.id);
    const row = { ...shown.row, tag };
    if (tag.length < 3) return this.#draft.set(rows.with(index, row), typingIn);
    const isNew = isBlank({ ...row, tag: "" });
    row.indicators = isControlTag(tag) ? null : (row.indicators ?? BLANK_INDICATORS);
    if (isNew) row.text = isControlTag(tag) ? "" : "$a";
    const staysHere = !isNew || (tag >= "100" && rows[index - 1].tag[0] === tag[0]);
    const placed = staysHere
      ? rows.with(index, row)
      : withRowInOrder(rows.toSpliced(index, 1), row);
    this.#draft.set(placed, typingIn);
    shown.focus("indicators");
  }

  #onKey(event) {
    const { target } = event;
    const shown = this.#rowAt(target);
    if (shown.inputs[target.name] !== target) return;
    const isText = target.name === "text";
    const step = (by, edge) => () => {
      const hasOneLine = target.clientHeight < 2 * parseFloat(getComputedStyle(target).lineHeight);
      if (isText && !hasOneLine && target.selectionStart !== edge) return false;
      return this.rows[this.#index + by]?.focus(target.name);
    };
    const enter = () => (isText ? this.add() : shown.focus());
    runShortcut(event, {
      ArrowUp: step(-1, 0),
      ArrowDown: step(1, target.value.length),
      Enter: enter,
      "Shift+Enter": enter,
      "Alt+ArrowUp": () => this.move(-1),
      "Alt+ArrowDown": () => this.move(1),
      "Alt+Delete": () => this.remove(),
      // If the key is held down, it must not go on to delete the text of the next field.
      Backspace: () => isBlank(shown.row) && !target.value && (event.repeat || this.remove()),
    });
  }

  /** Lines that were copied from a .mrk file become fields. */
  #onPaste(event) {
    const lines = event.clipboardData
      .getData("text/plain")
      .split(/[\r\n]+/)
      .filter(Boolean);
    const matches = lines.map((line) => MRK_LINE.exec(line));
    if (!lines.length || matches.includes(null)) return;
    event.preventDefault();
    const pasted = matches
      .filter(([, tag]) => !FIXED_TAGS.includes(tag))
      .map(([, tag, rest]) =>
        isControlTag(tag)
          ? newRow({ tag, indicators: null, text: rest })
          : newRow({ tag, indicators: rest.slice(0, 2), text: rest.slice(2) }),
      );
    if (!pasted.length) return;
    this.#draft.set(
      pasted.reduce(
        withRowInOrder,
        this.#draft.rows.filter((row) => !isBlank(row)),
      ),
    );
    this.#rows.get(pasted.at(-1).id).focus();
  }
}
