// Making elements. Strings become text nodes, so nothing that was harvested can become markup.

const LONGEST_QUOTE = 120;
// Controls and direction marks would be unseen, or would reorder what stands around them.
const UNSEEN = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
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

/** Strings have their unseen characters spelt out. A Text node is left as it is. */
export function fill(parent, ...children) {
  const content = new DocumentFragment();
  for (const child of children.flat(Infinity).filter(Boolean)) {
    content.append(typeof child === "string" ? visible(child) : child);
  }
  parent.replaceChildren(content);
  return parent;
}

/** Offers [value, label] pairs, and keeps the chosen value if it is among them. */
export function offer(select, pairs, chosen = select.value) {
  fill(
    select,
    pairs.map(([value, label]) => new Option(visible(label), value, false, value === chosen)),
  );
}

export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function brief(text) {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export const withoutUnseen = (text) => text.replace(UNSEEN, "");

/** For a field of a record, where even a tab or a line break is a fault to be seen. */
export const withBreaksShown = (text) => text.replace(BREAKS, spelt);

const visible = (text) => text.replace(UNSEEN, spelt);
const spelt = (character) => `‹${character.codePointAt(0).toString(16).toUpperCase()}›`;
