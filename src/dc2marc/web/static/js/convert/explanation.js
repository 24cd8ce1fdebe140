// Statements beside fields. Pointing at either highlights the other, and shows the rules used.

import { brief, byId, pluralise, element, fill } from "../dom.js";
import { Listbox } from "../listbox.js";
import { fieldRow } from "../record.js";
import { RuleStrip } from "../rules.js";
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
  statements.show(explained.statements.map(statementRow));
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

function statementRow({ name, text, term, value, facets, left_out }, index, all) {
  const steps = explained.steps.filter((step) => step.statements.includes(index));
  const tags = new Set(steps.map((step) => explained.fields[step.field].tag).sort());
  const isSibling = (other) => other?.name === name && other.text === text;
  const continues = isSibling(all[index - 1]);
  // A value that was split is shown part by part. Any other is shown as it was written.
  const isPart = continues || (isSibling(all[index + 1]) && text.includes(value));
  const shown = (isPart ? value : text) || text || value;
  const reading = [
    term,
    ...Object.entries(facets).map((pair) => pair.join(" ")),
    !shown.includes(value) && `read as “${brief(value)}”`,
  ];
  return element(
    continues ? "div.statement.continued" : "div.statement",
    {},
    element(
      "code.name",
      {},
      name.split(/(?<=[._:])/).map((part) => [part, element("wbr")]),
    ),
    " ",
    element(
      "span.said",
      {},
      element("bdi", {}, shown),
      " ",
      element("span.hint", {}, reading.filter(Boolean).join(" · ")),
      left_out.map((reason) => [" ", element("span.left-out", {}, `Left out: ${reason}`)]),
    ),
    " ",
    element("span.tags", {}, [...tags].join(" ")),
  );
}

function showPassedOver(fallbacks) {
  const [summary, list] = byId("passed-over").children;
  byId("passed-over").hidden = !fallbacks.length;
  summary.textContent = `${pluralise(fallbacks.length, "fallback")} passed over`;
  const item = ({ name, reason }) => element("li", {}, element("code", {}, name), ` ${reason}`);
  fill(list, fallbacks.map(item));
}
