// The statements of a record's source. Pointing at one highlights its fields, and the reverse.

import { element, fill } from "../../dom.js";
import { Listbox } from "../../listbox.js";
import { folded, notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { statementRows } from "../../results/statements.js";
import { lineOf } from "./draft.js";

export class SourcePanel {
  #explained = { statements: [], steps: [], fields: [] };
  #getRows;
  #selected = -1;
  #box = element("div.statements", {
    id: "source-statements",
    "aria-label": "Statements",
    hidden: true,
  });
  #notices = element("div.notices", {}, element("p.hint", {}, "Reading the source…"));
  #list = new Listbox(
    this.#box,
    (index) => this.#highlightStatement((this.#selected = index)),
    (index) => this.#highlightStatement(index < 0 ? this.#selected : index),
  );

  /** `getRows` returns the editor's FieldRows. */
  constructor(name, getRows) {
    this.#getRows = getRows;
    this.element = element(
      "section.panel.source-panel",
      { "aria-label": "Source" },
      element("h3", {}, "Source", element("span.hint", { title: name }, name)),
      this.#notices,
      this.#box,
    );
  }

  async load(request, warnings) {
    const { answer, problem } = await outcome(request);
    const cause = problem?.message ?? answer.error;
    this.#explained = answer ?? this.#explained;
    this.#list.show(statementRows(this.#explained));
    const isEmpty = !cause && !answer.statements.length;
    const why = answer?.fields.length
      ? "The source gave this record as MARC."
      : "No source has this record any more.";
    fill(
      this.#notices,
      cause && notice("error", `The source cannot be shown: ${cause}`),
      isEmpty && notice("note", why),
      folded(warnings.map((warning) => notice("warning", warning))),
    );
  }

  highlightField(row) {
    const steps = row ? this.#explained.steps.filter((step) => this.#isMadeBy(step, row)) : [];
    const statements = steps.flatMap((step) => step.statements);
    this.#list.select((this.#selected = -1));
    this.#list.highlight(statements);
    this.#light([]);
    const first = this.#box.children[statements[0]];
    const { scrollTop, clientHeight } = this.#box;
    // scrollIntoView would also move the page, and with it the field under the pointer.
    if (
      first &&
      (first.offsetTop < scrollTop || first.offsetTop > scrollTop + clientHeight * 0.8)
    ) {
      this.#box.scrollTop = first.offsetTop - clientHeight / 3;
    }
  }

  #highlightStatement(index) {
    this.#list.highlight([index]);
    this.#light(this.#explained.steps.filter((step) => step.statements.includes(index)));
  }

  #light(steps) {
    for (const row of this.#getRows()) {
      row.element.classList.toggle(
        "lit",
        steps.some((step) => this.#isMadeBy(step, row)),
      );
    }
  }

  /** The source was mapped again today, so a field that holds a date is known only by its tag. */
  #isMadeBy(step, { row, notes }) {
    const { fields } = this.#explained;
    const [made, own] = [fields[step.field], notes.original ?? row];
    if (made.tag !== own.tag || notes.change === "added") return false;
    return lineOf(made) === lineOf(own) || fields.filter(({ tag }) => tag === own.tag).length === 1;
  }
}
