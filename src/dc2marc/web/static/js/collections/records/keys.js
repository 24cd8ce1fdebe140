// Keyboard shortcuts, and the line that lists them.

import { element } from "../../dom.js";

export const isTyping = ({ target }) => target.matches("input, textarea, select");

/** Runs the action for a key such as "j", "Alt+ArrowUp" or "Ctrl+s". Ctrl also stands for ⌘. */
export function runShortcut(event, actions) {
  const { ctrlKey, metaKey, altKey, shiftKey, key = "" } = event;
  // A sign such as / needs Shift on some keyboards, so Shift counts only for letters and names.
  const isShifted = shiftKey && /^[a-z]/i.test(key);
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", isShifted && "Shift"];
  const name = [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join("+");
  if (event.isComposing || event.defaultPrevented || !Object.hasOwn(actions, name)) return;
  // An action returns false to leave the key to the browser.
  if (actions[name](event) !== false) event.preventDefault();
}

/** Returns the list of keys, from an object such as `{ "J K": "next and previous" }`. */
export function keyHints(hints) {
  const kbd = (key) => [element("kbd", {}, key), " "];
  const item = ([keys, meaning]) =>
    element("li", {}, element("span", {}, keys.split(" ").map(kbd)), meaning);
  return element("ul.key-hints", { "aria-label": "Keys" }, Object.entries(hints).map(item));
}
