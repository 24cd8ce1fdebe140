-- A state file of format version 1. Never edit this: later releases must open it as it is.
PRAGMA application_id = 1684222573;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE bookmarks (list TEXT PRIMARY KEY, finished TEXT, started TEXT, token TEXT);
INSERT INTO "bookmarks" VALUES('http://example.org/oai?metadataPrefix=oai_dc','2026-01-01T12:00:00Z','','');
CREATE TABLE resources (
    identity TEXT, slot TEXT, digest TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
INSERT INTO "resources" VALUES('736808afe0f6446b','','b13bcf22c27876f1f6df4defbee52708');
INSERT INTO "resources" VALUES('af68562d52863ea9','','ef530315a32fe5446d158786938dac98');
INSERT INTO "resources" VALUES('d4db0049867f2534','','2d3b706a9e337c229c3d43bc93eed795');
CREATE TABLE visits (
    url TEXT PRIMARY KEY, etag TEXT, last_modified TEXT, listed_date TEXT, identity TEXT,
    persistent_ids TEXT, had_dublin_core INTEGER
) WITHOUT ROWID;
INSERT INTO "visits" VALUES('http://example.org/page','"1"','','','0123456789abcdef','',1);
CREATE TABLE waiting (
    place INTEGER PRIMARY KEY, identity TEXT, slot TEXT, is_new INTEGER, result TEXT NOT NULL,
    is_written INTEGER NOT NULL DEFAULT 0, UNIQUE (identity, slot)
);
INSERT INTO "waiting" VALUES(1,'d4db0049867f2534','',1,'{"source": "oai:example.org:2", "status": "converted", "record": ["00000nam a22000003u 4500", ["001", "dcd4db0049867f2534"], ["008", "260101nuuuuuuuuxx |||||o|||||||| ||und d"], ["042", "  ", [["a", "dc"]]], ["245", "00", [["a", "Item 2."]]]], "warnings": [], "unused": [], "dublin_core": true}',0);
COMMIT;
