"""Small authority files with invented headings, and indexes made from them."""

from dc2marc.enrich.authorities.build import add_authorities
from dc2marc.enrich.authorities.formats.files import read_authorities

NAMES = "http://id.loc.gov/authorities/names/"
SUBJECTS = "http://id.loc.gov/authorities/subjects/"


def record(number, *fields, status="n", undifferentiated=False):
    """An authority record as .mrk. A field is written as `100 1_ $aRoe, Ann`."""
    fixed = f"260101n| azannaabn          |a a{'b' if undifferentiated else 'a'}a      "
    lines = [f"=LDR  00000{status}z  a2200000n  4500", f"=001  {number}", f"=008  {fixed}"]
    for field in fields:
        is_control = field.startswith("00")
        rest = field[4:] if is_control else field[4:6].replace("_", "\\") + field[7:]
        lines.append(f"={field[:3]}  {rest}")
    return "\n".join(lines) + "\n\n"


def read(path, content=None, **options):
    """Return the authorities in a file and its problems. Any content is written first."""
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    problems = []
    return list(read_authorities(str(path), problems.append, **options)), problems


def add(index, content, name="file", **options):
    authorities, problems = read(index.with_name(name), content, **options)
    assert problems == []
    return add_authorities(index, authorities)
