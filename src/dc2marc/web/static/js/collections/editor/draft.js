// The fields of a record while they are edited, with undo.
//
// A row is `{ id, tag, indicators, text }`, in the notation of editor/notation.py. Rows and lists
// of rows are never changed, so a step of undo is simply an earlier list.

const TYPING_PAUSE_MS = 1000; // after a longer pause, typing is a new step of undo

let rowsMade = 0;

export const newRow = (field) => ({
  tag: "",
  indicators: "\\\\",
  text: "$a",
  ...field,
  id: ++rowsMade,
});
export const isBlank = ({ tag, text }) => !tag.trim() && ["", "$a"].includes(text.trim());
export const fieldOf = ({ tag, indicators, text }) => ({ tag, indicators, text });
export const lineOf = ({ tag, indicators, text }) => `${tag}  ${indicators ?? ""}${text}`;

export class Draft {
  /** The saved fields from which the rows were made, and the revision that they belong to. */
  base;
  revision;
  rows = [];
  #onChange;
  #undone = [];
  #done = [];
  #typing = {};

  constructor(onChange) {
    this.#onChange = onChange;
  }

  get fields() {
    return this.rows.map(fieldOf);
  }

  get isChanged() {
    const lines = (fields) => fields.map(lineOf).join("\n");
    return lines(this.rows.filter((row) => !isBlank(row))) !== lines(this.base);
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  /** Starts again from a saved record. `fields` are an edit of it, if there is one. */
  restart({ fields: base, revision }, fields = base) {
    Object.assign(this, { base, revision });
    // A row keeps its id, and so the focus, as far as it can be told.
    const kept = this.rows.filter((row) => !isBlank(row));
    this.rows = fields.map((field, index) =>
      kept[index]?.tag === field.tag ? { ...field, id: kept[index].id } : newRow(field),
    );
    this.#done = [];
    this.#undone = [];
    this.#typing = {};
    this.#onChange();
  }

  /** Keeps the rows, and takes them as an edit of this saved record from now on. */
  rebase({ fields: base, revision }) {
    Object.assign(this, { base, revision });
    this.#onChange();
  }

  indexOf(id) {
    return this.rows.findIndex((row) => row.id === id);
  }

  /** Makes one step that can be undone. Quick changes with the same `typingIn` are one step. */
  set(rows, typingIn) {
    const { place, time } = this.#typing;
    const continues = typingIn && typingIn === place && Date.now() - time < TYPING_PAUSE_MS;
    if (!continues) this.#done.push(this.rows);
    this.#typing = { place: typingIn, time: Date.now() };
    this.#undone = [];
    this.rows = rows;
    this.#onChange();
  }

  update(id, changes, typingIn) {
    const index = this.indexOf(id);
    this.set(this.rows.with(index, { ...this.rows[index], ...changes }), typingIn);
  }

  undo() {
    this.#travel(this.#done, this.#undone);
  }

  redo() {
    this.#travel(this.#undone, this.#done);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.rows);
    this.rows = from.pop();
    this.#typing = {};
    this.#onChange();
  }
}

/** Returns the rows with one more, at the end of those whose tags are not higher. */
export function withRowInOrder(rows, row) {
  const before = rows.findLastIndex(
    (other, index) => !index || (other.tag && other.tag <= row.tag),
  );
  return rows.toSpliced(before + 1, 0, row);
}
