# Dublin Core to UNIMARC, based on Michael Day's mapping (UKOLN, 1997). It adds the record label and
# the mandatory fields, which the mapping does not give. Tags and codes follow the QA catalogue's
# transcription of the format, and have not been checked against IFLA's manual.
#
#   dc2marc pages/ -c unimarc --set country=FR --set agency=Bibliothèque -o pages.mrc
version: 1
description: UNIMARC, with 001, 100, 101, 135, 200, 801 and 856

settings:
  # For 801: your country (ISO 3166; XX is unknown) and your agency, which also gives a 035.
  country: XX
  agency: dc2marc
  # The language of cataloguing, for 100/22-24. It is the language of the fixed text in this file.
  language: eng
  # A prefix for every link to the resource, such as https://proxy.example.org/login?url=
  proxy: ""

# Row numbers, a site's keywords and the like go to the report and not into the record.
junk: leave-out

rules:
  # ---- Label and coded data ----

  leader:
    to:
      - "LDR/00-23 00000nam__22000003n_450_"
      - "LDR/06 {record-type}"
  collection-level:
    if: type[DCMIType] = Collection
    to: "LDR/07 c"
  component-level:
    if: host.title
    to: "LDR/07 a"
  article-level:
    case-of: component-level
    if: genre = article, chapter
    to: "LDR/07 a"
  serial-level:
    if: genre = serial
    to: "LDR/07 s"
  control-number:
    to: "001 dc{id}"
  # Positions 26-27 give the character set, and 50 means Unicode.
  general-data:
    to:
      - "100$a/00-35 ________u________u__u0engy50______ba"
      - "100$a/00-07 {today|digits}"
      - "100$a/08 {date.issued|date-form|lookup date-types}"
      - "100$a/09-12 {date.issued|year}"
      - "100$a/13-16 {publication-end}"
      - "100$a/22-24 {settings.language|language-code}"
      - "100$a/34-35 {title|script|lookup scripts}"
  language:
    from: language
    to: "101 0_ $a{value|language-code}"
  no-language:
    unless: language|language-code
    to: "101 0_ $aund"
  language-note:
    from: language.*
    to: "300 __ $aLanguage: {value}"
  electronic-data:
    unless: carrier = physical
    to:
      - "135$a/00-12 drunu---uuuuu"
      - "135$a/00 {type[DCMIType]|lookup resource-types}"
  system-number:
    if: settings.agency|lookup own-agencies
    to: "035 __ $a({settings.agency})dc{id}"
  no-agency:
    case-of: system-number
    unless: settings.agency|lookup own-agencies
    warn-once: >-
      no agency is set, so the records have no 035 by which a catalogue could
      recognise them when they are loaded again; use --set agency=NAME
  originating-source:
    to: "801 _0 $a{settings.country}$b{settings.agency}$c{today|digits}"

  # ---- Identifiers ----

  isbn:
    from: identifier
    scheme: ISBN
    to: "010 __ $a{value|isbn}$b{value|isbn-qualifier}"
  isbn-invalid:
    from: identifier
    scheme: ISBN
    kind: invalid
    to: "010 __ $z{value|isbn}"
  issn:
    from: identifier
    scheme: ISSN
    to: "011 __ $a{value|issn}"
  issn-invalid:
    from: identifier
    scheme: ISSN
    kind: invalid
    to: "011 __ $z{value|issn}"
  doi:
    from: identifier
    scheme: DOI
    to:
      - "017 70 $a{value|doi}$2doi"
      - "856 4_ $u{value|link|via proxy}$2View by DOI"
  identifier:
    from: [identifier, identifier.reportNumber]
    to: "017 80 $a{value}"
  identifier-registered:
    from: identifier
    scheme: [PMID, arXiv]
    to: "017 80 $a{scheme}:{value}"
  address:
    from: identifier
    kind: address
    scheme: [URL, Handle]
    to: "856 {access-method}_ $u{value|via proxy}$q{format}$2View online"
  identifier-url:
    from: [identifier, identifier.copy]
    scheme: [URL, Handle]
    to: "856 {access-method}_ $u{value|link|via proxy}$2View at another address"
  related-url:
    case-of: identifier-url
    from: identifier
    kind: related
    to: "856 {access-method}_ $u{value|link}$zRelated resource"
  thumbnail:
    from: identifier.thumbnail
    to: "856 {access-method}_ $u{value|link}$zThumbnail"
  full-text:
    from: identifier.fullText
    to: "856 {access-method}_ $u{value|link|via proxy}$zFull text"
  unusable-proxy:
    if: settings.proxy
    unless: settings.proxy|protocol = http, https
    warn-once: "the setting proxy is not used, because it does not begin with http:// or https://"

  # ---- Description ----

  title:
    from: title
    position: first
    to:
      - "200 1_ $a{value|title-proper}$e{value|subtitle}$e{title.subtitle}$f{responsibility}"
      - "304 __ $aTitle from the resource's own metadata"
  untitled:
    unless: title
    to:
      - "200 0_ $a[Untitled]"
      - "304 __ $aNo title in the resource's metadata"
    warn: no title
  subtitle:
    from: title.subtitle
    position: first
    if: title
    to: nothing
  responsibility:
    case-of: title
    from: title.responsibility
    to: nothing
  title-other:
    from: title.*
    to: "517 1_ $a{value}"
  title-parallel:
    case-of: title-other
    from: title.parallel
    to: "510 1_ $a{value|title-proper}$e{value|subtitle}$z{lang|language-code}"
  edition:
    case-of: note
    from: description.edition
    to: "205 __ $a{value}"
  series:
    case-of: relation
    from: relation.series
    to: "225 1_ $a{value}$v{label}"
  publisher-place:
    from: publisher.place
    to: "210 __ $a{value}"
  publisher:
    from: publisher
    to: "210 __ $c{value}"
  publisher-inferred:
    from: publisher
    kind: inferred
    to: "210 __ $c[{value}]"
  date:
    from: date.issued
    kind: none
    to: "210 __ $d{value|imprint-date}"
  date-other-calendar:
    case-of: date
    from: date.issued
    if: label
    to: "210 __ $d{label} [{value|year}]"
  date-inferred:
    from: date.issued
    kind: inferred
    to: "210 __ $d{value|supplied-date}"
  date-uncertain:
    from: date.issued
    kind: uncertain
    to: "210 __ $d[{value|year}?]"
  date-unreadable:
    from: date
    to: "300 __ $aDate: {value}"
  extent:
    from: format.extent
    to: "215 __ $a{value}"

  # ---- Notes ----

  note:
    from: [description.*, coverage, coverage.temporal, identifier.bibliographicCitation, provenance]
    to: "300 __ $a{value}"
  # 324 may not repeat, so further sources become general notes.
  source:
    from: source
    position: first
    to: "324 __ $a{value}"
  source-other:
    from: source
    to: "300 __ $aSource: {value}"
  bibliography:
    case-of: note
    from: description.bibliography
    to: "320 __ $a{value}"
  dissertation:
    if: genre|lookup degrees
    unless: description.thesis
    to: "328 _0 $b{degree}$e{thesis.institution}$d{degree-year}"
  dissertation-note:
    case-of: note
    from: description.thesis
    to: "328 _1 $a{value}"
  funding:
    case-of: note
    from: description.sponsorship
    to: "338 __ $a{value}"
  contents:
    from: description.tableOfContents
    to: "327 __ $a{value}"
  summary:
    from: [description, description.abstract]
    to: "330 __ $a{value}"
  audience:
    from: audience.*
    to: "333 __ $a{value}"
  format:
    from: [format, format.medium]
    to: "336 __ $a{value}"
  requires:
    from: relation.requires
    to: "337 __ $a{value}"
  access-rights:
    from: rights.accessRights
    to: "371 0_ $a{in-words}"
  access-status:
    case-of: rights
    from: rights.*
    kind: [open, restricted]
    to: "371 0_ $a{in-words}"
  embargo:
    from: date.embargoEnd
    to: "371 0_ $aEmbargoed until {value|date}"
  rights:
    from: [rights.*, rightsHolder]
    to: "371 1_ $a{in-words}{uri|prefix ' ('|suffix ')'}"

  # ---- Links ----

  host:
    if: host.title
    to: "461 _1 $t{host.title}$x{host.issn|issn}$vvol. {host.volume}$vno. {host.issue}$v({host-year})$vp. {host.pages}$varticle {host.articleNumber}"
  host-book:
    case-of: host
    if: [host.title, host-is-book]
    to: "463 _1 $t{host.title}$y{host.isbn|isbn}$x{host.issn|issn}$d{host-year}$vvol. {host.volume}$vp. {host.pages}"
  # The rule `host` has said this already.
  host-again:
    case-of: host
    from: [source, relation.isPartOf]
    kind: host
    to: nothing
  collection:
    case-of: relation
    from: relation.collection
    to: "311 __ $aForms part of: {value}"
  relation:
    from: relation.*
    to: "488 _1 $t{value}"
  # A linking field needs a title. A bare address has none, so it becomes a note.
  relation-url:
    from: relation.*
    scheme: URI
    to: "300 __ $aRelated resource: {value}"

  # ---- Subjects ----

  subject:
    from: subject.*
    to: "610 0_ $a{value}"
  subject-heading:
    from: subject
    scheme: [LCSH, MeSH]
    to: "606 __ $a{value}$2{scheme|lookup subject-systems}"
  subject-heading-person:
    case-of: subject-heading
    from: subject
    scheme: LCSH
    kind: person
    to: "600 _{subject-name-order} $a{value|main-heading|surname}$b{value|main-heading|forenames}$f{value|main-heading|life-dates}$x{value|subdivisions}$2lc"
  subject-heading-body:
    case-of: subject-heading
    from: subject
    scheme: LCSH
    kind: body
    to: "601 02 $a{value}$2lc"
  subject-heading-place:
    case-of: subject-heading
    from: subject
    scheme: LCSH
    kind: place
    to: "607 __ $a{value}$2lc"
  subject-place:
    case-of: subject
    from: subject.*
    kind: place
    to: "607 __ $a{value}"
  coverage-place:
    case-of: note
    from: coverage
    kind: place
    to: "607 __ $a{value}"
  place:
    from: coverage.spatial
    unless: scheme = Box, Point
    to: "607 __ $a{value}"
  type:
    from: type.*
    to: "608 __ $a{value}"
  # The label and 135 give the DCMI type. It is not a genre.
  type-dcmi:
    case-of: type
    from: type
    scheme: DCMIType
    to: nothing
  genre:
    case-of: type
    from: genre
    unless: value = article, book, chapter, report, serial
    to: "608 __ $a{value|capitalised}"
  subject-udc:
    from: subject
    scheme: UDC
    to: "675 __ $a{value}"
  subject-ddc:
    from: subject
    scheme: DDC
    to: "676 __ $a{value}"
  subject-lcc:
    from: subject
    scheme: LCC
    to: "680 __ $a{value}"

  # ---- Names ----

  creator-person-first:
    from: creator
    kind: person
    position: first
    to: "700 _{name-order} $a{value|surname}$b{value|forenames}$c{value|generation}$f{value|life-dates}$o{orcid|last 19|prefix 'ORCID'}$4{role-code}"
  creator-person:
    from: creator
    kind: person
    to: "701 _{name-order} $a{value|surname}$b{value|forenames}$c{value|generation}$f{value|life-dates}$o{orcid|last 19|prefix 'ORCID'}$4{role-code}"
  contributor-person:
    from: contributor
    kind: person
    to: "702 _{name-order} $a{value|surname}$b{value|forenames}$c{value|generation}$f{value|life-dates}$o{orcid|last 19|prefix 'ORCID'}$4{role-code}"
  creator-body-first:
    from: creator
    kind: body
    position: first
    to: "710 02 $a{value|top-unit}$b{subunit}$4{role-code}"
  creator-body:
    from: creator
    kind: body
    to: "711 02 $a{value|top-unit}$b{subunit}$4{role-code}"
  contributor-body:
    from: contributor
    kind: body
    to: "712 02 $a{value|top-unit}$b{subunit}$4{role-code}"
  creator-meeting-first:
    case-of: creator-body-first
    from: creator
    kind: meeting
    position: first
    to: "710 12 $a{value}$4{role-code}"
  creator-meeting:
    case-of: creator-body
    from: creator
    kind: meeting
    to: "711 12 $a{value}$4{role-code}"
  contributor-meeting:
    case-of: contributor-body
    from: contributor
    kind: meeting
    to: "712 12 $a{value}$4{role-code}"
  grantor:
    case-of: contributor-body
    if: genre|lookup degrees
    to: "712 02 $a{thesis.institution}$4295"
  name:
    from: [creator, contributor]
    to: "730 0_ $a{value}$4{role-code}"

  # ---- Linked headings ----
  # These rules take what --authorities has linked. {authority.topic} and the like are empty for a
  # heading of another kind, so only one template of a list is written.

  linked-subject:
    case-of: subject
    from: subject.*
    linked: yes
    to: &linked-subject
      - "600 _{heading-order} $a{authority.person|main-heading|surname}$b{authority.person|main-heading|forenames}$f{authority.person|main-heading|life-dates}$x{authority.person|subdivisions}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
      - "601 0{heading-order} $a{authority.body}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
      - "601 12 $a{authority.meeting}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
      - "606 __ $a{authority.topic}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
      - "607 __ $a{authority.place}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
  linked-lcsh:
    case-of: subject-heading
    from: subject
    linked: yes
    scheme: LCSH
    to: *linked-subject
  linked-coverage:
    case-of: note
    from: coverage
    linked: yes
    to: "607 __ $a{authority.place}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
  linked-spatial:
    case-of: place
    from: coverage.spatial
    linked: yes
    to: "607 __ $a{authority.place}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
  linked-type:
    case-of: type
    from: type.*
    linked: yes
    to: "608 __ $a{authority.genre}$2{authority.vocabulary|translate heading-systems}$3{authority.id}"
  linked-person-first:
    case-of: creator-person-first
    from: creator
    linked: yes
    position: first
    to: "700 _{heading-order} $a{authority.person|surname}$b{authority.person|forenames}$c{authority.person|generation}$g{authority.person|fuller-form}$f{authority.person|life-dates}$o{orcid|last 19|prefix 'ORCID'}$3{authority.id}$4{role-code}"
  linked-creator-person:
    case-of: creator-person
    from: creator
    linked: yes
    to: "701 _{heading-order} $a{authority.person|surname}$b{authority.person|forenames}$c{authority.person|generation}$g{authority.person|fuller-form}$f{authority.person|life-dates}$o{orcid|last 19|prefix 'ORCID'}$3{authority.id}$4{role-code}"
  linked-contributor-person:
    case-of: contributor-person
    from: contributor
    linked: yes
    to: "702 _{heading-order} $a{authority.person|surname}$b{authority.person|forenames}$c{authority.person|generation}$g{authority.person|fuller-form}$f{authority.person|life-dates}$o{orcid|last 19|prefix 'ORCID'}$3{authority.id}$4{role-code}"
  linked-body-first:
    case-of: creator-body-first
    from: creator
    linked: yes
    position: first
    to:
      - "710 0{heading-order} $a{authority.body}$3{authority.id}$4{role-code}"
      - "710 12 $a{authority.meeting}$3{authority.id}$4{role-code}"
  linked-creator-body:
    case-of: creator-body
    from: creator
    linked: yes
    to:
      - "711 0{heading-order} $a{authority.body}$3{authority.id}$4{role-code}"
      - "711 12 $a{authority.meeting}$3{authority.id}$4{role-code}"
  linked-contributor-body:
    case-of: contributor-body
    from: contributor
    linked: yes
    to:
      - "712 0{heading-order} $a{authority.body}$3{authority.id}$4{role-code}"
      - "712 12 $a{authority.meeting}$3{authority.id}$4{role-code}"

