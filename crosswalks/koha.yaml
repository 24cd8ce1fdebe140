# The rda crosswalk with Koha's local fields. It is also a model for an overlay of your own.
#
#   dc2marc pages/ -c koha --set agency=XxU --set item-type=EBOOK --set library=MAIN -o pages.mrc
#   dc2marc books.xlsx -c koha --set library=MAIN -o books.mrc
version: 1
description: "rda for Koha: 942 with the item type, and an item in 952 if a library is set"
extends: rda

# If a list of books has a column for one of these, the setting is used only for its empty cells.
settings:
  # A code from Administration > Item types.
  item-type: CF
  # A code from Administration > Libraries. Without one, no item is made for an online resource.
  library: ""
  # A shelving location for the item, if you want one.
  location: ""

rules:
  koha-item-type:
    unless: [holding.copy, is-deletion]
    to: "942 __ $c{koha-type}"
  koha-item-type-of-copies:
    case-of: koha-item-type
    if: holding.copy
    to: "942 __ $c{first-copy-type}"
  # Koha's import ignores the status in the leader. This hides a deletion from the public, if the
  # system preference OpacSuppression is on.
  koha-deletion:
    if: is-deletion
    to: "942 __ $n1"
  # Koha cannot show an item that lacks a library or a type. It refuses a barcode that it already
  # has, so the control number in $p keeps a second load from adding a second item.
  koha-item:
    if: [koha-library, koha-type]
    unless: [holding.copy, is-deletion]
    to: "952 __ $a{koha-library}$b{koha-library}$c{koha-location}$o{holding.callNumber}$pdc{id}$u{address|via proxy}$y{koha-type}"
  koha-item-with-long-link:
    case-of: koha-item
    if: [koha-library, koha-type, address|via proxy|longer-than 255]
    unless: [holding.copy, is-deletion]
    to: "952 __ $a{koha-library}$b{koha-library}$c{koha-location}$o{holding.callNumber}$pdc{id}$y{koha-type}"
    warn: the link is only in 856, because some versions of Koha cut 952 $u at 255 characters
  # Each copy of a printed book is one statement, such as `copy=2; barcode=B17; library=MAIN`.
  koha-copy:
    case-of: koha-item
    from: holding.copy
    to: "952 __ $a{copy-library}$b{copy-library}$c{copy-location}$o{copy-call-number}$p{copy-barcode}$y{copy-type}"
  koha-copy-without-library:
    case-of: koha-item
    from: holding.copy
    unless: copy-library
    to: "952 __ $c{copy-location}$o{copy-call-number}$p{copy-barcode}$y{copy-type}"
    warn: Koha needs a library for each copy; use --set library=CODE
  koha-long-barcode:
    if: holding.copy|component barcode|longer-than 20
    warn: a barcode has more than the 20 characters that Koha can hold
  koha-no-item-type:
    unless: [koha-type, holding.copy|component itemType]
    warn: Koha needs an item type; use --set item-type=CODE

values:
  koha-library: ["{holding.library}", "{settings.library}"]
  koha-location: ["{holding.location}", "{settings.location}"]
  koha-type: ["{holding.itemType}", "{settings.item-type}"]
  copy-barcode: "{value|component barcode}"
  copy-call-number: "{value|component callNumber}"
  copy-library: ["{value|component library}", "{settings.library}"]
  copy-location: ["{value|component location}", "{settings.location}"]
  copy-type: ["{value|component itemType}", "{settings.item-type|translate types-of-copies}"]
  first-copy-type: ["{holding.copy|component itemType}", "{settings.item-type|translate types-of-copies}"]

tables:
  # The default type, computer file, would be false for a printed book.
  types-of-copies: {CF: BK}
