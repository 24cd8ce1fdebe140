// The strip that shows the rules behind a field or a statement.

import { element, fill } from "../dom.js";
import { colouredYaml } from "../yaml-colours.js";

export class RuleStrip {
  #strip;
  #onTune;
  #hint;

  constructor(strip, hint, onTune) {
    this.#strip = strip;
    this.#hint = hint;
    this.#onTune = onTune;
  }

  /** Shows the rules of `steps`, which are some of `explained.steps`, or else the hint. */
  show(explained, steps, hint = this.#hint) {
    const byRule = Map.groupBy(steps, (step) => step.rule);
    const cards = [...byRule].map(([name, own]) => this.#card(name, own, explained));
    fill(this.#strip, cards.length ? cards : element("p.hint", {}, hint));
  }

  #card(name, steps, { rules, statements }) {
    const rule = rules[name];
    const names = steps.flatMap((step) => step.statements.map((index) => statements[index].name));
    const facts = [
      `${rule.file}, line ${rule.line}`,
      names.length && `from ${[...new Set(names)].join(", ")}`,
      steps
        .map((step) => step.positions)
        .filter(Boolean)
        .join(", "),
    ];
    const click = () => this.#onTune({ name, ...rule });
    const heading = [
      element("strong", {}, name),
      element("span.hint", {}, facts.filter(Boolean).join(" · ")),
      element("button.quiet", { click, "aria-label": `Tune the rule ${name}` }, "Tune"),
    ];
    const clauses = clausesOf(name, rule.yaml).map((text) =>
      element("span", {}, colouredYaml(text)),
    );
    return element("div.rule", {}, element("p", {}, heading), element("code", {}, clauses));
  }
}

/** Returns the lines of a rule without its name and its comments, for compact display. */
function clausesOf(name, yaml) {
  const lines = yaml.replace(`${name}:`, "").split("\n");
  return lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
}
