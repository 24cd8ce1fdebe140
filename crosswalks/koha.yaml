# The rda crosswalk with Koha's local fields. It is also a model for an overlay of your own.
#
#   dc2marc pages/ -c koha --set agency=XxU --set item-type=EBOOK --set library=MAIN -o pages.mrc
version: 1
description: "rda for Koha: 942 with the item type, and an item in 952 if a library is set"
extends: rda

settings:
  # A code from Administration > Item types.
  item-type: CF
  # A code from Administration > Libraries. Without one, no item is made.
  library: ""
  # A shelving location for the item, if you want one.
  location: ""

rules:
  koha-item-type:
    to: "942 __ $c{settings.item-type}"
  # Koha cannot show an item that lacks a library or a type.
  koha-item:
    if: [settings.library, settings.item-type]
    to: "952 __ $a{settings.library}$b{settings.library}$c{settings.location}$u{address}$y{settings.item-type}"
  koha-no-item-type:
    unless: settings.item-type
    warn: Koha needs an item type; use --set item-type=CODE
