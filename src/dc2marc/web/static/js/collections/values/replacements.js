// The list of replacements, each of which can be undone.

import { brief, element } from "../../dom.js";
import { capitalised } from "../records/labels.js";
import { NAME_KINDS } from "./replace-form.js";

const NONE = "None yet. What you replace or remove is listed here, and can be undone at any time.";

export function replacementList(replacements, onUndo) {
  if (!replacements.length) return element("p.hint", {}, NONE);
  return element(
    "ul",
    {},
    replacements.map((replacement) => item(replacement, onUndo)),
  );
}

function item(replacement, onUndo) {
  const { kind, value, new_value, name_kind, authority } = replacement;
  const isKept = new_value === value;
  const facts = [
    capitalised(kind),
    !new_value && "removed",
    name_kind && `of ${NAME_KINDS[name_kind]}`,
    authority && "with its authorised heading",
  ];
  // The second click of a double click would fall on the item that has moved up.
  const click = ({ detail }) => detail < 2 && onUndo(replacement);
  const undo = { click, "aria-label": `Undo for ${brief(value)}` };
  return element(
    "li",
    {},
    element(
      "div",
      {},
      element("span.hint", {}, facts.filter(Boolean).join(" ")),
      !isKept && element("del", { dir: "auto" }, brief(value)),
      new_value && element("ins", { dir: "auto" }, brief(new_value)),
    ),
    element("button.quiet", undo, "Undo"),
  );
}
