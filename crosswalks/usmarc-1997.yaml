# The converter that Jon Knight describes in "Making a MARC With Dublin Core" (Ariadne 8, 1997).
# It reads only Dublin Core. It writes a specific field if the mapping knows the qualifier, and the
# general field if it does not. A creator is written only if the value is a name.
#
# UNVERIFIED. The article gives no table, and the rows of the Library of Congress mapping of
# 1997 that it used have not been checked. These rules come from Penn State's undated "Dublin Core
# MARC Record Workform", which uses the qualifiers of that time. Its indicators may be Penn
# State's own, and the element behind each of its tags is inferred. Further doubts are marked.
version: 1
description: "The mapping of 1997 behind Knight's dc2marc.pl: for study, and partly unverified"

fallbacks: []

settings:
  # A prefix for every link to the resource, such as https://proxy.example.org/login?url=
  proxy: ""

rules:
  # Unverified: all positions except 06 and 18. 09 says Unicode, which was not possible in 1997.
  leader:
    to:
      - "LDR/00-23 00000nam_a22000003__4500"
      - "LDR/06 {type[DCMIType]|lookup record-types}"
  # The workform has no 001, but a catalogue needs one.
  control-number:
    to: "001 dc{id}"
  # Unverified: the fill characters.
  fixed-data:
    to:
      - "008/00-39 ______nuuuuuuuuxx_|||||||||||||||||und_d"
      - "008/00-05 {today|digits|last 6}"
      - "008/35-37 {language|language-code}"
  fixed-date:
    to: "008/06-14 s{date.issued|year}____"
  authentication:
    to: "042 __ $adc"

  # The workform has the indicators 10, and LC probably had 00. Here they are computed.
  title:
    from: title
    position: first
    to: "245 {has.1XX}{value|nonfiling} $a{value}"
  untitled:
    to: "245 00 $a[Untitled]"
    warn: no title
  title-other:
    from: title.*
    to: "246 3_ $a{value}"

  creator:
    from: creator
    to: "720 __ $a{value}$eauthor"
  creator-person:
    from: creator
    stated-kind: person
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$d{value|life-dates}$eauthor"
  creator-body:
    from: creator
    stated-kind: body
    to: "710 2_ $a{value}$eauthor"
  contributor:
    from: contributor
    to: "720 __ $a{value}"
  contributor-person:
    from: contributor
    stated-kind: person
    to: "700 {name-order}_ $a{value|inverted}$c{value|generation}$d{value|life-dates}"
  contributor-body:
    from: contributor
    stated-kind: body
    to: "710 2_ $a{value}"

  subject:
    from: subject.*
    scheme: none
    to: "653 __ $a{value}"
  subject-lcsh:
    from: subject
    scheme: LCSH
    to: "650 _0 $a{value}"
  subject-lcc:
    from: subject
    scheme: LCC
    to: "050 14 $a{value}"
  subject-ddc:
    from: subject
    scheme: DDC
    to: "082 04 $a{value}"
  subject-other-scheme:
    from: subject.*
    to: "650 _7 $a{value}$2{scheme|lower}"

  description:
    from: description.*
    to: "520 __ $a{value}"
  publisher:
    from: publisher
    to: "260 __ $b{value}"
  date:
    from: date
    to: "260 __ $c{value|without-time}"
  date-stand-in:
    from: date.issued
    kind: [inferred, uncertain]
    to: "260 __ $c[{value|year}?]"
  date-modified:
    from: date.modified
    to: "005 {value|full-date|digits}000000.0"
  type:
    from: type.*
    kind: none
    to: "655 _7 $a{value}$2local"

  # Today, first indicator 7 requires $2. Unverified: when an identifier counts as a URL.
  address:
    from: identifier
    kind: address
    scheme: [URL, Handle]
    to: "856 7_ $u{value|via proxy}$q{format}$2{value|protocol}"
  identifier-url:
    from: identifier
    scheme: [URL, Handle]
    to: "856 7_ $u{value|link|via proxy}$2{value|protocol}"
  unusable-proxy:
    if: settings.proxy
    unless: settings.proxy|protocol = http, https
    warn-once: "the setting proxy is not used, because it does not begin with http:// or https://"
  # The workform has 856 $b, which is obsolete and would leave the field without an address.
  identifier-ip:
    from: identifier
    scheme: IP
    to: "500 __ $aIP address: {value}"
  # Unverified: the conditions of the next three rules.
  isbn:
    from: identifier
    scheme: ISBN
    kind: none
    to: "020 __ $a{value|isbn}"
  issn:
    from: identifier
    scheme: ISSN
    kind: none
    to: "022 __ $a{value|issn}"
  identifier:
    from: identifier
    to: "024 8_ $a{value}"

  source:
    from: source
    to: "786 0_ $n{value}"
  language:
    from: language.*
    to: "546 __ $a{value}"
  # The schemes Z39.53 and USMARC name the same list of codes as ISO639-2.
  language-code:
    from: language
    scheme: ISO639-2
    to: "041 0_ $a{value|language-code}"
  relation:
    from: relation.*
    to: "787 0_ $n{value}"
  relation-url:
    from: relation.*
    scheme: URL
    to: "787 0_ $o{value}"
  coverage:
    from: coverage.*
    to: "500 __ $a{value}"
  coverage-spatial:
    from: coverage.spatial
    to: "255 __ $c{value}"
  coverage-temporal:
    from: coverage.temporal
    to: "513 __ $b{value}"
  rights:
    from: rights.*
    to: "540 __ $a{value}"
  rights-url:
    from: rights.*
    scheme: URL
    to: "856 7_ $3rights$u{value}$2{value|protocol}"

fields:
  001: {repeat: no}
  005: {repeat: no}
  041: {merge: a}
  245: {repeat: no, end: .}
  260: {merge: b c}

values:
  name-order: "{value|name-order|lookup name-orders}"

tables:
  # The workform allows the codes a, e and m. Unverified: which type gives which code.
  record-types: {Dataset: m, InteractiveResource: m, Service: m, Software: m, "*": a}
  name-orders: {inverted: 1, direct: 0}
