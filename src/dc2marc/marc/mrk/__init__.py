"""The text form of MARCMaker and MarcEdit: `=245  10$aTitle`, one field a line."""

BLANK = "\\"