fields:
  001: {repeat: no}
  101: {merge: a}
  200: {repeat: no}
  210: {merge: a c d}
  461: {join: {v: ", "}}
  463: {join: {v: ", "}}
  600: {subdivide: 606}
  601: {subdivide: 606}
  # In UNIMARC $z is a period and $y a place, the reverse of MARC 21.
  606:
    subdivide:
      j: ["{form}"]
      z: ["{period}", '(To |.*, )?\d{3,4}(-\d{0,4})?', '\d+(st|nd|rd|th) century']
      y: ["{place}"]
      x: ["{topic}"]
  607: {subdivide: 606}

values:
  carrier: ["{address|lookup carriers}", "{holding.copy|lookup held-carriers}", online]
  record-type: ["{genre|lookup genre-types}", "{type[DCMIType]|lookup record-types}"]
  degree: ["{thesis.degree}", "{genre|lookup degrees}"]
  degree-year: ["{thesis.year}", "{date.issued|year}"]
  responsibility: ["{title.responsibility}", "{thesis.author}"]
  host-is-book: ["{host.isbn}", "{genre|lookup parts-of-books}"]
  host-year: ["{host.date|year}", "{date.issued|year}"]
  in-words: ["{label}", "{value}"]
  subject-name-order: "{value|main-heading|name-order|lookup name-orders}"
  name-order: "{value|name-order|lookup name-orders}"
  heading-order: "{authority.entry|lookup heading-orders}"
  role-code: ["{role|lookup roles}", "{element|lookup roles}"]
  access-method: "{value|protocol|lookup access-methods}"
  publication-end: ["{date.issued|end-year}", "{date.issued|date-form|lookup open-ends}"]

