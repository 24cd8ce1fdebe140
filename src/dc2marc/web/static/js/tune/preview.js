// The record that the draft gives, with its changes marked.

import { byId, element, fill } from "../dom.js";
import { Listbox } from "../listbox.js";
import { notice } from "../notices.js";
import { fieldRow } from "../results/record.js";
import { resultNotices } from "../results/result-notices.js";
import { RuleStrip } from "../results/rules.js";
import { compare } from "./changes.js";

const HINT = "Click a field to see its rule. Tune then copies that rule into your crosswalk.";

export class Preview {
  #explained = { steps: [] };
  #rows = [];
  #pinned = -1;
  #strip;
  #list = new Listbox(
    byId("preview-fields"),
    (index) => this.#highlight((this.#pinned = index)),
    (index) => this.#highlight(index < 0 ? this.#pinned : index),
  );

  constructor(onTune) {
    this.#strip = new RuleStrip(byId("preview-rules"), HINT, onTune);
    this.#highlight(-1);
  }

  show(explained) {
    const { fields, before } = explained;
    this.#explained = explained;
    this.#rows = compare(before?.fields ?? fields, fields);
    this.#list.show(this.#rows.map(changeRow), this.#pinned);
    this.#highlight(this.#pinned);
    byId("changes").textContent = before ? summary(this.#rows, before.crosswalk) : "";
    fill(byId("preview-notices"), resultNotices(explained));
  }

  /** Marks the record as outdated. It stays visible while the user corrects the mistake. */
  showAsOutdated() {
    byId("changes").textContent = this.#rows.length ? "as it was before the mistake" : "";
  }

  showProblem(message) {
    this.show({ fields: [], steps: [], warnings: [], unused: [] });
    fill(byId("preview-notices"), notice("error", message));
  }

  #highlight(row) {
    const field = this.#rows[row]?.index;
    this.#list.highlight([row]);
    this.#strip.show(
      this.#explained,
      this.#explained.steps.filter((step) => step.field === field),
    );
  }
}

export function changeRow({ field, change, was }) {
  const row = fieldRow(field);
  if (change) {
    row.classList.add(change);
    row.append(" ", element("span.badge", {}, change));
  }
  if (was) row.append(element("del", {}, element("span.unseen", {}, "was "), fieldRow(was)));
  return row;
}

function summary(rows, base) {
  const changes = Map.groupBy(
    rows.filter(({ change }) => change),
    ({ change }) => change,
  );
  const counts = [...changes].map(([change, own]) => `${own.length} ${change}`);
  return counts.length ? `${counts.join(", ")}, compared with ${base}` : `the same as with ${base}`;
}
