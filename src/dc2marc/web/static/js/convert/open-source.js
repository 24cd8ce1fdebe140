// The ways of opening a page or a file.

import { byId, element, fill } from "../dom.js";
import { acceptFiles } from "../files.js";
import { fromAddress, fromFile, fromText, samples } from "../sources.js";
import { current } from "./current.js";

const FIRST_SAMPLE = "tide-tables-1997.html";

const encoding = () => byId("source-encoding").value.trim();

export function startOpenSource() {
  onSubmit(byId("address-form"), () => fromAddress(byId("address").value.trim(), encoding()));
  onSubmit(byId("paste-form"), () => fromText(byId("pasted").value, byId("pasted-address").value));
  acceptFiles(byId("source-files"), (files) =>
    open(files.map((file) => fromFile(file, encoding()))),
  );
  byId("try-sample").addEventListener("click", () =>
    open(samples.filter(({ name }) => name === FIRST_SAMPLE)),
  );
  const button = (sample) => element("button.quiet", { click: () => open([sample]) }, sample.name);
  fill(
    byId("samples"),
    samples.map((sample) => element("li", {}, button(sample))),
  );
}

function onSubmit(form, source) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    open([source()]);
    form.reset();
  });
}

function open(sources) {
  current.open(sources);
  byId("result-title").focus(); // on a narrow screen, this also brings it into sight
}
