// What the cataloguer has chosen and typed. It outlives a reload.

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
  ...stored(),
};

/** False if the browser refuses to store the choices. */
export let areKept = true;

export function choose(chosen) {
  Object.assign(choices, chosen);
  try {
    localStorage.setItem(KEY, JSON.stringify(choices));
    areKept = true;
  } catch {
    areKept = false;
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

/** All that decides a record. A draft holds its settings itself, so that its download is whole. */
export function recipe(draft = choices.usesDraft ? choices.draft : null) {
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

// Otherwise a second tab would write its older draft over this one's.
addEventListener("storage", ({ key }) => {
  if (key !== KEY) return;
  Object.assign(choices, stored());
  changes.dispatchEvent(new Event("change"));
});
