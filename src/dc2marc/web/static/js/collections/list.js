// The list of collections, on which the workbench opens, and the deleted ones below it.

import { button } from "../controls.js";
import { askInDialog } from "../dialogs.js";
import { element, fill, pluralise } from "../dom.js";
import { notice } from "../notices.js";
import { outcome } from "../server.js";
import { addressOf, openView } from "../views.js";
import { COLLECTIONS, call, isBusy } from "./collection.js";
import { askForNewCollection } from "./new-collection.js";
import { deliveryCounts, figure, sum, timeElement, workOf } from "./phrases.js";

const POLL_MS = 2000;
const STEPS = [
  ["Harvest", "Paste the address of a repository, a sitemap or a page, or drop files."],
  ["Review", "Doubtful records come first. A correction outlasts every later harvest."],
  ["Deliver", "Download what has changed, or let your catalogue pull it from a feed."],
];

const urlOf = (name) => `${COLLECTIONS}/${encodeURIComponent(name)}`;
const trashUrl = (key) => `${COLLECTIONS}/.deleted/${key}`;

export class CollectionList {
  #signal;
  #timer;
  #shown;
  #heading = element("h1", { tabindex: -1 }, "Collections");
  #new = button(".primary", "New collection", create, { hidden: "" });
  #notices = element("div.notices", { role: "status" });
  #body = element("div.stack.roomy");
  #trash = element("details.trash", { hidden: "" });

