// The dialog that makes a collection.

import { choices, choose } from "../choices.js";
import { AS_TYPED, control, select } from "../controls.js";
import { askInDialog } from "../dialogs.js";
import { element, fill } from "../dom.js";
import { setup } from "../setup.js";
import { COLLECTIONS, call } from "./collection.js";

const DEFAULT_CROSSWALK = "rda";

export const AGENCY_HINT =
  "Your library's MARC organisation code. Your catalogue needs it to recognise a record that " +
  "is delivered again.";

export const crosswalkCalled = (name) => setup.crosswalks.find((other) => other.name === name);

/** Resolves to the name of the new collection, or to null if the user cancels. */
export function askForNewCollection() {
  const name = element("input", { required: "", maxlength: 60, autocomplete: "off" });
  const agency = element("input", { ...AS_TYPED, value: choices.agency });
  const description = element("span");
  const describe = (chosen) => fill(description, crosswalkCalled(chosen).description);
  const pairs = setup.crosswalks.map((crosswalk) => [crosswalk.name, crosswalk.name]);
  const crosswalk = select(pairs, DEFAULT_CROSSWALK, describe);
  describe(crosswalk.value);
  return askInDialog({
    title: "New collection",
    content: [
      control("Name", name),
      control("Agency", agency, AGENCY_HINT),
      control("Crosswalk", crosswalk, description),
    ],
    action: "Create",
    async submit() {
      const body = { name: name.value, agency: agency.value, crosswalk: crosswalk.value };
      const made = await call("POST", COLLECTIONS, { body });
      choose({ agency: agency.value });
      return made.name;
    },
  });
}
