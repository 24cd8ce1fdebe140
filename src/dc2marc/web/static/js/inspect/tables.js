// The leader, the fixed fields and the directory, position by position.

import { element } from "../dom.js";
import { longList, showInSteps } from "./long-list.js";

const FIXED_TABLE_LENGTH = 1_000; // roughly, in characters

export function structureTables({ fixed_fields, directory }) {
  const fixed = longList(
    element("div.stack.roomy"),
    fixed_fields,
    "fixed field",
    ({ title, meanings }) => table(title, ["Position", "Value", "Meaning"], meanings, meaningRow),
    () => FIXED_TABLE_LENGTH,
  );
  const entries = table("Directory", ["Tag", "Length", "Start", "Field"], directory, entryRow);
  return [element("div", {}, fixed), directory.length && entries];
}

function meaningRow({ label, value, name, meaning }) {
  const verdict = !value ? fault("missing") : (meaning ?? fault("not a known code"));
  return [code(label), code(value.replaceAll(" ", "_")), [name, verdict && ": ", verdict]];
}

function entryRow({ tag, length, start, real, name, fits }) {
  const mismatch = real ? `really length ${real[0]}, start ${real[1]}` : "no such field";
  return [code(tag), code(length ?? "?"), code(start ?? "?"), fits ? name : fault(mismatch)];
}

const code = (text) => element("code", {}, String(text));
const fault = (text) => element("mark.fault", {}, text);

function table(title, headings, items, cellsOf) {
  const row = (tag, cells) =>
    element(
      "tr",
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  const head = element("thead", {}, row("th", headings));
  const body = element("tbody");
  const show = (next) => body.append(...next.map((item) => row("td", cellsOf(item))));
  return element(
    "section.panel",
    {},
    element("h3", {}, title),
    element("table", {}, head, body),
    showInSteps(items, "row", show),
  );
}
