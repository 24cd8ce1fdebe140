// Taking files from a file input, or from a drop anywhere on the page while its view is open.

import { element } from "./dom.js";

/** Calls `take` with each list of files, until the signal, if there is one, is aborted. */
export function acceptFiles(input, take, signal) {
  const zone = input.closest(".drop-zone");
  const isOpen = () => !input.closest(".view").hidden;
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const listen = (type, listener) => addEventListener(type, listener, { signal });

  input.addEventListener("change", () => {
    if (input.files.length) take([...input.files]);
    input.value = ""; // so that the same file can be chosen again
  });
  listen("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("ready");
  });
  listen("dragleave", () => zone.classList.remove("ready"));
  listen("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("ready");
    if (isOpen()) take([...event.dataTransfer.files]);
  });
}

export function dropZone(label, take, signal) {
  const input = element("input.unseen", { type: "file", multiple: "" });
  const text = element("span", {}, element("strong", {}, label), " or drop them here");
  const zone = element("label.drop-zone", {}, input, text);
  acceptFiles(input, take, signal);
  return zone;
}