  constructor(view, signal) {
    this.#signal = signal;
    const top = element("div.heading", {}, this.#heading, this.#new);
    const parts = [top, this.#notices, this.#body, this.#trash];
    fill(view, element("div.collection-list.stack.roomy", {}, parts));
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
    this.#load();
  }

  async #load() {
    clearTimeout(this.#timer);
    const { answer, problem } = await outcome(call("GET", COLLECTIONS));
    if (this.#signal.aborted) return;
    if (problem) {
      this.#shown = null;
      fill(
        this.#body,
        unavailable(problem, () => this.#load()),
      );
      return;
    }
    if (answer.collections.some(isBusy)) this.#timer = setTimeout(() => this.#load(), POLL_MS);
    if (JSON.stringify(answer) === this.#shown) return;
    this.#shown = JSON.stringify(answer);
    this.#show(answer);
  }

  #show({ collections, deleted }) {
    const focused = document.activeElement?.dataset.key;
    this.#new.hidden = !collections.length;
    const rows = collections.map((status) => row(status, () => this.#delete(status)));
    fill(this.#body, rows.length ? element("ul.panel.row-list", {}, rows) : welcome());
    this.#trash.hidden = !deleted.length;
    fill(
      this.#trash,
      element("summary", {}, `Deleted collections (${figure(deleted.length)})`),
      element(
        "ul.panel.row-list",
        {},
        deleted.map((entry) => this.#deletedRow(entry)),
      ),
    );
    if (focused) this.#body.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus();
  }

  #deletedRow({ key, name, time }) {
    const restore = () => this.#restore(key);
    const erase = () => this.#erase(key, name);
    return element(
      "li",
      {},
      element("span.grow", {}, name, element("span.hint", {}, " · deleted ", timeElement(time))),
      button(".quiet", "Restore", restore, { "aria-label": `Restore ${name}` }),
      button(".quiet", "Erase", erase, { "aria-label": `Erase ${name}` }),
    );
  }

  async #delete({ name, records }) {
    const what = records
      ? `Its ${pluralise(records, "record")}, with all corrections, go`
      : "It goes";
    const deleted = await askInDialog({
      title: `Delete “${name}”?`,
      content: element(
        "p",
        {},
        `${what} to the deleted collections, from where you can restore it. `,
        "Its harvests and its feed stop. Nothing changes in your catalogue.",
      ),
      action: "Delete",
      isDangerous: true,
      submit: () => call("DELETE", urlOf(name)),
    });
    if (!deleted) return;
    const undo = button(".quiet", "Undo", () => this.#restore(deleted.key));
    await this.#report("done", `“${name}” is deleted. `, undo);
    undo.focus();
  }

  async #restore(key) {
    const { answer, problem } = await outcome(call("POST", trashUrl(key)));
    if (problem) await this.#report("error", problem.message);
    else await this.#report("done", `“${answer.name}” is restored.`);
  }

  async #erase(key, name) {
    const erased = await askInDialog({
      title: `Erase “${name}” for good?`,
      content: element("p", {}, "Its corrections and deliveries are lost. This cannot be undone."),
      action: "Erase",
      isDangerous: true,
      submit: () => call("DELETE", trashUrl(key)),
    });
    if (erased) await this.#report("done", `“${name}” is erased.`);
  }

  async #report(kind, ...content) {
    await this.#load();
    fill(this.#notices, notice(kind, content));
    this.#heading.focus(); // the button that was pressed has gone
  }
}

async function create() {
  const name = await askForNewCollection();
  if (name) openView("collections", name, "sources");
}

function row(status, onDelete) {
  const { name, is_unreadable: isUnreadable, error } = status;
  const href = addressOf(
    "collections",
    name,
    status.sources || status.records ? "records" : "sources",
  );
  const title = isUnreadable ? name : element("a", { href, "data-key": `open ${name}` }, name);
  const labels = { "aria-label": `Delete ${name}`, "data-key": `delete ${name}` };
  return element(
    "li.collection-row",
    {},
    element("div", {}, element("h2", {}, title), !isUnreadable && harvestLine(status)),
    isUnreadable ? notice("error", error) : figures(status),
    button(".quiet", "Delete", onDelete, labels),
  );
}

function harvestLine(status) {
  const { last_harvest: last, sources, failures, error } = status;
  const work = workOf(status);
  if (work) return element("p.hint", {}, `${work.phase}… ${work.detail}`);
  if (error) return element("p.hint.toned.error", {}, `Failed: ${error}`);
  if (!last) return element("p.hint", {}, sources ? "Not harvested yet" : "No sources yet");
  return element(
    "p.hint",
    {},
    last.finished ? "Harvested " : "Harvest stopped, ",
    timeElement(last.started),
    failures && element("span.toned.error", {}, ` · ${figure(failures)}\u00a0failed`),
  );
}

function figures({ records, needs_review: review, waiting }) {
  const pair = (label, count, tone, title) =>
    element(
      "div",
      { title },
      element("dt", {}, label),
      element(count ? `dd${tone}` : "dd.zero", {}, figure(count)),
    );
  return element(
    "dl.figures",
    {},
    pair("Records", records, ""),
    pair("To review", review, ".toned.warning"),
    pair("To deliver", sum(waiting), ".toned.note", deliveryCounts(waiting) || undefined),
  );
}

function welcome() {
  const step = ([title, text]) => element("li", {}, element("h3", {}, title), text);
  return element(
    "div.welcome",
    {},
    element("h2", {}, "Correct a record once, and it stays corrected"),
    element(
      "p",
      {},
      "A collection keeps the records of your sources, with your corrections, and knows what " +
        "your catalogue already has.",
    ),
    button(".primary", "New collection", create),
    element("ol.steps", {}, STEPS.map(step)),
    element(
      "p.hint",
      {},
      "Only looking? ",
      element("a", { href: "#convert" }, "Try one page"),
      " without saving.",
    ),
  );
}

function unavailable(problem, retry) {
  const isSignedOut = problem.status === 401;
  return element(
    "div.welcome",
    {},
    element(
      "h2",
      {},
      isSignedOut ? "Collections need the password" : "Collections are not available",
    ),
    !isSignedOut &&
      element(
        "p",
        {},
        problem.message.replace(/^./, (first) => first.toUpperCase()),
        ".",
      ),
    element(
      "p",
      {},
      "You can still ",
      element("a", { href: "#convert" }, "try a page"),
      " without saving it.",
    ),
    problem.status !== 403 &&
      button(".primary", isSignedOut ? "Enter the password" : "Try again", retry),
  );
}
