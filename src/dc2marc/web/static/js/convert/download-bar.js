// Saving the selected record, or all of them.

import { batch } from "../batch.js";
import { choices, choose } from "../choices.js";
import { byId, fill } from "../dom.js";
import { offerForms, saveRecords } from "../downloads.js";
import { titleOf } from "../record.js";
import { post } from "../server.js";

const [form, charset, notices] = ["form", "charset", "download-notices"].map(byId);
const hasRecord = (entry) => entry?.result?.fields.length > 0;

export function startDownloads() {
  offerForms(form, charset, choices);
  for (const select of [form, charset]) {
    select.addEventListener("change", () => choose({ form: form.value, charset: charset.value }));
  }
  // A setting that was changed a moment ago must be in the records.
  byId("download-one").addEventListener("click", async () => {
    await batch.convert();
    if (batch.selected) download([batch.selected], titleOf(batch.selected.result));
  });
  byId("download-all").addEventListener("click", async () => {
    await batch.convert();
    download(batch.entries, "records");
  });
  batch.addEventListener("change", show);
}

function show() {
  const count = batch.entries.filter(hasRecord).length;
  byId("download-one").disabled = !hasRecord(batch.selected);
  byId("download-all").disabled = !count;
  byId("download-all").textContent = `Download batch (${count.toLocaleString("en")})`;
  fill(notices);
}

function download(entries, stem) {
  const records = entries
    .filter(hasRecord)
    .map(({ result: { source, fields } }) => ({ source, fields }));
  const query = { to: form.value, charset: charset.value };
  saveRecords(post("workbench/write", query, JSON.stringify(records)), stem, form.value, notices);
}
