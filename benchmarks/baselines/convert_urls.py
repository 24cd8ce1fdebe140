"""Fetch a list of pages one at a time, over connections that are kept open, and convert them.

python convert_urls.py LIST > records.mrc
"""

import sys
from pathlib import Path

import requests
from convert_pages import record_for
from pymarc import MARCWriter


def main(listing: Path) -> None:
    writer = MARCWriter(sys.stdout.buffer)
    with requests.Session() as session:
        for url in listing.read_text("utf-8").split():
            response = session.get(url, timeout=30)
            response.raise_for_status()
            writer.write(record_for(url, response.content))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
