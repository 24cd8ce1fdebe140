-- An index of format version 1. Never change this file.
PRAGMA application_id = 1684222561;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE authorities (
    number INTEGER PRIMARY KEY, load INTEGER NOT NULL, id TEXT NOT NULL, fields TEXT NOT NULL
);
INSERT INTO "authorities" VALUES(1,1,'http://id.loc.gov/authorities/names/n99000001','["naf","Røe, Ann, 1901-","person",[["a","Røe, Ann,"],["d","1901-"]],[],"1",["Salt pans of Ormsay, 1950"],["orcid:0000000218250097"]]');
INSERT INTO "authorities" VALUES(2,2,'http://id.loc.gov/authorities/subjects/sh99000001','["lcsh","Tide mills","topic",[["a","Tide mills"]],["Sea mills"]]');
INSERT INTO "authorities" VALUES(3,2,'http://id.loc.gov/authorities/subjects/sh99000002','["lcsh","Weirs (Traps)--Repair","topic",[["a","Weirs (Traps)"],["x","Repair"]]]');
INSERT INTO "authorities" VALUES(4,2,'http://id.loc.gov/authorities/subjects/sh99000003','["lcsh","Sea wheels","topic",[["a","Sea wheels"]],[],"",[],[],0,0,false,true,["http://id.loc.gov/authorities/subjects/sh99000001"]]');
CREATE TABLE keys (
    key TEXT, role INTEGER, number INTEGER, PRIMARY KEY (key, role, number)
) WITHOUT ROWID;
INSERT INTO "keys" VALUES('=roe, ann',5,1);
INSERT INTO "keys" VALUES('orcid:0000000218250097',6,1);
INSERT INTO "keys" VALUES('sea mills',1,2);
INSERT INTO "keys" VALUES('sea wheels',0,4);
INSERT INTO "keys" VALUES('tide mills',0,2);
INSERT INTO "keys" VALUES('weirs traps--repair',0,3);
CREATE TABLE loads (
    load INTEGER PRIMARY KEY, vocabulary TEXT NOT NULL, part TEXT NOT NULL, size INTEGER NOT NULL
);
INSERT INTO "loads" VALUES(1,'naf','',1);
INSERT INTO "loads" VALUES(2,'lcsh','',3);
CREATE TABLE revision (value TEXT NOT NULL);
INSERT INTO "revision" VALUES('5d924323da011723');
CREATE TABLE subdivisions (
    key TEXT, load INTEGER, code TEXT, text TEXT, PRIMARY KEY (key, load, code)
) WITHOUT ROWID;
INSERT INTO "subdivisions" VALUES('repair',2,'x','Repair');
CREATE INDEX authorities_by_id ON authorities (id);
COMMIT;
