"""The tables of a state file.

A table can be added without a new format version, as long as a release that ignores it still uses
the file rightly. Every table is created when it is missing, so older files need no migration.
"""

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"dc2m")

# A collection has these tables too.
STORE_TABLES = """
-- What each resource last said. `slot` tells apart the inputs that describe one resource:
-- it is a fetched page's URL, and otherwise empty for the first input, then #2 and so on.
CREATE TABLE IF NOT EXISTS resources (
    identity TEXT, slot TEXT, digest TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS visits (
    url TEXT PRIMARY KEY, etag TEXT, last_modified TEXT, listed_date TEXT, identity TEXT,
    persistent_ids TEXT, had_dublin_core INTEGER
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS bookmarks (
    list TEXT PRIMARY KEY, finished TEXT, started TEXT, token TEXT
);
-- Where each visit ended after redirects. A page without a row is fetched in full.
CREATE TABLE IF NOT EXISTS final_addresses (url TEXT PRIMARY KEY, address TEXT) WITHOUT ROWID;
-- The outline of each resource's record, as JSON.
CREATE TABLE IF NOT EXISTS outlines (
    identity TEXT, slot TEXT, outline TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
-- Versions that were too poor to replace a record. They are kept in case the user accepts them.
CREATE TABLE IF NOT EXISTS refused (
    identity TEXT, slot TEXT, source TEXT, digest TEXT, result TEXT, outline TEXT,
    PRIMARY KEY (identity, slot)
);
-- The resources that each list has held. `name` is a page's URL or a record's OAI identifier.
CREATE TABLE IF NOT EXISTS members (
    list TEXT, name TEXT, identity TEXT, slot TEXT, PRIMARY KEY (list, name)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS members_by_resource ON members (identity, slot);
-- Pages that have answered 404 or 410 ever since this time, in seconds of the Unix epoch.
CREATE TABLE IF NOT EXISTS lost_pages (url TEXT PRIMARY KEY, since REAL) WITHOUT ROWID;
-- What is remembered of a repository or a list, such as the format that `--oai-prefix best` chose.
CREATE TABLE IF NOT EXISTS notes (
    subject TEXT, topic TEXT, text TEXT, PRIMARY KEY (subject, topic)
) WITHOUT ROWID;
"""

STATE_FILE = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
{STORE_TABLES}
-- Results for the output, in order, as JSON. The next run clears those that were written.
CREATE TABLE IF NOT EXISTS waiting (
    place INTEGER PRIMARY KEY, identity TEXT, slot TEXT, is_new INTEGER, result TEXT NOT NULL,
    is_written INTEGER NOT NULL DEFAULT 0, UNIQUE (identity, slot)
);
COMMIT;
"""

# What one run has seen. SQLite removes these tables however the run ends.
TEMPORARY_TABLES = """
CREATE TEMP TABLE met (identity TEXT PRIMARY KEY, times INTEGER);
CREATE TEMP TABLE listed (list TEXT, name TEXT, PRIMARY KEY (list, name)) WITHOUT ROWID;
-- `status` is 200 for any page that was found. `is_lost` is set when its loss is certain.
CREATE TEMP TABLE answers (
    url TEXT PRIMARY KEY, site TEXT, status INTEGER, is_lost INTEGER NOT NULL DEFAULT 0
) WITHOUT ROWID;
CREATE TEMP TABLE missing (
    list TEXT, name TEXT, identity TEXT, slot TEXT, PRIMARY KEY (list, name)
) WITHOUT ROWID;
"""
