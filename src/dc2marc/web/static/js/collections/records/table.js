// One page of records. The table is a single stop for the Tab key, after its headings.

import { element, fill, withoutInvisible } from "../../dom.js";
import { explanationOf, reasonLabel, statusLabel, titleOf } from "./labels.js";

const COLUMNS = {
  title: "Title",
  author: "Author",
  year: "Year",
  review: "Review",
  status: "Status",
};

export class RecordTable {
  records = [];
  #body = element("tbody", {
    click: ({ target }) => {
      if (!target.closest("a") && getSelection().isCollapsed)
        target.closest("tr")?.querySelector("a").click();
    },
    focusin: ({ target }) => this.#makeTabStop(target),
  });
  #headings;

  constructor(onSort) {
    this.#headings = Object.entries(COLUMNS).map(([order, label]) =>
      element(
        "th",
        { scope: "col", "data-column": order },
        element("button", { click: () => onSort(order) }, label),
      ),
    );
    const head = element("thead", {}, element("tr", {}, this.#headings));
    this.element = element("table.records", { "aria-label": "Records" }, head, this.#body);
  }

  /** The index of the row that has the focus, or -1. */
  get focusedIndex() {
    return this.#links.indexOf(document.activeElement);
  }

  get isInUse() {
    return this.#body.matches(":hover, :focus-within");
  }

  show(records, { order = "review", reversed, reason }, linkTo) {
    const focused = this.records[this.focusedIndex];
    this.records = records;
    for (const heading of this.#headings) {
      const descends = (order === "review") !== Boolean(reversed);
      const direction = descends ? "descending" : "ascending";
      heading.ariaSort = heading.dataset.column === order ? direction : null;
    }
    fill(
      this.#body,
      records.map((record) => recordRow(record, linkTo(record.number), reason)),
    );
    this.element.hidden = !records.length;
    this.#makeTabStop(this.#links[0]);
    if (focused) this.focus([focused.number], { preventScroll: true });
  }

  /** Puts the focus on the first of these records that is shown, or else on the first row. */
  focus(numbers, options) {
    const places = numbers.map((number) => this.records.findIndex((r) => r.number === number));
    this.#links[places.find((place) => place >= 0) ?? 0]?.focus(options);
  }

  get #links() {
    return [...this.#body.querySelectorAll("a")];
  }

  #makeTabStop(chosen) {
    for (const link of this.#links) link.tabIndex = link === chosen ? 0 : -1;
  }
}

function recordRow(record, href, wantedKind) {
  const cell = (column, ...content) => element("td", { "data-column": column }, content);
  return element(
    "tr",
    { "data-status": record.status },
    cell("title", element("a", { href, dir: "auto" }, titleOf(record))),
    cell("author", element("bdi", {}, withoutInvisible(record.author))),
    cell("year", record.year),
    cell("review", review(record, wantedKind)),
    cell(
      "status",
      statusLabel(record.status),
      record.is_corrected && [" ", element("span.corrected", {}, "Corrected")],
    ),
  );
}

/** One reason is explained: the gravest, or the one that the list is filtered by. */
function review({ needs_review, reasons }, wantedKind) {
  const open = reasons.filter((reason) => !reason.is_seen);
  if (!needs_review) return reasons.length && !open.length && element("span.hint", {}, "Seen");
  const oneOfEachKind = new Map(open.map((reason) => [reason.kind, reason])).values();
  const text = [...open.filter(({ kind }) => kind === wantedKind), ...open]
    .map(explanationOf)
    .find(Boolean);
  return [
    [...oneOfEachKind].map((reason) => [reasonLabel(reason), " "]),
    text && element("p.hint", { title: text }, text),
  ];
}
