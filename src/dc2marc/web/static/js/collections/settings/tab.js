// The tab Settings: a form, a record that shows its effect, and the bar that saves it.

import { button } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { columnsPanel } from "./columns.js";
import { constantsPanel } from "./constants.js";
import { crosswalkPanel } from "./crosswalk.js";
import { SettingsDraft } from "./draft.js";
import { lookUpsPanel } from "./look-ups.js";
import { optionPanels } from "./options.js";
import { previewPanel } from "./preview.js";

const CHANGED_ELSEWHERE = 409;

export async function mount(panel, collection, signal) {
  const { answer, problem } = await outcome(collection.get("settings"));
  if (signal.aborted) return;
  if (problem) return void fill(panel, notice("error", problem.message));
  build(panel, SettingsDraft.resume(collection, answer), signal);
  return ([section]) => {
    const heading = section && panel.querySelector(`[data-section="${CSS.escape(section)}"] > h2`);
    if (!heading) return;
    heading.scrollIntoView();
    heading.focus();
  };
}

function build(panel, draft, tabSignal) {
  const rebuilding = new AbortController();
  const signal = AbortSignal.any([tabSignal, rebuilding.signal]);
  const discard = async () => {
    const { answer, problem } = await outcome(draft.collection.get("settings"));
    if (problem) return void fill(notices, notice("error", problem.message));
    draft.forget();
    rebuilding.abort();
    build(panel, SettingsDraft.resume(draft.collection, answer), tabSignal);
    panel.querySelector(".save-bar .primary").focus({ preventScroll: true });
  };
  const submit = async (event) => {
    event.preventDefault();
    if (!draft.isChanged || draft.isSaving) return;
    fill(state, "Saving…");
    const { problem } = await outcome(draft.save());
    show();
    if (!problem)
      return void fill(
        state,
        draft.isChanged ? "Unsaved changes" : "Saved. The records follow in a moment.",
      );
    const advice = problem.status === CHANGED_ELSEWHERE && ". Discard your changes to see them.";
    fill(notices, notice("error", `Not saved: ${problem.message}`, advice));
  };
  const notices = element("div.notices", { role: "alert" });
  const state = element("p.hint.grow", { role: "status" });
  const discardButton = button("", "Discard changes", discard);
  const save = element("button.primary", {}, "Save settings");
  const bar = element(
    "div.save-bar",
    {},
    notices,
    element("div.row", {}, state, discardButton, save),
  );
  function show() {
    const text = draft.isChanged ? "Unsaved changes" : "";
    if (state.textContent !== text) fill(state, text);
    fill(notices);
    bar.dataset.changed = draft.isChanged;
    discardButton.hidden = !draft.isChanged;
    save.ariaDisabled = !draft.isChanged;
  }
  draft.onChange(show, signal);
  show();

  const sections = {
    crosswalk: crosswalkPanel(draft),
    fields: constantsPanel(draft),
    columns: columnsPanel(draft, signal),
    "look-ups": lookUpsPanel(draft),
    ...optionPanels(draft),
  };
  for (const [name, section] of Object.entries(sections)) section.dataset.section = name;
  const form = element(
    "form.stack.roomy",
    { submit, "aria-label": "Settings" },
    Object.values(sections),
    bar,
  );
  fill(panel, element("div.side-by-side.even", {}, form, previewPanel(draft, signal)));
}
