// The list of records: it loads the page that the address names, and follows a harvest.

import { confirmed } from "../../dialogs.js";
import { element, fill, pluralise } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { isBusy } from "../collection.js";
import { filtersOf, recordsLink, withoutPage } from "./address.js";
import { Filters } from "./filters.js";
import { isTyping, keyHints, runShortcut } from "./keys.js";
import { RecordTable } from "./table.js";

const FOLLOW_PAUSE_MS = 1500;
const KEYS = { "↓ ↑": "move", Enter: "open", S: "mark as seen", "/": "search" };

export class RecordList {
  #collection;
  #query = {};
  #answer = null;
  #loads = 0;
  #isLoading = false;
  #isFollowing = false;
  #isBehind = false;
  #isStepping = false;
  #filters = new Filters((changes) => this.#go(changes));
  #table = new RecordTable((order) => this.#sort(order));
  #notices = element("div.notices", { role: "status" });
  #range = element("p.range", { role: "status" });
  #empty = element("div.no-rows", { hidden: true });
  #refresh = element(
    "button.quiet",
    { click: () => this.#load([]) },
    "The list has changed. Show it",
  );
  #markAll = element("button.quiet", { click: () => this.#markAllSeen() }, "Mark all as seen…");
  #previous = element("button", { click: () => this.#turn(-1) }, "Previous page");
  #next = element("button", { click: () => this.#turn(1) }, "Next page");
  #pageNumber = element("span.hint");
  #pager = element("div.list-foot", {}, this.#previous, this.#pageNumber, this.#next);

