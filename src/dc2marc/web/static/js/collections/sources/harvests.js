// The latest harvests with their problems, and the two things that a harvest leaves to the user:
// taking a far poorer version of a record, and withdrawing many records at once.

import { button, panel } from "../../controls.js";
import { askInDialog } from "../../dialogs.js";
import { element, fill, pluralise } from "../../dom.js";
import { folded, notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { harvestCounts, timeElement } from "../phrases.js";

export class HarvestList {
  #collection;
  #report;
  #rows = new Map(); // by number
  #refusedShown;
  #refused = element("div.refused.stack", { hidden: "" });
  #schedule = element("span");
  #list = element("ul.row-list");
  element = panel(["Harvests", " ", this.#schedule], this.#refused, this.#list);

  constructor(collection, report) {
    this.#collection = collection;
    this.#report = report;
    this.element.classList.add("flush");
  }

  show({ harvests, refused, next_harvest: next }) {
    const link = element(
      "a",
      { href: this.#collection.link("settings", "harvesting") },
      "Set a schedule",
    );
    const due = next * 1000 > Date.now() ? ["Next: ", timeElement(next * 1000)] : "Next: due now";
    const schedule = JSON.stringify(next);
    if (this.#schedule.dataset.shown !== schedule) fill(this.#schedule, next ? due : link);
    this.#schedule.dataset.shown = schedule;
    this.#showRefused(refused);
    if (!harvests.length) fill(this.#list, element("li.hint", {}, "None yet."));
    else if (!this.#rows.has(harvests[0].number)) this.#rebuild(harvests);
    harvests.forEach((harvest, place) => {
      const isRunning = !place && Boolean(this.#collection.status.harvest);
      this.#rows.get(harvest.number).update(harvest, isRunning);
    });
  }

  #rebuild(harvests) {
    this.#rows = new Map(
      harvests.map(({ number, has_open_failures: hasOpenFailures }, place) => [
        number,
        this.#row(number, !place || hasOpenFailures),
      ]),
    );
    fill(
      this.#list,
      [...this.#rows.values()].map((row) => row.element),
    );
  }

  #row(number, isCurrent) {
    const summary = element("summary");
    const problems = element("div.notices");
    let problemCount;
    let shown;
    const load = async () => {
      if (!details.open) return;
      const { answer, problem } = await outcome(this.#collection.get(`harvests/${number}`));
      if (answer && answer.problems.length === problemCount) return;
      problemCount = answer?.problems.length;
      const notices = answer?.problems.map((found) => this.#problemNotice(found, isCurrent));
      const none = element("p.hint", {}, "No problems.");
      fill(
        problems,
        problem ? notice("error", problem.message) : notices.length ? folded(notices) : none,
      );
    };
    const details = element("details.grow", { toggle: load }, summary, problems);
    details.open = isCurrent;
    const update = ({ started, finished, counts }, isRunning) => {
      const state = finished ? "" : isRunning ? "running" : "stopped";
      const text = [state, harvestCounts(counts) || (finished && "nothing new")];
      if (JSON.stringify([state, counts]) === shown) return;
      shown = JSON.stringify([state, counts]);
      fill(
        summary,
        timeElement(started),
        element("span.hint", {}, ` · ${text.filter(Boolean).join(" · ")}`),
      );
      load();
    };
    return { element: element("li", {}, details), update };
  }

  #problemNotice({ name, status, message, missing_percent: percent }, isCurrent) {
    const withdraw = () => this.#withdraw(name, percent);
    return notice(
      status === "notice" ? "note" : "error",
      element("span.source-name", {}, name),
      `: ${message}`,
      percent && isCurrent && [". ", button(".quiet", "Withdraw them", withdraw)],
    );
  }

  #withdraw(name, percent) {
    return askInDialog({
      title: "Withdraw the missing records?",
      content: element(
        "p",
        {},
        `${percent}% of the records of ${name} are missing. That may be a fault of the source. ` +
          `If you go on, all sources are harvested again, and each may lose up to ${percent}% ` +
          "of its records. The next delivery deletes them from your catalogue.",
      ),
      action: "Harvest and withdraw",
      isDangerous: true,
      submit: () => this.#collection.change("POST", "harvest", { withdraw_missing: percent }),
    });
  }

  #showRefused(refused) {
    if (JSON.stringify(refused) === this.#refusedShown) return;
    this.#refusedShown = JSON.stringify(refused);
    const row = ({ name, key }) =>
      element(
        "div.row",
        {},
        element("span.grow.source-name", {}, name),
        button(".quiet", "Accept", () => this.#accept([key]), { "aria-label": `Accept ${name}` }),
      );
    const acceptAll = () => this.#accept(refused.map(({ key }) => key));
    fill(
      this.#refused,
      element("h3", {}, `${pluralise(refused.length, "poorer version")} not taken`),
      element(
        "p.hint",
        {},
        "These now say far less than before, as an error page or a login page would. Each keeps " +
          "its earlier record until you accept the new version.",
      ),
      folded(refused.map(row)),
      refused.length > 1 && element("div", {}, button("", "Accept all", acceptAll)),
    ).hidden = !refused.length;
  }

  async #accept(keys) {
    const { problem } = await outcome(this.#collection.change("POST", "refused", { keys }));
    const done = `Accepted ${pluralise(keys.length, "poorer version")}.`;
    this.#report(problem ? notice("error", problem.message) : notice("done", done));
    this.element.firstChild.focus();
  }
}
