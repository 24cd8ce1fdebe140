// Writing and adding to the text of a crosswalk.

import { fileStem } from "../downloads.js";

const PLAIN_NAME = /^\w[\w.-]*$/;

export function starter(crosswalk, settings) {
  const own = settings.map(([name, value]) => `  ${name}: ${JSON.stringify(value)}`);
  return [
    "# Write only your changes; the rest is inherited.",
    "version: 1",
    `extends: ${PLAIN_NAME.test(crosswalk) ? crosswalk : JSON.stringify(crosswalk)}`,
    "",
    "settings:",
    ...(own.length ? own : ["  # agency: XxU"]),
    "",
    "rules:",
    "  # Take away each # below to add a field to every record.",
    "  # collection:",
    '  #   to: "710 2_ $aHarbour Studies Collection."',
    "",
  ].join("\n");
}

export function fileName(draft) {
  const base = draft.match(/^extends: *["']?([^."'#\n]+)/m)?.[1];
  return base ? `${fileStem(base)}-local.yaml` : "local.yaml";
}

/**
 * Adds the rule under `rules`, unless the draft has a rule of that name already.
 * Returns the new text and the line of the rule.
 */
export function withRule(draft, { name, yaml }) {
  const lines = draft.trimEnd().split("\n");
  let start = lines.findIndex((line) => line.startsWith("rules:"));
  if (start < 0) start = lines.push("", "rules:") - 1;
  // Lines cannot be added to a mapping in braces.
  if (!/^rules:\s*(#.*)?$/.test(lines[start])) return { text: draft, line: start + 1 };

  const after = lines.findIndex((line, n) => n > start && /^[^\s#]/.test(line));
  const section = lines.slice(start + 1, after < 0 ? undefined : after);
  const margin = section.join("\n").match(/^ +(?=[^\s#])/m)?.[0] ?? "  ";
  const present = section.findIndex((line) => line.startsWith(`${margin}${name}:`));
  if (present >= 0) return { text: draft, line: start + present + 2 };

  lines.splice(start + 1, 0, ...yaml.split("\n").map((line) => margin + line), "");
  return { text: `${lines.join("\n").trimEnd()}\n`, line: start + 2 };
}
