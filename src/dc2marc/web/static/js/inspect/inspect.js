// Opening a MARC file, going through its records, and saving it repaired.

import { byId, pluralise, element, fill, fillSelect } from "../dom.js";
import { fileStem, fillFormSelects, saveRecords } from "../downloads.js";
import { acceptFiles } from "../files.js";
import { notice } from "../notices.js";
import { getBlob, outcome } from "../server.js";
import { setup } from "../setup.js";
import { MarcFile } from "./marc-file.js";
import { findingNotices, showRecord } from "./record-view.js";
import { repairReport } from "./repair-report.js";

const SAMPLE = "damaged-sample.mrc";

const [encoding, dialect, form, charset] = [
  "marc-encoding",
  "marc-dialect",
  "repair-form",
  "repair-charset",
].map(byId);
let marc;
let report;
let current = 1;

export function startInspect() {
  fillSelect(dialect, [["", "detected"], ...setup.dialects.map((name) => [name, name])]);
  fillFormSelects(form, charset, {}, [["", "Automatic"]]);
  acceptFiles(byId("marc-file"), ([file]) => openAndFocus(file));
  for (const override of [encoding, dialect]) {
    override.addEventListener("change", () => marc && open(marc.file));
  }
  const clicks = {
    "try-damaged": openSample,
    "previous-record": () => goTo(current - 1),
    "next-record": () => goTo(current + 1),
    "next-finding": () => goToNext(report.findings),
    "download-repaired": downloadRepaired,
  };
  for (const [id, click] of Object.entries(clicks)) byId(id).addEventListener("click", click);
  byId("record-number").addEventListener("change", ({ target }) =>
    goTo(parseInt(target.value) || 1),
  );
}

async function openSample() {
  const { answer, problem } = await outcome(getBlob(`workbench/static/${SAMPLE}`));
  if (problem) fill(byId("marc-notices"), notice("error", problem.message));
  else await openAndFocus(new File([answer], SAMPLE));
}

async function openAndFocus(file) {
  await open(file);
  byId("marc-name").focus();
}

async function open(file) {
  const opened = new MarcFile(file, { encoding: encoding.value.trim(), dialect: dialect.value });
  marc = opened;
  byId("inspection").hidden = byId("verdict").hidden = true;
  fill(byId("repair-notices"));
  fill(byId("marc-notices"), notice("note", `Checking ${file.name}…`));
  const { answer, problem } = await outcome(opened.check());
  if (marc !== opened) return;
  byId("marc-welcome").hidden = !problem;
  if (problem) {
    fill(byId("marc-notices"), notice("error", `${file.name}: ${problem.message}`));
    return;
  }
  report = answer;
  showReport();
  await goTo(1);
  if (marc === opened) byId("inspection").hidden = false;
}

function showReport() {
  const { findings, unlisted, summary } = report;
  byId("verdict").hidden = false;
  fill(byId("marc-name"), marc.file.name);
  byId("record-number").max = summary.records;
  byId("record-count").textContent = `of ${summary.records.toLocaleString("en")}`;
  byId("next-finding").hidden = !findings.some(({ record }) => record);
  fill(
    byId("totals"),
    ["records", "errors", "warnings"].map((name) => total(name, summary[name])),
  );
  fill(byId("kinds"), summary.kinds.map(kindRow));
  fill(
    byId("marc-notices"),
    findingNotices(findings.filter(({ record }) => !record)),
    unlisted &&
      notice("note", `The jumps to findings leave out the last ${pluralise(unlisted, "finding")}`),
    Object.entries(summary.structure_only).map(([format, count]) =>
      notice(
        "note",
        `${pluralise(count, "record")} in ${format}: only structure and encoding checked`,
      ),
    ),
  );
}

function total(name, count) {
  return element("div", {}, element("dt", {}, name), element("dd", {}, count.toLocaleString("en")));
}

function kindRow({ severity, kind, count }) {
  const own = report.findings.filter((found) => found.kind === kind && found.severity === severity);
  const label = own.some(({ record }) => record)
    ? element("button.quiet", { click: () => goToNext(own) }, kind)
    : kind;
  return element(`li.${severity}`, {}, label, element("span.hint", {}, pluralise(count, severity)));
}

/** Goes to the next record with one of the findings. After the last, it starts again. */
function goToNext(findings) {
  const numbers = findings.map(({ record }) => record).filter(Boolean);
  goTo(numbers.find((number) => number > current) ?? numbers[0]);
}

async function goTo(wanted) {
  const [file, last] = [marc, report.summary.records];
  const number = Math.max(1, Math.min(last, wanted));
  byId("record-number").value = current = number;
  // Not `disabled`, which would drop the focus at either end.
  byId("previous-record").setAttribute("aria-disabled", number === 1);
  byId("next-record").setAttribute("aria-disabled", number === last);
  byId("marc-record").ariaBusy = true;
  const { answer, problem } = await outcome(file.record(number));
  if (file !== marc || number !== current) return;
  byId("marc-record").ariaBusy = false;
  if (problem) fill(byId("record-findings"), notice("error", problem.message));
  else showRecord(answer);
}

async function downloadRepaired() {
  const stem = `${fileStem(marc.file.name.replace(/\.[^.]*$/, ""))}-repaired`;
  const [file, notices] = [marc, byId("repair-notices")];
  const repairing = file.repair(form.value, charset.value);
  await saveRecords(repairing, stem, form.value, notices);
  const { answer } = await outcome(repairing);
  if (file !== marc) fill(notices);
  else if (answer) notices.append(...repairReport(answer));
}
