// Looking at an address, choosing what to take from it, and adding it.

import { AS_TYPED, button, control, select } from "../../controls.js";
import { element, fill, pluralise } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { fromAddress } from "../../sources.js";
import { call } from "../collection.js";
import { figure } from "../phrases.js";
import { Samples } from "./samples.js";
import { setPicker } from "./set-picker.js";
import { addedNotice } from "./uploads.js";

// For each kind that the server finds: the kind of source, its heading, and what to say of it.
const KINDS = {
  page: ["pages", "A web page", () => "Each harvest checks it for changes."],
  pages: [
    "pages",
    "Several pages",
    ({ size }) => `Each harvest checks these ${figure(size)} for changes.`,
  ],
  file: [
    "pages",
    "A file of records",
    ({ size, is_size_exact: isExact }) =>
      `It has ${isExact ? "" : "at least "}${pluralise(size, "record")}. Each harvest reads it again.`,
  ],
  sitemap: ["sitemap", "A sitemap", ({ size }) => `It lists ${pluralise(size, "page")}.`],
  index: [
    "sitemap",
    "A list of sitemaps",
    ({ size }) => `It leads to ${pluralise(size, "sitemap")}.`,
  ],
  feed: [
    "sitemap",
    "A news feed",
    ({ size }) => `It links to ${pluralise(size, "page")}. Each harvest adds the new ones.`,
  ],
  repository: ["repository", "An OAI-PMH repository", aboutRepository],
};

export class AddressForm {
  found = element("div.found");
  #collection;
  #report;
  #signal;
  #looking = new AbortController();
  #input = element("textarea", {
    ...AS_TYPED,
    rows: 2,
    required: "",
    placeholder: "https://repository.example.org/oai",
    keydown: (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.form.requestSubmit();
    },
  });

  constructor(collection, report, signal) {
    this.#collection = collection;
    this.#report = report;
    this.#signal = signal;
    const submit = (event) => {
      event.preventDefault();
      this.lookAt(this.#input.value);
    };
    const label = "Address of a repository, sitemap, feed, file or page";
    const hint = element("p.hint.grow", {}, "Or paste several pages, one on a line.");
    const look = element("button.primary", {}, "Look at it");
    this.form = element(
      "form.stack",
      { submit },
      control(label, this.#input),
      element("div.row", {}, hint, look),
    );
  }

  async lookAt(text) {
    this.#input.value = text;
    const lines = text.split(/\n|[,;]?\s+(?=https?:\/\/)/i).map((line) => line.trim());
    const addresses = [...new Set(lines.filter(Boolean).map((line) => fromAddress(line).url))];
    if (!addresses.length) return;
    const signal = this.#startAgain();
    this.#report();
    fill(this.found, element("p.hint", { role: "status" }, "Looking at the address…"));
    const body = { address: addresses[0] };
    const { answer, problem } =
      addresses.length > 1
        ? { answer: { kind: "pages", size: addresses.length } }
        : await outcome(call("POST", this.#collection.url("sources/probe"), { body, signal }));
    if (signal.aborted) return;
    if (problem)
      fill(this.found, element("div", { role: "alert" }, notice("error", problem.message)));
    else this.#offer(answer, answer.address ? [answer.address] : addresses, signal);
  }

  #startAgain() {
    this.#looking.abort();
    this.#looking = new AbortController();
    fill(this.found);
    return AbortSignal.any([this.#signal, this.#looking.signal]);
  }

  #offer(facts, addresses, signal) {
    const [kind, title, about] = KINDS[facts.kind];
    const { sets, start, end } = facts;
    const source = { kind, addresses, sets, start, end, prefix: facts.prefix || facts.best_prefix };
    const samples = new Samples(this.#collection, signal);
    const change = (changes) => samples.show(Object.assign(source, changes));
    const heading = element("h3", { tabindex: -1 }, title, facts.title && `: ${facts.title}`);
    const errors = element("div.notices", { role: "alert" });
    const cancel = () => {
      this.#startAgain();
      this.#input.focus();
    };
    fill(
      this.found,
      element(
        "div.stack.roomy",
        {},
        element("div", {}, heading, element("p.hint", {}, about(facts))),
        kind === "repository" && [
          formatControl(facts, source.prefix, (prefix) => change({ prefix })),
          setPicker(this.#collection, source, (chosen) => change({ sets: chosen }), signal),
        ],
        errors,
        element(
          "div.row",
          {},
          button(".primary", "Add and harvest", () => this.#add(source, errors)),
          button("", "Cancel", cancel),
        ),
      ),
      samples.element,
    );
    heading.focus();
    change({});
  }

  async #add(source, errors) {
    const added = async () => {
      const { number } = await call("POST", this.#collection.url("sources"), { body: source });
      await this.#collection.change("POST", "harvest", { sources: [number] });
    };
    const { problem } = await outcome(added());
    fill(errors, problem && notice("error", problem.message));
    if (problem) return;
    this.#startAgain();
    this.form.reset();
    this.#input.focus();
    this.#report(addedNotice(this.#collection, "the source"));
  }
}

function aboutRepository({ deletions, start, end }) {
  return [
    deletions === "persistent"
      ? "It reports the records that it deletes, and they are withdrawn here too."
      : "It may not report the records that it deletes. Settings can withdraw those that vanish.",
    start && ` As the address asks, only records changed from ${start} are taken.`,
    end && ` As the address asks, only records changed until ${end} are taken.`,
  ];
}

function formatControl({ formats, best_prefix: best }, chosen, onChange) {
  const remark = ({ prefix, is_read: isRead }) =>
    prefix === best && formats.length > 1
      ? " (recommended)"
      : isRead
        ? ""
        : " (may not be readable)";
  const pairs = formats.map((format) => [format.prefix, format.prefix + remark(format)]);
  if (!formats.some(({ prefix }) => prefix === chosen))
    pairs.push([chosen, `${chosen} (not listed)`]);
  const hasMarc = formats.some((format) => format.is_marc);
  const hint =
    hasMarc &&
    "Records in a MARC format are taken as they are, without the crosswalk and its settings.";
  return control("Format", select(pairs, chosen, onChange), hint);
}
