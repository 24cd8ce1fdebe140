// Saving the selected record, or all those of the file.

import { choices, choose } from "../choices.js";
import { byId, fill } from "../dom.js";
import { fileStem, fillFormSelects, saveRecords } from "../downloads.js";
import { post } from "../server.js";
import { requireSmallEnough } from "../setup.js";
import { current, nameOf } from "./current.js";

const [form, charset, notices] = ["form", "charset", "download-notices"].map(byId);
const hasRecord = (entry) => entry?.result?.fields.length > 0;

export function startDownloads() {
  fillFormSelects(form, charset, choices);
  for (const select of [form, charset]) {
    select.addEventListener("change", () => choose({ form: form.value, charset: charset.value }));
  }
  // Convert first, so that the records reflect a setting that was changed a moment ago.
  byId("download-one").addEventListener("click", async () => {
    await current.convert();
    if (current.selected) download([current.selected], fileStem(nameOf(current.selected)));
  });
  byId("download-all").addEventListener("click", async () => {
    await current.convert();
    download(current.entries, fileStem(current.source.name.replace(/\.\w+$/, "")));
  });
  current.addEventListener("change", show);
}

function show() {
  const count = current.entries.filter(hasRecord).length;
  byId("download-one").disabled = !hasRecord(current.selected);
  byId("download-all").hidden = current.entries.length < 2 || !count;
  byId("download-all").textContent = `Download all ${count.toLocaleString("en")}`;
  fill(notices);
}

function download(entries, stem) {
  saveRecords(write(entries.filter(hasRecord)), stem, form.value, notices);
}

async function write(entries) {
  const records = entries.map(({ result: { source, fields } }) => ({ source, fields }));
  const body = new Blob([JSON.stringify(records)]);
  requireSmallEnough(body);
  return post("workbench/write", { to: form.value, charset: charset.value }, body);
}
