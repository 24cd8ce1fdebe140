// The fields that every record gets, and the tags that none does.

import { AS_TYPED, button, control, panel, textInput } from "../../controls.js";
import { askInDialog } from "../../dialogs.js";
import { element, fill, pluralise } from "../../dom.js";
import { notice } from "../../notices.js";
import { call } from "../collection.js";

const BLANKS = /[_#\\]/g; // the usual ways to write a blank indicator

export function constantsPanel(draft) {
  const setDropped = (text) => {
    draft.form.dropped_tags = [...new Set(text.split(/[\s,;]+/).filter(Boolean))].sort();
    draft.changed();
  };
  return panel(
    "Fields of every record",
    draft.form.constants
      ? new ConstantFields(draft).element
      : notice(
          "note",
          "The rule constant-fields has been changed in YAML, so it can be edited only there.",
        ),
    control(
      "Tags to drop",
      textInput(draft.form.dropped_tags.join(" "), setDropped, { placeholder: "653 884" }),
      "The crosswalk's fields with these tags are left out. Your constant fields and corrections stay.",
    ),
  );
}

class ConstantFields {
  #draft;
  #fields;
  #list = element("div.stack");
  #notices = element("div.notices", { role: "status" });
  #add = button("", "Add a field", () => this.#addField());

  constructor(draft) {
    this.#draft = draft;
    this.#fields = draft.form.constants;
    this.element = element(
      "div.stack",
      {},
      element(
        "p.hint",
        {},
        "Constant fields are added to every record exactly as you type them, punctuation too.",
      ),
      this.#list,
      element(
        "div.row.wrap",
        {},
        this.#add,
        button("", "Paste from MarcEdit", () => this.#paste()),
      ),
      this.#notices,
    );
    this.#show();
  }

  #show() {
    fill(
      this.#list,
      this.#fields.map((field, index) => this.#fieldRow(field, index)),
    );
    this.#list.hidden = !this.#fields.length;
  }

  /** Shows a change of structure, and moves the focus to what `selector` finds last in a field. */
  #changed(index, selector) {
    this.#show();
    this.#draft.changed();
    (
      [...(this.#list.children[index]?.querySelectorAll(selector) ?? [])].at(-1) ?? this.#add
    ).focus();
  }

  #addField() {
    this.#fields.push({ tag: "", indicators: "  ", subfields: [{ code: "a", value: "" }] });
    this.#changed(this.#fields.length - 1, ".tag");
  }

  #input(kind, label, value, set, attributes = {}) {
    const onInput = (text) => {
      set(text);
      this.#draft.changed();
    };
    return textInput(value, onInput, { class: kind, "aria-label": label, ...attributes });
  }

  #fieldRow(field, index) {
    const setIndicators = (text) => (field.indicators = text.replace(BLANKS, " ").padEnd(2));
    const indicators = field.indicators.trim() && field.indicators.replaceAll(" ", "_");
    const addSubfield = () => {
      field.subfields.push({ code: "", value: "" });
      this.#changed(index, ".code");
    };
    const remove = () => {
      this.#fields.splice(index, 1);
      this.#changed();
    };
    return element(
      "div.constant",
      { role: "group", "aria-label": `Constant field ${index + 1}` },
      this.#input("tag", "Tag", field.tag, (text) => (field.tag = text), {
        maxlength: 3,
        inputmode: "numeric",
        placeholder: "tag",
      }),
      this.#input("indicators", "Indicators", indicators, setIndicators, {
        maxlength: 2,
        placeholder: "__",
      }),
      element(
        "div.subfields",
        {},
        field.subfields.map((subfield, place) => [
          element("span", { "aria-hidden": "true" }, "$"),
          this.#input(
            "code",
            `Code of subfield ${place + 1}`,
            subfield.code,
            (text) => (subfield.code = text),
            { maxlength: 1 },
          ),
          this.#input(
            "value",
            `Text of subfield ${place + 1}`,
            subfield.value,
            (text) => (subfield.value = text),
          ),
        ]),
        element(
          "div.row",
          {},
          button(".quiet", "Add a subfield", addSubfield),
          button(".quiet", "Remove the field", remove),
        ),
      ),
    );
  }

  async #paste() {
    const placeholder = "=710  2\\$aHarbour Studies Collection.";
    const text = element("textarea.marc-text", { ...AS_TYPED, rows: 6, required: "", placeholder });
    const url = this.#draft.collection.url("settings/fields");
    const pasted = await askInDialog({
      title: "Paste constant fields",
      content: control(
        "MarcEdit text",
        text,
        "One field on a line. Write {dollar} for a $ in the text.",
      ),
      action: "Add the fields",
      submit: () => call("POST", url, { body: { text: text.value } }),
    });
    if (!pasted) return;
    this.#fields.push(...pasted.fields);
    this.#changed();
    fill(
      this.#notices,
      notice("done", `${pluralise(pasted.fields.length, "field")} added.`),
      pasted.others.length &&
        notice(
          "warning",
          `Not added, because the crosswalk writes the control fields: ${pasted.others.join(", ")}`,
        ),
    );
  }
}
