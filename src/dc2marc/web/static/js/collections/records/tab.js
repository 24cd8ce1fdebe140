// The tab Records: the table, or the editor if the address names a record.

import { element, fill } from "../../dom.js";
import { openEditor } from "../editor/editor.js";
import { Trail } from "../editor/trail.js";
import { unsavedEdits } from "../editor/unsaved.js";
import { parseAddress } from "./address.js";
import { RecordList } from "./list.js";

export function mount(panel, collection, signal) {
  const list = new RecordList(collection, signal);
  const editor = element("div", { hidden: true });
  fill(panel, list.element, editor);
  let trail = null;
  let editing = new AbortController();

  return async (parts) => {
    const { number, query } = parseAddress(parts);
    editing.abort();
    editing = new AbortController();
    const leaving = AbortSignal.any([signal, editing.signal]);
    if (!number) {
      const lastOpened = trail?.lastOpened;
      trail = null;
      list.element.hidden = false;
      fill(editor).hidden = true;
      await list.show(query, lastOpened);
      return;
    }
    editor.inert = true; // nothing is typed into the record that is about to go
    if (!trail?.isOf(query)) trail = new Trail(collection, query);
    const opened = await openEditor(collection, number, trail, leaving);
    if (leaving.aborted) return;
    list.element.hidden = true;
    fill(editor, opened.element).hidden = false;
    editor.inert = false;
    // The header makes room for the fields, unless it holds a reminder.
    if (unsavedEdits(collection.name).length) scrollTo(0, 0);
    else editor.scrollIntoView();
    opened.focus();
  };
}
