// The editor of one record: saving, marking, leaving out, and stepping to the next.

import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { isTyping, keyHints, runShortcut } from "../records/keys.js";
import { titleOf } from "../records/labels.js";
import { Draft, newRow } from "./draft.js";
import { headingItems } from "./headings.js";
import { RecordPanel } from "./record-panel.js";
import { SourcePanel } from "./source-panel.js";
import { changeList, factsOf, reasonItems } from "./summary.js";
import { keepUnsaved, markAsOpen, unsavedEdits } from "./unsaved.js";

const KEYS = {
  "J K": "next and previous",
  S: "seen, and next",
  E: "edit",
  A: "add a field",
  Esc: "leave the field, or the record",
  "Alt+PgDn": "next, from inside a field",
  "Ctrl+S": "save",
  "Ctrl+Enter": "save, seen, and next",
  "↓ ↑": "another field",
  Enter: "new field",
  "Alt+↑ Alt+↓": "move a field",
  "Alt+Delete": "remove it",
  "Ctrl+Z": "undo",
};

/** Reads a record, and returns an object with the `element` to show and a method `focus`. */
export async function openEditor(collection, number, trail, signal) {
  const reading = outcome(collection.get(`records/${number}`));
  const [{ answer, problem }, place] = await Promise.all([reading, trail.enter(number)]);
  if (answer && !signal.aborted) return new Editor(collection, answer, trail, place, signal);
  const back = element("a", { href: trail.listLink() }, "Back to the records");
  const message = element("div", { role: "alert" }, notice("error", problem?.message));
  return { element: element("div.stack", {}, message, back), focus: () => back.focus() };
}

