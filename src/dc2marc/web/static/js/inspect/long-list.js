// Showing a long list in steps. A record may have thousands of fields or findings, and a browser
// takes many seconds to lay them all out.

import { element, pluralise } from "../dom.js";

const FIRST_STEP = 15_000; // in characters; each further step is twice as long
const ROW = 75; // what an item counts for besides its own characters

/**
 * Calls `show` with the first items. If there are more, returns a button that shows the next ones.
 * `lengthOf` gives the characters of an item, where they can be many.
 */
export function showInSteps(items, noun, show, lengthOf = () => 0) {
  const button = element("button.quiet.show-more", { click: step });
  let shown = 0;
  let allowance = FIRST_STEP;

  function step() {
    const start = shown;
    for (let used = 0; shown < items.length && used < allowance; shown++) {
      used += ROW + lengthOf(items[shown]);
    }
    allowance *= 2;
    show(items.slice(start, shown));
    const total = pluralise(items.length, noun);
    const isDone = shown === items.length;
    button.textContent = isDone
      ? `All ${total} are shown`
      : `Show more (${shown.toLocaleString("en")} of ${total} shown)`;
    button.ariaDisabled = isDone; // not removed, which would drop the focus
  }

  step();
  return shown < items.length && button;
}

/** Fills `box` in steps with what `render` makes of each item, and returns it with the button. */
export function longList(box, items, noun, render, lengthOf) {
  const show = (next) => box.append(...next.flatMap(render));
  return [box, showInSteps(items, noun, show, lengthOf)];
}
