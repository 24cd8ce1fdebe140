// A record's fields, as rows of the tagged view.

import { element, withBreaksShown, withoutInvisible } from "../dom.js";

const TITLE_TAGS = ["245", "200"];

export function fieldRow({ tag, data, indicators, subfields }) {
  const content = subfields
    ? subfields.map(({ code, value }) => [
        element("span.code", {}, `$${withBreaksShown(code)}\u00a0`),
        element("bdi", {}, withBreaksShown(value)),
        " ",
      ])
    : element("span.fixed", {}, withBreaksShown(data));
  return element(
    "div.field-row",
    {},
    element("span.tag", {}, withBreaksShown(tag)),
    " ",
    subfields && element("span.indicators", {}, withBreaksShown(indicators).replaceAll(" ", "_")),
    " ",
    element("span.content", {}, content),
  );
}

export function titleOf({ fields, source }) {
  const field = fields.find(({ tag }) => TITLE_TAGS.includes(tag));
  const title = field?.subfields.find(({ code }) => code === "a")?.value;
  return withoutInvisible(title ?? "").replace(/\s*[.:/;=]$/, "") || source;
}
