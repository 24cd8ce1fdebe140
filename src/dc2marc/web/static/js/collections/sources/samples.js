// The first records of a source that has not been added yet.

import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { fieldRow } from "../../results/record.js";
import { latestOnly, outcome } from "../../server.js";
import { call } from "../collection.js";

const PAUSE_MS = 300;

export class Samples {
  #list = element("div.stack", {}, element("p.hint", {}, "Fetching a few records…"));
  element = element("div.stack", {}, element("h3", {}, "Sample records"), this.#list);

  constructor(collection, signal) {
    /** Shows the first records of this source. */
    this.show = latestOnly(PAUSE_MS, async (isLatest, source) => {
      this.#list.ariaBusy = this.#list.querySelector("details, .notice") ? true : null;
      const request = call("POST", collection.url("sources/samples"), { body: source, signal });
      const { answer, problem } = await outcome(request);
      if (!isLatest()) return;
      this.#list.ariaBusy = null;
      if (problem) fill(this.#list, notice("error", problem.message));
      else if (answer.results.length) fill(this.#list, answer.results.map(sample));
      else fill(this.#list, notice("warning", "It gives no records at present."));
    });
  }
}

function sample({ source, error, fields, title, authors, year, dublin_core: hasDublinCore }) {
  if (!fields.length) return notice("error", `${source}: ${error}`);
  const details = [authors.slice(0, 3).join("; "), year, !hasDublinCore && "no Dublin Core"];
  return element(
    "details.sample",
    {},
    element(
      "summary",
      {},
      element("strong", {}, title || source),
      " ",
      element("span.hint", {}, details.filter(Boolean).join(" · ")),
    ),
    element("div.record", {}, fields.map(fieldRow)),
  );
}
