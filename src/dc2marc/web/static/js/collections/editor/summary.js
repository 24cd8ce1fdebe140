// What the editor says about a record as a whole: its facts, its reasons, and changes by others.

import { brief, element, withoutInvisible } from "../../dom.js";
import { explanationOf, reasonLabel, statusLabel, titleOf } from "../records/labels.js";
import { externalLink } from "./external-link.js";
import { fieldLine } from "./field-row.js";

const MAX_LINKS = 3;

// Further links often lead to the same host, so its name would not tell them apart.
const linkText = (place) => (place ? `Link ${place + 1}` : undefined);

export function factsOf(record) {
  const { author, year, control_number, status, is_corrected, links } = record;
  const byline = [withoutInvisible(author), year].filter(Boolean);
  return [
    byline.map((text) => element("bdi", {}, text)),
    element("code", {}, control_number),
    statusLabel(status),
    is_corrected && element("span.corrected", {}, "Corrected"),
    links.slice(0, MAX_LINKS).map((address, place) => externalLink(address, linkText(place))),
  ];
}

/** Returns the list items for all reasons but the headings to choose. */
export function reasonItems({ reasons, duplicates }, collection, trail) {
  const linkFor = ({ kind, message }) => {
    const other = duplicates.find(({ control_number }) => message.includes(` ${control_number} `));
    if (kind === "duplicate" && other) {
      return element("a", { href: trail.link(other.number) }, `Open “${brief(titleOf(other))}”`);
    }
    const [, name] = /“(.+?)…?”/.exec(message) ?? [];
    const href = kind === "name" && name && collection.link("values", "name", name);
    return href && element("a", { href }, "Settle it for all records");
  };
  const item = (reason) => {
    const link = linkFor(reason);
    return element(
      "li",
      {},
      reasonLabel(reason),
      ` ${explanationOf(reason)}`,
      link && [". ", link],
    );
  };
  const gaps = reasons.filter((reason) => !explanationOf(reason));
  const gapLabels = gaps.map((reason) => [reasonLabel(reason), " "]);
  const explained = reasons.filter((reason) => explanationOf(reason) && reason.kind !== "heading");
  return [explained.map(item), gaps.length && element("li", {}, gapLabels)];
}

/** Returns the list of what someone else has changed. */
export function changeList(changes) {
  const item = ({ before, after, is_overruled }) =>
    element(
      "li",
      {},
      before && element("del", {}, "Was ", fieldLine(before)),
      after && element("ins", {}, before ? "Now " : "Added ", fieldLine(after)),
      !after && element("span", {}, "Now removed."),
      is_overruled &&
        element("b", {}, "You changed this field too. Saving puts yours in its place."),
    );
  return element("ul.changes", { "aria-label": "Changes by others" }, changes.map(item));
}
