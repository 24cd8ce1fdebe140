# Records for loading into a current catalogue. This extends lc with the fields that came with RDA.
#
# No cataloguer reviews these records, so they do not claim to follow a standard: 040 has no $e, and
# the leader says "abbreviated" (17) and "form unknown" (18). A rule here replaces lc's rule of
# the same name; `dc2marc crosswalk show lc` prints the rest.
version: 1
description: "For loading today: name headings, 264, 336-338, 502, 506, 540, 773 and 884"
extends: lc

settings:
  # Your MARC organisation code, for 003, 035, 040 and 884.
  agency: ""
  # The language of cataloguing, for 040 $b. It is the language of the fixed text in this file.
  language: eng
  # `no` puts every name in 720.
  headings: yes
  # For your own institution's theses: its name, the place of publication, and the MARC code of its
  # country or state, such as stk. They are not used for a thesis that names another institution.
  thesis-grantor: ""
  thesis-place: ""
  thesis-country: ""
  # The next two add the same words to many records, where they fill result lists and match keyword
  # searches. `yes` writes "[Place of publication not identified]" and the like in 264, as RDA asks.
  not-identified: no
  # `yes` writes a 588 which says that the record was converted by machine. 884 always says so.
  note-in-588: no
  # The words of a link in 856 $y: for the resource's own address, a DOI, a Handle and any other.
  link-text: View online
  doi-link-text: View by DOI
  handle-link-text: View by Handle
  other-link-text: View at another address

# Row numbers, a site's keywords and the like go to the report and not into the record.
junk: leave-out

