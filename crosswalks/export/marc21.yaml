# MARC 21 to unqualified Dublin Core, based on the Library of Congress crosswalk, with 264 added.
# Edit a copy and pass it with: dc2marc export FILE --crosswalk COPY.yaml
#
# Each element has a list of rules. A rule can say:
#   from          tags (245), ranges (500-599), or positions (leader/06, 008/35-37)
#   except        tags to leave out of a range
#   types         the rule applies only to records with these codes in leader/06
#   indicators    pairs that the field may have; _ is a blank and ? is anything
#   subfields     the codes to take; without it, every letter
#   subdivisions  codes that are joined with -- and not with a space
#   each          yes: every subfield is a value of its own
#   punctuation   keep: leave the end of the value as it is
#   matching      a regular expression; the first text that matches it is the value
#   values        what each code becomes; a code that is not listed gives nothing
# A field 880 is mapped in the same way as the field that it is linked to.
version: 1

elements:
  title:
    - {from: 245, subfields: abfgknps}
    - {from: 246, subfields: abfgnp}

  # The Library of Congress does not use creator, because a main entry need not be the creator.
  # To use it, move 100, 110 and 111 to a rule under `creator:`.
  contributor:
    - {from: [100, 700, 720], subfields: abcdq}
    - {from: [110, 710], subfields: abcdgn}
    - {from: [111, 711], subfields: acdegnq}

  subject:
    - {from: [050, 060], subfields: ab}
    - {from: [080, 082], subfields: a, each: yes}
    - {from: [600, 610, 630, 650], subfields: abcdfgklmnopqrstvxyz, subdivisions: vxyz}
    - {from: 611, subfields: acdefgklnpqstvxyz, subdivisions: vxyz}
    - {from: 653, subfields: a, each: yes}

  description:
    - from: 500-599
      except: [506, 526, 530, 540, 541, 542, 546, 561, 583]
      punctuation: keep
    # In these fields, first indicator 0 marks a private note, and $x is a private subfield.
    - {from: [541, 542, 561], indicators: ["_?", "1?"], punctuation: keep}
    - {from: 583, indicators: ["_?", "1?"], subfields: abcdefhijklnouz, punctuation: keep}
    - {from: 526, subfields: abcdiz, punctuation: keep}

  publisher:
    - {from: 260, subfields: ab}
    - {from: 264, indicators: "?1", subfields: ab}

  date:
    - {from: 008/07-10, matching: '(?!0000|9999)[0-9]{4}'}
    - {from: 260, subfields: cg, each: yes}
    - {from: 264, subfields: c, each: yes}

  type:
    - from: leader/06
      values:
        a: Text
        c: Text
        d: Text
        t: Text
        e: Image
        f: Image
        g: Image          # slides as well as films
        k: StillImage
        i: Sound
        j: Sound
        r: PhysicalObject
    - {from: leader/07, values: {c: Collection}}
    # A computer file may be a program, data or a service; 008/26 says which.
    - {from: 008/26, types: m, values: {a: Dataset, b: Software, i: InteractiveResource, j: Service}}
    - {from: 655, subfields: abvxyz, subdivisions: vxyz}

  format:
    - from: 340
    - {from: 856, indicators: ["?_", "?0", "?1", "?3", "?4", "?8"], subfields: q, each: yes}

  identifier:
    - {from: 020, subfields: a, matching: '[0-9][0-9-]{7,}[0-9Xx]'}
    - {from: [022, 024], subfields: a, punctuation: keep}
    - {from: 856, indicators: ["?_", "?0", "?8"], subfields: u, each: yes, punctuation: keep}

  source:
    - {from: 534, subfields: t}
    - {from: 786, subfields: ont, each: yes}

  language:
    - {from: 008/35-37, matching: '[a-z]{3}'}
    - {from: 041, subfields: ad, each: yes}
    - {from: 546, punctuation: keep}

  relation:
    - {from: 530, punctuation: keep}
    - {from: 760-787, except: 786, subfields: ont, each: yes}
    # These link to another version, a part or a related resource, so they do not identify this one.
    - {from: 856, indicators: ["?1", "?2", "?3", "?4"], subfields: u, each: yes, punctuation: keep}

  coverage:
    - {from: [651, 751], subfields: agvxyz, subdivisions: vxyz}
    - {from: [662, 752], subfields: abcdfgh, subdivisions: abcdfgh}

  rights:
    - {from: [506, 540], punctuation: keep}
