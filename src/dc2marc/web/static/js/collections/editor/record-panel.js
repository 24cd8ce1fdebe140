// The panel with the fields: it has them checked as they change, and has the tools for a field.

import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { call } from "../collection.js";
import { fieldOf } from "./draft.js";
import { FieldList } from "./field-list.js";
import { fieldLine } from "./field-row.js";

const CHECK_DELAY_MS = 250;

export class RecordPanel {
  fields;
  #draft;
  #checkUrl;
  #signal;
  #timer;
  #help = element("p.field-help");
  #findings = element("div.notices", { role: "status" });
  #removed = element("div.removed-fields");
  #tools;

  /** `onPoint` is called with the FieldRow that the user points at. */
  constructor(draft, checkUrl, onPoint, signal) {
    this.#draft = draft;
    this.#checkUrl = checkUrl;
    this.#signal = signal;
    const fields = (this.fields = new FieldList(draft, (row) => {
      this.#showTools();
      onPoint(row);
    }));
    const tool = (label, title, click) => element("button", { title, click }, label);
    this.#tools = {
      add: tool("Add field", "Enter", () => fields.add()),
      up: tool("Move up", "Alt+↑", () => fields.move(-1)),
      down: tool("Move down", "Alt+↓", () => fields.move(1)),
      remove: tool("Remove field", "Alt+Delete", () => fields.remove()),
      undo: tool("Undo", "Ctrl+Z", () => fields.travel("undo")),
      redo: tool("Redo", "Ctrl+Y", () => fields.travel("redo")),
    };
    const notation = element("span.hint", {}, "\\ is a blank, and {dollar} is a $ in the text");
    this.element = element(
      "section.panel.card.record-panel",
      { "aria-label": "Fields" },
      element("h3", {}, "Record", notation),
      this.#findings,
      fields.element,
      this.#removed,
      element(
        "div.field-tools",
        {},
        this.#help,
        element("div.row", {}, Object.values(this.#tools)),
      ),
    );
  }

  /** Shows the draft, and has it checked after a pause. */
  show() {
    this.fields.show();
    this.#showTools();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), CHECK_DELAY_MS);
  }

  /** Shows the server's notes on the rows that the draft has now. */
  showNotes({ rows, findings, removed }) {
    clearTimeout(this.#timer);
    this.fields.showNotes(this.#draft.rows, rows);
    this.#showTools();
    const line = ({ severity, tag, message }) => notice(severity, tag && `${tag}: `, message);
    fill(this.#findings, findings.map(line));
    fill(
      this.#removed,
      removed.map((field) => this.#removedLine(field)),
    );
  }

  async #check() {
    const { rows } = this.#draft;
    if (this.#signal.aborted) return;
    const body = { fields: rows.map(fieldOf) };
    const { answer, problem } = await outcome(call("POST", this.#checkUrl, { body }));
    if (rows !== this.#draft.rows) return;
    if (answer) this.showNotes(answer);
    else fill(this.#findings, notice("warning", `The fields were not checked: ${problem.message}`));
  }

  #removedLine(field) {
    const click = ({ target }) => {
      target.parentNode.remove();
      this.fields.restore(field);
    };
    return element(
      "p.original",
      {},
      element("span", {}, element("strong", {}, "Removed "), element("del", {}, fieldLine(field))),
      element("button.quiet", { click, "aria-label": `Restore ${field.tag}` }, "Restore"),
    );
  }

  #showTools() {
    const { up, down, remove, undo, redo } = this.#tools;
    const { current } = this.fields;
    up.ariaDisabled = down.ariaDisabled = remove.ariaDisabled = !current || current.isFixed;
    undo.ariaDisabled = !this.#draft.canUndo;
    redo.ariaDisabled = !this.#draft.canRedo;
    fill(
      this.#help,
      current
        ? helpFor(current)
        : "Click in a field, or press E. The arrow keys go from field to field.",
    );
  }
}

function helpFor({ row, notes: { name, repeats, indicators = [], codes = [], positions = [] } }) {
  const allowed = (values) => values.replace(" ", "\\").replace("0123456789", "0-9");
  const facts = [
    row.tag === "001" && "catalogues know the record by it, so it cannot be changed",
    positions.length && "Codes shows each position by name",
    repeats === false && "not repeatable",
    indicators.length && [
      "indicators ",
      element("code", {}, indicators.map(allowed).join(" and ")),
    ],
    codes.length && ["subfields ", element("code", {}, codes.join(" "))],
  ];
  const title = row.tag ? `${row.tag} ${name ?? ""}` : "Type the tag, the indicators and the text";
  return [element("strong", {}, title), facts.filter(Boolean).map((fact) => [" · ", fact])];
}
