// Stepping through the records of a file.

import { brief, byId, fill, fillSelect, pluralise } from "../dom.js";
import { current, nameOf } from "./current.js";

const [choice, previous, next] = ["entry", "previous-entry", "next-entry"].map(byId);
let listed;

export function startStepper() {
  const step = (by) =>
    current.entries[current.selected.index + by] && current.select(current.selected.index + by);
  choice.addEventListener("change", () => current.select(choice.selectedIndex));
  previous.addEventListener("click", () => step(-1));
  next.addEventListener("click", () => step(1));
  current.addEventListener("change", show);
}

function show() {
  const { entries, selected } = current;
  byId("stepper").hidden = entries.length < 2;
  if (entries !== listed) {
    listed = entries;
    const isFailed = ({ result }) => !result?.fields.length;
    const label = (entry) =>
      `${entry.index + 1}. ${brief(nameOf(entry))}${isFailed(entry) ? " (no record)" : ""}`;
    fillSelect(
      choice,
      entries.map((entry) => [entry.index, label(entry)]),
    );
    const failures = entries.filter(isFailed).length;
    fill(
      byId("entry-count"),
      pluralise(entries.length - failures, "record"),
      failures && `, ${failures} not converted`,
    );
  }
  choice.selectedIndex = selected.index;
  previous.ariaDisabled = selected.index === 0;
  next.ariaDisabled = selected.index === entries.length - 1;
}
