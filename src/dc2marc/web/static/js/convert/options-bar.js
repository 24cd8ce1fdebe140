// Choosing the crosswalk and its settings.

import { changedSettings, choices, choose, chosenCrosswalk, onChoice } from "../choices.js";
import { byId, element, fill, fillSelect } from "../dom.js";
import { setup } from "../setup.js";
import { isOpen, onOpen } from "../views.js";
import { current } from "./current.js";

const DRAFT = ""; // no installed crosswalk can have this name

export function startOptionsBar() {
  byId("crosswalk").addEventListener("change", ({ target: { value } }) => {
    choose(value === DRAFT ? { usesDraft: true } : { usesDraft: false, crosswalk: value });
  });
  byId("only-dublin-core").addEventListener("change", ({ target }) => {
    choose({ fallback: !target.checked });
  });
  onOpen("convert", update);
  onChoice(() => isOpen("convert") && update());
}

function update() {
  const { name, description } = chosenCrosswalk();
  const pairs = setup.crosswalks.map((crosswalk) => [crosswalk.name, crosswalk.name]);
  if (choices.draft !== null) pairs.push([DRAFT, "Your edit"]);
  fillSelect(byId("crosswalk"), pairs, choices.usesDraft ? DRAFT : name);
  byId("crosswalk-description").textContent = choices.usesDraft
    ? "The crosswalk that you have edited under Tune, with the settings written there"
    : description;
  byId("only-dublin-core").checked = !choices.fallback;
  showSettings(choices.usesDraft ? { name: DRAFT, settings: {} } : chosenCrosswalk());
  current.convert();
}

function showSettings({ name, settings }) {
  const box = byId("settings");
  // Rebuild the inputs only for another crosswalk, because rebuilding them loses the focus.
  if (box.dataset.crosswalk !== name) {
    box.dataset.crosswalk = name;
    fill(
      box,
      Object.keys(settings).map((setting) => settingControl(name, setting)),
    );
  }
  const values = { ...settings, ...Object.fromEntries(changedSettings()) };
  for (const input of box.querySelectorAll("input")) input.value = values[input.name];
}

function settingControl(crosswalk, name) {
  const change = ({ target }) => {
    const own = { ...choices.settings[crosswalk], [name]: target.value.trim() };
    choose({ settings: { ...choices.settings, [crosswalk]: own } });
  };
  const input = element("input", { name, change, spellcheck: false, autocapitalize: "off" });
  return element("label.control", {}, name, input);
}
