// The settings of a collection as they are being edited. They outlast a visit to another tab.

import { call } from "../collection.js";

const unsaved = new Map(); // by the name of the collection

/** Returns JSON in which the order of keys makes no difference. */
const comparable = (value) =>
  JSON.stringify(value, (_, item) =>
    item?.constructor === Object ? Object.fromEntries(Object.entries(item).sort()) : item,
  );

export class SettingsDraft {
  /** The numbers of the sources that are spreadsheets, once they are known. */
  tables = [];
  isSaving = false;
  #changes = new EventTarget();

  /** Returns the collection's unsaved draft, or else a new one of what the server has sent. */
  static resume(collection, saved) {
    const draft = unsaved.get(collection.name) ?? new SettingsDraft(saved);
    return Object.assign(draft, { collection });
  }

  constructor(saved) {
    this.saved = saved;
    this.form = structuredClone(saved.form);
    this.options = structuredClone(saved.options);
  }

  get isChanged() {
    const { form, options } = this.saved;
    return comparable([this.formToSend, this.options]) !== comparable([form, options]);
  }

  /** The form without the constant fields and subfields that are still wholly empty. */
  get formToSend() {
    const constants = this.form.constants
      ?.map((field) => ({
        ...field,
        subfields: field.subfields.filter(({ value }) => value.trim()),
      }))
      .filter(({ tag, subfields }) => tag || subfields.length);
    return structuredClone({ ...this.form, constants: constants ?? null });
  }

  /** Call this after any change of `form` or `options`. */
  changed() {
    if (this.isChanged) unsaved.set(this.collection.name, this);
    else this.forget();
    this.#changes.dispatchEvent(new Event("change"));
  }

  /** Returns a function that sets one of the options. */
  setter(name) {
    return (value) => {
      this.options[name] = value;
      this.changed();
    };
  }

  onChange(listener, signal) {
    this.#changes.addEventListener("change", listener, { signal });
  }

  forget() {
    unsaved.delete(this.collection.name);
  }

  async save() {
    const sent = { form: this.formToSend, options: structuredClone(this.options) };
    const hasNewColumns = comparable(sent.form.columns) !== comparable(this.saved.form.columns);
    const body = { ...sent, revision: this.saved.revision };
    this.isSaving = true;
    try {
      // The server may tidy a value. What was sent is kept, so that the form counts as saved.
      this.saved = { ...(await call("PUT", this.collection.url("settings"), { body })), ...sent };
      this.changed();
      // A table whose columns were not understood gave no records, so it must be read again.
      if (hasNewColumns && this.tables.length) {
        await call("POST", this.collection.url("harvest"), { body: { sources: this.tables } });
      }
    } finally {
      this.isSaving = false;
      await this.collection.refresh();
    }
  }
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size) event.preventDefault();
});
