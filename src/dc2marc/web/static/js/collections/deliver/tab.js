// The tab Deliver: what has changed, all records, earlier deliveries, and edited files.

import { choices, choose } from "../../choices.js";
import { button, control, panel as titledPanel } from "../../controls.js";
import { element, fill, pluralise } from "../../dom.js";
import { fillFormSelects } from "../../downloads.js";
import { folded, notice } from "../../notices.js";
import { latestOnly, outcome } from "../../server.js";
import { deliveryCounts, figure, sum, timeElement } from "../phrases.js";
import { correctionsPanel } from "./corrections.js";

const KINDS = {
  new: ["New", "done"],
  changed: ["Changed", "note"],
  withdrawn: ["Withdrawn", "error"],
};
const DELIVERIES_SHOWN = 10;

export function mount(panel, collection, signal) {
  fill(panel, new DeliverTab(collection, signal).element);
}

class DeliverTab {
  #collection;
  #signal;
  #isWriting = false;
  #listed;
  #form = element("select");
  #charset = element("select");
  #counts = element("dl.figures.large");
  #warnings = element("div.notices");
  #remarks = element("div.notices");
  #deliver = button(".primary", "", () => this.#downloadChanges());
  #all = button("", "Download all", () => this.#download("export"));
  #notices = element("div.notices", { role: "status" });
  #earlier = element("div");

  constructor(collection, signal) {
    this.#collection = collection;
    this.#signal = signal;
    const [form, charset] = [this.#form, this.#charset];
    fillFormSelects(form, charset, choices);
    for (const select of [form, charset]) {
      select.addEventListener("change", () => choose({ form: form.value, charset: charset.value }));
    }
    const earlier = titledPanel("Earlier deliveries", this.#earlier);
    earlier.classList.add("flush");
    const next = titledPanel(
      "Next delivery",
      this.#counts,
      this.#warnings,
      this.#remarks,
      element(
        "div.row.wrap",
        {},
        control("Form", form),
        control("Character set", charset),
        this.#deliver,
        this.#all,
      ),
      element(
        "p.hint",
        {},
        "Downloading the changes notes them as delivered, so the next delivery starts from here. " +
          "Downloading all records notes nothing, and holds no withdrawals. Your catalogue can also ",
        element("a", { href: collection.link("settings", "feed") }, "pull the records from a feed"),
        ".",
      ),
      this.#notices,
    );
    this.element = element(
      "div.stack.roomy",
      {},
      next,
      element("div.side-by-side.even", {}, earlier, correctionsPanel(collection, signal)),
    );
    collection.onStatus(() => this.#show(), signal);
    this.#show();
    collection.refresh();
  }

  #show() {
    const { waiting, held, pending, needs_review: review } = this.#collection.status;
    const count = ([kind, [label, tone]]) =>
      element(
        "div",
        {},
        element("dt", {}, label),
        element(waiting[kind] ? `dd.toned.${tone}` : "dd.zero", {}, figure(waiting[kind])),
      );
    fill(this.#counts, Object.entries(KINDS).map(count));
    const total = sum(waiting);
    const reviewLink = element("a", { href: this.#collection.link("records") }, "Review them");
    fill(
      this.#remarks,
      held &&
        notice("warning", `Held back until reviewed: ${pluralise(held, "record")}. `, reviewLink),
      !held &&
        review &&
        total &&
        notice(
          "note",
          `Not reviewed yet, but not held back: ${pluralise(review, "record")}. `,
          reviewLink,
        ),
      pending &&
        notice(
          "warning",
          `Still to be brought up to date: ${pluralise(pending, "record")}. Wait for that, or their changes come in a later delivery.`,
        ),
    );
    fill(this.#deliver, total ? `Download ${pluralise(total, "change")}` : "Nothing to deliver");
    this.#deliver.ariaDisabled = !total;
    this.#loadDeliveries();
  }

  #loadDeliveries = latestOnly(0, async () => {
    const { answer, problem } = await outcome(this.#collection.get("deliveries"));
    if (this.#signal.aborted) return;
    if (problem) fill(this.#notices, notice("error", problem.message));
    else this.#showDeliveries(answer);
  });

  #showDeliveries({ deliveries, offered, warnings }) {
    const link = () => element("a", { href: this.#collection.link("settings") }, "Settings");
    fill(
      this.#warnings,
      warnings.map((text) => notice("warning", text, " (", link(), ")")),
    );
    fill(this.#all, `Download all ${pluralise(offered, "record")}`).hidden = !offered;
    if (deliveries.length === this.#listed) return;
    this.#listed = deliveries.length;
    const row = ({ number, time, counts }) =>
      element(
        "li",
        {},
        element(
          "div.grow",
          {},
          element("p", {}, element("strong", {}, `Delivery ${number}`), " · ", timeElement(time)),
          element("p.hint", {}, deliveryCounts(counts)),
        ),
        button(".quiet", "Download again", () => this.#download(`deliveries/${number}/file`), {
          "aria-label": `Download again: delivery ${number}`,
        }),
      );
    const rows = deliveries.map(row);
    const older = rows.splice(DELIVERIES_SHOWN);
    const none = element("li.hint", {}, "None yet. Each can be downloaded again, as it was then.");
    fill(
      this.#earlier,
      element("ul.row-list", {}, rows.length ? rows : none),
      older.length &&
        element(
          "details",
          {},
          element("summary", {}, `${figure(older.length)} older`),
          element("ul.row-list", {}, older),
        ),
    );
  }

  #downloadChanges() {
    const { waiting: counts } = this.#collection.status;
    if (sum(counts)) this.#download("deliveries", { counts });
  }

  /** Has the server write a file, and then lets the browser fetch it straight to the disk. */
  async #download(path, body = {}) {
    if (this.#isWriting) return;
    this.#isWriting = true;
    fill(this.#notices, notice("note", "Writing the file…"));
    const query = { to: this.#form.value, charset: this.#charset.value };
    const { answer, problem } = await outcome(this.#collection.change("POST", path, body, query));
    this.#isWriting = false;
    if (answer?.token) {
      const href = this.#collection.url(`downloads/${answer.token}`);
      element("a", { href, download: answer.saved_as }).click();
    }
    fill(
      this.#notices,
      problem ? notice("error", `Nothing was saved: ${problem.message}`) : written(answer),
    );
    this.#notices.scrollIntoView({ block: "nearest" });
    this.#show();
  }
}

function written({ records, saved_as: name, delivery, omissions, warnings }) {
  const saved = `${pluralise(records, "record")} saved as ${name}`;
  return [
    records
      ? notice("done", delivery ? `Delivery ${delivery}: ${saved}` : saved)
      : notice("error", "Nothing was saved, because no record could be written."),
    folded([
      ...omissions.map((text) => notice("error", `Not written: ${text}`)),
      ...warnings.map((text) => notice("warning", text)),
    ]),
  ];
}
