// The selected result: its title, its notices, and the request for its explanation.

import { byId, fill } from "../dom.js";
import { notice } from "../notices.js";
import { resultNotices } from "../results/result-notices.js";
import { outcome } from "../server.js";
import { examine } from "../sources.js";
import { current, nameOf } from "./current.js";
import { showExplanation } from "./explanation.js";

let shown;

export function startResult() {
  current.addEventListener("change", show);
}

async function show() {
  const entry = current.selected;
  byId("welcome").hidden = Boolean(entry);
  byId("result").hidden = !entry;
  if (entry === shown) return;
  shown = entry;
  if (!entry) return;

  const { result } = entry;
  fill(byId("result-title"), nameOf(entry));
  fill(byId("result-source"), result ? result.source : "Converting…");
  const files = current.sources.length;
  const others = `This is the first of ${files} files. Add them to a collection to convert them all.`;
  fill(
    byId("result-notices"),
    files > 1 && notice("note", others),
    result && resultNotices(result),
  );
  if (!result || result.status === "failed") {
    showExplanation(null);
    return;
  }
  byId("explanation").ariaBusy = true;
  const { answer, problem } = await outcome(examine(entry, JSON.parse(entry.optionsJson)));
  if (shown !== entry) return;
  byId("explanation").ariaBusy = false;
  showExplanation(answer);
  if (problem) byId("result-notices").append(notice("error", problem.message));
}
