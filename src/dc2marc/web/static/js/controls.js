// Labelled inputs and panels, for the views that are built by script.

import { element, fillSelect } from "./dom.js";

export const AS_TYPED = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };

let lastId = 0;

/** Returns an input under its label. A hint describes it, but is no part of its name. */
export function control(label, input, hint) {
  const made = element("label.control", {}, label, input);
  return hint ? element("div.hinted", {}, made, described(input, hint)) : made;
}

export function tick(label, isChecked, onChange, hint) {
  const change = () => onChange(input.checked);
  const input = element("input", { type: "checkbox", change });
  input.checked = isChecked;
  const made = element("label.tick", {}, input, label);
  return hint ? element("div.hinted", {}, made, described(input, hint)) : made;
}

export function textInput(value, onInput, attributes = {}) {
  const input = element("input", { ...AS_TYPED, input: () => onInput(input.value), ...attributes });
  input.value = value;
  return input;
}

/** `pairs` are [value, label]. */
export function select(pairs, chosen, onChange = () => {}, attributes = {}) {
  const made = element("select", { change: () => onChange(made.value), ...attributes });
  fillSelect(made, pairs, chosen);
  return made;
}

/** Returns a `button` that submits no form. `kind` is a class, such as ".primary" or ".quiet". */
export function button(kind, label, click, attributes = {}) {
  return element(`button${kind}`, { type: "button", click, ...attributes }, label);
}

export function panel(title, ...content) {
  const heading = element("h2", { id: `made-${++lastId}`, tabindex: -1 }, title);
  const body = element("div.panel-body", {}, content);
  return element("section.panel", { "aria-labelledby": heading.id }, heading, body);
}

function described(input, hint) {
  const text = element("p.hint", { id: `made-${++lastId}` }, hint);
  input.setAttribute("aria-describedby", text.id);
  return text;
}
