// One record of a MARC file: findings, tagged view, bytes and positions.

import { byId, element, fill } from "../dom.js";
import { Listbox } from "../listbox.js";
import { notice } from "../notices.js";
import { fieldRow } from "../results/record.js";
import { ByteMap } from "./byte-map.js";
import { longList, showInSteps } from "./long-list.js";
import { structureTables } from "./tables.js";

const MAX_UNFOLDED = 6;

let fields = [];
let pinned = -1;

const byteMap = new ByteMap(byId("byte-map"));
const tagged = new Listbox(
  byId("tagged"),
  (index) => highlight((pinned = index)),
  (index) => highlight(index < 0 ? pinned : index),
);

export function showRecord(record) {
  const { findings, structure } = record;
  fields = record.fields;
  pinned = -1;
  fill(byId("marc-place"), [record.place, record.format].filter(Boolean).join(" · "));
  fill(
    byId("record-findings"),
    findings.length ? findingNotices(findings) : element("p.hint", {}, "No findings in this record"),
  );
  showFields();
  byteMap.show(structure);
  fill(byId("structure"), structureTables(structure));
}

/** Returns notices for the first few findings, and the rest in a closed `details` element. */
export function findingNotices(findings) {
  const rest = findings.slice(MAX_UNFOLDED);
  const more = element(
    "details",
    {},
    element("summary", {}, `${rest.length.toLocaleString("en")} more`),
    longList(element("div.notices"), rest, "finding", findingNotice),
  );
  return [findings.slice(0, MAX_UNFOLDED).map(findingNotice), rest.length && more];
}

function showFields() {
  const rows = [];
  const show = (next) => {
    rows.push(...next.map(fieldRow));
    tagged.show(rows, pinned);
  };
  const button = showInSteps(fields, "row", show, lengthOfField);
  byId("tagged").nextElementSibling?.remove();
  if (button) byId("tagged").after(button);
}

function lengthOfField({ data, subfields }) {
  return data?.length ?? subfields.reduce((sum, { value }) => sum + 2 + value.length, 0);
}

function findingNotice({ severity, tag, message }) {
  return notice(severity, tag && [element("code", {}, tag), ": "], message);
}

function highlight(index) {
  const tag = fields[index]?.tag;
  const occurrence = fields.slice(0, index).filter((field) => field.tag === tag).length;
  tagged.highlight([index]);
  byteMap.highlight(index === 0 ? "leader" : tag, occurrence);
}
