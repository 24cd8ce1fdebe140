// A record's fields, as rows of the tagged view.

import { element } from "./dom.js";

// Controls and direction marks would be unseen, or would reorder what stands around them.
const UNSEEN = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const TITLE_TAGS = ["245", "200"];

export function fieldRow({ tag, data, indicators, subfields }) {
  const content = subfields
    ? subfields.map(({ code, value }) => [
        element("span.code", {}, `$${visible(code)}\u00a0`),
        element("bdi", {}, visible(value)),
        " ",
      ])
    : element("span.fixed", {}, visible(data));
  return element(
    "div.field-row",
    {},
    element("span.tag", {}, visible(tag)),
    " ",
    subfields && element("span.indicators", {}, visible(indicators).replaceAll(" ", "_")),
    " ",
    element("span.content", {}, content),
  );
}

export function titleOf({ fields, source }) {
  const field = fields.find(({ tag }) => TITLE_TAGS.includes(tag));
  const title = field?.subfields.find(({ code }) => code === "a")?.value;
  return title?.replace(UNSEEN, "").replace(/\s*[.:/;=]$/, "") || source;
}

function visible(text) {
  return text.replace(UNSEEN, (found) => `‹${found.codePointAt(0).toString(16).toUpperCase()}›`);
}