class Editor {
  #collection;
  #record; // as the server last sent it
  #trail;
  #place;
  #signal;
  #isWorking = false;
  #awaitsMapping = false;
  #draft = new Draft(() => this.#showDraft());
  #panel;
  #source;
  #title = element("h2", { tabindex: -1, dir: "auto" });
  #facts = element("p.facts");
  #reasons = element("ul.reasons", { "aria-label": "Reasons for review" });
  #notices = element("div.notices", { role: "status" });
  #state = element("span.save-state", { role: "status" });
  #buttons = {
    leaveOut: this.#button("button", () => this.#toggleLeftOut()),
    undo: this.#button("button", () => this.#undoCorrection(), "Undo last correction"),
    discard: this.#button("button", () => this.#discard(), "Discard changes"),
    save: this.#button("button", () => this.#save(), "Save"),
    finish: this.#button("button.primary", () => this.#finish()),
  };
  #seenButton = this.#button("button", () => this.#markSeen(this.#record.needs_review));
  #review = element("div.review-box", {}, this.#reasons, this.#seenButton);

  constructor(collection, record, trail, place, signal) {
    [this.#collection, this.#trail, this.#place, this.#signal] = [collection, trail, place, signal];
    this.#record = record;
    this.#source = new SourcePanel(record.source, () => this.#panel.fields.rows);
    const checkUrl = collection.url(this.#path("check"));
    this.#panel = new RecordPanel(
      this.#draft,
      checkUrl,
      (row) => this.#source.highlightField(row),
      signal,
    );
    this.element = element(
      "div.record-editor.stack",
      { tabindex: -1, keydown: (event) => this.#onKey(event) },
      element(
        "div.editor-top",
        {},
        element(
          "div.editor-bar",
          {},
          this.#steps(),
          element("div.row.actions", {}, this.#state, Object.values(this.#buttons)),
        ),
        this.#notices,
      ),
      element("div", {}, this.#title, this.#facts),
      this.#review,
      element("div.editor-panels", {}, this.#panel.element, this.#source.element),
      element(
        "div.keys",
        { id: "editor-keys", popover: "" },
        element("h3", {}, "Keys"),
        keyHints(KEYS),
      ),
    );
    markAsOpen(collection.name, record.number, signal);
    this.#start();
    this.#loadSource();
    collection.onStatus(() => this.#followMapping(), signal);
  }

  focus() {
    this.#title.focus({ preventScroll: true });
  }

  #start() {
    const record = this.#record;
    const kept = unsavedEdits(this.#collection.name).find(
      ({ number, controlNumber }) =>
        number === record.number && controlNumber === record.control_number,
    );
    if (kept) {
      this.#draft.restart({ fields: kept.base, revision: kept.revision }, kept.fields);
      this.#say(notice("note", "These are your changes from before. They have not been saved."));
    }
    this.#showRecord(record, { replacesFields: !kept });
  }

  #path(action) {
    return `records/${this.#record.number}${action ? `/${action}` : ""}`;
  }

  #button(selector, action, label) {
    return element(selector, { click: () => this.#run(action) }, label);
  }

  /** Runs one action at a time, and reports its failure. */
  async #run(action) {
    if (this.#isWorking || this.#signal.aborted) return;
    this.#isWorking = true;
    const { problem } = await outcome(action());
    this.#isWorking = false;
    if (problem) this.#say(notice("error", problem.message));
    // A button that is hidden after its work would take the keys with it.
    if (!this.#signal.aborted && !document.activeElement.matches("body *:not([hidden])"))
      this.focus();
  }

  #say(...notices) {
    fill(this.#notices, notices);
  }

  #steps() {
    const { place, count, page } = this.#place;
    const button = (side, label, sign) => {
      const attributes = { "aria-label": label, "aria-disabled": !this.#place[side], title: label };
      return element("button.step", { ...attributes, click: () => this.#step(side) }, sign);
    };
    return element(
      "div.row",
      {},
      element("a.back", { href: this.#trail.listLink(page) }, "Back to the list"),
      button("previous", "Previous record", "‹"),
      place &&
        element("span.hint", {}, `${place.toLocaleString("en")} of ${count.toLocaleString("en")}`),
      button("next", "Next record", "›"),
      element("button.quiet", { popovertarget: "editor-keys" }, "Keys"),
    );
  }

  #step(side) {
    if (this.#place[side] && !this.#signal.aborted) this.#trail.step(this.#record.number, side);
  }

  #leave() {
    if (!this.#signal.aborted) location.assign(this.#trail.listLink(this.#place.page));
  }

  /** Shows what the server has sent. An edit stays, with the revision that it was made from. */
  #showRecord(record, { replacesFields = !this.#draft.isChanged } = {}) {
    this.#record = record;
    fill(this.#title, titleOf(record));
    fill(this.#facts, factsOf(record));
    const accept = (candidate) => this.#run(() => this.#accept(candidate));
    fill(
      this.#reasons,
      reasonItems(record, this.#collection, this.#trail),
      headingItems(record, accept),
    );
    const isLive = !["left-out", "withdrawn"].includes(record.status);
    this.#review.hidden = !record.reasons.length || !isLive;
    this.#review.classList.toggle("open", record.needs_review);
    fill(this.#seenButton, record.needs_review ? "Mark as seen" : "Mark as not seen");
    fill(this.#buttons.leaveOut, record.status === "left-out" ? "Take back" : "Leave out");
    this.#buttons.leaveOut.hidden = record.status === "withdrawn";
    if (replacesFields) {
      this.#draft.restart(record);
      this.#panel.showNotes(record.notes);
    }
    this.#showButtons();
  }

  #showDraft() {
    const { isChanged, base, revision, fields } = this.#draft;
    const { number, control_number: controlNumber } = this.#record;
    const edit = { controlNumber, title: titleOf(this.#record), base, revision, fields };
    keepUnsaved(this.#collection.name, number, isChanged && edit);
    this.#panel.show();
    this.#showButtons();
  }

  #showButtons() {
    const { isChanged } = this.#draft;
    const { undo, discard, save, finish } = this.#buttons;
    undo.hidden = isChanged || !this.#record.corrections;
    discard.hidden = !isChanged;
    save.ariaDisabled = !isChanged;
    const [saving, plain] = this.#record.needs_review
      ? ["Save, seen, and next", "Seen, and next"]
      : ["Save, and next", "Next"];
    fill(finish, isChanged ? saving : plain);
    finish.title = "S, or Ctrl+Enter in a field";
    if (isChanged || this.#state.dataset.unsaved === "true")
      this.#showState(isChanged ? "Not saved" : "");
  }

  #showState(text) {
    this.#state.dataset.unsaved = this.#draft.isChanged;
    if (this.#state.textContent !== text) fill(this.#state, text);
  }

  /** Returns whether the record now holds all that was typed. */
  async #save() {
    const { isChanged, base, revision, fields, rows } = this.#draft;
    if (!isChanged) return true;
    const saving = this.#collection.change("PUT", this.#path(), { base, revision, fields });
    const { answer, problem } = await outcome(saving);
    const isAsSent = rows === this.#draft.rows;
    if (answer) {
      this.#say();
      if (!isAsSent) this.#draft.rebase(answer);
      this.#showRecord(answer, { replacesFields: isAsSent });
      if (isAsSent) this.#showState("Saved");
    } else if (problem.merged && isAsSent) {
      this.#showMerge(problem);
    } else {
      this.#say(notice("error", `Not saved: ${problem.message}`));
    }
    return Boolean(answer) && isAsSent;
  }

  #showMerge({ current, merged, changes }) {
    this.#draft.restart(current, merged);
    this.#showRecord(current);
    const text =
      "Not saved, because someone else or a harvest has changed this record. The fields below " +
      "now hold both their changes and yours. Check them, and save again.";
    this.#say(notice("warning", text, changeList(changes)));
  }

  #discard() {
    this.#say();
    // It is a step like any other, so Undo brings the changes back.
    this.#draft.set(this.#draft.base.map(newRow));
    if (this.#draft.revision !== this.#record.revision) this.#showRecord(this.#record);
  }

  async #undoCorrection() {
    const body = { revision: this.#draft.revision };
    const { answer, problem } = await outcome(
      this.#collection.change("POST", this.#path("undo"), body),
    );
    const record = answer ?? problem.current;
    if (record) this.#showRecord(record);
    this.#say(problem && notice("warning", `Nothing was undone: ${problem.message}`));
    if (answer) this.#showState("Correction undone");
  }

  async #toggleLeftOut() {
    const body = { is_left_out: this.#record.status !== "left-out" };
    this.#showRecord(await this.#collection.change("PUT", this.#path("left-out"), body));
    const text = "This record is left out. If it was delivered, the next delivery deletes it.";
    this.#say(body.is_left_out && notice("note", text));
  }

  async #markSeen(isSeen, shown = this.#record.reasons) {
    const body = { seen: isSeen ? shown.map(({ id }) => id) : [] };
    this.#showRecord(await this.#collection.change("PUT", this.#path("seen"), body));
  }

  /** The records are mapped again in the background, and the user need not wait for that. */
  async #accept({ value, id, heading }) {
    await this.#collection.change("POST", this.#path("headings"), { value, id });
    const link = element("a", { href: this.#collection.link("values") }, "Common values");
    const text = `“${heading}” is used for “${value}” in every record. You can undo this under `;
    this.#say(notice("done", text, link, "."));
    this.#awaitsMapping = true;
    this.focus();
    await this.#collection.refresh();
    await this.#followMapping();
  }

  async #followMapping() {
    if (!this.#awaitsMapping || this.#collection.status.mapping) return;
    const { answer } = await outcome(this.#collection.get(this.#path(), {}, this.#signal));
    if (!answer || answer.revision < this.#record.revision) return;
    this.#awaitsMapping = false;
    this.#showRecord(answer);
    this.#loadSource();
  }

  #loadSource() {
    const request = this.#collection.get(this.#path("source"), {}, this.#signal);
    this.#source.load(request, this.#record.warnings);
  }

  /** Saves, marks the reasons that the user has had in view, and goes on. */
  async #finish() {
    const shown = this.#record.reasons;
    if (!(await this.#save())) return;
    if (this.#record.needs_review) await this.#markSeen(true, shown);
    if (this.#record.needs_review)
      this.#say(notice("warning", "There is a new reason to review this record."));
    else if (this.#place.next) this.#step("next");
    else this.#leave();
  }

  #onKey(event) {
    if (this.element.querySelector(":popover-open")) return;
    const { fields } = this.#panel;
    const run = (action) => () => void (event.repeat || this.#run(action));
    const finish = run(() => this.#finish());
    runShortcut(event, {
      "Ctrl+s": run(() => this.#save()),
      "Ctrl+Enter": finish,
      "Ctrl+z": () => fields.travel("undo"),
      "Ctrl+y": () => fields.travel("redo"),
      "Ctrl+Shift+z": () => fields.travel("redo"),
      "Alt+PageDown": () => this.#step("next"),
      "Alt+PageUp": () => this.#step("previous"),
      Escape: () => (isTyping(event) ? this.focus() : this.#leave()),
    });
    if (isTyping(event)) return;
    const title = fields.rows.find(({ row }) => ["245", "200"].includes(row.tag));
    runShortcut(event, {
      j: () => this.#step("next"),
      k: () => this.#step("previous"),
      s: finish,
      e: () => (fields.current ?? title ?? fields.rows[0]).focus(),
      a: () => fields.add(),
    });
  }
}