# A rule with `case-of` is a special case of the rule that it names. If your overlay replaces or
# drops that rule, its special cases are dropped too.
rules:
  # ---- Leader and control fields ----

  component-level:
    if: host-name
    unless: type[DCMIType] = Collection
    to: "LDR/07 a"
  article-level:
    case-of: component-level
    if: genre = article, chapter
    unless: type[DCMIType] = Collection
    to: "LDR/07 a"
  serial-level:
    if: [genre = serial, record-type = a]
    to:
      - "LDR/07 s"
      - "008/06 {serial-status}"
      - "008/18-34 ||_||o||||||___||"
  fixed-copyright-date:
    case-of: fixed-dates
    if: [date.issued|date-form = single, date.dateCopyrighted|year]
    to:
      - "008/06 t"
      - "008/07-10 {date.issued|year}"
      - "008/11-14 {date.dateCopyrighted|year}"
  electronic-resource:
    unless: [record-type = m, "carrier = object, physical"]
    to:
      - "006/00-17 m_____o__|________"
      - "006/09 {content|lookup file-types}"
  file-type:
    if: record-type = m
    to: "008/26 {content|lookup file-types}"
  thesis-contents:
    if: [genre|lookup degrees, record-type = a]
    to: "008/24-27 m___"
  remote-access:
    if: carrier = online
    to: "007/00-13 cr_|n|||||||||"
  no-agency:
    case-of: system-number
    unless: settings.agency
    warn-once: >-
      no agency is set, so the records have no 035 by which a catalogue could recognise them
      when they are loaded again; use --set agency=CODE
  # A 040 must have $a.
  cataloguing-source:
    if: settings.agency
    to: "040 __ $a{settings.agency}$b{settings.language|language-code}$c{settings.agency}"

  # ---- Identifiers ----

  handle:
    from: identifier
    scheme: Handle
    to:
      - "024 7_ $a{value|handle}$2hdl"
      - "856 40 $u{value|link|via proxy}$y{settings.handle-link-text}$7{access-status}"
  doi:
    from: identifier
    scheme: DOI
    to:
      - "024 7_ $a{value|doi}$2doi"
      - "856 40 $u{value|link|via proxy}$y{settings.doi-link-text}"
  address:
    from: identifier
    kind: address
    scheme: [URL, Handle]
    to: "856 {access-method}0 $u{value|via proxy}$y{settings.link-text}$7{access-status}"
  identifier-url:
    from: identifier
    scheme: URL
    to: "856 {access-method}0 $u{value|via proxy}$y{settings.other-link-text}"
  related-url:
    case-of: identifier-url
    from: identifier
    kind: related
    to: "856 {access-method}2 $3Related resource$u{value|link}"
  full-text:
    from: identifier.fullText
    to: "856 {access-method}0 $3{content|lookup file-labels}$u{value|link|via proxy}$7{access-status}"
  copy:
    from: identifier.copy
    to: "856 {access-method}1 $3Another copy$u{value|link|via proxy}"
  citation:
    from: identifier.bibliographicCitation
    to: "524 __ $a{value}"
  no-link:
    if: carrier = online
    unless: any-link
    warn: the record has no link to the resource
  address-as-handle:
    to: "024 7_ $a{address|handle}$2hdl"
  urn:
    from: identifier
    scheme: URN
    to: "024 7_ $a{value}$2urn"

  # ---- Language ----

  language-code:
    from: language
    kind: known
    to: "041 __ $a{value|language-code}"
  no-language-code:
    case-of: language-code
    from: language
    kind: known
    if: value|language-code = und, zxx
    to: nothing
  language:
    from: language
    to: "546 __ $a{value}"
  language-tag: drop

  # ---- Names ----
  # A name goes to 720 if it is not known whether it names a person or a corporate body.

  creator-person-first:
    from: creator
    kind: person
    position: first
    if: settings.headings = yes
    to: "100 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{creator-role}$4{creator-role|relator-code}$1{orcid}"
  creator-body-first:
    from: creator
    kind: body
    position: first
    if: settings.headings = yes
    to: "110 {body-indicator}_ $a{value|top-unit}$b{subunit}$e{creator-role}$4{creator-role|relator-code}"
  creator-meeting-first:
    case-of: creator-body-first
    from: creator
    kind: meeting
    position: first
    if: settings.headings = yes
    to: "111 2_ $a{value|meeting-name}$n{value|meeting-number}$d{value|meeting-date}$c{value|meeting-place}$j{creator-role}$4{creator-role|relator-code}"
  meeting:
    case-of: creator-body
    from: [creator, contributor]
    kind: meeting
    if: settings.headings = yes
    to: "711 2_ $a{value|meeting-name}$n{value|meeting-number}$d{value|meeting-date}$c{value|meeting-place}$j{role}$4{role|relator-code}"
  creator-person:
    from: creator
    kind: person
    if: settings.headings = yes
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{creator-role}$4{creator-role|relator-code}$1{orcid}"
  creator-body:
    from: creator
    kind: body
    if: settings.headings = yes
    to: "710 {body-indicator}_ $a{value|top-unit}$b{subunit}$e{creator-role}$4{creator-role|relator-code}"
  creator:
    from: creator
    to: "720 {kind|lookup name-kinds}_ $a{value}$e{creator-role}$4{creator-role|relator-code}"
  contributor-person:
    from: contributor
    kind: person
    if: settings.headings = yes
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{contributor-role}$4{contributor-role|relator-code}$1{orcid}"
  contributor-body:
    from: contributor
    kind: body
    if: settings.headings = yes
    to: "710 {body-indicator}_ $a{value|top-unit}$b{subunit}$e{contributor-role}$4{contributor-role|relator-code}"
  contributor:
    from: contributor
    to: "720 {kind|lookup name-kinds}_ $a{value}$e{contributor-role}$4{contributor-role|relator-code}"

  grantor:
    case-of: contributor-body
    if: [genre|lookup degrees, grantor, settings.headings = yes]
    to: "710 2_ $a{grantor}$edegree granting institution$4dgg"
  grantor-department:
    case-of: contributor-body
    if: [grantor, thesis.department, genre|lookup degrees, settings.headings = yes]
    to: "710 2_ $a{grantor}$b{thesis.department}"

  # ---- Title ----

  title:
    from: title
    position: first
    to: "245 {has.1XX}{value|nonfiling} $a{value|title-proper}$b{value|subtitle}$b{title.subtitle}$c{responsibility}"
  responsibility:
    case-of: title
    from: title.responsibility
    to: nothing
  title-other:
    from: [title, title.alternative, title.*]
    to: "246 3_ $a{value|without-article}"
  title-parallel:
    case-of: title-other
    from: title.parallel
    to: "246 31 $a{value|without-article|title-proper}$b{value|subtitle}"
  subtitle:
    from: title.subtitle
    position: first
    if: title
    to: nothing

  # ---- Publication ----

  edition:
    case-of: description-other
    from: description.edition
    to: "250 __ $a{value}"
  publisher-place:
    from: publisher.place
    to: "264 _1 $a{value}"
  no-place:
    if: settings.not-identified = yes
    unless: publisher.place
    to: "264 _1 $a[Place of publication not identified]"
  thesis-place:
    case-of: no-place
    if: genre|lookup degrees
    unless: [publisher.place, other-grantor]
    to: "264 _1 $a{settings.thesis-place}"
  thesis-country:
    if: [settings.thesis-country, genre|lookup degrees]
    unless: other-grantor
    to: "008/15-17 {settings.thesis-country|lower}"
  thesis-from-elsewhere:
    if: [other-grantor, genre|lookup degrees]
    warn: "the thesis is from {other-grantor}, so the settings for your own theses are not used"
  publisher:
    from: publisher
    to: "264 _1 $b{value}"
  publisher-inferred:
    from: publisher
    kind: inferred
    to: "264 _1 $b[{value}]"
  no-publisher:
    if: settings.not-identified = yes
    unless: publisher
    to: "264 _1 $b[publisher not identified]"
  thesis-publisher:
    case-of: no-publisher
    if: genre|lookup degrees
    unless: publisher
    to: "264 _1 $b{grantor}"
  date:
    from: date.issued
    kind: none
    to: "264 _1 $c{value|imprint-date}"
  date-other-calendar:
    case-of: date
    from: date.issued
    if: label
    to: "264 _1 $c{label} [{value|year}]"
  date-inferred:
    from: date.issued
    kind: inferred
    to: "264 _1 $c{value|supplied-date}"
  date-uncertain:
    from: date.issued
    kind: uncertain
    to: "264 _1 $c[{value|year}?]"
  no-date:
    if: settings.not-identified = yes
    unless: date.issued
    to: "264 _1 $c[date of publication not identified]"
  date-copyrighted:
    from: date.dateCopyrighted
    kind: none
    to: "264 _4 $c©{value|year}"
  date-period: drop
  date-unreadable: drop
  # Repositories put their deposit dates in these terms, and such dates say nothing about the work.
  date-available: drop
  thesis-dates: drop
  date-note:
    from: [date, date.created, date.modified, date.valid, date.dateCopyrighted]
    to: "500 __ $a{date-label}: {value|without-time}"

  # ---- Content and carrier ----

  extent:
    from: format.extent
    to: "300 __ $a1 online resource ({in-words})"
  object-extent:
    from: format.extent
    if: carrier = object, physical
    to: "300 __ $a{value}"
  no-extent:
    if: carrier = online
    to: "300 __ $a1 online resource"
  file-size:
    from: format.extent
    matches: '(?i)^[0-9.,]+ ?([kmg]i?b|bytes)$'
    to: "347 __ $c{value}"
  no-extent-of-print:
    case-of: no-extent
    if: [carrier = physical, record-type = a]
    unless: genre = serial, article, chapter
    to: "300 __ $a1 volume"
  # What stays in `format` is always the format of a file.
  format-note:
    from: format
    scheme: none
    unless: value|lookup file-formats
    to: "347 __ $b{value|translate encoding-formats}"
  format:
    from: format
    to: "347 __ $b{value|translate encoding-formats}"
  content-type:
    to: "336 __ $a{content|lookup content-types}$b{content|lookup content-codes}$2rdacontent"
  media-type:
    if: carrier = online
    to: "337 __ $acomputer$bc$2rdamedia"
  carrier-type:
    if: carrier = online
    to: "338 __ $aonline resource$bcr$2rdacarrier"
  object-types:
    if: carrier = object
    to:
      - "337 __ $aunmediated$bn$2rdamedia"
      - "338 __ $aobject$bnr$2rdacarrier"
  print-types:
    case-of: carrier-type
    if: [carrier = physical, record-type = a]
    to:
      - "337 __ $aunmediated$bn$2rdamedia"
      - "338 __ $avolume$bnc$2rdacarrier"

  # ---- Notes ----

  dissertation:
    if: genre|lookup degrees
    unless: description.thesis
    to: "502 __ $b{degree}$c{grantor}$d{degree-year}"
  dissertation-without-degree:
    case-of: dissertation
    if: genre|lookup degrees
    unless: [degree, description.thesis]
    to: "502 __ $g{genre|lookup degrees}$c{grantor}$d{degree-year}"
  discipline:
    case-of: subject
    from: thesis.discipline
    to: "653 __ $a{value}"
  scale:
    case-of: description-other
    from: description.scale
    to: "255 __ $a{value}"
  bibliography:
    case-of: description-other
    from: description.bibliography
    to: "504 __ $a{value}"
  abstract:
    from: description.abstract
    to: "520 3_ $a{value}"
  funding:
    from: description.sponsorship
    to: "536 __ $a{value}"
  open-access:
    from: [rights, rights.accessRights]
    kind: open
    to: "506 0_ $a{in-words}$fUnrestricted online access$2star"
  restricted-access:
    from: [rights, rights.accessRights]
    kind: restricted
    to: "506 1_ $a{in-words}"
  licence:
    from: [rights, rights.license]
    if: uri|licence
    to: "540 __ $a{in-words}$f{uri|licence}$2cc$u{uri}"
  licence-uri:
    from: [rights, rights.license]
    scheme: URL
    if: value|licence
    to: "540 __ $a{terms-of-use}$f{value|licence}$2cc$u{value}"
  rights:
    from: [rights, rights.license, rights.*]
    to: "540 __ $a{in-words}$u{uri}"
  rights-uri:
    from: [rights, rights.license, rights.*]
    scheme: URL
    to: "540 __ $a{terms-of-use}$u{value}"
  source-of-description:
    if: settings.note-in-588 = yes
    to: "588 0_ $aDescription based on the resource's own metadata, converted by machine on {today}."
  conversion:
    to: "884 __ $adc2marc {version}$g{today}$k{converted-from}$q{settings.agency}"

  # ---- Subjects ----

  subject-lcsh:
    from: subject
    scheme: LCSH
    to: "650 _0 $a{value}$0{uri}"
  subject-lcsh-person:
    case-of: subject-lcsh
    from: subject
    scheme: LCSH
    kind: person
    to: "600 {subject-name-order}0 $a{value|main-heading|inverted}$c{value|main-heading|generation}$q{value|main-heading|fuller-form}$d{value|main-heading|life-dates}$x{value|subdivisions}$0{uri}"
  subject-lcsh-body:
    case-of: subject-lcsh
    from: subject
    scheme: LCSH
    kind: body
    to: "610 20 $a{value|main-heading|top-unit}$b{subunit}$x{value|subdivisions}$0{uri}"
  subject-lcsh-meeting:
    case-of: subject-lcsh
    from: subject
    scheme: LCSH
    kind: meeting
    to: "611 20 $a{value}$0{uri}"
  subject-lcsh-place:
    case-of: subject-lcsh
    from: subject
    scheme: LCSH
    kind: place
    to: "651 _0 $a{value}$0{uri}"
  subject-mesh:
    from: subject
    scheme: MeSH
    to: "650 _2 $a{value}$0{uri}"
  subject-from-thesaurus:
    case-of: subject
    from: subject
    scheme: [AAT, FAST, TGM]
    kind: none
    to: "650 _7 $a{value}$2{scheme|lookup thesauri}$0{uri}"
  # The second indicator 4 says that a heading's thesaurus is not known.
  subject-subdivided:
    case-of: subject
    from: subject
    kind: none
    matches: '\S ?-- ?\S'
    to: "650 _4 $a{value}$0{uri}"
  subject-with-uri:
    case-of: subject
    from: subject
    kind: none
    if: uri
    to: "650 _4 $a{value}$0{uri}"
  subject-person:
    case-of: subject
    from: subject
    kind: person
    to: "600 {subject-name-order}4 $a{value|main-heading|inverted}$c{value|main-heading|generation}$q{value|main-heading|fuller-form}$d{value|main-heading|life-dates}$x{value|subdivisions}$0{uri}"
  subject-body:
    case-of: subject
    from: subject
    kind: body
    to: "610 24 $a{value|main-heading|top-unit}$b{subunit}$x{value|subdivisions}$0{uri}"
  subject-place:
    case-of: subject
    from: subject
    kind: place
    to: "651 _4 $a{value}$0{uri}"
  subject-mesh-place:
    case-of: subject-mesh
    from: subject
    scheme: MeSH
    kind: place
    to: "651 _2 $a{value}$0{uri}"
  subject-fast-place:
    case-of: subject
    from: subject
    scheme: FAST
    kind: place
    to: "651 _7 $a{value}$2fast$0{uri}"
  coverage:
    from: coverage
    to: "500 __ $aCoverage: {value}"
  coverage-keyword:
    case-of: coverage
    from: coverage
    kind: none
    scheme: none
    matches: '^.{1,60}$'
    to: "653 __ $a{value}"
  coverage-place:
    case-of: coverage
    from: coverage
    kind: place
    to: "651 _4 $a{value}"
  coverage-spatial-place:
    case-of: coverage-spatial
    from: coverage.spatial
    kind: place
    to: "651 _4 $a{value}"
  coverage-time:
    case-of: coverage
    from: coverage
    kind: period
    to: "648 _4 $a{value}"
  coverage-temporal-time:
    case-of: coverage-temporal
    from: coverage.temporal
    kind: period
    to: "648 _4 $a{value}"

  # ---- Genre and relations ----

  # The leader and 336 give the DCMI type. It is not a genre.
  type-dcmi:
    from: type
    scheme: DCMIType
    to: nothing
  type-inferred: drop
  type:
    from: [type, type.*]
    to: "655 _4 $a{value|capitalised}"
  type-from-thesaurus:
    case-of: type
    from: type
    scheme: [AAT, FAST, LCGFT, TGM]
    to: "655 _7 $a{value}$2{scheme|lookup thesauri}$0{uri}"
  genre-lcgft:
    case-of: type
    from: genre
    if: value|lookup lcgft-terms
    to: "655 _7 $a{value|lookup lcgft-terms}.$2lcgft$0{authority.id}"
  genre-other:
    case-of: type
    from: genre
    if: value|lookup other-genre-terms
    to: "655 _4 $a{value|lookup other-genre-terms}."
  genre-from-dcmi-type:
    case-of: type
    if: content|lookup lcgft-terms
    to: "655 _7 $a{content|lookup lcgft-terms}.$2lcgft"
  host:
    if: host-name
    to: "773 0_ $t{host.title}$gVol. {host.volume}$gno. {host.issue}$g({host-year})$gp. {host.pages}$garticle {host.articleNumber}$x{host.issn|issn}$z{host.isbn|isbn}"
  host-without-title:
    case-of: host
    if: host-name
    unless: [host.title, host.volume]
    to: "773 0_ $gp. {host.pages}$x{host.issn|issn}$z{host.isbn|isbn}"
  series:
    from: relation.series
    to: "490 0_ $a{value}$v{label}"
  collection:
    case-of: is-part-of
    from: relation.collection
    to: "580 __ $aForms part of: {value}"
  # 786 would call these a data source, and 787 a work. What is left in them is seldom either.
  source:
    from: source
    to: "500 __ $aSource: {value}"
  source-link:
    case-of: source-uri
    from: source
    scheme: URL
    to: "856 {access-method}2 $3Source$u{value}"
  relation-link:
    case-of: relation-uri
    from: relation
    scheme: URL
    to: "856 {access-method}2 $3Related resource$u{value}"
  relation-note:
    case-of: relation
    from: relation
    scheme: none
    matches: '^(?!.*\b(1[5-9]|20)[0-9]{2}\b)'
    to: "500 __ $aRelated to: {value}"
  relation-with-label:
    case-of: relation
    from: relation.*
    if: refinement|lookup relationships
    to: "787 08 $i{refinement|lookup relationships}:$t{value}"
  relation-uri-with-label:
    case-of: relation-uri
    from: relation.*
    scheme: [URI, ISBN, ISSN]
    if: refinement|lookup relationships
    to: "787 08 $i{refinement|lookup relationships}:$o{value}"
  is-part-of:
    from: relation.isPartOf
    to: "773 0_ $t{value}"
  is-part-of-issn:
    from: relation.isPartOf
    scheme: ISSN
    kind: none
    to: "773 0_ $x{value|issn}"
  # These statements only repeat what the rule `host` has already written.
  host-again:
    from: [source, relation.isPartOf]
    kind: host
    to: nothing

  # ---- Linked headings ----
  # These rules take what --authorities has linked, and lc has more of them. $* stands for the
  # subfields of the authorised heading. Of a list, only the template for its kind is written.

  linked-person-first:
    case-of: creator-person-first
    from: creator
    linked: yes
    position: first
    if: settings.headings = yes
    to: "100 {heading-entry}_ $*{authority.person}$e{creator-role}$4{creator-role|relator-code}$0{authority.id}$1{orcid}"
  linked-body-first:
    case-of: creator-body-first
    from: creator
    linked: yes
    position: first
    if: settings.headings = yes
    to:
      - "110 {heading-entry}_ $*{authority.body}$e{creator-role}$4{creator-role|relator-code}$0{authority.id}"
      - "111 {heading-entry}_ $*{authority.meeting}$j{creator-role}$4{creator-role|relator-code}$0{authority.id}"
  linked-creator-person:
    case-of: creator-person
    from: creator
    linked: yes
    if: settings.headings = yes
    to: "700 {heading-entry}_ $*{authority.person}$e{creator-role}$4{creator-role|relator-code}$0{authority.id}$1{orcid}"
  linked-creator-body:
    case-of: creator-body
    from: creator
    linked: yes
    if: settings.headings = yes
    to:
      - "710 {heading-entry}_ $*{authority.body}$e{creator-role}$4{creator-role|relator-code}$0{authority.id}"
      - "711 {heading-entry}_ $*{authority.meeting}$j{creator-role}$4{creator-role|relator-code}$0{authority.id}"
  linked-contributor-person:
    case-of: contributor-person
    from: contributor
    linked: yes
    if: settings.headings = yes
    to: "700 {heading-entry}_ $*{authority.person}$e{contributor-role}$4{contributor-role|relator-code}$0{authority.id}$1{orcid}"
  linked-contributor-body:
    case-of: contributor-body
    from: contributor
    linked: yes
    if: settings.headings = yes
    to:
      - "710 {heading-entry}_ $*{authority.body}$e{contributor-role}$4{contributor-role|relator-code}$0{authority.id}"
      - "711 {heading-entry}_ $*{authority.meeting}$j{contributor-role}$4{contributor-role|relator-code}$0{authority.id}"
  linked-lcsh:
    case-of: subject-lcsh
    from: subject
    linked: yes
    scheme: LCSH
    to:
      - "600 {heading-entry}{heading-thesaurus} $*{authority.person}$2{heading-source}$0{authority.id}"
      - "610 {heading-entry}{heading-thesaurus} $*{authority.body}$2{heading-source}$0{authority.id}"
      - "611 {heading-entry}{heading-thesaurus} $*{authority.meeting}$2{heading-source}$0{authority.id}"
      - "630 0{heading-thesaurus} $*{authority.title}$2{heading-source}$0{authority.id}"
      - "650 _{heading-thesaurus} $*{authority.topic}$2{heading-source}$0{authority.id}"
      - "651 _{heading-thesaurus} $*{authority.place}$2{heading-source}$0{authority.id}"
  linked-coverage:
    case-of: coverage
    from: coverage
    linked: yes
    to: "651 _{heading-thesaurus} $*{authority.place}$2{heading-source}$0{authority.id}"
  linked-type:
    case-of: type
    from: [type, type.*]
    linked: yes
    to: "655 _{heading-thesaurus} $*{authority.genre}.$2{heading-source}$0{authority.id}"

