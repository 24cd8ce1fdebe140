// Taking corrections from a download that was edited in another program.

import { panel } from "../../controls.js";
import { element, fill, pluralise } from "../../dom.js";
import { dropZone } from "../../files.js";
import { folded, notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { requireSmallEnough } from "../../setup.js";
import { figure } from "../phrases.js";

export function correctionsPanel(collection, signal) {
  const notices = element("div.notices", { role: "status" });
  const send = async (file) => {
    requireSmallEnough(file);
    return collection.change("POST", "corrections", file);
  };
  async function take(files) {
    const reports = [];
    for (const file of files) {
      fill(notices, reports, notice("note", `Comparing ${file.name}…`));
      const { answer, problem } = await outcome(send(file));
      reports.push(
        problem ? notice("error", `${file.name}: ${problem.message}`) : report(file, answer),
      );
    }
    fill(notices, reports);
  }
  return panel(
    "Corrections made elsewhere",
    element(
      "p.hint",
      {},
      "Edit a download in MarcEdit or any other program, and bring it back. What you have " +
        "changed becomes a correction, which outlasts later harvests. A record whose leader/05 " +
        "you have set to d is left out.",
    ),
    dropZone("Choose edited files", take, signal),
    notices,
  );
}

function report({ name }, { counts: { corrected = 0, ...others }, errors, warnings }) {
  const parts = [
    `${pluralise(corrected, "record")} corrected`,
    ...Object.entries(others).map(([what, count]) => `${figure(count)} ${what}`),
  ];
  return [
    notice(errors.length ? "warning" : "done", `${name}: ${parts.join(", ")}`),
    folded([
      ...errors.map((text) => notice("error", text)),
      ...warnings.map((text) => notice("warning", text)),
    ]),
  ];
}
