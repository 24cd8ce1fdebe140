// One field in the editor: its three inputs, and what there is to say about it.

import { element, fill } from "../../dom.js";
import { capitalised } from "../records/labels.js";
import { CodesForm } from "./codes.js";

const PLAIN = { spellcheck: false, autocomplete: "off", autocapitalize: "off" };
const MARKS = /(\$.?|\{[^{}$ ]{2,10}\})/;
const CHANGES = { added: "Added", changed: "Corrected" };

/** Returns a field's text, with its subfield codes and its mnemonics marked. */
export const colouredText = (text) =>
  text.split(MARKS).map((part, index) => {
    const kind = part.startsWith("$") ? "span.code" : "span.mnemonic";
    return index % 2 ? element(kind, {}, part) : new Text(part);
  });

export const fieldLine = ({ tag, indicators, text }) =>
  element(
    "code.field-line",
    {},
    element("b", {}, tag),
    ` ${indicators ?? ""} `,
    colouredText(text),
  );

export class FieldRow {
  row;
  notes = { findings: [], positions: [] };
  inputs = {
    tag: element("input.tag", { ...PLAIN, name: "tag", maxlength: 3, "aria-label": "Tag" }),
    indicators: element("input.indicators", { ...PLAIN, name: "indicators", maxlength: 2 }),
    text: element("textarea", { ...PLAIN, name: "text", rows: 1 }),
  };
  // A textarea cannot be coloured. So its own text is transparent, and this copy lies under it.
  #copy = element("div.copy", { "aria-hidden": true });
  #name = element("span.field-name");
  #remarks = element("div.remarks");
  #codesButton = element(
    "button.quiet",
    { click: () => this.#toggleCodes(), hidden: true },
    "Codes",
  );
  #codes;
  #change;

  /**
   * `change` is called with new values for some parts of the row. A row that is fixed cannot be
   * moved, removed or given another tag.
   */
  constructor(row, change, isFixed) {
    this.#change = change;
    this.#codes = new CodesForm((text) => change({ text }));
    this.#remarks.id = `remarks-${row.id}`;
    this.#codesButton.ariaExpanded = false;
    const { tag, indicators, text } = this.inputs;
    text.setAttribute("aria-describedby", this.#remarks.id);
    tag.readOnly = this.isFixed = isFixed;
    text.readOnly = isFixed && row.tag === "001";
    this.element = element(
      "div.edit-row",
      { role: "group", "data-row": row.id },
      tag,
      indicators,
      element("div.text", {}, this.#copy, text),
      element("div.aside", {}, this.#codesButton, this.#name),
      this.#remarks,
      this.#codes.element,
    );
  }

  show(row) {
    if (row === this.row) return;
    this.row = row;
    for (const [part, input] of Object.entries(this.inputs)) setValue(input, row[part] ?? "");
    const isControl = row.indicators === null;
    this.inputs.indicators.hidden = isControl;
    this.element.classList.toggle("control-field", isControl);
    this.inputs.indicators.ariaLabel = `Indicators of ${row.tag || "the new field"}`;
    this.inputs.text.ariaLabel = row.tag ? `Field ${row.tag}` : "New field";
    this.#codesButton.ariaLabel = `Codes of ${row.tag}`;
    fill(this.#copy, isControl ? new Text(row.text) : colouredText(row.text));
    this.#codes.show(this.notes.positions, row.text);
  }

  showNotes(notes) {
    if (JSON.stringify(notes) === JSON.stringify(this.notes)) return;
    const { name, findings, change, original, positions } = (this.notes = notes);
    const isWrong = findings.some(({ severity }) => severity === "error");
    this.element.ariaLabel = `${this.row.tag} ${name}`.trim() || "New field";
    this.element.dataset.change = change ?? "";
    this.inputs.text.ariaInvalid = isWrong;
    fill(this.#name, change ? element("strong", {}, CHANGES[change]) : !positions.length && name);
    this.#name.title = name;
    this.#codesButton.hidden = !positions.length;
    this.#codes.show(positions, this.row.text);
    fill(this.#remarks, findings.map(findingLine), original && this.#originalLine(original));
  }

  /** Only one row is a stop for the Tab key, and the arrow keys lead to the others. */
  set isTabStop(isStop) {
    for (const input of Object.values(this.inputs)) input.tabIndex = isStop ? 0 : -1;
  }

  focus(part = "text") {
    const input = this.inputs[part].hidden ? this.inputs.text : this.inputs[part];
    input.focus();
    if (input !== this.inputs.text) input.select();
  }

  #originalLine(original) {
    const click = () => {
      this.#change(original);
      this.focus();
    };
    return element(
      "p.original",
      {},
      element("span", {}, "From the source: ", fieldLine(original)),
      element("button.quiet", { click, "aria-label": `Restore ${original.tag}` }, "Restore"),
    );
  }

  #toggleCodes() {
    this.#codesButton.ariaExpanded = this.#codes.element.hidden;
    this.#codes.element.hidden = !this.#codes.element.hidden;
  }
}

function findingLine({ severity, message }) {
  const label = element("strong", {}, `${capitalised(severity)}: `);
  return element(`p.remark.${severity}`, {}, label, message);
}

/** Sets a value from outside, as undo does, and puts the caret at the end of what has changed. */
function setValue(input, value) {
  const old = input.value;
  if (old === value) return;
  let same = 0;
  while (same < Math.min(old.length, value.length) && old.at(-1 - same) === value.at(-1 - same))
    same++;
  input.value = value;
  input.setSelectionRange(value.length - same, value.length - same);
}
