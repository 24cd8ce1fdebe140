// What Tune edits at #tune/NAME: the overlay of a collection. OwnDraft has the same members.

import { OpenCollection, call } from "../collections/collection.js";
import { recordsToTry } from "../collections/settings/preview.js";
import { confirmed } from "../dialogs.js";
import { element } from "../dom.js";
import { outcome } from "../server.js";

const unsaved = new Map(); // `{ text, revision }` by the name of the collection

export class CollectionDraft {
  discardLabel = "Discard changes";
  file = "the collection's overlay";
  #collection;
  #saved;

  static async open(name) {
    const collection = new OpenCollection(name);
    return new CollectionDraft(collection, await collection.get("settings"));
  }

  constructor(collection, saved) {
    this.#collection = collection;
    this.#saved = saved;
    this.title = `Tune “${collection.name}”`;
    const link = element("a", { href: collection.link("settings") }, "its settings");
    this.hint = [
      "Saving applies it to all records of the collection. The form in ",
      link,
      " keeps what you write here.",
    ];
    this.specimens = recordsToTry(saved);
  }

  get text() {
    return unsaved.get(this.#collection.name)?.text ?? this.#saved.overlay;
  }

  set text(text) {
    const { name } = this.#collection;
    if (text === this.#saved.overlay) unsaved.delete(name);
    else unsaved.set(name, { text, revision: this.#revision });
  }

  /** That of the settings from which the edit began. */
  get #revision() {
    return (unsaved.get(this.#collection.name) ?? this.#saved).revision;
  }

  async discard() {
    const { name } = this.#collection;
    const explanation = "The crosswalk goes back to what the collection has saved.";
    if (unsaved.has(name) && !(await confirmed("Discard your changes?", explanation, "Discard")))
      return;
    this.#saved = await this.#collection.get("settings");
    unsaved.delete(name);
  }

  async save() {
    const body = { overlay: this.text, revision: this.#revision };
    this.#saved = await call("PUT", this.#collection.url("settings"), { body });
    const { text } = this; // the user may have typed on
    unsaved.delete(this.#collection.name);
    if (text !== body.overlay) this.text = text;
  }

  async attempt(overlay, specimen) {
    const body = { overlay, number: Number(specimen) };
    const url = this.#collection.url("settings/preview");
    const { answer, problem: mistake } = await outcome(call("POST", url, { body }));
    return mistake ? { mistake } : { advice: answer.advice, answer };
  }
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size) event.preventDefault();
});
