# The Library of Congress "Dublin Core to MARC Crosswalk" (2008).
#
# To tune it, edit a copy or, better, write only your changes in a file that says `extends: lc`.
# Where a rule differs from LC's table, the comment above it starts with "Departure".
#
#   from:  the element, or element.refinement       scheme:  its scheme
#   to:    tag, indicators (_ is a blank) and subfields; {value} is the statement's value
#
# The most specific rule takes a statement. If that rule produces nothing from the value, the next
# rule is tried. --report and `dc2marc explain` list the statements that no rule takes.
version: 1
description: The Library of Congress mapping of 2008, mended where its text gives invalid MARC

settings:
  # Your MARC organisation code, for 003, 035 and 040.
  agency: ""
  # `yes` turns on LC's optional rows: 100, 110, 700 and 710 for known persons and bodies.
  headings: no
  # A prefix for every link to the resource, such as https://proxy.example.org/login?url=
  proxy: ""

rules:
  # ---- Leader and control fields ----
  # LC's table has none of these. The leader follows LC's DC2MARC21slim.xsl, but 09 says Unicode.

  leader:
    to: "LDR/00-23 00000nam_a22000003u_4500"
  record-type:
    to: "LDR/06 {record-type}"
  collection-level:
    if: type[DCMIType] = Collection
    to: "LDR/07 c"
  control-number:
    to: "001 dc{id}"
  control-number-source:
    to: "003 {settings.agency}"
  fixed-data:
    to:
      - "008/00-39 ______nuuuuuuuuxx_|||||||||||||||||und_d"
      - "008/00-05 {today|digits|last 6}"
      - "008/18-34 {record-type|lookup online-material}"
  not-online:
    if: carrier = object
    to: "008/29 _"
  physical-text:
    case-of: not-online
    if: [carrier = physical, "record-type = a, c, i, j, m, p"]
    to: "008/23 _"
  physical-picture:
    case-of: not-online
    if: [carrier = physical, "record-type = e, g, k, r"]
    to: "008/29 _"
  fixed-language:
    to: "008/35-37 {language|language-code}"
  system-number:
    if: settings.agency
    to: "035 __ $a({settings.agency})dc{id}"
  cataloguing-source:
    to: "040 __ $a{settings.agency}$c{settings.agency}"
  authentication:
    if: dublin-core
    to: "042 __ $adc"

  # ---- Title ----

  # Departure: LC prints the indicators 00. Here they are computed.
  title:
    from: title
    position: first
    to: "245 {has.1XX}{value|nonfiling} $a{value}$c{title.responsibility}"
  # Departure: a record needs a 245. This one is written only if no title has produced a 245.
  untitled:
    to: "245 {has.1XX}0 $a[Untitled]"
    warn: no title
  responsibility:
    case-of: title
    from: title.responsibility
    to: nothing
  title-other:
    from: [title, title.alternative, title.*]
    to: "246 33 $a{value}"

  # ---- Creator and contributor ----

  # Departure: LC allows a role on contributor only.
  creator:
    from: creator
    to: "720 __ $a{value}$e{creator-role}"
  # Departure: LC puts the relator code in $t, which 720 lacks.
  contributor:
    from: contributor
    to: "720 __ $a{value}$e{role}$4{role|relator-code}"

  creator-person-first:
    from: creator
    kind: person
    position: first
    if: settings.headings = yes
    to: "100 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{creator-role}"
  creator-body-first:
    from: creator
    kind: body
    position: first
    if: settings.headings = yes
    to: "110 2_ $a{value}$e{creator-role}"
  meeting:
    case-of: creator-body
    from: [creator, contributor]
    kind: meeting
    if: settings.headings = yes
    to: "711 2_ $a{value|meeting-name}$n{value|meeting-number}$d{value|meeting-date}$c{value|meeting-place}$j{role}"
  creator-person:
    from: creator
    kind: person
    if: settings.headings = yes
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{creator-role}"
  creator-body:
    from: creator
    kind: body
    if: settings.headings = yes
    to: "710 2_ $a{value}$e{creator-role}"
  contributor-person:
    from: contributor
    kind: person
    if: settings.headings = yes
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{role}"
  contributor-body:
    from: contributor
    kind: body
    if: settings.headings = yes
    to: "710 2_ $a{value}$e{role}"

  # ---- Subject ----

  subject:
    from: [subject, subject.*]
    to: "653 __ $a{value}"
  # Departure: the `fields` section below splits the heading into subdivisions at --.
  subject-lcsh:
    from: subject
    scheme: LCSH
    to: "650 _0 $a{value}"
  subject-mesh:
    from: subject
    scheme: MeSH
    to: "650 _2 $a{value}"
  # Departure: LC's blank second indicator is obsolete.
  subject-lcc:
    from: subject
    scheme: LCC
    to: "050 _4 $a{value}"
  # Departure: LC's blank first indicator is obsolete.
  subject-ddc:
    from: subject
    scheme: DDC
    to: "082 04 $a{value}"
  subject-udc:
    from: subject
    scheme: UDC
    to: "080 __ $a{value}"

  # ---- Description ----

  description:
    from: description
    to: "520 __ $a{value}"
  abstract:
    from: description.abstract
    to: "520 __ $a{value}"
  contents:
    from: description.tableOfContents
    to: "505 0_ $a{value}"
  # Departure: any other refinement is a general note.
  description-other:
    from: description.*
    to: "500 __ $a{value}"
  dissertation-note:
    case-of: description-other
    from: description.thesis
    to: "502 __ $a{value}"

  # ---- Publisher ----
  # Departure: the `fields` section below merges publisher and date into one 260.

  publisher:
    from: publisher
    to: "260 __ $b{value}"
  # Departure: if no publisher is given, the site's name is written in brackets.
  publisher-inferred:
    from: publisher
    kind: inferred
    to: "260 __ $b[{value}]"
  # Departure: LC's table has no row for the next five rules.
  publisher-place:
    from: publisher.place
    to: "260 __ $a{value}"
  publisher-address:
    from: publisher.address
    to: "270 __ $a{value}"
  publisher-phone:
    from: publisher.phone
    to: "270 __ $k{value}"
  publisher-email:
    from: publisher.email
    to: "270 __ $m{value}"
  publisher-homepage:
    from: publisher.homepage
    to: "856 42 $3Publisher$u{value|link}"

  # ---- Date ----
  # Of the plain, W3CDTF and issued dates, one is chosen as the date of publication and reaches
  # these rules as date.issued. If there is none of those, another date is used in its place.

  date:
    from: date.issued
    to: "260 __ $c{value|without-time}"
  date-other-calendar:
    case-of: date
    from: date.issued
    if: label
    to: "260 __ $c{label} [{value|year}]"
  # Departure: a date that is used in place of the date of publication is put in brackets.
  date-inferred:
    from: date.issued
    kind: inferred
    to: "260 __ $c[{value|year}]"
  date-uncertain:
    from: date.issued
    kind: uncertain
    to: "260 __ $c[{value|year}?]"
  # Departure: LC prints 045 $c, but the field name beside it is that of 046 $c.
  date-period:
    from: date.issued
    scheme: Period
    kind: none
    to:
      - "046 __ $am$c{value|year}$e{value|end-year}"
      - "260 __ $c{value|imprint-date}"
  fixed-dates:
    if: date.issued
    to:
      - "008/06 {date.issued|date-form|lookup date-types}"
      - "008/07-10 {publication-start}"
      - "008/11-14 {publication-end}"
  # Departure: a date that cannot be read becomes a note, because catalogues take the year from
  # 260 $c, and would make the year 4 of "4/1/08".
  date-unreadable:
    from: date
    kind: unreadable
    unless: date.issued
    to: "500 __ $aDate: {value}"
  # Departure: one 046 holds all these dates, each subfield once, and $2 names their format.
  date-created:
    from: date.created
    position: first
    kind: none
    to: "046 __ $k{value|date}$l{value|end-date}$2w3cdtf"
  date-modified:
    from: date.modified
    position: first
    kind: none
    to: "046 __ $j{value|date}$2w3cdtf"
  date-valid:
    from: date.valid
    position: first
    to: "046 __ $m{value|date}$n{value|end-date}$2w3cdtf"
  date-available:
    from: date.available
    to: "307 __ $a{value|without-time}"
  # Departure: no row.
  embargo:
    from: date.embargoEnd
    to: "506 1_ $aEmbargoed until {value|date}.$g{value|full-date|digits}"
  date-copyrighted:
    from: date.dateCopyrighted
    kind: none
    to: "542 __ $g{value|year}"
  thesis-dates:
    from: [date.dateAccepted, date.dateSubmitted]
    if: genre|lookup degrees
    to: "502 __ $a{refinement|lookup date-labels}: {value|without-time}"
  # Departure: 502 is the dissertation note, so for other items those two dates go to 500,
  # and so do the dates that the coded fields cannot hold.
  date-note:
    from: [date, date.dateAccepted, date.dateSubmitted, date.created, date.modified,
           date.valid, date.dateCopyrighted]
    to: "500 __ $a{date-label}: {value|without-time}"

  # ---- Type ----

  type:
    from: [type, type.*]
    to: "655 _7 $a{value}$2local"
  type-dcmi:
    from: type
    scheme: DCMIType
    to: "655 _7 $a{value}$2dct"
  # A DCMI type that was derived from a word such as "thesis" only sets the leader.
  type-inferred:
    from: type
    scheme: DCMIType
    kind: inferred
    to: nothing

  # ---- Format ----
  # The rule `address` writes a file format, whether it has the scheme IMT or no scheme.

  # Departure: a format that is not a file format, such as "Photographs", becomes a note.
  format-note:
    from: format
    scheme: none
    unless: value|lookup file-formats
    to: "500 __ $aFormat: {value}"
  extent:
    from: format.extent
    to: "300 __ $a{value}"
  medium:
    from: format.medium
    to: "340 __ $a{value}"

  # ---- Identifier ----

  # Departure: LC gives the format an 856 of its own, which would have no address.
  address:
    from: identifier
    kind: address
    scheme: [URL, Handle]
    to: "856 {access-method}0 $u{value|via proxy}$q{file-format}"
  # Departure: LC's test for http:// would miss https://.
  identifier-url:
    from: identifier
    scheme: URL
    to: "856 {access-method}0 $u{value|via proxy}"
  # Departure: a URI that is not a web address, such as a URN, goes to 024 and not to 856.
  identifier:
    from: identifier
    to: "024 8_ $a{value}"
  citation:
    from: identifier.bibliographicCitation
    to: "500 __ $aBibliographic citation: {value}"
  # Departure: LC's table has no rows for the remaining identifier rules.
  doi:
    from: identifier
    scheme: DOI
    to:
      - "024 7_ $a{value|doi}$2doi"
      - "856 40 $u{value|link|via proxy}"
  handle:
    from: identifier
    scheme: Handle
    to: "856 40 $u{value|link|via proxy}"
  # The links of a physical copy do not lead to that copy.
  doi-of-physical:
    case-of: doi
    from: identifier
    scheme: DOI
    if: carrier = physical
    to:
      - "024 7_ $a{value|doi}$2doi"
      - "856 41 $3Online version$u{value|link|via proxy}"
  link-of-physical:
    case-of: identifier-url
    from: identifier
    scheme: [URL, Handle]
    if: carrier = physical
    to: "856 {access-method}2 $3Related resource$u{value|link}"
  isbn:
    from: identifier
    scheme: ISBN
    to: "020 __ $a{value|isbn}$q{value|isbn-qualifier}"
  isbn-invalid:
    from: identifier
    scheme: ISBN
    kind: invalid
    to: "020 __ $z{value|isbn}"
  issn:
    from: identifier
    scheme: ISSN
    to: "022 __ $a{value|issn}"
  issn-invalid:
    from: identifier
    scheme: ISSN
    kind: invalid
    to: "022 __ $y{value|issn}"
  identifier-registered:
    from: identifier
    scheme: [PMID, arXiv]
    to: "024 8_ $a{scheme}:{value}"
  report-number:
    from: identifier.reportNumber
    to: "088 __ $a{value}"
  full-text:
    from: identifier.fullText
    to: "856 {access-method}0 $3Full text$u{value|link|via proxy}"
  copy:
    from: identifier.copy
    to: "856 {access-method}1 $u{value|link|via proxy}"
  thumbnail:
    from: identifier.thumbnail
    to: "856 {access-method}2 $3Thumbnail$u{value|link}"
  unusable-proxy:
    if: settings.proxy
    unless: settings.proxy|protocol = http, https
    warn-once: "the setting proxy is not used, because it does not begin with http:// or https://"

  # ---- Source ----

  source:
    from: source
    to: "786 0_ $n{value}"
  source-uri:
    from: source
    scheme: [URI, ISBN, ISSN]
    to: "786 0_ $o{value}"

  # ---- Language ----

  language:
    from: language
    vocabulary: [dc, local, mods, datacite]
    to: "546 __ $a{value}"
  # Departure: RFC 1766 is not in the list of sources for $2, so its tags become MARC codes.
  language-code:
    from: language
    vocabulary: [dc, local, mods, datacite]
    scheme: [ISO639-2, RFC1766, ISO639-1, ISO639-3]
    to: "041 0_ $a{value|language-code}"
  language-tag:
    from: language
    vocabulary: [dc, local, mods, datacite]
    scheme: [RFC3066, RFC4646, RFC5646]
    to: "041 07 $a{value|language-tag}$2{scheme|lower}"
  # Departure: LC's table has no row for the scheme Computer, which was used in 1997.
  programming-language:
    from: language.computer
    to: "538 __ $aProgramming language: {value}"

  # ---- Relation ----

  relation:
    from: [relation, relation.*]
    to: "787 0_ $n{value}"
  relation-uri:
    from: [relation, relation.*]
    scheme: [URI, ISBN, ISSN]
    to: "787 0_ $o{value}"
  is-part-of:
    from: [relation.isPartOf, relation.series, relation.collection]
    to: "773 0_ $n{value}$g{label}"
  is-part-of-uri:
    from: [relation.isPartOf, relation.series]
    scheme: [URI, ISBN, ISSN]
    to: "773 0_ $o{value}"
  has-part:
    from: relation.hasPart
    to: "774 0_ $n{value}"
  has-part-uri:
    from: relation.hasPart
    scheme: [URI, ISBN, ISSN]
    to: "774 0_ $o{value}"
  version:
    from: [relation.isVersionOf, relation.hasVersion]
    to: "775 0_ $n{value}"
  version-uri:
    from: [relation.isVersionOf, relation.hasVersion]
    scheme: [URI, ISBN, ISSN]
    to: "775 0_ $o{value}"
  other-format:
    from: [relation.isFormatOf, relation.hasFormat]
    to: "776 0_ $n{value}"
  other-format-uri:
    from: [relation.isFormatOf, relation.hasFormat]
    scheme: [URI, ISBN, ISSN]
    to: "776 0_ $o{value}"
  # Departure: KBART says that the other format is print.
  print-isbn:
    case-of: other-format-uri
    from: relation.hasFormat
    vocabulary: kbart
    scheme: ISBN
    to:
      - "020 __ $z{value|isbn}$qprint"
      - "776 08 $iPrint version:$z{value|isbn}"
  print-issn:
    case-of: other-format-uri
    from: relation.hasFormat
    vocabulary: kbart
    scheme: ISSN
    to: "776 08 $iPrint version:$x{value|issn}"
  replaces:
    from: relation.replaces
    to: "780 00 $n{value}"
  replaces-uri:
    from: relation.replaces
    scheme: [URI, ISBN, ISSN]
    to: "780 00 $o{value}"
  is-replaced-by:
    from: relation.isReplacedBy
    to: "785 00 $n{value}"
  is-replaced-by-uri:
    from: relation.isReplacedBy
    scheme: [URI, ISBN, ISSN]
    to: "785 00 $o{value}"
  is-based-on:
    from: relation.isBasedOn
    to: "786 0_ $n{value}"
  is-based-on-uri:
    from: relation.isBasedOn
    scheme: [URI, ISBN, ISSN]
    to: "786 0_ $o{value}"
  references:
    from: relation.references
    to: "787 0_ $iReferences$n{value}"
  references-uri:
    from: relation.references
    scheme: [URI, ISBN, ISSN]
    to: "787 0_ $iReferences$o{value}"
  conforms-to:
    from: relation.conformsTo
    to: "787 0_ $iConforms to$n{value}"
  is-required-by:
    from: relation.isRequiredBy
    to: "787 0_ $iIs required by$n{value}"
  is-referenced-by:
    from: relation.isReferencedBy
    to: "510 0_ $a{value}"
  requires:
    from: relation.requires
    to: "538 __ $a{value}"
  # Departure: the host journal or book, from Source.ISSN, citation_journal_title and similar names.
  host:
    if: host-name
    to: "773 0_ $t{host.title}$gVol. {host.volume}$gno. {host.issue}$gp. {host.pages}$garticle {host.articleNumber}$x{host.issn|issn}$z{host.isbn|isbn}"

  # ---- Coverage ----

  coverage:
    from: coverage
    to: "500 __ $a{value}"
  coverage-spatial:
    from: coverage.spatial
    to: "522 __ $a{value}"
  coverage-temporal:
    from: coverage.temporal
    to: "513 __ $b{value}"
  # Departure: LC's table uses 507, but that field is the scale note.
  coverage-coordinates:
    from: [coverage, coverage.spatial]
    scheme: [Box, Point]
    if: value|coordinates
    to:
      - "255 __ $c{value|coordinates}"
      - "522 __ $a{value|component name}"
  # Departure: $2 is left out, because it would name the source of a local code in $b.
  coverage-country:
    from: [coverage, coverage.spatial]
    scheme: ISO3166
    matches: '^[A-Za-z]{2}(-[A-Za-z0-9]{1,3})?$'
    to: "043 __ $c{value|lower}"
  coverage-tgn:
    from: [coverage, coverage.spatial]
    scheme: TGN
    to: "651 _7 $a{value}$2tgn"
  # Departure: LC's first indicator 0 means a single date, and $b is a formatted date.
  coverage-period:
    from: [coverage, coverage.temporal]
    scheme: Period
    if: value|end-date
    to:
      - "045 2_ $bd{value|date|digits}$bd{value|end-date|digits}"
      - "513 __ $b{value|without-time}{value|component name|prefix ' ('|suffix ')'}"

  # ---- Rights ----

  rights:
    from: [rights, rights.license, rights.*]
    to: "540 __ $a{value}"
  # Departure: LC uses $u only for a licence's URI. Here any URL in a rights statement goes to $u.
  rights-uri:
    from: [rights, rights.license, rights.*]
    scheme: URL
    to: "540 __ $u{value}"
  access-rights:
    from: rights.accessRights
    to: "506 __ $a{value}"
  # Departure: LC's table has no row for the rights holder.
  rights-holder:
    from: rightsHolder
    to: "542 __ $d{value}"

  # ---- Other terms ----

  accrual-method:
    from: accrualMethod
    to: "541 __ $c{value}"
  accrual-periodicity:
    from: accrualPeriodicity
    to: "310 __ $a{value}"
  audience:
    from: [audience, audience.educationLevel]
    to: "521 __ $a{value}"
  provenance:
    from: provenance
    to: "561 __ $a{value}"

