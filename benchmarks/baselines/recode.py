"""Read ISO 2709 with pymarc, and write it again or as MARCXML.

python recode.py FILE mrc|xml > output
"""

import sys
from pathlib import Path

from pymarc import MARCReader, MARCWriter, XMLWriter

WRITERS = {"mrc": MARCWriter, "xml": XMLWriter}


def main(source: Path, form: str) -> None:
    writer = WRITERS[form](sys.stdout.buffer)
    with source.open("rb") as file:
        for record in MARCReader(file):
            if record is not None:
                writer.write(record)
    writer.close(close_fh=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
