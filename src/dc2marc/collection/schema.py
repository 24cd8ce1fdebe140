"""The tables of a collection, besides those that it shares with a state file.

They are part of the file's format, and so is the JSON in them. Times are in UTC, and are written
as in OAI-PMH.
"""

from dc2marc.pipeline.state.schema import STORE_TABLES

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"dc2c")
NOW = "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"

_SOURCES = f"""
CREATE TABLE properties (name TEXT PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO properties VALUES
    ('id', json_quote(lower(hex(randomblob(8))))), ('created', json_quote({NOW}));
-- `data` holds the bytes of a file that was uploaded.
CREATE TABLE sources (number INTEGER PRIMARY KEY AUTOINCREMENT, json TEXT NOT NULL, data BLOB);
-- Each page or record as it came, so that it can be mapped again without fetching.
CREATE TABLE inputs (
    identity TEXT, slot TEXT, name TEXT NOT NULL, content BLOB NOT NULL, UNIQUE (identity, slot)
);
-- Which source gave which input, under what name, and in which harvest it last did.
CREATE TABLE source_inputs (
    source INTEGER REFERENCES sources ON DELETE CASCADE,
    identity TEXT, slot TEXT, name TEXT, harvest INTEGER, PRIMARY KEY (identity, slot, source)
) WITHOUT ROWID;
CREATE INDEX source_inputs_by_name ON source_inputs (source, name);
-- The resources that wait to be mapped. One that is added again gets a higher ticket.
CREATE TABLE pending (ticket INTEGER PRIMARY KEY AUTOINCREMENT, identity TEXT UNIQUE);
CREATE TRIGGER forget_resource_without_source AFTER DELETE ON source_inputs
WHEN NOT EXISTS (SELECT 1 FROM source_inputs WHERE (identity, slot) = (old.identity, old.slot))
BEGIN
    DELETE FROM resources WHERE (identity, slot) = (old.identity, old.slot);
    DELETE FROM members WHERE (identity, slot) = (old.identity, old.slot);
END;
CREATE TRIGGER forget_input AFTER DELETE ON resources BEGIN
    DELETE FROM inputs WHERE (identity, slot) = (old.identity, old.slot);
    DELETE FROM source_inputs WHERE (identity, slot) = (old.identity, old.slot);
    DELETE FROM pending WHERE identity = old.identity;
    INSERT INTO pending (identity) VALUES (old.identity);
END;
-- `finished` is NULL while a harvest runs, and after it was stopped. `counts` is JSON.
CREATE TABLE harvests (
    number INTEGER PRIMARY KEY AUTOINCREMENT, started TEXT NOT NULL DEFAULT ({NOW}), finished TEXT,
    counts TEXT NOT NULL DEFAULT '{{}}'
);
CREATE TABLE problems (
    harvest INTEGER REFERENCES harvests ON DELETE CASCADE, name TEXT, status TEXT, message TEXT
);
CREATE INDEX problems_by_harvest ON problems (harvest);
"""