# How the fields of a tag are merged, subdivided and punctuated.
  # ---- Linked headings ----
  # Departure: these rules take what --authorities has linked. $* stands for the subfields of the
  # authorised heading. {authority.topic} and the like are empty for a heading of another kind, so
  # only one template of a list is written.

  linked-person-first:
    case-of: creator-person-first
    from: creator
    linked: yes
    position: first
    if: settings.headings = yes
    to: "100 {heading-entry}_ $*{authority.person}$e{creator-role}$0{authority.id}"
  linked-body-first:
    case-of: creator-body-first
    from: creator
    linked: yes
    position: first
    if: settings.headings = yes
    to: "110 {heading-entry}_ $*{authority.body}$e{creator-role}$0{authority.id}"
  # A linked name is a heading, even if the setting `headings` is no.
  linked-creator:
    case-of: creator
    from: creator
    linked: yes
    to: &linked-creator
      - "700 {heading-entry}_ $*{authority.person}$e{creator-role}$0{authority.id}"
      - "710 {heading-entry}_ $*{authority.body}$e{creator-role}$0{authority.id}"
      - "711 {heading-entry}_ $*{authority.meeting}$j{creator-role}$0{authority.id}"
  linked-contributor:
    case-of: contributor
    from: contributor
    linked: yes
    to: &linked-contributor
      - "700 {heading-entry}_ $*{authority.person}$e{role}$0{authority.id}"
      - "710 {heading-entry}_ $*{authority.body}$e{role}$0{authority.id}"
      - "711 {heading-entry}_ $*{authority.meeting}$j{role}$0{authority.id}"
  linked-creator-person:
    {case-of: creator-person, from: creator, linked: yes, to: *linked-creator}
  linked-creator-body:
    {case-of: creator-body, from: creator, linked: yes, to: *linked-creator}
  linked-contributor-person:
    {case-of: contributor-person, from: contributor, linked: yes, to: *linked-contributor}
  linked-contributor-body:
    {case-of: contributor-body, from: contributor, linked: yes, to: *linked-contributor}
  linked-subject:
    case-of: subject
    from: [subject, subject.*]
    linked: yes
    to: &linked-subject
      - "600 {heading-entry}{heading-thesaurus} $*{authority.person}$2{heading-source}$0{authority.id}"
      - "610 {heading-entry}{heading-thesaurus} $*{authority.body}$2{heading-source}$0{authority.id}"
      - "611 {heading-entry}{heading-thesaurus} $*{authority.meeting}$2{heading-source}$0{authority.id}"
      - "630 0{heading-thesaurus} $*{authority.title}$2{heading-source}$0{authority.id}"
      - "647 _{heading-thesaurus} $*{authority.event}$2{heading-source}$0{authority.id}"
      - "648 _{heading-thesaurus} $*{authority.period}$2{heading-source}$0{authority.id}"
      - "650 _{heading-thesaurus} $*{authority.topic}$2{heading-source}$0{authority.id}"
      - "651 _{heading-thesaurus} $*{authority.place}$2{heading-source}$0{authority.id}"
  linked-lcsh:
    case-of: subject-lcsh
    from: subject
    linked: yes
    scheme: LCSH
    to: *linked-subject
  linked-coverage:
    case-of: coverage
    from: coverage
    linked: yes
    to: "651 _{heading-thesaurus} $*{authority.place}$2{heading-source}$0{authority.id}"
  linked-spatial:
    case-of: coverage-spatial
    from: coverage.spatial
    linked: yes
    to: "651 _{heading-thesaurus} $*{authority.place}$2{heading-source}$0{authority.id}"
  linked-type:
    case-of: type
    from: [type, type.*]
    linked: yes
    to: "655 _{heading-thesaurus} $*{authority.genre}$2{heading-source}$0{authority.id}"

