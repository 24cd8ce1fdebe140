// The header of an open collection: its name, its tabs, and the work that is under way.

import { button } from "../controls.js";
import { element, fill, pluralise } from "../dom.js";
import { notice } from "../notices.js";
import { outcome } from "../server.js";
import { figure, sum, timeElement, workOf } from "./phrases.js";

// The number on a tab, and the words after it.
const BADGES = {
  records: (status) => [status.needs_review, "to review"],
  sources: (status) => [status.failures, "failed"],
  deliver: (status) => [sum(status.waiting), "waiting"],
};

export class CollectionHeader {
  #collection;
  #links;
  #size = element("p.hint");
  // Only the phase is announced, because the counts change every second.
  #phase = element("span.phase", { role: "status" });
  #detail = element("span.hint");
  #progress = element("progress", { "aria-label": "Work on the collection", hidden: "" });
  #button = button("", "", () => this.#startOrStop(), { hidden: "" });
  #notices = element("div.notices", { role: "alert" });
  #refusal = null; // of the last thing that was asked for here

  constructor(collection, tabs) {
    this.#collection = collection;
    this.#links = Object.entries(tabs).map(([key, { label }]) =>
      element("a", { href: collection.link(key), "data-tab": key }, label, element("span")),
    );
    this.heading = element("h1", { tabindex: -1 }, collection.name);
    this.element = element(
      "div.collection-header",
      {},
      element(
        "div.collection-title",
        {},
        this.heading,
        this.#size,
        element(
          "div.work",
          {},
          this.#progress,
          element("p", {}, this.#phase, " ", this.#detail),
          this.#button,
        ),
      ),
      element("nav.tabs", { "aria-label": "Collection" }, this.#links),
      this.#notices,
    );
    collection.onStatus(() => this.#show());
  }

  showTab(key) {
    for (const link of this.#links) {
      link.setAttribute("aria-current", link.dataset.tab === key ? "page" : "false");
    }
  }

  /** Has the server map what waits, such as all records after a change of crosswalk. */
  catchUp() {
    return this.#ask("POST", "mapping");
  }

  #startOrStop() {
    this.#ask(this.#collection.status.harvest ? "DELETE" : "POST", "harvest", {});
  }

  async #ask(method, path, body) {
    this.#refusal = (await outcome(this.#collection.change(method, path, body))).problem;
    this.#showNotices();
  }

  #show() {
    const { status } = this.#collection;
    this.#refusal = null;
    this.#showNotices();
    this.#links[0].parentNode.hidden = !status;
    if (!status) return;
    fill(this.#size, pluralise(status.records, "record"));
    for (const link of this.#links) {
      const [count, words] = BADGES[link.dataset.tab]?.(status) ?? [];
      const badge = [figure(count ?? 0), element("span", {}, ` ${words}`)];
      fill(link.lastChild, count && [" ", element("span.tab-count", {}, badge)]);
    }
    const work = workOf(status);
    if (status.pending && !work && !status.error) this.catchUp(); // another program has left it
    const phase = work?.phase ?? (status.last_harvest ? lastHarvestPhase(status) : "");
    if (this.#phase.textContent !== phase) fill(this.#phase, phase);
    this.#phase.classList.toggle("hint", !work);
    fill(this.#detail, work ? work.detail : phase && timeElement(status.last_harvest.started));
    this.#progress.hidden = !work;
    this.#button.hidden = !status.sources || status.harvest === "elsewhere";
    fill(this.#button, status.harvest ? "Stop" : "Harvest now");
  }

  #showNotices() {
    const { status, problem } = this.#collection;
    const message = (problem ?? this.#refusal)?.message ?? status?.error ?? "";
    if (message === this.#notices.dataset.message) return;
    this.#notices.dataset.message = message;
    const wasHarvest = status?.has_harvest_failed;
    const retry = () => (wasHarvest ? this.#ask("POST", "harvest", {}) : this.catchUp());
    const what = wasHarvest ? "The harvest failed: " : "Not all records are up to date: ";
    const isOfWork = !problem && !this.#refusal;
    const action = isOfWork ? retry : !status && (() => location.reload());
    const content = [
      isOfWork && what,
      message,
      action && [" ", button(".quiet", "Try again", action)],
    ];
    fill(this.#notices, message && notice("error", content));
  }
}

const lastHarvestPhase = ({ last_harvest: last }) =>
  last.finished ? "Last harvested" : "Last harvest was stopped";
