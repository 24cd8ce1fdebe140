// Editing a crosswalk beside the record that it gives.

import { batch, nameOf } from "../batch.js";
import {
  areStored,
  changedSettings,
  choices,
  choose,
  chosenCrosswalk,
  onChoice,
  conversionOptions,
} from "../choices.js";
import { byId, element, fill, fillSelect } from "../dom.js";
import { save } from "../downloads.js";
import { folded, notice } from "../notices.js";
import { outcome } from "../server.js";
import { setup } from "../setup.js";
import { examine, review, samples } from "../sources.js";
import { isOpen, onOpen, openView } from "../views.js";
import { fileName, starter, withRule } from "./drafts.js";
import { Editor } from "./editor.js";
import { Preview } from "./preview.js";

const PAUSE_MS = 200;

const editor = new Editor(byId("draft"), byId("draft-lines"), () => {
  choose({ draft: editor.text, usesDraft: true });
});
const preview = new Preview(tuneRule);
let previewEntries = [];
let timer;
let latest = Promise.resolve();
let lastRefresh = 0;

export function startTune() {
  byId("specimen").addEventListener("change", refresh);
  byId("download-draft").addEventListener("click", () => save(fileName(editor.text), editor.text));
  byId("start-again").addEventListener("click", () => {
    if (choices.draft === null || confirm("Discard your edit, and start again?")) {
      choose({ draft: null, usesDraft: false });
    }
  });
  onOpen("tune", () => {
    listPreviewEntries();
    showDraft();
  });
  onChoice(() => isOpen("tune") && showDraft());
}

/** Opens the editor at a rule, which is copied into the draft if it is not there. */
export function tuneRule(rule) {
  if (!isOpen("tune")) openView("tune");
  const { text, line } = withRule(editor.text, rule);
  if (text !== editor.text) editor.replace(text);
  editor.goTo(line);
}

function listPreviewEntries() {
  const own = batch.entries.filter(({ result }) => result);
  const others = samples.filter((sample) => !own.some(({ source }) => source === sample));
  previewEntries = [...own, ...others.map((source) => ({ source, index: 0 }))];
  const selected = own.indexOf(batch.selected);
  fillSelect(
    byId("specimen"),
    previewEntries.map((entry, n) => [n, nameOf(entry)]),
    selected,
  );
}

function showDraft() {
  editor.text = choices.draft ?? starter(chosenCrosswalk().name, changedSettings());
  byId("draft-name").textContent = fileName(editor.text);
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE_MS);
}

/** Makes one request at a time, so that fast typing cannot make a slow draft fill the workers. */
function refresh() {
  const own = ++lastRefresh;
  const attempt = () => own === lastRefresh && tryDraft(() => own === lastRefresh);
  latest = latest.then(attempt, attempt);
}

async function tryDraft(isCurrent) {
  const draft = editor.text;
  const { answer: advice, problem: mistake } = await outcome(review(draft));
  if (!isCurrent()) return;
  if (mistake) {
    const isInDraft = mistake.file === setup.draft;
    showMessages([{ kind: "error", ...(isInDraft ? mistake : { cause: mistake.message }) }]);
    preview.showAsOutdated();
    return;
  }
  showMessages(advice.map((item) => ({ kind: "warning", ...item })));
  const entry = previewEntries[byId("specimen").value];
  const { answer, problem } = await outcome(examine(entry, conversionOptions(draft)));
  if (!isCurrent()) return;
  if (problem) preview.showProblem(problem.message);
  else preview.show(answer);
}

function showMessages(messages) {
  const link = (line) =>
    element("button.quiet", { click: () => editor.goTo(line) }, `Line ${line}`);
  const notices = messages.map(({ kind, line, cause }) =>
    notice(kind, line && [link(line), " "], cause),
  );
  editor.mark(messages.filter(({ line }) => line));
  fill(
    byId("draft-notices"),
    notices.length ? folded(notices) : element("p.hint", {}, "No mistakes"),
    !areStored &&
      notice("warning", "This browser will not store your edit; download it to keep it"),
  );
}
