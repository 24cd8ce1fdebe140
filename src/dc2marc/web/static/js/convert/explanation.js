// Statements beside fields. Pointing at either highlights the other, and shows the rules used.

import { byId, pluralise, element, fill } from "../dom.js";
import { Listbox } from "../listbox.js";
import { fieldRow } from "../results/record.js";
import { RuleStrip } from "../results/rules.js";
import { statementRows } from "../results/statements.js";
import { tuneRule } from "../tune/tune.js";

const HINT = "Point at a field or a statement to see its rule. A click keeps it here.";

let explained = { statements: [], fields: [], steps: [] };
let pinned = {}; // { field } or { statement }: what is highlighted while the pointer is elsewhere

const strip = new RuleStrip(byId("rules"), HINT, tuneRule);
const statements = linkedList("statements", "statement");
const fields = linkedList("fields", "field");

export function showExplanation(given) {
  byId("explanation").hidden = !(given?.statements.length || given?.fields.length);
  if (!given) return;
  explained = given;
  statements.show(statementRows(explained));
  fields.show(explained.fields.map(fieldRow));
  showPassedOver(explained.passed_over);
  pin({});
}

function linkedList(id, side) {
  return new Listbox(
    byId(id),
    (index) => pin({ [side]: index }),
    (index) => highlight(index < 0 ? pinned : { [side]: index }),
  );
}

function pin(chosen) {
  pinned = chosen;
  statements.select(pinned.statement);
  fields.select(pinned.field);
  highlight(pinned);
}

function highlight({ field, statement }) {
  const steps = explained.steps.filter(
    (s) => s.field === field || s.statements.includes(statement),
  );
  statements.highlight(field === undefined ? [statement] : steps.flatMap((s) => s.statements));
  fields.highlight(steps.map((step) => step.field));
  const reasons = explained.statements[statement]?.left_out.join("; ");
  strip.show(explained, steps, reasons ? `Left out: ${reasons}` : undefined);
}

function showPassedOver(fallbacks) {
  const [summary, list] = byId("passed-over").children;
  byId("passed-over").hidden = !fallbacks.length;
  summary.textContent = `${pluralise(fallbacks.length, "fallback")} passed over`;
  const item = ({ name, reason }) => element("li", {}, element("code", {}, name), ` ${reason}`);
  fill(list, fallbacks.map(item));
}
