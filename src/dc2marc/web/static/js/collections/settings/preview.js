// A record of the collection as the form would make it, with the differences marked.

import { control, select } from "../../controls.js";
import { brief, element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { latestOnly, outcome } from "../../server.js";
import { compare } from "../../tune/changes.js";
import { changeRow } from "../../tune/preview.js";
import { call } from "../collection.js";

const PAUSE_MS = 300;

/** Returns the [number, title] of the records to try. With 0, the server takes a sample page. */
export function recordsToTry({ records }) {
  const pairs = records.map(({ number, title }) => [number, brief(title) || `Record ${number}`]);
  return pairs.length ? pairs : [[0, "A sample page"]];
}

export function previewPanel(draft, signal) {
  const notices = element("div.notices", { role: "status" });
  const fields = element("div.record", {}, element("p.hint.placeholder", {}, "Making the record…"));
  let tried;
  const refresh = latestOnly(PAUSE_MS, async (isLatest) => {
    const body = { form: draft.formToSend, number: Number(choice.value) };
    const request = JSON.stringify([body, draft.saved.revision]);
    if (request === tried) return;
    const url = draft.collection.url("settings/preview");
    const { answer, problem } = await outcome(call("POST", url, { body, signal }));
    if (!isLatest()) return;
    tried = request;
    if (problem) {
      fields.querySelector(".placeholder")?.remove();
      return void fill(notices, notice("error", problem.cause ?? problem.message));
    }
    const warnings = answer.advice.map(({ cause }) => notice("warning", cause));
    const isPassedThrough = answer.fields.length && !answer.steps.length;
    fill(
      notices,
      warnings,
      answer.error && notice("error", answer.error),
      isPassedThrough &&
        notice("note", "This record came as MARC, so the crosswalk leaves it as it is."),
    );
    fill(fields, compare(answer.before.fields, answer.fields).map(changeRow));
    // Only the panel scrolls, because the user is typing elsewhere on the page.
    const change = fields.querySelector(".added, .changed, .removed");
    if (change) section.scrollTop = change.offsetTop - section.clientHeight / 2;
  });
  const choice = select(recordsToTry(draft.saved), "", refresh);
  draft.onChange(refresh, signal);
  refresh();
  const section = element(
    "section.panel.card.settings-preview",
    { "aria-label": "Preview", tabindex: 0 },
    element("h2", {}, "Preview", " ", element("span", {}, "without corrections or look-ups")),
    element("div.panel-body", {}, control("Try it on", choice), notices),
    fields,
  );
  return section;
}
