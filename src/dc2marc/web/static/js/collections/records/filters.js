// The search box and the filters above the table. Their counts are of the whole collection.

import { brief, element, fill, fillSelect } from "../../dom.js";
import { filtersOf } from "./address.js";
import { STATUSES, capitalised } from "./labels.js";

const SEARCH_DELAY_MS = 200;
const SCOPES = { all: "All", review: "Needs review", corrected: "Corrected" };

const counted = (label, count) => `${label} (${count.toLocaleString("en")})`;

export class Filters {
  #change;
  #query = {};
  #timer = null;
  #search = element("input", {
    type: "search",
    placeholder: "Search titles, names, subjects and numbers",
    "aria-label": "Search the records",
    input: () => this.#searchSoon(),
  });
  #status = this.#select("status", "Status");
  #source = this.#select("source", "Source");
  #scopes = Object.keys(SCOPES).map((scope) =>
    element("button", {
      click: () => this.#change({ review: "", corrected: "", reason: "", [scope]: "true" }),
    }),
  );
  #reasons = element("div.chips", { role: "group", "aria-label": "Reason for review" });
  #value = element("button.chip", { click: () => this.#change({ kind: "", value: "" }) });
  #clear = element("button.quiet", { click: () => this.clear() }, "Clear the filters");

  /** `change` is called with the parts of the query that the user has changed. */
  constructor(change) {
    this.#change = change;
    this.element = element(
      "div.filters",
      { role: "search" },
      element(
        "div.row.wrap",
        {},
        element("div.segments", { role: "group", "aria-label": "Show" }, this.#scopes),
        this.#search,
        this.#status,
        this.#source,
      ),
      element("div.chips", {}, this.#value, this.#reasons, this.#clear),
    );
    this.#value.hidden = this.#clear.hidden = true;
    for (const [index, label] of Object.values(SCOPES).entries()) fill(this.#scopes[index], label);
  }

  focus() {
    this.#search.select();
  }

  clear() {
    this.#change(Object.fromEntries(Object.keys(filtersOf(this.#query)).map((name) => [name, ""])));
    this.focus();
  }

  /** Shows the query of the address, unless the user has typed more since. */
  showQuery(query) {
    this.#query = query;
    if (!this.#timer) this.#search.value = query.search ?? "";
    this.#value.hidden = !query.value;
    fill(this.#value, `${capitalised(query.kind ?? "")}: ${brief(query.value ?? "")} ×`);
    this.#clear.hidden = !Object.keys(filtersOf(query)).length;
  }

  /** The controls are updated and not made anew, so that they keep the focus during a harvest. */
  showCounts(counts) {
    const { review, reason, corrected, status = "", source = "" } = this.#query;
    const chosen = corrected ? "corrected" : review || reason ? "review" : "all";
    for (const [index, [scope, label]] of Object.entries(SCOPES).entries()) {
      showToggle(this.#scopes[index], label, counts[scope], scope === chosen);
    }
    for (const [index, { kind, label, count }] of counts.reasons.entries()) {
      const chip = this.#reasons.children[index] ?? this.#addReason(kind);
      showToggle(chip, label, count, kind === reason);
      chip.hidden = !count && kind !== reason && chip !== document.activeElement;
    }
    const statuses = Object.entries(counts.statuses).map(([name, count]) => [
      name,
      counted(STATUSES[name], count),
    ]);
    const sources = counts.sources.map(({ number, name }) => [String(number), name]);
    showOptions(this.#status, [["", "Any status"], ...statuses], status);
    showOptions(this.#source, [["", "Any source"], ...sources], source);
    this.#source.hidden = sources.length < 2 && !source;
  }

  #addReason(kind) {
    const click = () => this.#change({ reason: this.#query.reason === kind ? "" : kind });
    return this.#reasons.appendChild(element("button.chip", { click, "data-reason": kind }));
  }

  #select(name, label) {
    const change = ({ target }) => this.#change({ [name]: target.value });
    return element("select", { "aria-label": label, change });
  }

  #searchSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = null;
      if (this.element.checkVisibility()) this.#change({ search: this.#search.value });
    }, SEARCH_DELAY_MS);
  }
}

function showToggle(button, label, count, isPressed) {
  fill(button, label, " ", element("span.count", {}, count.toLocaleString("en")));
  button.ariaPressed = isPressed;
}

function showOptions(select, pairs, chosen) {
  // New options would close the menu that the user may have open.
  if (select === document.activeElement) select.value = chosen;
  else fillSelect(select, pairs, chosen);
}
