// Editing a crosswalk beside the record that it gives.

import { onChoice } from "../choices.js";
import { byId, element, fill, fillSelect } from "../dom.js";
import { save } from "../downloads.js";
import { folded, notice } from "../notices.js";
import { latestOnly, outcome } from "../server.js";
import { isOpen, onOpen, openView } from "../views.js";
import { CollectionDraft } from "./collection-draft.js";
import { fileName, withRule } from "./drafts.js";
import { Editor } from "./editor.js";
import { OwnDraft } from "./own-draft.js";
import { Preview } from "./preview.js";

const PAUSE_MS = 200;

let draft = null; // an OwnDraft or a CollectionDraft, or null while that is being fetched
let openings = 0;

const editor = new Editor(byId("draft"), byId("draft-lines"), () => {
  draft.text = editor.text;
  fill(byId("tune-notices"));
  showDraft();
});
const preview = new Preview(tuneRule);
const refresh = latestOnly(PAUSE_MS, tryDraft);

export function startTune() {
  byId("specimen").addEventListener("change", refresh);
  byId("download-draft").addEventListener("click", () => save(fileName(editor.text), editor.text));
  byId("start-again").addEventListener("click", () => act(draft.discard()));
  byId("save-draft").addEventListener("click", () =>
    act(draft.save(), "Saved. The records follow in a moment."),
  );
  onOpen("tune", open);
  onChoice(() => isOpen("tune") && showDraft());
}

/** Opens the editor at a rule, which is copied into the draft if it is not there. */
export function tuneRule(rule) {
  if (!isOpen("tune")) openView("tune");
  const { text, line } = withRule(editor.text, rule);
  if (text !== editor.text) editor.replace(text);
  editor.goTo(line);
}

async function open([name]) {
  const opening = ++openings;
  if (!name) return show(new OwnDraft());
  show(null);
  const { answer, problem } = await outcome(CollectionDraft.open(name));
  if (opening !== openings) return;
  if (answer) show(answer);
  else fill(byId("tune-notices"), notice("error", problem.message));
}

function show(opened) {
  draft = opened;
  fill(byId("tune-notices"));
  byId("tune-actions").hidden = byId("tune-panels").hidden = !draft;
  fill(byId("tune-title"), draft?.title ?? "Tune a crosswalk");
  fill(byId("tune-hint"), draft?.hint);
  if (!draft) return;
  fill(byId("start-again"), draft.discardLabel);
  byId("save-draft").hidden = !draft.save;
  byId("download-draft").classList.toggle("primary", !draft.save);
  fillSelect(byId("specimen"), draft.specimens, draft.firstSpecimen ?? null);
  showDraft();
}

async function act(action, success) {
  const { problem } = await outcome(action);
  fill(
    byId("tune-notices"),
    problem ? notice("error", problem.message) : success && notice("done", success),
  );
  showDraft();
}

function showDraft() {
  if (!draft) return;
  editor.text = draft.text;
  byId("draft-name").textContent = fileName(editor.text);
  refresh();
}

async function tryDraft(isLatest) {
  const tried = draft;
  if (!tried) return;
  const { mistake, advice, answer, problem } = await tried.attempt(
    editor.text,
    byId("specimen").value,
  );
  if (!isLatest() || draft !== tried) return;
  if (mistake) {
    const isInDraft = mistake.file === draft.file;
    showMessages([{ kind: "error", ...(isInDraft ? mistake : { cause: mistake.message }) }]);
    preview.showAsOutdated();
    return;
  }
  showMessages(advice.map((item) => ({ kind: "warning", ...item })));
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
    draft.warning && notice("warning", draft.warning),
  );
}
