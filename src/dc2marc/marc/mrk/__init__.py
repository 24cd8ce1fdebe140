"""The text form of MARCMaker and MarcEdit: `=245  10$aTitle`, one field a line."""

LEADER_TAGS = ("LDR", "000")
BLANK = "\\"
