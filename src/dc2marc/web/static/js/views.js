// Which of the views is open. The fragment of the address names it, and may go on after a slash.

import { byId } from "./dom.js";

const links = [...document.querySelectorAll(".masthead nav a")];
const openers = new Map();
const closers = new Map();

export const isOpen = (name) => !byId(`${name}-view`).hidden;

/** The listener gets the rest of the address, such as ["Theses", "records", "12"]. */
export function onOpen(name, listener) {
  openers.set(name, listener);
}

export function onClose(name, listener) {
  closers.set(name, listener);
}

export const addressOf = (...parts) => `#${parts.map(encodeURIComponent).join("/")}`;

export function openView(...parts) {
  history.pushState(null, "", addressOf(...parts));
  showNamedView();
}

export function showNamedView() {
  const [name, ...rest] = location.hash.slice(1).split("/").map(decoded);
  const current = links.find((link) => link.hash === `#${name}`) ?? links[0];
  for (const link of links) {
    const view = link.hash.slice(1);
    if (link !== current && isOpen(view)) closers.get(view)?.();
    byId(`${view}-view`).hidden = link !== current;
    link.setAttribute("aria-current", link === current ? "page" : "false");
  }
  document.title = `${current.textContent} · dc2marc`;
  openers.get(current.hash.slice(1))?.(rest);
}

function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

addEventListener("hashchange", showNamedView);
