// The error, the warnings and the unused statements of one result.

import { brief, element } from "../dom.js";
import { folded, notice } from "../notices.js";

export function resultNotices({ status, error, fields, dublin_core, warnings, unused }) {
  const notices = [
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
  return folded(notices.filter(Boolean));
}
