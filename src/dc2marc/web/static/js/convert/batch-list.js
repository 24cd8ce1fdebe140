// The list of the batch, and its progress.

import { batch, nameOf } from "../batch.js";
import { byId, pluralise, element } from "../dom.js";
import { Listbox } from "../listbox.js";

const list = new Listbox(byId("entries"), (index) => batch.select(batch.entries[index]));
const rows = new WeakMap();

export function startBatchList() {
  byId("stop").addEventListener("click", () => batch.stop());
  byId("remove").addEventListener("click", () => remove([batch.selected]));
  byId("clear").addEventListener("click", () => remove(batch.entries));
  batch.addEventListener("change", show);
}

function remove(entries) {
  batch.remove(entries.map(({ source }) => source));
  if (!batch.selected) byId("addresses").focus();
}

function show() {
  const { entries, selected, progress } = batch;
  byId("batch").hidden = !entries.length;
  byId("stop").hidden = byId("progress").hidden = !progress;
  if (progress) Object.assign(byId("progress"), { max: progress.total || 1, value: progress.done });
  const status = progress ? `Converting: ${progress.done} of ${progress.total}` : summary(entries);
  if (byId("batch-status").textContent !== status) byId("batch-status").textContent = status;

  list.show(entries.map(rowOf), entries.indexOf(selected));
}

function summary(entries) {
  const results = entries.map(({ result }) => result).filter(Boolean);
  const { converted = [], ...others } = Object.groupBy(results, ({ status }) => status);
  const counts = Object.entries(others).map(([status, own]) => `${own.length} ${status}`);
  return [pluralise(converted.length, "record"), ...counts].join(", ");
}

function rowOf(entry) {
  if (!rows.has(entry)) rows.set(entry, entryRow(entry));
  return rows.get(entry);
}

function entryRow(entry) {
  const [state, detail] = stateOf(entry.result);
  return element(
    `div.entry.${state}`,
    {},
    element("span.title", {}, nameOf(entry)),
    " ",
    element("span.hint", {}, detail),
  );
}

function stateOf(result) {
  if (!result) return ["waiting", "waiting"];
  const { status, fields, warnings, unused } = result;
  if (status !== "converted") return ["error", status];
  const details = [
    pluralise(fields.length - 1, "field"),
    warnings.length && pluralise(warnings.length, "warning"),
    unused.length && `${unused.length} not used`,
  ];
  return [
    warnings.length || unused.length ? "warning" : "done",
    details.filter(Boolean).join(" · "),
  ];
}