fields:
  001: {repeat: no}
  003: {repeat: no}
  040: {repeat: no}
  041 0_: {merge: a}
  042: {repeat: no}
  043: {merge: c}
  045: {repeat: no}
  046: {merge: a c e j k l m n 2}
  100: {repeat: no, before: {c: ",", d: ",", e: ","}, end: .}
  110: {repeat: no, before: {e: ","}, end: .}
  245: {repeat: no, join: {b: " : "}, before: {b: " :", c: " /"}, end: .}
  260: {merge: a b c}
  270: {merge: a k m}
  310: {repeat: no}
  650:
    # Each part after a -- gets the first code that has a matching pattern, or else the last code.
    subdivide:
      v: ["{form}", Abstracts, Aerial photographs, Anecdotes, Archives, Atlases, Bibliography,
          Bio-bibliography, Biography, Blogs, Calendars, Caricatures and cartoons, Case studies,
          Catalogs, "Charts, diagrams, etc", Chronology, "Comic books, strips, etc", Concordances,
          Congresses, Correspondence, Cross-cultural studies, Databases, Designs and plans, Diaries,
          Dictionaries, Directories, Discography, Drama, Drawings, Early works to 1800,
          Encyclopedias, Excerpts, Exhibitions, Facsimiles, Fiction, Folklore, Genealogy,
          "Glossaries, vocabularies, etc", Guidebooks, "Handbooks, manuals, etc", Humor,
          Illustrations, Indexes, Interviews, Juvenile (fiction|literature), Laboratory manuals,
          Longitudinal studies, Maps, "Maps, Topographic", Newsletters, Newspapers,
          "Outlines, syllabi, etc", Patents, Periodicals, Personal narratives,
          "Personal narratives, .*", Photographs, Pictorial works, Poetry, Popular works, Portraits,
          Posters, "Problems, exercises, etc", Quotations, Registers, Reviews, Scores, Sermons,
          Software, Songs and music, Sources, Specimens, Statistics, Study guides, Tables,
          Terminology, Textbooks, Translations into .*]
      y: ["{period}", '(To |.*, )?\d{3,4}(-\d{0,4})?', '\d+(st|nd|rd|th) century( B\.C)?', '\d{4}s']
      z: ["{place}"]
      x: ["{topic}"]
  700: {before: {c: ",", d: ",", e: ","}, end: .}
  710: {before: {e: ","}, end: .}
  711: {before: {j: ","}, end: ., closed-by: ".?!)"}
  773: {join: {g: ", "}}

