// What the editor says about a record as a whole: its facts, its reasons, and changes by others.

import { element, withoutInvisible } from "../../dom.js";
import { explanationOf, reasonLabel, statusLabel, titleOf } from "../records/labels.js";
import { fieldLine } from "./field-row.js";

const MAX_LINKS = 3;

export function factsOf(record) {
  const { author, year, control_number, status, is_corrected, links } = record;
  const byline = [withoutInvisible(author), year].filter(Boolean);
  return [
    byline.map((text) => element("bdi", {}, text)),
    element("code", {}, control_number),
    statusLabel(status),
    is_corrected && element("span.corrected", {}, "Corrected"),
    links.slice(0, MAX_LINKS).map((address) => externalLink(address)),
  ];
}

/** Returns a link that opens a new window, or null unless the address is http or https. */
export function externalLink(address, text) {
  const url = URL.parse(address);
  if (!["http:", "https:"].includes(url?.protocol)) return null;
  const attributes = { href: url.href, title: url.href, target: "_blank", rel: "noreferrer" };
  return element("a.external", attributes, text ?? `Open at ${url.host}`);
}

export function reasonItems({ reasons, duplicates }, linkTo) {
  const duplicateIn = ({ kind, text }) =>
    kind === "duplicate" && duplicates.find((other) => text.includes(` ${other.control_number} `));
  const gaps = reasons.filter((reason) => !explanationOf(reason));
  const item = (reason, other = duplicateIn(reason)) =>
    element(
      "li",
      {},
      reasonLabel(reason),
      " ",
      element(
        "span",
        {},
        explanationOf(reason),
        other && [
          ": ",
          element("a", { href: linkTo(other.number) }, element("bdi", {}, titleOf(other))),
        ],
      ),
    );
  return [
    reasons.filter(explanationOf).map((reason) => item(reason)),
    gaps.length &&
      element(
        "li",
        {},
        gaps.map((reason) => [reasonLabel(reason), " "]),
      ),
  ];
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