_RECORDS = f"""
-- One row for each resource. It is kept narrow, because lists read all of it. The columns from
-- `version` to `is_held` follow from the mapping, the corrections and the settings.
CREATE TABLE records (
    number INTEGER PRIMARY KEY,
    identity TEXT NOT NULL UNIQUE,
    is_withdrawn INTEGER NOT NULL DEFAULT 0,
    is_left_out INTEGER NOT NULL DEFAULT 0,
    version INTEGER,
    control_number TEXT NOT NULL DEFAULT '',
    title TEXT NOT NULL DEFAULT '',
    title_key TEXT NOT NULL DEFAULT '',
    author TEXT NOT NULL DEFAULT '',
    author_key TEXT NOT NULL DEFAULT '',
    year TEXT NOT NULL DEFAULT '',
    is_corrected INTEGER NOT NULL DEFAULT 0,
    -- One bit for each kind of reason that has not been seen. A graver kind has a higher bit.
    review INTEGER NOT NULL DEFAULT 0,
    is_held INTEGER NOT NULL DEFAULT 0,
    -- It grows with each change, so that an edit of an older state can be refused.
    revision INTEGER NOT NULL DEFAULT 0,
    -- The version that the last delivery wrote. NULL if there was none, or if it was a deletion.
    delivered INTEGER,
    -- When `offered` last changed, and the order of those changes. NULL if it never was offered.
    datestamp TEXT,
    change_number INTEGER UNIQUE,
    is_live INTEGER AS (NOT is_withdrawn AND NOT is_left_out),
    offered INTEGER AS (CASE WHEN is_live AND NOT is_held THEN version END),
    status TEXT AS (
        CASE WHEN is_withdrawn THEN 'withdrawn' WHEN is_left_out THEN 'left-out'
        WHEN is_held THEN 'held' WHEN delivered IS NULL THEN 'new'
        WHEN delivered != version THEN 'changed' ELSE 'delivered' END
    ) STORED
);
CREATE INDEX records_by_control_number ON records (control_number);
-- An index for sorting holds the usual filters too, so that a deep page needs no other rows.
CREATE INDEX records_by_review ON records (review DESC, number, status);
CREATE INDEX records_by_title ON records (title_key, number, status, review);
CREATE INDEX records_by_author ON records (author_key, number, status, review);
CREATE INDEX records_by_year ON records (year, number, status, review);
CREATE INDEX records_by_status ON records (status, review, is_corrected, delivered);
CREATE INDEX records_by_change ON records (change_number, datestamp);
CREATE TRIGGER move_datestamp AFTER UPDATE OF version, is_withdrawn, is_left_out, is_held ON records
WHEN new.offered IS NOT old.offered BEGIN
    UPDATE records SET datestamp = {NOW},
        change_number = (SELECT coalesce(max(change_number), 0) + 1 FROM records)
    WHERE number = new.number;
END;
-- What the crosswalk made of a resource. `notes`, `reasons` and `seen` are JSON.
CREATE TABLE mappings (
    record INTEGER PRIMARY KEY REFERENCES records,
    version INTEGER NOT NULL,
    is_provisional INTEGER NOT NULL,
    notes TEXT NOT NULL,
    reasons TEXT NOT NULL DEFAULT '[]',
    seen TEXT NOT NULL DEFAULT '[]'
);
CREATE INDEX provisional_mappings ON mappings (record) WHERE is_provisional;
-- The MARC records themselves. A version never changes, and one that was exported is kept.
CREATE TABLE versions (
    number INTEGER PRIMARY KEY AUTOINCREMENT, record INTEGER NOT NULL REFERENCES records,
    digest TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (record, digest)
);
CREATE TABLE exported_versions (version INTEGER PRIMARY KEY);
-- The latest correction of a record is in force, and the others are kept for undo.
CREATE TABLE corrections (
    number INTEGER PRIMARY KEY, record INTEGER NOT NULL REFERENCES records,
    time TEXT NOT NULL DEFAULT ({NOW}), json TEXT NOT NULL
);
CREATE INDEX corrections_by_record ON corrections (record);
CREATE VIRTUAL TABLE search USING fts5(text, tokenize = 'unicode61 remove_diacritics 2');
-- Live records that share a key, such as a DOI, are likely to be duplicates.
CREATE TABLE match_keys (key TEXT, record INTEGER, PRIMARY KEY (key, record)) WITHOUT ROWID;
CREATE INDEX match_keys_by_record ON match_keys (record);
-- The publishers, subjects, names and notes of each record, and those that were removed from it.
CREATE TABLE record_values (
    kind TEXT, is_removed INTEGER, value TEXT, record INTEGER,
    PRIMARY KEY (kind, is_removed, value, record)
) WITHOUT ROWID;
CREATE INDEX record_values_by_record ON record_values (record);
CREATE TABLE replacements (number INTEGER PRIMARY KEY AUTOINCREMENT, json TEXT NOT NULL);
"""

_DELIVERIES = f"""
-- `counts` is JSON, and `code` is the status in the leader.
CREATE TABLE deliveries (
    number INTEGER PRIMARY KEY, time TEXT NOT NULL DEFAULT ({NOW}), counts TEXT NOT NULL
);
CREATE TABLE delivered_records (
    delivery INTEGER REFERENCES deliveries, place INTEGER, version INTEGER NOT NULL,
    code TEXT NOT NULL, PRIMARY KEY (delivery, place)
) WITHOUT ROWID;
"""

TABLES = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
{STORE_TABLES}{_SOURCES}{_RECORDS}{_DELIVERIES}
COMMIT;
"""
