// Colours one line of a crosswalk. It only helps the eye: the server is the judge of the syntax.

import { element } from "./dom.js";

const TOKEN = new RegExp(
  [
    /(?<key>(?<=^[\s-]{0,40})[\w.][\w. -]{0,80}(?=:(?:\s|$)))/,
    /(?<quoted>"(?:[^"\\]|\\.)*"|(?<!\w)'[^']*')/,
    /(?<comment>(?<!\S)#.*)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "g",
);
const IN_TEMPLATE = /(\$[a-z0-9]|\{[^{}]*\})/;

export function colouredYaml(line) {
  const pieces = [];
  let end = 0;
  for (const { 0: text, index, groups } of line.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name]);
    const content = kind === "quoted" ? colouredTemplate(text) : text;
    pieces.push(line.slice(end, index), element(`span.yaml-${kind}`, {}, content));
    end = index + text.length;
  }
  return [...pieces, line.slice(end)];
}

function colouredTemplate(text) {
  return text.split(IN_TEMPLATE).map((piece, index) => {
    const kind = piece.startsWith("$") ? "code" : "placeholder";
    return index % 2 ? element(`span.yaml-${kind}`, {}, piece) : piece;
  });
}
