// Making elements. Strings become text nodes, so nothing that was harvested can become markup.

const MAX_QUOTE_LENGTH = 120;
// Control characters are invisible, and direction marks would reorder the text around them.
const INVISIBLE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const BREAKS = /[\t\n\r]/g;

export const byId = (id) => document.getElementById(id);

/** `element("p.hint", { title }, "text")`. Attributes and children that are empty are left out. */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== undefined) made.setAttribute(name, value);
  }
  if (classes.length) made.classList.add(...classes);
  return fill(made, children);
}

/** Replaces the children. Invisible characters are spelt out in strings, but not in Text nodes. */
export function fill(parent, ...children) {
  const content = new DocumentFragment();
  for (const child of children.flat(Infinity).filter(Boolean)) {
    content.append(typeof child === "string" ? visible(child) : child);
  }
  parent.replaceChildren(content);
  return parent;
}

/** Fills a select from [value, label] pairs, and keeps the chosen value if it is among them. */
export function fillSelect(select, pairs, chosen = select.value) {
  fill(
    select,
    pairs.map(([value, label]) => new Option(visible(label), value, false, value === chosen)),
  );
}

export function pluralise(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function brief(text) {
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
}

export const withoutInvisible = (text) => text.replace(INVISIBLE, "");

/** Spells out tabs and line breaks, because in a MARC field they are faults that must be seen. */
export const withBreaksShown = (text) => text.replace(BREAKS, spelt);

const visible = (text) => text.replace(INVISIBLE, spelt);
const spelt = (character) => `‹${character.codePointAt(0).toString(16).toUpperCase()}›`;
