"""Making small files of records, and converting them."""

import io
import zipfile
from functools import cache

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.containers import inputs_in

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"'
OAI_DC = 'xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"'


@cache
def crosswalk(name="rda"):
    return Crosswalk(name)


def inputs(data, name="file", using="rda", encoding=None, **options):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return inputs_in(name, stream, crosswalk(using).read_rules, encoding, **options)


def results(data, name="file", using="rda", encoding=None, **options):
    return converted(inputs(data, name, using, encoding, **options), using)


def converted(found, using="rda"):
    pipeline = Pipeline(crosswalk(using))
    outcomes = [pipeline.convert(source).result for source in found]
    assert not [r.error for r in outcomes if "internal error" in (r.error or "")]
    return outcomes


def only(data, **options):
    (result,) = results(data, **options)
    return result


def said(data, **options):
    """For each record, its terms and values as the reader gives them."""
    return [[(s.term, s.value) for s in i.load().statements] for i in inputs(data, **options)]


def titles(outcomes):
    """The title of each record, or else why there is none."""
    return [
        r.record.get_fields("245")[0].values("a")[0].rstrip(".") if r.record else r.error
        for r in outcomes
    ]


def oai_record(identifier, elements="<dc:title>Tides</dc:title>", metadata=None, status=""):
    metadata = f"<oai_dc:dc {OAI_DC} {DC}>{elements}</oai_dc:dc>" if metadata is None else metadata
    return (
        f"<record><header {status}><identifier>{identifier}</identifier>"
        "<datestamp>2020-01-01</datestamp></header>"
        f"{metadata and f'<metadata>{metadata}</metadata>'}</record>"
    )


def oai(*parts, verb="ListRecords", host="repository.example.org"):
    answer = f"<{verb}>{''.join(parts)}</{verb}>" if verb else "".join(parts)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        "<responseDate>2024-05-06T07:08:09Z</responseDate>"
        f"<request>https://{host}/oai</request>{answer}</OAI-PMH>"
    )


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return stream.getvalue()
