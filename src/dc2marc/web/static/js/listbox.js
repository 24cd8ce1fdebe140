// A list that is a single stop for the Tab key. The arrow keys move within it.

const PAGE = 10;

export class Listbox {
  #box;
  #onSelect;
  #index = -1;
  #made = 0;

  /** `onPoint` is called with the index under the pointer, and with -1 when the pointer leaves. */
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

  /** Shows the options. Those already shown stay in place, because the list may be long. */
  show(options, selected = -1) {
    this.select(-1);
    const wanted = new Set(options);
    for (const old of [...this.#box.children]) if (!wanted.has(old)) old.remove();
    let next = null;
    for (const option of options.toReversed()) {
      if (!option.parentNode) this.#insert(option, next);
      next = option;
    }
    this.#box.hidden = !options.length;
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

  highlight(indexes) {
    [...this.#box.children].forEach((option, index) => {
      option.classList.toggle("lit", indexes.includes(index));
    });
  }

  #insert(option, next) {
    option.id = `${this.#box.id}-${this.#made++}`;
    option.setAttribute("role", "option");
    option.setAttribute("aria-selected", "false");
    this.#box.insertBefore(option, next);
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
    const step = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE,
      PageUp: -PAGE,
      End: last + 1,
      Home: -last,
    };
    if (!(event.key in step)) return;
    event.preventDefault();
    this.#choose(Math.max(0, Math.min(last, this.#index + step[event.key])));
  }
}
