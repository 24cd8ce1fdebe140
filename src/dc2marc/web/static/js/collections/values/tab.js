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
  // The JSON of what each list shows, so that it is made anew only if it changes.
  #shown = {};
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
    collection.onStatus(({ harvest, mapping }) => {
      if (!mapping && (!harvest || this.#values.querySelector("[inert]"))) this.#load();
    }, signal);
  }

  show(kind, search) {
    this.#query = { kind, search };
    for (const button of this.#kinds) button.ariaPressed = button.dataset.kind === kind;
    if (!this.#timer) this.#search.value = search;
    this.#search.ariaLabel = this.#search.placeholder = `Search the ${KINDS[kind].toLowerCase()}`;
    fill(this.#heading, `The commonest ${KINDS[kind].toLowerCase()}`, element("span", {}, SCOPE));
    this.#values.ariaLabel = KINDS[kind];
    fill(this.#notices);
    this.#form?.remove();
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
    if (!this.#collection.status.mapping) {
      for (const item of this.#values.children) item.inert = false;
    }
    if (!this.#form && this.#isNew("values", [query, values])) this.#showValues(query.kind, values);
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

  #showValues(kind, values) {
    const focused = this.#values.matches(":focus-within") && document.activeElement.ariaLabel;
    const waiting = [...this.#values.querySelectorAll("[inert] bdi")].map((bdi) => bdi.textContent);
    fill(
      this.#values,
      values.map((value) => this.#item(kind, value, values[0].count)),
    );
    for (const item of this.#values.children)
      item.inert = waiting.includes(item.firstChild.textContent);
    if (focused === false) return;
    const same = [...this.#values.querySelectorAll("button")].find((b) => b.ariaLabel === focused);
    (same ?? this.#heading).focus({ preventScroll: true });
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
      const submit = (changes) => this.#replace(item, kind, entry, changes);
      item.append(replaceForm(kind, entry, submit, cancel));
      item.querySelector("textarea").select();
    });
    const cancel = () => {
      this.#form.remove();
      replace.focus();
      this.#load(); // the list is not changed while a form is open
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
      button("Remove", () => this.#replace(item, kind, entry, { new_value: "" })),
    );
    return item;
  }

  /** The item is inert until the records have followed, so that it is not changed twice. */
  async #replace(item, kind, { value, count }, changes) {
    const focused = document.activeElement;
    item.inert = true;
    const body = { kind, value, ...changes };
    const { answer, problem } = await outcome(
      this.#collection.change("POST", "replacements", body),
    );
    if (problem) {
      item.inert = false;
      focused.focus();
      return fill(this.#notices, notice("error", problem.message));
    }
    item.querySelector("form")?.remove();
    (item.nextSibling?.querySelector("button") ?? this.#heading).focus({ preventScroll: true });
    const [verb, where] = changes.new_value ? ["changed", "in"] : ["removed", "from"];
    const text = `“${brief(value)}” is ${verb} ${where} ${pluralise(count, "record")}. `;
    const click = () => this.#undo({ number: answer.number, value });
    await this.#showChange(notice("done", text, element("button.quiet", { click }, "Undo this")));
  }

  async #undo({ number, value }) {
    const { problem } = await outcome(this.#collection.change("DELETE", `replacements/${number}`));
    const done = `The change of “${brief(value)}” is undone.`;
    this.#replacementsHeading.focus({ preventScroll: true });
    await this.#showChange(problem ? notice("error", problem.message) : notice("done", done));
  }

  /** The status is read first. Then either the lists are final, or the status will change again. */
  async #showChange(message) {
    fill(this.#notices, message);
    await this.#collection.refresh();
    await this.#load();
  }
}