fields:
  041 0_: drop
  041 __: {merge: a}
  110: {before: {b: ., e: ","}}
  111: {repeat: no, before: {j: ","}, end: ., closed-by: ".?!)"}
  246: {before: {b: " :"}}
  250: {end: .}
  264 _1:
    merge: a b c
    before: {b: " :", c: ","}
    end: .
    closed-by: ".?!])-"
  300: {repeat: no}
  347: {merge: b c}
  490: {before: {v: " ;"}}
  502: {end: .}
  580: {end: .}
  600: {subdivide: 650, before: {c: ",", d: ","}}
  610: {subdivide: 650, before: {b: .}}
  611: {subdivide: 650}
  651: {subdivide: 650}
  710: {before: {b: ., e: ","}}
  720: {before: {e: ","}, end: .}

values:
  content: ["{genre|lookup special-content}", "{type[DCMIType]}", Text]
  record-type: ["{genre|lookup special-content|lookup record-types}", "{type[DCMIType]|lookup record-types}", a]
  creator-role: ["{role}", "{type[DCMIType]|lookup creator-roles}", author]
  converted-from: ["{source-id}", "{address}"]
  contributor-role: ["{role|translate current-roles}", contributor]
  body-indicator: "{value|body-type|lookup body-types}"
  subject-name-order: "{value|main-heading|name-order|lookup name-orders}"
  serial-status: ["{date.issued|date-form|lookup serial-statuses}", "|"]
  degree: ["{thesis.degree}", "{genre|lookup theses-with-level|lookup degrees}"]
  grantor: ["{thesis.institution}", "{settings.thesis-grantor}"]
  other-grantor: "{thesis.institution|other-than thesis-grantor}"
  responsibility: ["{title.responsibility}", "{thesis.author}"]
  degree-year: ["{thesis.year}", "{date.issued|year}"]
  host-year: ["{host.date|year}", "{date.issued|year}"]
  any-link: ["{address}", "{identifier|link}", "{identifier.fullText}", "{identifier.copy}"]
  access-status: "{access|lookup access-statuses}"
  in-words: ["{label}", "{value}"]
  terms-of-use: ["{label}", Terms of use]

