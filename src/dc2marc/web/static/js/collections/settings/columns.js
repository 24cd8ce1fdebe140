// What the columns of a collection's spreadsheets mean.

import { panel, select } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { outcome } from "../../server.js";

// The terms that can be chosen. The YAML can name any other.
const TERMS = {
  title: "Title",
  "title.subtitle": "Subtitle",
  "title.alternative": "Other title",
  creator: "Author or creator",
  "creator.personalName": "Author (a person)",
  "creator.corporateName": "Author (an organisation)",
  contributor: "Contributor",
  "contributor.editor": "Editor",
  "contributor.advisor": "Thesis advisor",
  "date.issued": "Date of publication",
  publisher: "Publisher",
  "publisher.place": "Place of publication",
  "description.edition": "Edition",
  "relation.series": "Series",
  "host.title": "Journal or book that contains it",
  subject: "Keywords",
  "subject[LCSH]": "Subject headings (LCSH)",
  "coverage.spatial": "Place that it is about",
  description: "Description",
  "description.abstract": "Summary",
  "description.note": "Note",
  language: "Language",
  type: "Type or genre",
  "format.extent": "Extent",
  identifier: "Link or other identifier",
  "identifier[DOI]": "DOI",
  "identifier[ISBN]": "ISBN",
  "identifier[ISSN]": "ISSN",
  rights: "Rights or licence",
  "thesis.degree": "Degree",
  "thesis.institution": "Institution that granted the degree",
  "holding.callNumber": "Call number of a copy",
  "holding.barcode": "Barcode of a copy",
  "local.unused": "Leave it out",
};
// Meanings that are found automatically, but are not offered as choices.
const OTHER_MEANINGS = {
  date: "Date",
  format: "Format",
  "format.medium": "Material",
  "identifier.bibliographicCitation": "Citation",
  "relation.collection": "Collection",
  combined: "read with other columns",
  housekeeping: "the system's own data",
  private: "private, left out",
};

/** The panel stays hidden if the collection has no spreadsheet. */
export function columnsPanel(draft, signal) {
  const body = element("div.stack", {}, element("p.hint", {}, "Reading the spreadsheets…"));
  const section = panel("Columns of spreadsheets", body);
  section.hidden = !draft.saved.has_tables;
  if (section.hidden) return section;
  outcome(draft.collection.get("settings/columns", {}, signal)).then(({ answer, problem }) => {
    if (problem) return void fill(body, notice("error", problem.message));
    draft.tables = answer.tables;
    fill(
      body,
      answer.errors.map((text) => notice("error", text)),
      element(
        "p.hint",
        {},
        "One column must be the title. A heading means the same in every file.",
      ),
      element(
        "ul.row-list.column-list",
        {},
        answer.columns.map((column) => row(draft, column)),
      ),
    );
  });
  return section;
}

function row(draft, { heading, samples, meaning }) {
  const { columns } = draft.form;
  const key =
    Object.keys(columns).find((name) => name.toLowerCase() === heading.toLowerCase()) ?? heading;
  const chosen = Object.hasOwn(columns, key) ? columns[key] : "";
  const found = OTHER_MEANINGS[meaning] ?? TERMS[meaning] ?? meaning;
  const automatic =
    meaning === null ? "Automatic" : meaning ? `Automatic: ${found}` : "Not understood";
  const pairs = [["", automatic], ...Object.entries(TERMS)];
  if (chosen && !(chosen in TERMS)) pairs.push([chosen, chosen]);
  const choose = (term) => {
    if (term) columns[key] = term;
    else delete columns[key];
    made.classList.toggle("unknown", meaning === "" && !term);
    draft.changed();
  };
  const made = element(
    meaning === "" && !chosen && samples.length ? "li.unknown" : "li",
    {},
    element(
      "div.grow",
      {},
      element("strong", {}, heading),
      element("p.hint", {}, samples.join(" · ") || "No values are shown"),
    ),
    select(pairs, chosen, choose, { "aria-label": `Meaning of ${heading}` }),
  );
  return made;
}
