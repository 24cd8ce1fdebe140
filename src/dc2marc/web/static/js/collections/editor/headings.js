// The authorised headings that a record's names and subjects may mean.

import { element } from "../../dom.js";
import { capitalised, reasonLabel } from "../records/labels.js";
import { externalLink } from "./external-link.js";

/** Returns a list item for each value that has candidates. `onAccept` is called with one. */
export function headingItems({ candidates, reasons }, onAccept) {
  const ofHeadings = reasons.filter(({ kind }) => kind === "heading");
  if (!ofHeadings.length) return [];
  const is_seen = ofHeadings.every((reason) => reason.is_seen);
  return [...Map.groupBy(candidates, ({ value }) => value)].map(([value, own]) =>
    element(
      "li",
      {},
      reasonLabel({ ...ofHeadings[0], is_seen }),
      [
        " “",
        element("bdi", {}, value),
        `” may mean ${own.length > 1 ? "one of these" : "this heading"}. `,
      ],
      element("span.hint", {}, capitalised(own[0].reason)),
      element(
        "ul.candidates",
        {},
        own.map((candidate) => candidateItem(candidate, onAccept)),
      ),
    ),
  );
}

function candidateItem(candidate, onAccept) {
  const { heading, hint, id } = candidate;
  const label = `Use everywhere: ${heading}`;
  return element(
    "li",
    {},
    element("button", { click: () => onAccept(candidate), "aria-label": label }, "Use everywhere"),
    element(
      "p",
      {},
      element("strong", {}, element("bdi", {}, heading)),
      [" ", element("span.hint", {}, hint), " "],
      externalLink(id, "Authority record") ?? element("code", {}, id),
    ),
  );
}
