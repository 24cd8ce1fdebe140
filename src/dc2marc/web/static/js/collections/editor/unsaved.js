// Edits that have not been saved. They outlast a reload, and the browser warns before it closes.

import { brief, element, fill } from "../../dom.js";
import { notice } from "../../notices.js";

const STORAGE_KEY = "dc2marc unsaved edits";

// Each is { collection, number, controlNumber, title, base, revision, fields }.
let edits = restored();
let open = null; // { collection, number } of the record in the editor
let showReminder = () => {};

export const unsavedEdits = (name) => edits.filter(({ collection }) => collection === name);

/** Returns the notices that remind the user of the unsaved edits that are not in view. */
export function unsavedReminder(collection) {
  const notices = element("div.notices.unsaved", { role: "status" });
  const reminder = ({ number, title }) => {
    const link = element(
      "a",
      { href: collection.link("records", number), dir: "auto" },
      brief(title),
    );
    const click = () => keepUnsaved(collection.name, number, null);
    const discard = element("button.quiet", { click }, "Discard them");
    return notice("warning", "Your changes to ", link, " are not saved. ", discard);
  };
  let shown;
  showReminder = () => {
    const isInView = ({ number }) => open?.collection === collection.name && open.number === number;
    const others = unsavedEdits(collection.name).filter((edit) => !isInView(edit));
    const numbers = others.map(({ number }) => number).join();
    if (numbers !== shown) fill(notices, others.map(reminder));
    shown = numbers;
  };
  showReminder();
  return notices;
}

/** Notes that a record is in the editor, until the signal is aborted. */
export function markAsOpen(collection, number, signal) {
  const set = (record) => {
    open = record;
    showReminder();
  };
  set({ collection, number });
  signal.addEventListener("abort", () => set(null));
}

/** Keeps the edit of a record. Without an edit, it forgets the one that was kept. */
export function keepUnsaved(collection, number, edit) {
  edits = edits.filter((other) => other.collection !== collection || other.number !== number);
  if (edit) edits.push({ collection, number, ...edit });
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(edits));
  } catch {
    // The storage is full or switched off. The warning below still protects the edits.
  }
  showReminder();
}

function restored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? [];
  } catch {
    return [];
  }
}

addEventListener("beforeunload", (event) => {
  if (edits.length) event.preventDefault();
});
