// What the cataloguer has chosen and typed. It is stored in the browser, to survive a reload.

import { setup } from "./setup.js";

const KEY = "dc2marc";
const changes = new EventTarget();

export const choices = {
  crosswalk: setup.crosswalk,
  settings: {}, // by crosswalk
  fallback: true,
  draft: null,
  usesDraft: false,
  form: "mrc",
  charset: "utf-8",
  agency: "", // of the collection that was made last
  collection: null, // the one that was added to last
  ...stored(),
};

/** False if the browser refuses to store the choices. */
export let areStored = true;

export function choose(chosen) {
  Object.assign(choices, chosen);
  try {
    localStorage.setItem(KEY, JSON.stringify(choices));
    areStored = true;
  } catch {
    areStored = false;
  }
  changes.dispatchEvent(new Event("change"));
}

export function onChoice(listener) {
  changes.addEventListener("change", listener);
}

export function chosenCrosswalk() {
  const called = (name) => setup.crosswalks.find((crosswalk) => crosswalk.name === name);
  return called(choices.crosswalk) ?? called(setup.crosswalk);
}

/** The [name, value] pairs that differ from the crosswalk's own. */
export function changedSettings() {
  const { name, settings } = chosenCrosswalk();
  return Object.entries(choices.settings[name] ?? {}).filter(
    ([setting, value]) => setting in settings && value !== settings[setting],
  );
}

/**
 * Returns the options that decide what a record holds. No settings are sent with a draft:
 * they are written in it, so that the downloaded file gives the same records.
 */
export function conversionOptions(draft = choices.usesDraft ? choices.draft : null) {
  const { fallback } = choices;
  if (draft !== null) return { draft, fallback };
  const set = changedSettings().map((pair) => pair.join("="));
  return { crosswalk: chosenCrosswalk().name, set, fallback };
}

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY));
  } catch {
    return null;
  }
}

// Take over changes from other tabs. Otherwise this tab would overwrite them with an older draft.
addEventListener("storage", ({ key }) => {
  if (key !== KEY) return;
  Object.assign(choices, stored());
  changes.dispatchEvent(new Event("change"));
});
