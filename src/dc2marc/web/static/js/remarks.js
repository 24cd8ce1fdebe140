// What a cataloguer should know of one result.

import { brief, element } from "./dom.js";
import { folded, notice } from "./notices.js";

export function remarksOn({ status, error, fields, dublin_core, warnings, unused }) {
  const remarks = [
    !fields.length && notice("error", `No record: ${error ?? status}`),
    fields.length && !dublin_core && notice("note", "No Dublin Core; made from other metadata"),
    ...warnings.map((warning) => notice("warning", warning)),
    ...unused.map(({ name, value, reason }) =>
      notice(
        "unused",
        element("code", {}, name),
        " ",
        element("q", {}, brief(value)),
        `: ${reason}`,
      ),
    ),
  ];
  return folded(remarks.filter(Boolean));
}
