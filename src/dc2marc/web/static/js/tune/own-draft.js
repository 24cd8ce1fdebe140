// What Tune edits at #tune: a draft that is kept in the browser, and that Convert uses.

import {
  areStored,
  changedSettings,
  choices,
  choose,
  chosenCrosswalk,
  conversionOptions,
} from "../choices.js";
import { current, nameOf } from "../convert/current.js";
import { confirmed } from "../dialogs.js";
import { outcome } from "../server.js";
import { setup } from "../setup.js";
import { examine, review, samples } from "../sources.js";
import { starter } from "./drafts.js";

export class OwnDraft {
  title = "Tune a crosswalk";
  hint = "The record follows as you type. Your edit is kept in this browser, and Convert uses it.";
  discardLabel = "Start again";
  file = setup.draft; // the name that messages use for it
  #entries;

  constructor() {
    const own = current.entries.filter(({ result }) => result);
    const others = samples.filter((sample) => sample !== current.source);
    this.#entries = [...own, ...others.map((source) => ({ source, index: 0 }))];
    this.specimens = this.#entries.map((entry, place) => [place, nameOf(entry)]);
    this.firstSpecimen = own.indexOf(current.selected);
  }

  get text() {
    return choices.draft ?? starter(chosenCrosswalk().name, changedSettings());
  }

  set text(draft) {
    choose({ draft, usesDraft: true });
  }

  get warning() {
    return !areStored && "This browser will not store your edit; download it to keep it";
  }

  async discard() {
    if (choices.draft === null) return;
    const explanation = "Your edit is lost, unless you have downloaded it.";
    if (await confirmed("Start again?", explanation, "Discard the edit")) {
      choose({ draft: null, usesDraft: false });
    }
  }

  /** Resolves to `{ mistake }`, or to the `advice` with the record's `answer` or `problem`. */
  async attempt(draft, specimen) {
    const { answer: advice, problem: mistake } = await outcome(review(draft));
    if (mistake) return { mistake };
    return {
      advice,
      ...(await outcome(examine(this.#entries[specimen], conversionOptions(draft)))),
    };
  }
}
