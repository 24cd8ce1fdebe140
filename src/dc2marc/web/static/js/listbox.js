// A list that takes one stop of the Tab key, and is walked with the arrows.

import { fill } from "./dom.js";

const PAGE = 10;

export class Listbox {
  #box;
  #onSelect;
  #index = -1;

  /** `onPoint` hears of the option under the pointer, and of -1 when the pointer leaves. */
  constructor(box, onSelect, onPoint = () => {}) {
    this.#box = box;
    this.#onSelect = onSelect;
    box.setAttribute("role", "listbox");
    box.tabIndex = 0;
    box.addEventListener("keydown", (event) => this.#move(event));
    box.addEventListener("click", (event) => this.#choose(this.#indexAt(event)));
    box.addEventListener("pointerover", (event) => onPoint(this.#indexAt(event)));
    box.addEventListener("pointerleave", () => onPoint(-1));
    box.addEventListener("focus", () => {
      if (this.#index < 0 && box.matches(":focus-visible")) this.#choose(0);
    });
  }

  show(options, selected = -1) {
    options.forEach((option, index) => {
      option.id = `${this.#box.id}-${index}`;
      option.setAttribute("role", "option");
      option.setAttribute("aria-selected", "false");
    });
    fill(this.#box, options).hidden = !options.length;
    this.select(selected);
  }

  select(index) {
    const option = this.#box.children[index];
    this.#box.children[this.#index]?.setAttribute("aria-selected", "false");
    this.#index = option ? index : -1;
    option?.setAttribute("aria-selected", "true");
    if (option) this.#box.setAttribute("aria-activedescendant", option.id);
    else this.#box.removeAttribute("aria-activedescendant");
  }

  light(indexes) {
    [...this.#box.children].forEach((option, index) => {
      option.classList.toggle("lit", indexes.includes(index));
    });
  }

  #indexAt({ target }) {
    return [...this.#box.children].indexOf(target.closest("[role=option]"));
  }

  #choose(index) {
    if (index < 0) return;
    this.select(index);
    this.#box.children[index].scrollIntoView({ block: "nearest" });
    this.#onSelect(index);
  }

  #move(event) {
    const last = this.#box.children.length - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE, End: last + 1, Home: -last };
    if (!(event.key in step)) return;
    event.preventDefault();
    this.#choose(Math.max(0, Math.min(last, this.#index + step[event.key])));
  }
}
