// Which of the views is open. The fragment of the address names it.

import { byId } from "./dom.js";

const links = [...document.querySelectorAll("nav a")];
const openers = new Map();

export const isOpen = (name) => !byId(`${name}-view`).hidden;

export function onOpen(name, listener) {
  openers.set(name, listener);
}

export function openView(name) {
  history.pushState(null, "", `#${name}`);
  showNamedView();
}

export function showNamedView() {
  const current = links.find((link) => link.hash === location.hash) ?? links[0];
  for (const link of links) {
    byId(`${link.hash.slice(1)}-view`).hidden = link !== current;
    link.setAttribute("aria-current", link === current ? "page" : "false");
  }
  document.title = `${current.textContent} · dc2marc`;
  openers.get(current.hash.slice(1))?.();
}

addEventListener("hashchange", showNamedView);
