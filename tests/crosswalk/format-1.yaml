# Every construct of format version 1. Never edit this: later releases must open it as it is.
version: 1
description: Frozen
extends: koha
settings: {agency: XxU, wing: north}
names: {shelf: local.shelf}
fallbacks: [house, html]
vocabularies:
  house: {headline: title}
  html: {keywords: drop}
types:
  map: {is: StillImage, words: [tidal chart]}
error-titles: [oops]
rules:
  coverage: drop
  level: {to: "LDR/17 7"}
  wing:
    if: [settings.wing, local.shelf]
    unless: type[DCMIType] = Sound, Dataset
    to: "900 __ $a{wing}"
    warn: shelved
  shelf:
    from: local
    refinement: shelf
    scheme: none
    language: none
    vocabulary: local
    position: first
    matches: '^sh'
    split: /
    replace: {'-': ' '}
    to: "900 __ $b{value|upper}"
  editor:
    from: [creator, contributor]
    role: editor
    kind: person
    stated-kind: none
    to: ["901 __ $a{value|surname}$b{role|translate words}"]
  unwanted: {from: relation.*, to: nothing}
fields:
  900: {repeat: yes, merge: a b, join: {b: ", "}, before: {b: " :"}, end: ., closed-by: "?"}
  651: {subdivide: {v: [Maps], x: []}}
values:
  wing: ["{settings.wing|upper}", main]
tables:
  words: {author: writer}
  record-types: {Event: a}
