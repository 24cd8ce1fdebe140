# Records for loading into a current catalogue. This extends lc with the fields that came with RDA.
#
# No cataloguer reviews these records, so they do not claim to follow a standard: 040 has no $e, and
# the leader says "abbreviated" (17) and "form unknown" (18). A rule here replaces lc's rule of
# the same name; `dc2marc crosswalk show lc` prints the rest.
version: 1
description: "For loading today: name headings, 264, 336-338, 502, 506, 540, 773, 588 and 884"
extends: lc

settings:
  # Your MARC organisation code, for 003, 035, 040 and 884.
  agency: ""
  # The language of cataloguing, for 040 $b. It is the language of the fixed text in this file.
  language: eng
  # `no` puts every name in 720.
  headings: yes

rules:
  # ---- Leader and control fields ----

  component-level:
    if: host-name
    unless: type[DCMIType] = Collection
    to: "LDR/07 a"
  electronic-resource:
    unless: [record-type = m, carrier = object]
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
  system-number:
    if: settings.agency
    to: "035 __ $a({settings.agency})dc{id}"
  cataloguing-source:
    to: "040 __ $a{settings.agency}$b{settings.language|language-code}$c{settings.agency}"

  # ---- Identifiers ----

  handle:
    from: identifier
    scheme: Handle
    to:
      - "024 7_ $a{value|handle}$2hdl"
      - "856 40 $u{value|link}"
  address:
    from: identifier
    kind: address
    scheme: [URL, Handle]
    to: "856 {access-method}0 $u{value}"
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
    to: "110 2_ $a{value}$e{creator-role}$4{creator-role|relator-code}"
  creator-person:
    from: creator
    kind: person
    if: settings.headings = yes
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$q{value|fuller-form}$d{value|life-dates}$e{creator-role}$4{creator-role|relator-code}$1{orcid}"
  creator-body:
    from: creator
    kind: body
    if: settings.headings = yes
    to: "710 2_ $a{value}$e{creator-role}$4{creator-role|relator-code}"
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
    to: "710 2_ $a{value}$e{contributor-role}$4{contributor-role|relator-code}"
  contributor:
    from: contributor
    to: "720 {kind|lookup name-kinds}_ $a{value}$e{contributor-role}$4{contributor-role|relator-code}"

  # ---- Title ----

  title:
    from: title
    position: first
    to: "245 {has.1XX}{value|nonfiling} $a{value|title-proper}$b{value|subtitle}$b{title.subtitle}"
  title-other:
    from: [title, title.alternative, title.*]
    to: "246 3_ $a{value}"
  subtitle:
    from: title.subtitle
    position: first
    if: title
    to: nothing

  # ---- Publication ----

  publisher-place:
    from: publisher.place
    to: "264 _1 $a{value}"
  no-place:
    unless: publisher.place
    to: "264 _1 $a[Place of publication not identified]"
  publisher:
    from: publisher
    to: "264 _1 $b{value}"
  publisher-inferred:
    from: publisher
    kind: inferred
    to: "264 _1 $b[{value}]"
  no-publisher:
    unless: publisher
    to: "264 _1 $b[publisher not identified]"
  date:
    from: date.issued
    kind: none
    to: "264 _1 $c{value|imprint-date}"
  date-inferred:
    from: date.issued
    kind: inferred
    to: "264 _1 $c{value|supplied-date}"
  date-uncertain:
    from: date.issued
    kind: uncertain
    to: "264 _1 $c[{value|year}?]"
  no-date:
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
    to: "300 __ $a1 online resource ({value})"
  object-extent:
    from: format.extent
    if: carrier = object
    to: "300 __ $a{value}"
  no-extent:
    if: carrier = online
    to: "300 __ $a1 online resource"
  file-size:
    from: format.extent
    matches: '(?i)^[0-9.,]+ ?([kmg]i?b|bytes)$'
    to: "347 __ $c{value}"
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

  # ---- Notes ----

  dissertation:
    if: genre|lookup degrees
    to: "502 __ $g{genre|lookup degrees}$b{thesis.degree}$c{thesis.institution}$d{date.issued|year}"
  abstract:
    from: description.abstract
    to: "520 3_ $a{value}"
  funding:
    from: description.sponsorship
    to: "536 __ $a{value}"
  open-access:
    from: [rights, rights.accessRights]
    matches: '(?i)^(\S*/)?(open[ -]?access|acesso aberto|acceso abierto|accès libre|open|unrestricted|c_abf2)\.?$'
    to: "506 0_ $a{value}$fUnrestricted online access$2star"
  restricted-access:
    from: [rights, rights.accessRights]
    matches: '(?i)^(\S*/)?((restricted|closed|embargoed)([ -]?access)?|c_16ec|c_f1cf)\.?$'
    to: "506 1_ $a{value}"
  licence:
    from: [rights, rights.license]
    if: value|licence
    to: "540 __ $a{value}$f{value|licence}$2cc$u{value|licence-link}"
  licence-uri:
    from: [rights, rights.license]
    scheme: URL
    if: value|licence
    to: "540 __ $aCreative Commons licence$f{value|licence}$2cc$u{value}"
  source-of-description:
    to: "588 0_ $aDescription based on the resource's own metadata, converted by machine on {today}."
  conversion:
    to: "884 __ $adc2marc {version}$g{today}$k{converted-from}$q{settings.agency}"

  # ---- Genre and relations ----

  type-inferred: drop
  series:
    from: relation.series
    to: "490 0_ $a{value}"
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

fields:
  041 0_: drop
  041 __: {merge: a}
  264 _1:
    merge: a b c
    before: {b: " :", c: ","}
    end: .
    closed-by: ".?!])-"
  300: {repeat: no}
  347: {merge: b c}
  502: {end: .}
  720: {before: {e: ","}, end: .}

values:
  content: ["{genre|lookup special-content}", "{type[DCMIType]}", Text]
  record-type: ["{genre|lookup special-content|lookup record-types}", "{type[DCMIType]|lookup record-types}", a]
  creator-role: ["{role}", "{type[DCMIType]|lookup creator-roles}", author]
  converted-from: ["{source-id}", "{address}"]
  contributor-role: ["{role}", contributor]

tables:
  special-content: {map: Map}
  # An event is treated as text, because the online resource is a text about the event.
  record-types: {Event: a, Map: e}
  creator-roles: {Image: creator, StillImage: creator, MovingImage: creator, Sound: creator,
                  PhysicalObject: creator, "*": author}
  name-kinds: {person: 1, body: 2, meeting: 2}
  # The type of computer file, for 006/09 and 008/26.
  file-types: {Text: d, Event: d, Image: c, StillImage: c, MovingImage: c, Map: c, Sound: h,
               Software: b, InteractiveResource: i, Service: j}
  content-types:
    Text: text
    Event: text
    Image: still image
    StillImage: still image
    MovingImage: two-dimensional moving image
    Map: cartographic image
    Sound: sounds
    Dataset: computer dataset
    Software: computer program
    PhysicalObject: three-dimensional form
    "*": unspecified
  content-codes: {Text: txt, Event: txt, Image: sti, StillImage: sti, MovingImage: tdi, Map: cri,
                  Sound: snd, Dataset: cod, Software: cop, PhysicalObject: tdf, "*": zzz}
  encoding-formats:
    application/epub+zip: EPUB
    application/pdf: PDF
    application/xhtml+xml: XHTML
    audio/mpeg: MP3
    html: HTML
    image/gif: GIF
    image/jpeg: JPEG
    image/png: PNG
    image/tiff: TIFF
    text/csv: CSV
    text/html: HTML
    text/xml: XML
    video/mp4: MPEG-4
