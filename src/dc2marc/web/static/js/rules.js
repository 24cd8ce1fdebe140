// The strip that shows the rules behind a field or a statement.

import { element, fill } from "./dom.js";
import { colouredYaml } from "./yaml-colours.js";

export class RuleStrip {
  #strip;
  #onTune;
  #hint;

  constructor(strip, hint, onTune) {
    this.#strip = strip;
    this.#hint = hint;
    this.#onTune = onTune;
  }

  /** `steps` are some of those in the `explained` result. */
  show(explained, steps, hint = this.#hint) {
    const byRule = Map.groupBy(steps, (step) => step.rule);
    const cards = [...byRule].map(([name, own]) => this.#card(name, own, explained));
    fill(this.#strip, cards.length ? cards : element("p.hint", {}, hint));
  }

  #card(name, steps, { rules, statements }) {
    const rule = rules[name];
    const drawnOn = steps.flatMap((step) => step.statements.map((index) => statements[index].name));
    const facts = [
      `${rule.file}, line ${rule.line}`,
      drawnOn.length && `from ${[...new Set(drawnOn)].join(", ")}`,
      steps.map((step) => step.positions).filter(Boolean).join(", "),
    ];
    const tune = { click: () => this.#onTune({ name, ...rule }), "aria-label": `Tune the rule ${name}` };
    return element(
      "div.rule",
      {},
      element(
        "p",
        {},
        element("button.quiet", tune, "Tune"),
        element("span.hint", {}, facts.filter(Boolean).join(" · ")),
      ),
      element("pre", {}, rule.yaml.split("\n").map((line) => [colouredYaml(line), "\n"])),
    );
  }
}
