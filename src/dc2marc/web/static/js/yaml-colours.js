// Colours one line of a crosswalk. This is only for display; the server checks the syntax.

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

// The editor lays this under its textarea, so every character must keep its width.
const verbatim = (text) => text && new Text(text);

export function colouredYaml(line) {
  const pieces = [];
  let end = 0;
  for (const { 0: text, index, groups } of line.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name]);
    const content = kind === "quoted" ? colouredTemplate(text) : verbatim(text);
    pieces.push(verbatim(line.slice(end, index)), element(`span.yaml-${kind}`, {}, content));
    end = index + text.length;
  }
  return [...pieces, verbatim(line.slice(end))];
}

function colouredTemplate(text) {
  return text.split(IN_TEMPLATE).map((piece, index) => {
    const kind = piece.startsWith("$") ? "code" : "placeholder";
    return index % 2 ? element(`span.yaml-${kind}`, {}, verbatim(piece)) : verbatim(piece);
  });
}
