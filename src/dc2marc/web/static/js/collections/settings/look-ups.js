// The other places that a collection asks about its records: DOIs, authorities and the catalogue.

import { control, panel, select, textInput, tick } from "../../controls.js";
import { element } from "../../dom.js";

export function lookUpsPanel(draft) {
  const { options } = draft;
  return panel(
    "Look-ups",
    tick(
      "Fill gaps from Crossref and DataCite",
      options.doi,
      draft.setter("doi"),
      "The server asks them about the DOI of each record.",
    ),
    authoritiesControl(draft),
    catalogueControls(draft),
  );
}

function authoritiesControl(draft) {
  const { options, saved } = draft;
  const names = [...new Set([...saved.authority_indexes, saved.options.authorities])].filter(
    Boolean,
  );
  const pairs = [["", "None"], ...names.map((name) => [name, name])];
  const hint = names.length
    ? "Names and subjects are linked to its headings. Doubtful ones are left for review."
    : "There is none yet. The person who runs the server can put one beside the collections.";
  const choice = select(pairs, options.authorities, draft.setter("authorities"));
  return control("Index of authorities", choice, hint);
}

function catalogueControls(draft) {
  const { options, saved } = draft;
  const setIndexes = (text) =>
    draft.setter("catalogue_indexes")(
      text
        .split(",")
        .map((part) => part.trim())
        .filter(Boolean),
    );
  const details = element(
    "div.indented.stack.roomy",
    {},
    control(
      "Its indexes",
      textInput(options.catalogue_indexes.join(", "), setIndexes, {
        placeholder: "by its address",
      }),
      "One of koha, alma and zebra, and then any of your own, as in: koha, doi=dc.identifier",
    ),
    tick(
      "Leave out a record whose identifier the catalogue has",
      options.skip_duplicates,
      draft.setter("skip_duplicates"),
      "A match on title, author and year is only ever a reason for review.",
    ),
  );
  const setAddress = (text) => {
    details.hidden = !text.trim();
    if (details.hidden) {
      Object.assign(options, { catalogue_indexes: [], skip_duplicates: false });
      const [indexes, skips] = details.querySelectorAll("input");
      indexes.value = "";
      skips.checked = false;
    }
    draft.setter("catalogue")(text.trim());
  };
  details.hidden = !options.catalogue;
  const placeholder = "https://catalogue.example.org/biblios";
  const hint = [
    "Each record is looked up there, to find what you already have.",
    saved.has_catalogue_secret &&
      " Its stored password or query is not shown, and is kept unless you change the address.",
  ];
  const address = textInput(options.catalogue, setAddress, { inputmode: "url", placeholder });
  return [control("SRU address of your catalogue", address, hint), details];
}
