// Editing a crosswalk beside the record that it gives.

import { batch, nameOf } from "../batch.js";
import {
  areKept,
  changedSettings,
  choices,
  choose,
  chosenCrosswalk,
  onChoice,
  recipe,
} from "../choices.js";
import { byId, element, fill, offer } from "../dom.js";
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
let specimens = [];
let timer;
let latest = Promise.resolve();
let turn = 0;

export function startTune() {
  byId("specimen").addEventListener("change", refresh);
  byId("download-draft").addEventListener("click", () => save(fileName(editor.text), editor.text));
  byId("start-again").addEventListener("click", () => {
    if (choices.draft === null || confirm("Discard your edit, and start again?")) {
      choose({ draft: null, usesDraft: false });
    }
  });
  onOpen("tune", () => {
    offerSpecimens();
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

function offerSpecimens() {
  const own = batch.entries.filter(({ result }) => result);
  const others = samples.filter((sample) => !own.some(({ source }) => source === sample));
  specimens = [...own, ...others.map((source) => ({ source, index: 0 }))];
  const selected = own.indexOf(batch.selected);
  offer(
    byId("specimen"),
    specimens.map((entry, n) => [n, nameOf(entry)]),
    selected,
  );
}

function showDraft() {
  editor.text = choices.draft ?? starter(chosenCrosswalk().name, changedSettings());
  byId("draft-name").textContent = fileName(editor.text);
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE_MS);
}

/** One call at a time, so that a slow draft takes one worker however fast it is typed. */
function refresh() {
  const own = ++turn;
  const attempt = () => own === turn && tryDraft(() => own === turn);
  latest = latest.then(attempt, attempt);
}

async function tryDraft(isCurrent) {
  const draft = editor.text;
  const { answer: advice, problem: mistake } = await outcome(review(draft));
  if (!isCurrent()) return;
  if (mistake) {
    const isInDraft = mistake.file === setup.draft;
    showRemarks([{ kind: "error", ...(isInDraft ? mistake : { cause: mistake.message }) }]);
    preview.showAsOutdated();
    return;
  }
  showRemarks(advice.map((item) => ({ kind: "warning", ...item })));
  const specimen = specimens[byId("specimen").value];
  const { answer, problem } = await outcome(examine(specimen, recipe(draft)));
  if (!isCurrent()) return;
  if (problem) preview.showProblem(problem.message);
  else preview.show(answer);
}

function showRemarks(remarks) {
  const link = (line) =>
    element("button.quiet", { click: () => editor.goTo(line) }, `Line ${line}`);
  const told = remarks.map(({ kind, line, cause }) =>
    notice(kind, line && [link(line), " "], cause),
  );
  editor.mark(remarks.filter(({ line }) => line));
  fill(
    byId("draft-notices"),
    told.length ? folded(told) : element("p.hint", {}, "No mistakes"),
    !areKept && notice("warning", "This browser will not store your edit; download it to keep it"),
  );
}