tables:
  # The default agency only fills the mandatory 801. It names no library.
  own-agencies: {dc2marc: "", "*": yes}
  # A resource is online, unless it is a copy from a list of the books on a library's shelves.
  carriers: {"*": online}
  held-carriers: {"*": physical}
  record-types: {Dataset: l, InteractiveResource: l, Service: l, Software: l, Image: k,
                 StillImage: k, MovingImage: g, Sound: i, PhysicalObject: r, "*": a}
  genre-types: {map: e, score: c, music recording: j}
  parts-of-books: {chapter: yes}
  degrees: {thesis: Thesis, doctoral thesis: Doctoral thesis, master's thesis: Master's thesis,
            bachelor's thesis: Bachelor's thesis}
  resource-types: {Text: d, Software: b, Image: c, StillImage: c, MovingImage: c, Sound: h,
                   InteractiveResource: i, Service: j, "*": u}
  date-types: {single: d, approximate: d, between: f, before: f, range: g, open: g}
  open-ends: {open: 9999}
  scripts: {latin: ba, cyrillic: ca, kana: da, cjk: ea, arabic: fa, greek: ga, hebrew: ha,
            thai: ia, devanagari: ja, hangul: ka, "*": zz}
  heading-orders: {forename: 0, family: 0, surname: 1, jurisdiction: 1, direct: 2}
  heading-systems: {lcsh: lc, naf: lc}
  subject-systems: {LCSH: lc, MeSH: mesh}
  roles: {creator: 070, author: 070, contributor: 205, editor: 340, illustrator: 440,
          photographer: 600, publisher: 650, translator: 730, artist: 040,
          cartographer: 180, compiler: 220, composer: 230, degree granting institution: 295,
          director: 300, interviewee: 460, interviewer: 470, issuing body: 475, lyricist: 520,
          narrator: 550, opponent: 555, performer: 590, producer: 630, sponsor: 723,
          thesis advisor: 727, degree supervisor: 727, "*": 570}
  name-orders: {inverted: 1, direct: 0}
  access-methods: {ftp: 1, "*": 4}
