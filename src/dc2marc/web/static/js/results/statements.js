// The statements of a source as rows, each with the tags of the fields that it made.

import { brief, element } from "../dom.js";

export const statementRows = (explained) =>
  explained.statements.map((_, index) => statementRow(explained, index));

function statementRow(explained, index) {
  const all = explained.statements;
  const { name, text, term, value, facets, left_out } = all[index];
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
