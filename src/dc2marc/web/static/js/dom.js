// Making elements. Strings become text nodes, so nothing that was harvested can become markup.

const LONGEST_QUOTE = 120;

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

export function fill(parent, ...children) {
  const content = new DocumentFragment();
  for (const child of children.flat(Infinity)) if (child) content.append(child);
  parent.replaceChildren(content);
  return parent;
}

/** Offers [value, label] pairs, and keeps the chosen value if it is among them. */
export function offer(select, pairs, chosen = select.value) {
  fill(
    select,
    pairs.map(([value, label]) => new Option(label, value, false, value === chosen)),
  );
}

export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function brief(text) {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
