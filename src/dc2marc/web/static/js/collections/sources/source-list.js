// The sources that a collection has.

import { button, panel } from "../../controls.js";
import { askInDialog } from "../../dialogs.js";
import { element, fill, pluralise } from "../../dom.js";
import { notice } from "../../notices.js";
import { figure } from "../phrases.js";

const FIRST_SHOWN = 50;
const KINDS = {
  pages: "Address",
  repository: "Repository",
  sitemap: "Sitemap or feed",
  upload: "File",
  path: "On the server",
  "url-list": "List of addresses on the server",
};

export class SourceList {
  #collection;
  #report;
  #shown;
  #rows = new Map(); // by number. They are kept, so that a new count does not take the focus away.
  #limit = FIRST_SHOWN;
  #list = element("div");
  element = panel("Sources", this.#list);

  constructor(collection, report) {
    this.#collection = collection;
    this.#report = report;
    this.element.classList.add("flush");
  }

  show({ sources }) {
    const shown = JSON.stringify([this.#limit, sources.map((s) => ({ ...s, records: 0 }))]);
    if (shown !== this.#shown) this.#rebuild(sources);
    this.#shown = shown;
    for (const { number, records } of sources) {
      if (this.#rows.has(number)) fill(this.#rows.get(number), pluralise(records, "record"));
    }
  }

  #rebuild(sources) {
    const latest = sources.toReversed().slice(0, this.#limit);
    this.#rows = new Map(latest.map(({ number }) => [number, element("span")]));
    const showAll = () => {
      this.#limit = Infinity;
      this.show({ sources });
    };
    const rows = [
      ...latest.map((source) => this.#row(source)),
      sources.length > latest.length &&
        element("li", {}, button(".quiet", `Show all ${figure(sources.length)}`, showAll)),
      !sources.length && element("li.hint", {}, "None yet. Add an address or a file above."),
    ];
    fill(this.#list, element("ul.row-list", {}, rows));
  }

  #row(source) {
    const { number, kind, name, sets, prefix, start, end, is_table: isTable } = source;
    const details = [
      KINDS[kind],
      sets.length && `${sets.length > 1 ? "sets" : "set"} ${sets.join(", ")}`,
      prefix,
      start && `from ${start}`,
      end && `until ${end}`,
    ];
    const link = (content, ...parts) =>
      element("a", { href: this.#collection.link(...parts) }, content);
    return element(
      "li",
      {},
      element(
        "div.grow",
        {},
        element("p.source-name", {}, name),
        element(
          "p.hint",
          {},
          details.filter(Boolean).map((text) => `${text} · `),
          this.#rows.get(number),
          isTable && [" · ", link("say what its columns mean", "settings", "columns")],
        ),
      ),
      button(".quiet", "Remove", () => this.#remove(source), { "aria-label": `Remove ${name}` }),
    );
  }

  async #remove({ number, name }) {
    const removed = await askInDialog({
      title: "Remove this source?",
      content: [
        element("p.source-name", {}, name),
        element(
          "p",
          {},
          "The records that only it gave are withdrawn, and the next delivery deletes them from " +
            "your catalogue. Their corrections apply again if you add the source again.",
        ),
      ],
      action: "Remove",
      isDangerous: true,
      submit: () => this.#collection.change("DELETE", `sources/${number}`),
    });
    if (!removed) return;
    this.#report(notice("done", `Removed ${name}.`));
    this.element.firstChild.focus();
  }
}