tables:
  special-content: {map: Map, score: Score, music recording: Music, spoken recording: SpokenWord}
  theses-with-level: {doctoral thesis: doctoral thesis, master's thesis: master's thesis,
                      bachelor's thesis: bachelor's thesis}
  body-types: {government: 1, other: 2}
  # DataCite's relations that Dublin Core lacks.
  relationships: {issupplementto: Supplement to, issupplementedby: Supplement, iscitedby: Cited by,
                  cites: Cites, isdescribedby: Described in, describes: Description of,
                  isdocumentedby: Documented in, documents: Documentation of,
                  iscontinuedby: Continued by, continues: Continuation of, issourceof: Source of,
                  isreviewedby: Reviewed in, reviews: Review of, isidenticalto: Identical to}
  serial-statuses: {open: c, range: d}
  # 856 $7
  access-statuses: {open: 0, restricted: 1}
  file-labels: {Text: Full text, Event: Full text, Image: Image, StillImage: Image, Map: Image,
                MovingImage: Video, Sound: Audio, Music: Audio, SpokenWord: Audio, "*": File}
  # The relator list has replaced this term.
  current-roles: {thesis advisor: degree supervisor}
  thesauri: {AAT: aat, FAST: fast, LCGFT: lcgft, TGM: gmgpc}
  # From a genre or a DCMI type to its term in Library of Congress Genre/Form Terms.
  lcgft-terms:
    thesis: Academic theses
    doctoral thesis: Academic theses
    master's thesis: Academic theses
    bachelor's thesis: Academic theses
    annual report: Annual reports
    bibliography: Bibliographies
    book review: Book reviews
    conference paper: Conference papers and proceedings
    conference poster: Conference materials
    correspondence: Personal correspondence
    Dataset: Data sets
    diary: Diaries
    drawing: Drawings
    editorial: Editorials
    interview: Interviews
    lecture: Lectures
    map: Maps
    minutes: Minutes (Records)
    MovingImage: Video recordings
    newsletter: Newsletters
    newspaper: Newspapers
    oral history: Oral histories
    painting: Paintings
    periodical: Periodicals
    photograph: Photographs
    podcast: Podcasts
    poem: Poetry
    postcard: Postcards
    poster: Posters
    press release: Press releases
    score: Scores
    short story: Short stories
    Software: Software
    Sound: Sound recordings
    Music: Sound recordings
    SpokenWord: Sound recordings
    speech: Speeches
    teaching material: Instructional and educational works
    technical report: Technical reports
    textbook: Textbooks
    yearbook: Yearbooks
  other-genre-terms: {patent: Patents, preprint: Preprints, presentation: Presentations,
                      working paper: Working papers}
  # An event is treated as text, because the online resource is a text about the event.
  record-types: {Event: a, Map: e, Score: c, Music: j, SpokenWord: i}
  creator-roles: {Image: creator, StillImage: creator, MovingImage: creator, Sound: creator,
                  PhysicalObject: creator, "*": author}
  name-kinds: {person: 1, body: 2, meeting: 2}
  # The type of computer file, for 006/09 and 008/26.
  file-types: {Text: d, Event: d, Image: c, StillImage: c, MovingImage: c, Map: c, Sound: h,
               Music: h, SpokenWord: h,
               Software: b, InteractiveResource: i, Service: j}
  content-types:
    Text: text
    Event: text
    Image: still image
    StillImage: still image
    MovingImage: two-dimensional moving image
    Map: cartographic image
    Score: notated music
    Sound: sounds
    Music: performed music
    SpokenWord: spoken word
    Dataset: computer dataset
    Software: computer program
    PhysicalObject: three-dimensional form
    "*": unspecified
  content-codes: {Text: txt, Event: txt, Image: sti, StillImage: sti, MovingImage: tdi, Map: cri,
                  Score: ntm, Sound: snd, Music: prm, SpokenWord: spw,
                  Dataset: cod, Software: cop, PhysicalObject: tdf, "*": zzz}
  encoding-formats:
    application/epub+zip: EPUB
    application/msword: Word
    application/pdf: PDF
    application/postscript: PostScript
    application/rtf: RTF
    application/vnd.ms-excel: Excel
    application/vnd.ms-powerpoint: PowerPoint
    application/vnd.openxmlformats-officedocument.presentationml.presentation: PowerPoint
    application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: Excel
    application/vnd.openxmlformats-officedocument.wordprocessingml.document: Word
    application/xhtml+xml: XHTML
    application/xml: XML
    application/zip: ZIP
    audio/mp3: MP3
    audio/mpeg: MP3
    audio/wav: WAV
    audio/x-wav: WAV
    html: HTML
    image/gif: GIF
    image/jpeg: JPEG
    image/jp2: JPEG 2000
    image/jpg: JPEG
    image/png: PNG
    image/tiff: TIFF
    text/csv: CSV
    text/html: HTML
    text/plain: plain text
    text/xml: XML
    video/mp4: MPEG-4
    video/mpeg: MPEG
    video/quicktime: QuickTime
