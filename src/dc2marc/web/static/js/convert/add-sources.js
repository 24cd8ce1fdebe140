// The ways of adding to the batch.

import { batch } from "../batch.js";
import { byId, element, fill } from "../dom.js";
import { acceptFiles } from "../files.js";
import { fromAddress, fromFile, fromText, samples } from "../sources.js";

const encoding = () => byId("source-encoding").value.trim();

export function startAddSources() {
  onSubmit(byId("address-form"), () => {
    const lines = byId("addresses").value.split("\n");
    return lines
      .map((line) => line.trim())
      .filter(Boolean)
      .map((line) => fromAddress(line, encoding()));
  });
  onSubmit(byId("paste-form"), () => [
    fromText(byId("pasted").value, byId("pasted-address").value),
  ]);
  acceptFiles(byId("source-files"), (files) =>
    add(files.map((file) => fromFile(file, encoding()))),
  );
  byId("try-samples").addEventListener("click", () => add(samples));
  const button = (sample) => element("button.quiet", { click: () => add([sample]) }, sample.name);
  fill(
    byId("samples"),
    samples.map((sample) => element("li", {}, button(sample))),
  );
}

function onSubmit(form, sources) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    add(sources());
    form.reset();
  });
}

function add(sources) {
  batch.add(sources);
  byId("result-title").focus(); // on a narrow screen, this also brings it into sight
}
