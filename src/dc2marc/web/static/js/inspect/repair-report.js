// What a repair mended, and what it left.

import { element, pluralise } from "../dom.js";
import { longList } from "./long-list.js";

const MAX_OPEN = 6;

export function repairReport({ mended, unmended }) {
  return [
    section("done", "Mended", mended, "fault", "", "Nothing"),
    section(
      unmended.count ? "warning" : "done",
      "Left",
      unmended,
      "finding",
      ". Repair changes structure and encoding, not cataloguing",
      "No findings in the saved records",
    ),
  ];
}

function section(tone, label, { count, messages }, noun, remark, ifNone) {
  const unlisted = count - messages.length;
  const content = count
    ? element(
        "details",
        { open: count <= MAX_OPEN ? "" : undefined },
        element("summary", {}, pluralise(count, noun), remark),
        longList(element("ul"), messages, noun, (message) => element("li", {}, message)),
        unlisted && element("p.hint", {}, `Not listed: the last ${pluralise(unlisted, noun)}`),
      )
    : ifNone;
  return element(`div.notice.repair-report.${tone}`, {}, element("strong", {}, label), content);
}
