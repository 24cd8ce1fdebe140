// Edits that have not been saved. They outlast a reload, and the browser warns before it closes.

const STORAGE_KEY = "dc2marc unsaved edits";

let edits = restored(); // each is { collection, number, controlNumber, title, base, revision, fields }
const changes = new EventTarget();

export const unsavedEdits = (name) => edits.filter(({ collection }) => collection === name);

export function onUnsavedEdits(listener, signal) {
  changes.addEventListener("change", listener, { signal });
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
  changes.dispatchEvent(new Event("change"));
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
