// Choosing the crosswalk, and filling in its settings.

import { control, panel, select, textInput, tick } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { setup } from "../../setup.js";
import { addressOf } from "../../views.js";
import { AGENCY_HINT, crosswalkCalled } from "../new-collection.js";

// The label and the hint of each setting of the bundled crosswalks. Any other shows its own name.
const KNOWN = {
  agency: ["Agency", AGENCY_HINT],
  proxy: [
    "Proxy prefix",
    "Goes before every link to the resource, as in https://proxy.example.org/login?url=",
  ],
  country: ["Country", "Its two letters in ISO 3166, for 801."],
  "item-type": ["Koha item type", "A code from Administration › Item types."],
  library: [
    "Koha library",
    "A code from Administration › Libraries. Without one, no item is made.",
  ],
  location: ["Shelving location", "For the item, if you want one."],
  language: ["Language of cataloguing", "A MARC code, such as eng."],
  headings: ["Make name headings", "Otherwise names go to 720."],
  "not-identified": ["Write “[Place of publication not identified]” and the like"],
  "note-in-588": ["Say in 588 that the record was made by machine"],
  "thesis-grantor": ["Institution that grants your theses"],
  "thesis-place": ["Place of publication of your theses"],
  "thesis-country": ["MARC country code of your theses"],
  "link-text": ["Words of a link"],
  "doi-link-text": ["Words of a DOI link"],
  "handle-link-text": ["Words of a Handle link"],
  "other-link-text": ["Words of any other link"],
};
const ALWAYS_SHOWN = ["agency", "proxy", "country", "item-type", "library"];

export function crosswalkPanel(draft) {
  const { form, saved, collection } = draft;
  // The collection may have a crosswalk of its own, which the server does not offer to others.
  const own = { name: saved.form.crosswalk, settings: saved.crosswalk_defaults };
  const chosen = () => crosswalkCalled(form.crosswalk) ?? own;
  const names = new Set([...setup.crosswalks.map(({ name }) => name), own.name]);
  const description = element("span");
  const settings = element("div.stack.roomy");
  const setAside = {}; // the values of settings that the chosen crosswalk lacks

  function choose(name) {
    for (const setting of Object.keys(chosen().settings)) {
      if (setting in form.settings) setAside[setting] = form.settings[setting];
      delete form.settings[setting];
    }
    form.crosswalk = name;
    for (const setting of Object.keys(chosen().settings)) {
      if (setting in setAside) form.settings[setting] = setAside[setting];
      delete setAside[setting];
    }
    show();
    draft.changed();
  }

  function show() {
    const defaults = chosen().settings;
    const known = Object.keys(KNOWN).filter((name) => name in defaults);
    const all = [...new Set([...known, ...Object.keys(defaults), ...Object.keys(form.settings)])];
    const { first = [], more = [] } = Object.groupBy(all, (name) =>
      ALWAYS_SHOWN.includes(name) ? "first" : "more",
    );
    const grid = (own) =>
      element(
        "div.form-grid",
        {},
        own.map((name) => settingControl(draft, name, defaults[name])),
      );
    const others = element(
      "details",
      {},
      element("summary", {}, "More settings of this crosswalk"),
      grid(more),
    );
    others.open = more.some((name) => name in form.settings);
    fill(description, chosen().description ?? "A file that was chosen on the command line");
    fill(settings, grid(first), more.length && others);
  }

  show();
  return panel(
    "Crosswalk",
    saved.is_crosswalk_missing &&
      notice("warning", `The file ${own.name} is missing, so a stored copy is used.`),
    control(
      "Based on",
      select(
        [...names].map((name) => [name, name]),
        form.crosswalk,
        choose,
      ),
      description,
    ),
    settings,
    element(
      "p.hint",
      {},
      "For rules of your own, ",
      element("a", { href: addressOf("tune", collection.name) }, "edit it as YAML"),
      ". This form keeps what you write there.",
    ),
  );
}

function settingControl(draft, name, standard) {
  const [label, hint] = Object.hasOwn(KNOWN, name) ? KNOWN[name] : [name];
  const { settings } = draft.form;
  const value = settings[name] ?? standard;
  const set = (typed) => {
    if (
      typed === standard &&
      !(name in draft.saved.form.settings && typed === draft.saved.form.settings[name])
    ) {
      delete settings[name];
    } else settings[name] = typed;
    draft.changed();
  };
  const isSwitch = [standard, value].every((text) => text === "yes" || text === "no");
  if (!isSwitch) return control(label, textInput(value, set), hint);
  return element(
    "div.wide",
    {},
    tick(label, value === "yes", (isOn) => set(isOn ? "yes" : "no"), hint),
  );
}
