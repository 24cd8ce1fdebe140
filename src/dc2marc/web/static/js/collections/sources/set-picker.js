// Choosing among the sets of a repository, of which there may be thousands.

import { button, control, textInput, tick } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { call } from "../collection.js";
import { figure } from "../phrases.js";

const MAX_SHOWN = 50;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function setPicker(collection, { addresses: [address], sets: first }, onChange, signal) {
  const box = element("div.stack", {}, element("p.hint", {}, "Asking for its sets…"));
  const request = call("POST", collection.url("sources/sets"), { body: { address }, signal });
  outcome(request).then(({ answer, problem }) => {
    if (problem) fill(box, typedSets(problem, first, onChange));
    else if (answer.sets.length || first.length)
      fill(box, listedSets(answer.sets, first, onChange));
    else fill(box, element("p.hint", {}, "It has no sets, so all its records are taken."));
  });
  return box;
}

function typedSets(problem, first, onChange) {
  const input = textInput(first.join(" "), (text) => onChange(text.split(/\s+/).filter(Boolean)));
  return [
    notice("warning", `Its sets could not be listed: ${problem.message}`),
    control("Sets", input, "Their codes, separated by spaces. With none, all records are taken."),
  ];
}

function listedSets(sets, first, onChange) {
  const names = new Map(sets);
  const all = sets.map(([spec, name]) => ({ spec, name, text: folded(`${name} ${spec}`) }));
  const chosen = new Set(first);
  const list = element("div.set-list", { role: "group", "aria-label": "Sets" });
  const count = element("p.hint", { role: "status" });
  const summary = element("div.chosen-sets");
  const search = textInput("", showMatches, { type: "search" });

  function choose(spec, isChosen) {
    if (isChosen) chosen.add(spec);
    else chosen.delete(spec);
    showChosen();
    onChange([...chosen]);
  }

  function showChosen() {
    const chip = (spec) => {
      const name = names.get(spec) || spec;
      const remove = () => {
        choose(spec, false);
        showMatches(search.value);
        search.focus();
      };
      return button(".chosen-set", `${name} ×`, remove, { "aria-label": `Do not take ${name}` });
    };
    const none = element("p.hint", {}, "No set is chosen, so the whole repository is taken.");
    fill(summary, chosen.size ? [...chosen].map(chip) : none);
  }

  function showMatches(typed) {
    const words = folded(typed).split(/\s+/);
    const matches = all.filter(({ text }) => words.every((word) => text.includes(word)));
    const row = ({ spec, name }) => {
      const label = [
        element("span.grow", {}, name || spec),
        " ",
        name && element("code", {}, spec),
      ];
      return tick(label, chosen.has(spec), (isChosen) => choose(spec, isChosen));
    };
    fill(list, matches.slice(0, MAX_SHOWN).map(row)).hidden = !matches.length;
    const more = `The first ${MAX_SHOWN} of ${figure(matches.length)}. Type to find the others.`;
    fill(count, matches.length > MAX_SHOWN ? more : matches.length ? "" : "No set matches.");
  }

  showChosen();
  showMatches("");
  return [control(`Find a set among ${figure(all.length)}`, search), list, count, summary];
}
