// One record of a MARC file: findings, tagged view, bytes and positions.

import { byId, element, fill } from "../dom.js";
import { Listbox } from "../listbox.js";
import { folded, notice } from "../notices.js";
import { fieldRow } from "../record.js";
import { ByteMap } from "./byte-map.js";
import { structureTables } from "./tables.js";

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
    findings.length
      ? folded(findings.map(findingNotice))
      : element("p.hint", {}, "No findings in this record"),
  );
  tagged.show(fields.map(fieldRow));
  byteMap.show(structure);
  fill(byId("structure"), structureTables(structure));
}

export function findingNotice({ severity, tag, message }) {
  return notice(severity, tag && [element("code", {}, tag), ": "], message);
}

function highlight(index) {
  const tag = fields[index]?.tag;
  const occurrence = fields.slice(0, index).filter((field) => field.tag === tag).length;
  tagged.highlight([index]);
  byteMap.highlight(index === 0 ? "leader" : tag, occurrence);
}