# Named placeholders. The first alternative that is not empty is used.
values:
  record-type: ["{type[DCMIType]|lookup record-types}", a]
  creator-role: ["{role}", author]
  name-order: "{value|name-order|lookup name-orders}"
  heading-entry: "{authority.entry|lookup heading-entries}"
  heading-thesaurus: "{authority.vocabulary|lookup heading-thesauri}"
  heading-source: "{authority.vocabulary|translate heading-sources}"
  access-method: "{value|protocol|lookup access-methods}"
  file-format: ["{format[IMT]}", "{format|lookup file-formats}"]
  carrier: ["{address|lookup carriers}", "{holding.copy|lookup held-carriers}",
            "{holding.carrier|lookup held-carriers}", "{type[DCMIType]|lookup carriers}", online]
  host-name: ["{host.title}", "{host.issn}", "{host.isbn}"]
  date-label: ["{refinement|lookup date-labels}", Date]
  publication-start: ["{date.issued|year}", uuuu]
  publication-end: ["{date.issued|end-year}", "{date.issued|date-form|lookup open-ends}"]

tables:
  # For a linked heading: the first indicator of a name, and the second indicator of a subject.
  heading-entries: {forename: 0, surname: 1, family: 3, jurisdiction: 1, direct: 2}
  heading-thesauri: {lcsh: 0, naf: 0, lcshac: 1, mesh: 2, "*": 7}
  # $2 is the vocabulary's own code, unless the indicator names the vocabulary.
  heading-sources: {lcsh: "", naf: "", lcshac: "", mesh: ""}
  # Departure: LC's stylesheet is older than the types MovingImage, StillImage and PhysicalObject.
  record-types:
    Collection: p
    Dataset: m
    Event: r
    Image: k
    InteractiveResource: m
    MovingImage: g
    PhysicalObject: r
    Service: m
    Software: m
    Sound: i
    StillImage: k
    Text: a
  # 008/18-34 for each Leader/06. The form of item is "online", and | marks what is not known.
  online-material:
    a: "|||||o||||||||_||"
    c: "|||||o||||||||_|_"
    e: "||||||_|__|o_|_||"
    g: "|||_|_____|o___||"
    i: "|||||o||||||||_|_"
    j: "|||||o||||||||_|_"
    k: "nnn_|_____|o___|n"
    m: "____|o__|_|______"
    p: "_____o___________"
    r: "nnn_|_____|o___|n"
    "*": "|||||||||||||||||"
  date-types: {single: s, approximate: s, range: m, open: m, between: q, before: q}
  open-ends: {open: 9999, "*": ____}
  date-labels:
    created: Date created
    dateAccepted: Date accepted
    dateCopyrighted: Date copyrighted
    dateSubmitted: Date submitted
    modified: Date modified
    valid: Valid
  # The genres that are theses, each with its level.
  degrees:
    thesis: Thesis
    doctoral thesis: Doctoral thesis
    master's thesis: Master's thesis
    bachelor's thesis: Bachelor's thesis
  file-formats: {CSV: CSV, EPUB: EPUB, GIF: GIF, HTML: HTML, HTML5: HTML5, JPEG: JPEG, JPG: JPEG,
                 MP3: MP3, MP4: MP4, PDF: PDF, PNG: PNG, PostScript: PostScript, TIFF: TIFF,
                 XHTML: XHTML, XML: XML}
  # A resource with an address is online. So is one without, unless it is an object, or a copy
  # from a list of the books on a library's shelves, or its MODS says that it is print.
  carriers: {PhysicalObject: object, "*": online}
  held-carriers: {"*": physical}
  name-orders: {inverted: 1, direct: 0}
  access-methods: {ftp: 1, "*": 4}
