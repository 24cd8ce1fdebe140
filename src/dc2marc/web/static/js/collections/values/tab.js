// The tab Common values, at values/KIND/SEARCH: the commonest values, and replacing one everywhere.

import { brief, element, fill, pluralise } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { recordsLink } from "../records/address.js";
import { replaceForm } from "./replace-form.js";
import { replacementList } from "./replacements.js";

const KINDS = { publisher: "Publishers", subject: "Subjects", name: "Names", note: "Notes" };
const SEARCH_DELAY_MS = 200;
const SCOPE = "A change applies to every record, and to those of later harvests.";

export function mount(panel, collection, signal) {
  const view = new CommonValues(collection, signal);
  fill(panel, view.element);
  return ([kind, search = ""]) =>
    view.show(Object.hasOwn(KINDS, kind) ? kind : "publisher", search);
}

class CommonValues {
  #collection;
  #query = {};
  #loads = 0;
  #timer = null;
  #shown = {}; // the JSON of what each list shows, so that it is made anew only if it changes
  #isChanging = false;
  #kinds = Object.entries(KINDS).map(([kind, label]) => {
    const click = () => location.assign(this.#collection.link("values", kind));
    return element("button", { click, "data-kind": kind }, label);
  });
  #search = element("input", { type: "search", input: () => this.#searchSoon() });
  #notices = element("div.notices", { role: "status" });
  #heading = element("h2", { tabindex: -1 });
  #values = element("ul.values");
  #foot = element("p.hint.list-foot", { role: "status" });
  #replacementsHeading = element("h2", { tabindex: -1 }, "Replacements");
  #replacements = element("div.replacements");

  constructor(collection, signal) {
    this.#collection = collection;
    const kinds = element(
      "div.segments",
      { role: "group", "aria-label": "Kind of value" },
      this.#kinds,
    );
    this.element = element(
      "div.stack",
      {},
      element("div.filters", { role: "search" }, element("div.row.wrap", {}, kinds, this.#search)),
      this.#notices,
      element(
        "div.value-panels",
        {},
        element("section.panel", {}, this.#heading, this.#values, this.#foot),
        element("section.panel", {}, this.#replacementsHeading, this.#replacements),
      ),
    );
    // The values are counted again when work ends, and not at each of its steps.
    collection.onStatus((status) => status.pending || this.#form || this.#load(), signal);
  }

  show(kind, search) {
    this.#query = { kind, search };
    for (const button of this.#kinds) button.ariaPressed = button.dataset.kind === kind;
    if (!this.#timer) this.#search.value = search;
    this.#search.ariaLabel = this.#search.placeholder = `Search the ${KINDS[kind].toLowerCase()}`;
    fill(this.#heading, `The commonest ${KINDS[kind].toLowerCase()}`, element("span", {}, SCOPE));
    this.#values.ariaLabel = KINDS[kind];
    fill(this.#notices);
    return this.#load();
  }

  get #form() {
    return this.#values.querySelector("form");
  }

  #searchSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = null;
      const link = this.#collection.link("values", this.#query.kind, this.#search.value);
      if (this.element.checkVisibility()) location.replace(link);
    }, SEARCH_DELAY_MS);
  }

  async #load() {
    const [load, query] = [++this.#loads, this.#query];
    const { answer, problem } = await outcome(this.#collection.get("values", query));
    if (load !== this.#loads) return;
    if (problem) return fill(this.#notices, notice("error", problem.message));
    const { values, has_more, replacements } = answer;
    if (this.#isNew("values", [query, values]) && !(this.#form && query === this.#shown.query)) {
      const hadFocus = this.#values.matches(":focus-within");
      fill(
        this.#values,
        values.map((value) => this.#item(query.kind, value, values[0].count)),
      );
      this.#shown.query = query;
      if (hadFocus) this.#heading.focus({ preventScroll: true });
    }
    if (this.#isNew("replacements", replacements)) {
      fill(
        this.#replacements,
        replacementList(replacements, (undone) => this.#undo(undone)),
      );
    }
    const none = query.search ? "Nothing matches." : `No record has a ${query.kind} yet.`;
    const more = has_more ? `These are the ${values.length} commonest. Search to find others.` : "";
    fill(this.#foot, values.length ? more : none);
  }

  #isNew(name, content) {
    const before = this.#shown[name];
    this.#shown[name] = JSON.stringify(content);
    return before !== this.#shown[name];
  }

  #item(kind, entry, highestCount) {
    const { value, count } = entry;
    const button = (label, click) =>
      element("button.quiet", { click, "aria-label": `${label} ${brief(value)}` }, label);
    const replace = button("Replace", () => {
      this.#form?.remove();
      const submit = (changes) => this.#replace(kind, entry, changes);
      item.append(replaceForm(kind, entry, submit, cancel));
      item.querySelector("textarea").select();
    });
    const cancel = () => {
      this.#form.remove();
      replace.focus();
    };
    const href = recordsLink(this.#collection, { kind, value });
    const link = element("a", { href }, pluralise(count, "record"));
    link.style.setProperty("--share", `${(100 * count) / highestCount}%`);
    const item = element(
      "li",
      {},
      element("bdi", {}, value),
      link,
      replace,
      button("Remove", () => this.#replace(kind, entry, { new_value: "" })),
    );
    return item;
  }

  async #replace(kind, { value, count }, changes) {
    const answer = await this.#change("POST", "replacements", { kind, value, ...changes });
    if (!answer) return;
    const [verb, where] = changes.new_value ? ["changed", "in"] : ["removed", "from"];
    const text = `“${brief(value)}” is ${verb} ${where} ${pluralise(count, "record")}. `;
    const undo = element(
      "button.quiet",
      { click: () => this.#undo({ ...answer, value }) },
      "Undo this",
    );
    fill(this.#notices, notice("done", text, undo));
    this.#heading.focus({ preventScroll: true });
  }

  async #undo({ number, value }) {
    if (!(await this.#change("DELETE", `replacements/${number}`))) return;
    fill(this.#notices, notice("done", `The change of “${brief(value)}” is undone.`));
    this.#replacementsHeading.focus({ preventScroll: true });
  }

  /** Sends one change at a time. Returns the answer, or nothing if it has failed. */
  async #change(method, path, body) {
    if (this.#isChanging) return null;
    this.#isChanging = true;
    const { answer, problem } = await outcome(this.#collection.change(method, path, body));
    if (answer) {
      this.#form?.remove();
      await this.#collection.refresh();
      await this.#load();
    } else {
      fill(this.#notices, notice("error", problem.message));
    }
    this.#isChanging = false;
    return answer;
  }
}
