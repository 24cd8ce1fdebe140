// The positions of the leader or of 008 as a form, so that nobody has to count characters.

import { element, fill, fillSelect } from "../../dom.js";

const BLANK = "\\";

const withBlanksShown = (codes) => codes.replaceAll(" ", BLANK);

export class CodesForm {
  element = element("div.codes", { hidden: true });
  #onChange;
  #text = "";
  #layout = "";
  #controls = [];

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** Shows the positions that the server has listed, with their values in the field's text. */
  show(positions, text) {
    this.#text = text;
    const layout = positions.map(({ label, name }) => label + name).join();
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#controls = positions.map((position) => this.#control(position));
      fill(
        this.element,
        positions.map((position, index) => labelled(position, this.#controls[index])),
      );
    }
    for (const [index, position] of positions.entries()) {
      const control = this.#controls[index];
      const value = withBlanksShown(text.slice(position.start, position.end));
      // A mnemonic takes several characters, and so shifts all that follows it.
      control.disabled = text.includes("{");
      if (control === document.activeElement) continue;
      if (isOneOfList(position)) fillSelect(control, choices(position, value), value);
      else control.value = value;
    }
  }

  #control(position) {
    const { start, end } = position;
    const input = ({ target }) => {
      const value = withBlanksShown(target.value).padEnd(end - start, BLANK);
      this.#onChange(this.#text.slice(0, start) + value + this.#text.slice(end));
    };
    if (isOneOfList(position)) return element("select", { input });
    const focus = ({ target }) => target.select();
    return element("input", { input, focus, maxlength: end - start, spellcheck: false });
  }
}

const isOneOfList = ({ start, end, codes }) =>
  codes.length > 0 && codes.every(([code]) => code.length === end - start);

function choices({ codes }, value) {
  const pairs = codes.map(([code, meaning]) => [withBlanksShown(code), meaning]);
  if (!pairs.some(([code]) => code === value)) {
    pairs.unshift([value, value.startsWith("|") ? "not coded" : "no such code"]);
  }
  return pairs.map(([code, meaning]) => [code, `${code}  ${meaning}`]);
}

function labelled(position, control) {
  const { label, name, codes } = position;
  const listed = codes
    .map(([code, meaning]) => `${withBlanksShown(code)}\u00a0${meaning}`)
    .join(", ");
  return element(
    "label.control",
    {},
    element("span", {}, element("code", {}, label), ` ${name}`),
    control,
    !isOneOfList(position) && listed && element("span.code-list", {}, listed),
  );
}