  constructor(collection, signal) {
    this.#collection = collection;
    this.#refresh.hidden = this.#markAll.hidden = this.#pager.hidden = true;
    this.element = element(
      "div.record-list.stack",
      { hidden: true, tabindex: -1, keydown: (event) => this.#onKey(event) },
      element("h2.unseen", {}, "Records"),
      this.#filters.element,
      this.#notices,
      element(
        "div.panel",
        {},
        element("div.list-head", {}, this.#range, this.#refresh, keyHints(KEYS), this.#markAll),
        this.#table.element,
        this.#empty,
        this.#pager,
      ),
    );
    collection.onStatus(() => this.#follow(), signal);
  }

  /** Shows the query. The focus goes to the first of the records `wanted` that is on the page. */
  async show(query, wanted) {
    this.#query = query;
    this.#filters.showQuery(query);
    fill(this.#notices);
    // The keys work only while the focus is in the list.
    if (!this.element.matches(":focus-within")) this.element.focus({ preventScroll: true });
    await this.#load(wanted);
  }

  async #load(wanted) {
    const load = ++this.#loads;
    this.#table.element.ariaBusy = this.#isLoading = true;
    const { answer, problem } = await outcome(this.#collection.get("records", this.#query));
    if (load !== this.#loads) return;
    this.#table.element.ariaBusy = this.#isLoading = false;
    if (problem) return this.#report(problem);
    this.#showRows(answer);
    if (wanted) this.#table.focus(wanted);
    if (this.#isBehind) this.#follow();
  }

  #showRows(answer) {
    const { records, page, pages } = (this.#answer = answer);
    const linkTo = (number) => recordsLink(this.#collection, withoutPage(this.#query), number);
    this.#table.show(records, this.#query, linkTo);
    this.#showCounts(answer);
    this.#refresh.hidden = true;
    this.#markAll.hidden = !answer.filters.review || !records.length;
    this.#pager.hidden = pages === 1;
    this.#previous.ariaDisabled = page === 1;
    this.#next.ariaDisabled = page === pages;
    fill(this.#pageNumber, `${page.toLocaleString("en")} of ${pages.toLocaleString("en")}`);
    fill(this.#empty, !records.length && this.#whyEmpty(answer.filters)).hidden =
      records.length > 0;
  }

  #showCounts({ filters, count }) {
    this.#filters.showCounts(filters);
    // A screen reader would otherwise read out every step of a harvest.
    this.#range.ariaLive = isBusy(this.#collection.status) ? "off" : "polite";
    const text = pluralise(count, "record");
    if (this.#range.textContent !== text) fill(this.#range, text);
  }

  #whyEmpty({ all }) {
    const message = (title, ...text) => [element("h3", {}, title), element("p", {}, text)];
    const { status } = this.#collection;
    if (!all && status.sources && isBusy(status)) {
      return message("The first records are on their way", "They appear here as they arrive.");
    }
    if (!all) {
      const link = element("a", { href: this.#collection.link("sources") }, "Add a source");
      return message("No records yet", link, ", and its records will be listed here.");
    }
    const clear = element("button", { click: () => this.#filters.clear() }, "Show all records");
    const isDone = Object.keys(filtersOf(this.#query)).every((n) =>
      ["review", "reason"].includes(n),
    );
    return message(isDone ? "Nothing here needs review" : "No record matches", clear);
  }

  /** Reads the list again. Rows that the user may be reading are not moved unasked. */
  async #follow() {
    this.#isBehind = true;
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    while (this.#isBehind && !this.#isLoading && this.element.checkVisibility()) {
      this.#isBehind = false;
      const load = this.#loads;
      const { answer } = await outcome(this.#collection.get("records", this.#query));
      if (answer && load === this.#loads) this.#showQuietly(answer);
      await new Promise((resolve) => setTimeout(resolve, FOLLOW_PAUSE_MS));
    }
    this.#isFollowing = false;
  }

  #showQuietly(answer) {
    const shown = this.#table.records;
    const keepsRows = shown.every(({ number }, index) => answer.records[index]?.number === number);
    const isSettled = !isBusy(this.#collection.status) || shown.length < answer.page_size;
    if (JSON.stringify(answer) === JSON.stringify(this.#answer) && shown.length) return;
    if (keepsRows || (isSettled && !this.#table.isInUse && !scrollY)) return this.#showRows(answer);
    this.#showCounts(answer);
    this.#refresh.hidden = false;
  }

  #go(changes) {
    const link = recordsLink(this.#collection, { ...withoutPage(this.#query), ...changes });
    // One search is one step for Back, however many letters it has.
    if (changes.search && this.#query.search) location.replace(link);
    else location.assign(link);
  }

  #sort(order) {
    const reverses = order === (this.#query.order ?? "review") && !this.#query.reversed;
    this.#go({ order, reversed: reverses ? "true" : "" });
  }

  async #turn(step) {
    const page = this.#answer.page + step;
    if (page < 1 || page > this.#answer.pages) return;
    await this.#openPage(page, []);
  }

  #openPage(page, wanted) {
    const query = { ...this.#query, page };
    if (page !== this.#answer.page)
      history.pushState(null, "", recordsLink(this.#collection, query));
    return this.show(query, wanted);
  }

  #onKey(event) {
    const move = (side) => () => void this.#step(side);
    const [down, up] = [move("next"), move("previous")];
    if (event.target.type === "search") {
      runShortcut(event, { ArrowDown: () => this.#table.focus([]) });
    } else if (!isTyping(event)) {
      const search = () => this.#filters.focus();
      const s = () => void (event.repeat || this.#step("next", { marksSeen: true }));
      runShortcut(event, { j: down, ArrowDown: down, k: up, ArrowUp: up, s, "/": search });
    }
  }

  async #step(side, { marksSeen } = {}) {
    const { records, focusedIndex } = this.#table;
    if (this.#isStepping) return;
    if (focusedIndex < 0) return this.#table.focus([]);
    const neighbour = records[focusedIndex + (side === "next" ? 1 : -1)];
    if (neighbour && !marksSeen) return this.#table.focus([neighbour.number]);
    this.#isStepping = true;
    const { problem } = await outcome(
      this.#stepFrom(records[focusedIndex], side, marksSeen, neighbour),
    );
    this.#isStepping = false;
    if (problem) this.#report(problem);
  }

  /** The neighbour is found first, because marking a record moves it and all that follow it. */
  async #stepFrom({ number, reasons }, side, marksSeen, neighbour) {
    const around = (n) => this.#collection.get(`records/${n}/neighbours`, withoutPage(this.#query));
    const target = neighbour?.number ?? (await around(number))[side];
    const seen = reasons.map(({ id }) => id);
    if (marksSeen) await this.#collection.change("PUT", `records/${number}/seen`, { seen });
    else if (!target) return;
    const { page } = await around(target ?? number);
    if (this.element.checkVisibility()) await this.#openPage(page, [target ?? number]);
  }

  async #markAllSeen() {
    const filters = filtersOf(this.#query);
    const counted = await outcome(this.#collection.get("records", { ...filters, review: true }));
    if (counted.problem) return this.#report(counted.problem);
    const { count, filters: counts } = counted.answer;
    if (!count) return fill(this.#notices, notice("note", "None of these records needs review."));
    const reason = counts.reasons.find(({ kind }) => kind === filters.reason);
    const scope = reason
      ? `Only the reason “${reason.label}” is marked. Other reasons stay open.`
      : "All their reasons for review are marked.";
    const question = `Mark ${pluralise(count, "record")} as seen?`;
    const explanation = `${scope} This can be undone only one record at a time.`;
    if (!(await confirmed(question, explanation, "Mark as seen"))) return;
    fill(this.#notices, notice("note", "Marking the records as seen…"));
    const { answer, problem } = await outcome(
      this.#collection.change("POST", "records/seen", {}, filters),
    );
    if (problem) return this.#report(problem);
    await this.#load();
    fill(this.#notices, notice("done", `Marked ${pluralise(answer.count, "record")} as seen.`));
    this.element.focus({ preventScroll: true });
  }

  #report(problem) {
    fill(this.#notices, notice("error", problem.message));
  }
}
