// The tab Sources: adding addresses and files, the list of sources, and the latest harvests.

import { bookmarkletLink } from "../../convert/bookmarklet.js";
import { panel as titledPanel } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { dropZone } from "../../files.js";
import { notice } from "../../notices.js";
import { latestOnly, outcome } from "../../server.js";
import { fromFile } from "../../sources.js";
import { isBusy } from "../collection.js";
import { AddressForm } from "./address-form.js";
import { takeHandedOver } from "./hand-over.js";
import { HarvestList } from "./harvests.js";
import { SourceList } from "./source-list.js";
import { upload } from "./uploads.js";

const BUSY_RELOAD_MS = 2000; // counting the records of each source is slow in a large collection

export function mount(panel, collection, signal) {
  const notices = element("div.notices", { role: "status" });
  const loadError = element("div.notices", { role: "alert" });
  const report = (...content) => fill(notices, content);
  const addresses = new AddressForm(collection, report, signal);
  const sources = new SourceList(collection, report);
  const harvests = new HarvestList(collection, report);
  const addFiles = (files) =>
    upload(
      collection,
      files.map((file) => fromFile(file)),
      report,
    );
  const others = element(
    "div.stack",
    {},
    dropZone("Choose files", addFiles, signal),
    element(
      "p.hint",
      {},
      "Spreadsheets, XML, saved pages and more. For a page behind a login, drag ",
      bookmarkletLink(),
      " to the bookmarks bar, and click it on that page.",
    ),
  );
  fill(
    panel,
    element(
      "div.stack.roomy",
      {},
      titledPanel(
        "Add a source",
        element("div.add-source", {}, addresses.form, others),
        addresses.found,
      ),
      notices,
      loadError,
      element("div.side-by-side.even", {}, sources.element, harvests.element),
    ),
  );

  let loadedAt = 0;
  const load = latestOnly(0, async () => {
    loadedAt = Date.now();
    const { answer, problem } = await outcome(collection.get("sources"));
    if (signal.aborted) return;
    fill(loadError, problem && notice("error", problem.message));
    if (problem) return;
    sources.show(answer);
    harvests.show(answer);
  });
  collection.onStatus((status) => {
    if (!isBusy(status) || Date.now() - loadedAt > BUSY_RELOAD_MS) load();
  }, signal);
  load();

  const handed = takeHandedOver(collection.name);
  if (handed[0]?.url) addresses.lookAt(handed[0].url);
  else if (handed.length) upload(collection, handed, report);
}
