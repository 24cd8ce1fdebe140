-- A collection of format version 1. Never edit this: later releases must open it as it is.
PRAGMA application_id = 1684222563;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE resources (
    identity TEXT, slot TEXT, digest TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
INSERT INTO resources VALUES('19567087d1f9e62f','http://127.0.0.1:41379/weirs','d4112449ab8eb49e9924daba108baa42');
INSERT INTO resources VALUES('2652bd8901d080a2','','c4b45024d12b2b5bcff12e11f953bc34');
INSERT INTO resources VALUES('2e2ee8bdec58c0fd','','deleted');
INSERT INTO resources VALUES('736808afe0f6446b','','055ec9019171584b41052a62da425ad0');
INSERT INTO resources VALUES('89c8d548ce314633','','5f60418267fa508ef81febdfa13be508');
INSERT INTO resources VALUES('cea322ce4d4bbd3c','','457be73417068471e43144e2ac8a96ba');
INSERT INTO resources VALUES('d4db0049867f2534','','1768f8909e46754558cc768feba558a3');
CREATE TABLE visits (
    url TEXT PRIMARY KEY, etag TEXT, last_modified TEXT, listed_date TEXT, identity TEXT,
    persistent_ids TEXT, had_dublin_core INTEGER
) WITHOUT ROWID;
INSERT INTO visits VALUES('http://127.0.0.1:41379/weirs','"1"','','','19567087d1f9e62f','https://hdl.handle.net/0000/12',1);
CREATE TABLE bookmarks (
    list TEXT PRIMARY KEY, finished TEXT, started TEXT, token TEXT
);
INSERT INTO bookmarks VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','2026-01-02T12:00:00Z','','');
CREATE TABLE final_addresses (url TEXT PRIMARY KEY, address TEXT) WITHOUT ROWID;
INSERT INTO final_addresses VALUES('http://127.0.0.1:41379/weirs','http://127.0.0.1:41379/weirs');
CREATE TABLE outlines (
    identity TEXT, slot TEXT, outline TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
INSERT INTO outlines VALUES('19567087d1f9e62f','http://127.0.0.1:41379/weirs','["Weirs", ["Dublin Core", "date", "identifier", "names", "title"]]');
INSERT INTO outlines VALUES('2652bd8901d080a2','','["Creels", ["Dublin Core", "date", "names", "title"]]');
INSERT INTO outlines VALUES('736808afe0f6446b','','["Neap tides", ["Dublin Core", "date", "names", "publisher", "title"]]');
INSERT INTO outlines VALUES('89c8d548ce314633','','["Mar\u00e9es du d\u00e9troit", ["Dublin Core", "names", "title"]]');
INSERT INTO outlines VALUES('cea322ce4d4bbd3c','','["Kelp", ["Dublin Core", "date", "names", "publisher", "title"]]');
INSERT INTO outlines VALUES('d4db0049867f2534','','["Gulls", ["Dublin Core", "date", "names", "publisher", "title"]]');
CREATE TABLE refused (
    identity TEXT, slot TEXT, source TEXT, digest TEXT, result TEXT, outline TEXT,
    PRIMARY KEY (identity, slot)
);
CREATE TABLE members (
    list TEXT, name TEXT, identity TEXT, slot TEXT, PRIMARY KEY (list, name)
) WITHOUT ROWID;
INSERT INTO members VALUES('the addresses on the command line','http://127.0.0.1:41379/weirs','19567087d1f9e62f','http://127.0.0.1:41379/weirs');
INSERT INTO members VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','oai:example.org:1','736808afe0f6446b','');
INSERT INTO members VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','oai:example.org:5','89c8d548ce314633','');
INSERT INTO members VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','oai:example.org:3','cea322ce4d4bbd3c','');
INSERT INTO members VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','oai:example.org:2','d4db0049867f2534','');
CREATE TABLE lost_pages (url TEXT PRIMARY KEY, since REAL) WITHOUT ROWID;
CREATE TABLE notes (
    subject TEXT, topic TEXT, text TEXT, PRIMARY KEY (subject, topic)
) WITHOUT ROWID;
INSERT INTO notes VALUES('http://127.0.0.1:41379/oai?metadataPrefix=oai_dc','short runs','');
CREATE TABLE properties (name TEXT PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO properties VALUES('id','"9d965200019647c4"');
INSERT INTO properties VALUES('created','"2026-12-20T02:23:16Z"');
INSERT INTO properties VALUES('settings','{"crosswalk": "rda", "crosswalk_settings": {"agency": "XxU"}, "overlay": "version: 1\nextends: rda\nrules:\n  ours: {to: \"590 __ $aSkerry Library copy.\"}\n", "fallback": true, "encoding": null, "doi": false, "authorities": "names.authorities", "catalogue": "http://127.0.0.1:41379/sru", "catalogue_indexes": [], "catalogue_allowed_hosts": null, "skip_duplicates": false, "withdraw_missing": null, "ignored_reasons": [], "holds_back": false, "has_public_feed": false, "harvest_hours": null}');
INSERT INTO properties VALUES('read with','"ad3809212157b89ed6431cdf0d7884a923bde189a242476330368a6f28ac3ffb"');
INSERT INTO properties VALUES('mapped with','"835d9d07ce07398f90faaeb83335d6bb13590fe516473ba73de6aedda6ac3910"');
INSERT INTO properties VALUES('crosswalk files','{"base": "rda", "own": []}');
INSERT INTO properties VALUES('must fetch all','false');
INSERT INTO properties VALUES('last full harvest','1797733401.147903');
CREATE TABLE sources (number INTEGER PRIMARY KEY AUTOINCREMENT, json TEXT NOT NULL, data BLOB);
INSERT INTO sources VALUES(1,'{"kind": "repository", "places": ["http://127.0.0.1:41379/oai"], "oai_sets": [], "oai_prefix": "", "start": "", "end": "", "base_url": "", "timeout": null, "delay": 0, "headers": {}, "allowed_hosts": null}',NULL);
INSERT INTO sources VALUES(2,'{"kind": "upload", "places": ["creels.csv"], "oai_sets": [], "oai_prefix": "", "start": "", "end": "", "base_url": "", "timeout": null, "delay": 0, "headers": {}, "allowed_hosts": null}',X'64632E7469746C652C64632E63726561746F722C64632E646174652C64632E6C616E67756167652C64632E6964656E7469666965720A437265656C732C22526F652C20416E6E222C323030312C656E2C68747470733A2F2F6578616D706C652E6F72672F637265656C730A');
INSERT INTO sources VALUES(3,'{"kind": "pages", "places": ["http://127.0.0.1:41379/weirs"], "oai_sets": [], "oai_prefix": "", "start": "", "end": "", "base_url": "", "timeout": null, "delay": 0, "headers": {}, "allowed_hosts": null}',NULL);
CREATE TABLE inputs (
    identity TEXT, slot TEXT, name TEXT NOT NULL, content BLOB NOT NULL, UNIQUE (identity, slot)
);
INSERT INTO inputs VALUES('736808afe0f6446b','','oai:example.org:1',X'789C7D91DD4EC3300C85EF798A28D7D54A0708AD6FB00BD0242EA7690A89E9AC6549E5B8FCA8EABB9354801A68917263EB9CEFD84E2F0D044DD8327A276BD1CBC08AE1028E432CF7BD043B56B1908C6C411642BE2ADB41EA3C826A056364A4B6276C3051F6D2E8D4F83164BAEBF80E432132B62650EC29A33F287A437D2EC436786B6036C2D413E75F43359765E2865950B5D9DC2FD0BFB55F92F51CCF2AD774AAC999E0168853F528BA9963C65B39C61784FC2427E636D46509EFEAD25A58796A4A8CFF15CA6A212E07FDEFBF9D9BA4ED9E2D86D3AF419ECE40F42176B45AC8CD6C99FA6E4C39C476F01D6938A24944AFB09E8C558F0B613812684F49C1D4C1305C7D022BAFD3A1');
INSERT INTO inputs VALUES('d4db0049867f2534','','oai:example.org:2',X'789C7D91DD6A03211085EFFB14E2F5926DD296125F20F4A210C86508C1EA7433C4ACCBA8FD61D977AF2E4D595BB7E0857338F39D19EDB906A7083B8FB6E582F5DC79E9E102AD77B1DCF71CCC58C5827BF40678C5F89B340192B209C6B8A458C2061360CFB54AC28FF76AB98DE730542C232A02E92D65CC6749EFA8CE157B72D66828D2B59874FE6D5896B274DC2B0B5AAED78F33F4ABF7DBB22AF18C6C9B209B9C09ED0C71EA1E4D772526EA78C15784FC494EDE774ED4357CC84B676061A9A931FE92AB57337139E8FFFEFBD2245D7831E84EBF06D99D81E8936D6931939BB565EE8731E5106567032938A24E442B514CC612E342E88E04CA5272780A300C375F0D75D038');
INSERT INTO inputs VALUES('cea322ce4d4bbd3c','','oai:example.org:3',X'789C7D91DD6A03211085EFFB14E2F5926D9296927D83500A815E8610AC4E3743CC2AA3F68765DFBDBAA4656DDD8217CE70CE7766B4E70A9C24B41E4DC71BD673E785870B74DEC572DF73D063150BEED16BE015E36F4207489D47D036350C618BC9BFE74AA6C68FF4AAB88DE730542CE34902E10D65C42741EF28CF15DB3AA31514E1AA9938FF1A96A52C15B7CA82969BCDC30CFD5B7B95AC4A3C2DBA368836674237439CAA47D1BAC444152FF88A903FC9C97BEB9ABA860F71B11A1686DA1AE31FB97A3D139783FEF7DF9526B1E145A33BFD1AE4F90C449F6C478B99DCCC96A9EFC794436C3B1348C21155221A81CD64AC665C08DD91401A4A0A4F0186E1E60B9AB1CF45');
INSERT INTO inputs VALUES('89c8d548ce314633','','oai:example.org:5',X'789C7D8D4D0AC2301085F79E22645DA42E5C983BB810DC69293119CA409A29938908A577B7A920168A309BEFCDFB19B587E41807418ADAA85127B1023D444933DE460D61A119B4A004D095D24F1B3214E56CF99EEB1A4E9094CFCA7F4098508A8F183B2CB537ED5D11BE0DFF83F57CCD54A9D5BA63B042BCDABF64881142A8D4951E68D3E6A8373FD18DC461596BE667A2CC0E5AF4A59B2C1A78D97E08B027EECCB1C431B50C8EB83884334CD3EE0D637166A3');
INSERT INTO inputs VALUES('2652bd8901d080a2','','creels.csv, row 2',X'789C7D90CF0A83300C87EF7B0AE959D4FD39791B7B835D658CD2662E505B49E31888EFBE2ADBB0A0420FFD852F1F497AA1C12BC296D1595126BDF02C191AB0EC43AC7A01664A2108463620D244BCA4E960AC5C08C0F8B1E4086B1C0D95D06A2C6895FDF93F5684771BD224D22A02C98E22F1D5419A9CAD5D53CF7A66E87E49AFC33E91FB5014FB35EF0FFE328725A191B6EE641D4B6175D4393E51C72529EAF0C107427C872773EBCB3C87B76C5A0399A33A579B478F459BFDA769905BC0D0DF0994231D5C4C1D0CC3EE035BDBA2F6');
INSERT INTO inputs VALUES('19567087d1f9e62f','http://127.0.0.1:41379/weirs','http://127.0.0.1:41379/weirs',X'789C65904D6FC2300C86EFFC8AC86744FA3109AD6A3900778E3B4C08798D69223569951A3184F8EF24B0898A3A07C7F2E3D77A7D851E1B82425C412163F800CC05A0529E8621969AB92FA44CB3E522092F2D3ED27CF929CF64FC10514BCAE0812F7D5401A65F969A6D1B5BB5463F10FF8B9ED13BE39AA8FABDBFDD6665E456A52654ABD212A37068A982ED66C1865B0251778EC971055F8F6DEF54ED09B9F3236EE7ED5CACBB0919BC8DE5B224C9274C8BAE39C563BC387213CAA8D0314743E3B55AB54512225C290CC8A7A39F4E5D42F1971E5EEF708F7408');
CREATE TABLE source_inputs (
    source INTEGER REFERENCES sources ON DELETE CASCADE,
    identity TEXT, slot TEXT, name TEXT, harvest INTEGER, PRIMARY KEY (identity, slot, source)
) WITHOUT ROWID;
INSERT INTO source_inputs VALUES(3,'19567087d1f9e62f','http://127.0.0.1:41379/weirs','http://127.0.0.1:41379/weirs',2);
INSERT INTO source_inputs VALUES(2,'2652bd8901d080a2','','creels.csv, row 2',2);
INSERT INTO source_inputs VALUES(1,'736808afe0f6446b','','oai:example.org:1',2);
INSERT INTO source_inputs VALUES(1,'89c8d548ce314633','','oai:example.org:5',2);
INSERT INTO source_inputs VALUES(1,'cea322ce4d4bbd3c','','oai:example.org:3',2);
INSERT INTO source_inputs VALUES(1,'d4db0049867f2534','','oai:example.org:2',2);
CREATE TABLE pending (ticket INTEGER PRIMARY KEY AUTOINCREMENT, identity TEXT UNIQUE);
CREATE TABLE harvests (
    number INTEGER PRIMARY KEY AUTOINCREMENT, started TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')), finished TEXT,
    counts TEXT NOT NULL DEFAULT '{}'
);
INSERT INTO harvests VALUES(1,'2026-12-20T02:23:18Z','2026-12-20T02:23:20Z','{"converted": 7}');
INSERT INTO harvests VALUES(2,'2026-12-20T02:23:21Z','2026-12-20T02:23:21Z','{"converted": 1, "unchanged": 5, "deleted": 1}');
CREATE TABLE problems (
    harvest INTEGER REFERENCES harvests ON DELETE CASCADE, name TEXT, status TEXT, message TEXT
);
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
INSERT INTO records VALUES(1,'736808afe0f6446b',0,0,13,'dc736808afe0f6446b','The tides','tides','Marwick, Isolde','marwick isolde','1997',1,1073741824,0,4,13,'2026-12-20T02:23:20Z',13);
INSERT INTO records VALUES(2,'d4db0049867f2534',0,0,9,'dcd4db0049867f2534','Gulls','gulls','Marwick, Isolde','marwick isolde','1997',0,4194304,0,2,9,'2026-12-20T02:23:20Z',9);
INSERT INTO records VALUES(3,'cea322ce4d4bbd3c',0,1,10,'dccea322ce4d4bbd3c','Kelp','kelp','Marwick, Isolde','marwick isolde','1997',0,0,1,2,NULL,'2026-12-20T02:23:21Z',16);
INSERT INTO records VALUES(4,'2e2ee8bdec58c0fd',1,0,11,'dc2e2ee8bdec58c0fd','Seals','seals','Marwick, Isolde','marwick isolde','1997',0,0,1,2,NULL,'2026-12-20T02:23:21Z',15);
INSERT INTO records VALUES(5,'89c8d548ce314633',0,0,5,'dc89c8d548ce314633','Marées du détroit','marees du detroit','Quennell, Tobias','quennell tobias','',0,67633152,0,1,5,'2026-12-20T02:23:20Z',5);
INSERT INTO records VALUES(6,'2652bd8901d080a2',0,0,14,'dc2652bd8901d080a2','Creels','creels','Roe, Ann','roe ann','2001',1,0,0,2,14,'2026-12-20T02:23:20Z',14);
INSERT INTO records VALUES(7,'19567087d1f9e62f',0,0,18,'dc19567087d1f9e62f','Weirs','weirs','Orm, Bo','orm bo','2003',1,0,0,2,7,'2026-12-20T02:23:21Z',17);
CREATE TABLE mappings (
    record INTEGER PRIMARY KEY REFERENCES records,
    version INTEGER NOT NULL,
    is_provisional INTEGER NOT NULL,
    notes TEXT NOT NULL,
    reasons TEXT NOT NULL DEFAULT '[]',
    seen TEXT NOT NULL DEFAULT '[]'
);
INSERT INTO mappings VALUES(1,15,0,'{"source": "oai:example.org:1", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "b7df1f804384ea69", "is_skipped": false}','[["conflict", "a correction stands, but the source and the crosswalk now give \u201c245 10 $a Neap tides.\u201d"]]','[]');
INSERT INTO mappings VALUES(2,9,0,'{"source": "oai:example.org:2", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [{"number": "77", "title": "Gulls", "matched_on": ["link https://example.org/items/2"], "is_identifier_match": true}], "own_number": null, "unchecked": []}, "catalogue_question": "eddacafb28fa3313", "is_skipped": false}','[["catalogue", "the catalogue has it as record 77, \"Gulls\" (same link https://example.org/items/2)"]]','[]');
INSERT INTO mappings VALUES(3,10,0,'{"source": "oai:example.org:3", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "9cbc17ca7c918cbd", "is_skipped": false}','[]','[]');
INSERT INTO mappings VALUES(4,11,0,'{"source": "oai:example.org:4", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "483288750fce97b2", "is_skipped": false}','[]','[]');
INSERT INTO mappings VALUES(5,5,0,'{"source": "oai:example.org:5", "warnings": ["the record has no link to the resource"], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [["creator", "Quennell, Tobias", "Quennell, Tobias, 1950-", "http://id.loc.gov/authorities/names/n99000003", "person in naf; 1950-", "a name alone is not enough"]], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "583e1317143b1183", "is_skipped": false}','[["link", "it has no link"], ["date", "it has no date"], ["heading", "\u201cQuennell, Tobias\u201d may have an authorised heading"]]','[["date", "it has no date"]]');
INSERT INTO mappings VALUES(6,6,0,'{"source": "creels.csv, row 2", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "d974eeb3a97406d5", "is_skipped": false}','[]','[]');
INSERT INTO mappings VALUES(7,7,0,'{"source": "http://127.0.0.1:41379/weirs", "warnings": [], "doubts": [], "stamps": ["2026-01-01", "20260101", "260101", "0.1.0"], "candidates": [], "catalogue": {"matches": [], "own_number": null, "unchecked": []}, "catalogue_question": "4a0116dda5a1e834", "is_skipped": false}','[]','[]');
CREATE TABLE versions (
    number INTEGER PRIMARY KEY AUTOINCREMENT, record INTEGER NOT NULL REFERENCES records,
    digest TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (record, digest)
);
INSERT INTO versions VALUES(1,1,'f15af07afc304d5dacb788fac6a38b58','["00000nam a22000003u 4500",["001","dc736808afe0f6446b"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc736808afe0f6446b"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["e","author."],["4","aut"]]],["245","10",[["a","Tides."]]],["264"," 1",[["b","Skerry Pr.,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/1"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:1"],["q","XxU"]]]]');
INSERT INTO versions VALUES(2,2,'8c3c5aa23a3289969bb377f09b7abf5f','["00000nam a22000003u 4500",["001","dcd4db0049867f2534"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dcd4db0049867f2534"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["e","author."],["4","aut"]]],["245","10",[["a","Gulls."]]],["264"," 1",[["b","Skerry Pr.,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/2"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:2"],["q","XxU"]]]]');
INSERT INTO versions VALUES(3,3,'55500316e702f2b81988d3747e449fa1','["00000nam a22000003u 4500",["001","dccea322ce4d4bbd3c"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dccea322ce4d4bbd3c"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["e","author."],["4","aut"]]],["245","10",[["a","Kelp."]]],["264"," 1",[["b","Skerry Pr.,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/3"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:3"],["q","XxU"]]]]');
INSERT INTO versions VALUES(4,4,'717774e6603c4e8c6a100471ef3ad409','["00000nam a22000003u 4500",["001","dc2e2ee8bdec58c0fd"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc2e2ee8bdec58c0fd"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["e","author."],["4","aut"]]],["245","10",[["a","Seals."]]],["264"," 1",[["b","Skerry Pr.,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/4"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:4"],["q","XxU"]]]]');
INSERT INTO versions VALUES(5,5,'753141940200679159b141ee1485dedc','["00000nam a22000003u 4500",["001","dc89c8d548ce314633"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101nuuuuuuuuxx |||||o|||||||| ||und d"],["035","  ",[["a","(XxU)dc89c8d548ce314633"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Quennell, Tobias,"],["e","author."],["4","aut"]]],["245","10",[["a","Mar\u00e9es du d\u00e9troit."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:5"],["q","XxU"]]]]');
INSERT INTO versions VALUES(6,6,'fdc270e51f3da1815131aeb68a153d64','["00000nam a22000003u 4500",["001","dc2652bd8901d080a2"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s2001    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc2652bd8901d080a2"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Roe, Ann,"],["e","author."],["4","aut"]]],["245","10",[["a","Creels."]]],["264"," 1",[["c","2001."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/creels"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","https://example.org/creels"],["q","XxU"]]]]');
INSERT INTO versions VALUES(7,7,'75f2ee51aaa5b235fa1b19921fb490c1','["00000nam a22000003u 4500",["001","dc19567087d1f9e62f"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s2003    xx |||||o|||||||| ||eng d"],["024","7 ",[["a","0000/12"],["2","hdl"]]],["035","  ",[["a","(XxU)dc19567087d1f9e62f"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Orm, Bo,"],["e","author."],["4","aut"]]],["245","10",[["a","Weirs."]]],["264"," 1",[["c","2003."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","http://127.0.0.1:41379/weirs"],["y","View online"]]],["856","40",[["u","https://hdl.handle.net/0000/12"],["y","View by Handle"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","http://127.0.0.1:41379/weirs"],["q","XxU"]]]]');
INSERT INTO versions VALUES(9,2,'b3da541f117c8b74218229f28cf5c1dc','["00000nam a22000003u 4500",["001","dcd4db0049867f2534"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dcd4db0049867f2534"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["d","1931-2004,"],["e","author."],["4","aut"],["0","http://id.loc.gov/authorities/names/n99000002"]]],["245","10",[["a","Gulls."]]],["264"," 1",[["b","Skerry Press,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/2"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:2"],["q","XxU"]]]]');
INSERT INTO versions VALUES(10,3,'b0a5cb019117ac754d709e6928a949cb','["00000nam a22000003u 4500",["001","dccea322ce4d4bbd3c"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dccea322ce4d4bbd3c"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["d","1931-2004,"],["e","author."],["4","aut"],["0","http://id.loc.gov/authorities/names/n99000002"]]],["245","10",[["a","Kelp."]]],["264"," 1",[["b","Skerry Press,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/3"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:3"],["q","XxU"]]]]');
INSERT INTO versions VALUES(11,4,'91b7e6f277588403a31da36f24fc0f46','["00000nam a22000003u 4500",["001","dc2e2ee8bdec58c0fd"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc2e2ee8bdec58c0fd"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["d","1931-2004,"],["e","author."],["4","aut"],["0","http://id.loc.gov/authorities/names/n99000002"]]],["245","10",[["a","Seals."]]],["264"," 1",[["b","Skerry Press,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/4"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:4"],["q","XxU"]]]]');
INSERT INTO versions VALUES(13,1,'1c3df038d70b5f6d2b005150ea68e04c','["00000nam a22000003u 4500",["001","dc736808afe0f6446b"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc736808afe0f6446b"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["d","1931-2004,"],["e","author."],["4","aut"],["0","http://id.loc.gov/authorities/names/n99000002"]]],["245","14",[["a","The tides."]]],["264"," 1",[["b","Skerry Press,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["500","  ",[["a","Signed by the author."]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/1"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:1"],["q","XxU"]]]]');
INSERT INTO versions VALUES(14,6,'89095406a5350f99ed392806f0d4a97c','["00000nam a22000003u 4500",["001","dc2652bd8901d080a2"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s2001    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc2652bd8901d080a2"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Roe, Ann,"],["e","author."],["4","aut"]]],["245","10",[["a","Creels."]]],["264"," 1",[["c","2001."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["650"," 0",[["a","Lobster traps."]]],["856","40",[["u","https://example.org/creels"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","https://example.org/creels"],["q","XxU"]]]]');
INSERT INTO versions VALUES(15,1,'9b379ae64207102b3df85084be941f48','["00000nam a22000003u 4500",["001","dc736808afe0f6446b"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s1997    xx |||||o|||||||| ||eng d"],["035","  ",[["a","(XxU)dc736808afe0f6446b"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Marwick, Isolde,"],["d","1931-2004,"],["e","author."],["4","aut"],["0","http://id.loc.gov/authorities/names/n99000002"]]],["245","10",[["a","Neap tides."]]],["264"," 1",[["b","Skerry Press,"],["c","1997."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","https://example.org/items/1"],["y","View online"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","oai:example.org:1"],["q","XxU"]]]]');
INSERT INTO versions VALUES(16,3,'94f9e208b4ff3d33f072b181b222a50e','["00000dam a22000003u 4500",["001","dccea322ce4d4bbd3c"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101nuuuuuuuuxx |||||o|||||||| ||und d"],["035","  ",[["a","(XxU)dccea322ce4d4bbd3c"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["245","00",[["a","[Deleted record]."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["q","XxU"]]]]');
INSERT INTO versions VALUES(17,4,'62e2efb7d7ef70db4c6ac0fb0eaca8b4','["00000dam a22000003u 4500",["001","dc2e2ee8bdec58c0fd"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101nuuuuuuuuxx |||||o|||||||| ||und d"],["035","  ",[["a","(XxU)dc2e2ee8bdec58c0fd"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["245","00",[["a","[Deleted record]."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["590","  ",[["a","Skerry Library copy."]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["q","XxU"]]]]');
INSERT INTO versions VALUES(18,7,'60b9311e1885775c37775b46f967e7ff','["00000nam a22000003u 4500",["001","dc19567087d1f9e62f"],["003","XxU"],["006","m     o  d        "],["007","cr |n|||||||||"],["008","260101s2003    xx |||||o|||||||| ||eng d"],["024","7 ",[["a","0000/12"],["2","hdl"]]],["035","  ",[["a","(XxU)dc19567087d1f9e62f"]]],["040","  ",[["a","XxU"],["b","eng"],["c","XxU"]]],["041","  ",[["a","eng"]]],["042","  ",[["a","dc"]]],["100","1 ",[["a","Orm, Bo,"],["e","author."],["4","aut"]]],["245","10",[["a","Weirs."]]],["264"," 1",[["c","2003."]]],["300","  ",[["a","1 online resource"]]],["336","  ",[["a","text"],["b","txt"],["2","rdacontent"]]],["337","  ",[["a","computer"],["b","c"],["2","rdamedia"]]],["338","  ",[["a","online resource"],["b","cr"],["2","rdacarrier"]]],["500","  ",[["a","Not yet delivered."]]],["590","  ",[["a","Skerry Library copy."]]],["856","40",[["u","http://127.0.0.1:41379/weirs"],["y","View online"]]],["856","40",[["u","https://hdl.handle.net/0000/12"],["y","View by Handle"]]],["884","  ",[["a","dc2marc 0.1.0"],["g","2026-01-01"],["k","http://127.0.0.1:41379/weirs"],["q","XxU"]]]]');
CREATE TABLE exported_versions (version INTEGER PRIMARY KEY);
INSERT INTO exported_versions VALUES(1);
INSERT INTO exported_versions VALUES(2);
INSERT INTO exported_versions VALUES(3);
INSERT INTO exported_versions VALUES(4);
INSERT INTO exported_versions VALUES(5);
INSERT INTO exported_versions VALUES(6);
INSERT INTO exported_versions VALUES(7);
INSERT INTO exported_versions VALUES(9);
INSERT INTO exported_versions VALUES(13);
INSERT INTO exported_versions VALUES(14);
INSERT INTO exported_versions VALUES(16);
INSERT INTO exported_versions VALUES(17);
CREATE TABLE corrections (
    number INTEGER PRIMARY KEY, record INTEGER NOT NULL REFERENCES records,
    time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')), json TEXT NOT NULL
);
INSERT INTO corrections VALUES(1,1,'2026-12-20T02:23:20Z','[["00000nam a22000003u 4500", ["001", "dc736808afe0f6446b"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s1997    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc736808afe0f6446b"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Marwick, Isolde,"], ["d", "1931-2004,"], ["e", "author."], ["4", "aut"], ["0", "http://id.loc.gov/authorities/names/n99000002"]]], ["245", "10", [["a", "Tides."]]], ["264", " 1", [["b", "Skerry Press,"], ["c", "1997."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "https://example.org/items/1"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "oai:example.org:1"], ["q", "XxU"]]]], ["00000nam a22000003u 4500", ["001", "dc736808afe0f6446b"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s1997    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc736808afe0f6446b"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Marwick, Isolde,"], ["d", "1931-2004,"], ["e", "author."], ["4", "aut"], ["0", "http://id.loc.gov/authorities/names/n99000002"]]], ["245", "10", [["a", "Tides."]]], ["264", " 1", [["b", "Skerry Press,"], ["c", "1997."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["500", "  ", [["a", "Signed by the author."]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "https://example.org/items/1"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "oai:example.org:1"], ["q", "XxU"]]]], []]');
INSERT INTO corrections VALUES(2,1,'2026-12-20T02:23:20Z','[["00000nam a22000003u 4500", ["001", "dc736808afe0f6446b"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s1997    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc736808afe0f6446b"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Marwick, Isolde,"], ["d", "1931-2004,"], ["e", "author."], ["4", "aut"], ["0", "http://id.loc.gov/authorities/names/n99000002"]]], ["245", "10", [["a", "Tides."]]], ["264", " 1", [["b", "Skerry Press,"], ["c", "1997."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "https://example.org/items/1"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "oai:example.org:1"], ["q", "XxU"]]]], ["00000nam a22000003u 4500", ["001", "dc736808afe0f6446b"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s1997    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc736808afe0f6446b"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Marwick, Isolde,"], ["d", "1931-2004,"], ["e", "author."], ["4", "aut"], ["0", "http://id.loc.gov/authorities/names/n99000002"]]], ["245", "14", [["a", "The tides."]]], ["264", " 1", [["b", "Skerry Press,"], ["c", "1997."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["500", "  ", [["a", "Signed by the author."]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "https://example.org/items/1"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "oai:example.org:1"], ["q", "XxU"]]]], []]');
INSERT INTO corrections VALUES(3,6,'2026-12-20T02:23:20Z','[["00000nam a22000003u 4500", ["001", "dc2652bd8901d080a2"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s2001    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc2652bd8901d080a2"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Roe, Ann,"], ["e", "author."], ["4", "aut"]]], ["245", "10", [["a", "Creels."]]], ["264", " 1", [["c", "2001."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "https://example.org/creels"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "https://example.org/creels"], ["q", "XxU"]]]], ["00000nam a22000003u 4500", ["001", "dc2652bd8901d080a2"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s2001    xx |||||o|||||||| ||eng d"], ["035", "  ", [["a", "(XxU)dc2652bd8901d080a2"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Roe, Ann,"], ["e", "author."], ["4", "aut"]]], ["245", "10", [["a", "Creels."]]], ["264", " 1", [["c", "2001."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["650", " 0", [["a", "Lobster traps."]]], ["856", "40", [["u", "https://example.org/creels"], ["y", "View online"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "https://example.org/creels"], ["q", "XxU"]]]], []]');
INSERT INTO corrections VALUES(4,7,'2026-12-20T02:23:21Z','[["00000nam a22000003u 4500", ["001", "dc19567087d1f9e62f"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s2003    xx |||||o|||||||| ||eng d"], ["024", "7 ", [["a", "0000/12"], ["2", "hdl"]]], ["035", "  ", [["a", "(XxU)dc19567087d1f9e62f"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Orm, Bo,"], ["e", "author."], ["4", "aut"]]], ["245", "10", [["a", "Weirs."]]], ["264", " 1", [["c", "2003."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "http://127.0.0.1:41379/weirs"], ["y", "View online"]]], ["856", "40", [["u", "https://hdl.handle.net/0000/12"], ["y", "View by Handle"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "http://127.0.0.1:41379/weirs"], ["q", "XxU"]]]], ["00000nam a22000003u 4500", ["001", "dc19567087d1f9e62f"], ["003", "XxU"], ["006", "m     o  d        "], ["007", "cr |n|||||||||"], ["008", "260101s2003    xx |||||o|||||||| ||eng d"], ["024", "7 ", [["a", "0000/12"], ["2", "hdl"]]], ["035", "  ", [["a", "(XxU)dc19567087d1f9e62f"]]], ["040", "  ", [["a", "XxU"], ["b", "eng"], ["c", "XxU"]]], ["041", "  ", [["a", "eng"]]], ["042", "  ", [["a", "dc"]]], ["100", "1 ", [["a", "Orm, Bo,"], ["e", "author."], ["4", "aut"]]], ["245", "10", [["a", "Weirs."]]], ["264", " 1", [["c", "2003."]]], ["300", "  ", [["a", "1 online resource"]]], ["336", "  ", [["a", "text"], ["b", "txt"], ["2", "rdacontent"]]], ["337", "  ", [["a", "computer"], ["b", "c"], ["2", "rdamedia"]]], ["338", "  ", [["a", "online resource"], ["b", "cr"], ["2", "rdacarrier"]]], ["500", "  ", [["a", "Not yet delivered."]]], ["590", "  ", [["a", "Skerry Library copy."]]], ["856", "40", [["u", "http://127.0.0.1:41379/weirs"], ["y", "View online"]]], ["856", "40", [["u", "https://hdl.handle.net/0000/12"], ["y", "View by Handle"]]], ["884", "  ", [["a", "dc2marc 0.1.0"], ["g", "2026-01-01"], ["k", "http://127.0.0.1:41379/weirs"], ["q", "XxU"]]]], []]');
CREATE VIRTUAL TABLE search USING fts5(text, tokenize = 'unicode61 remove_diacritics 2');
INSERT INTO search (rowid, text) VALUES(1,'dc736808afe0f6446b
oai:example.org:1
(XxU)dc736808afe0f6446b
XxU
eng
dc
Marwick, Isolde,
1931-2004,
author.
aut
http://id.loc.gov/authorities/names/n99000002
The tides.
Skerry Press,
1997.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Signed by the author.
Skerry Library copy.
https://example.org/items/1
View online
dc2marc 0.1.0
2026-01-01
oai:example.org:1');
INSERT INTO search (rowid, text) VALUES(2,'dcd4db0049867f2534
oai:example.org:2
(XxU)dcd4db0049867f2534
XxU
eng
dc
Marwick, Isolde,
1931-2004,
author.
aut
http://id.loc.gov/authorities/names/n99000002
Gulls.
Skerry Press,
1997.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Skerry Library copy.
https://example.org/items/2
View online
dc2marc 0.1.0
2026-01-01
oai:example.org:2');
INSERT INTO search (rowid, text) VALUES(3,'dccea322ce4d4bbd3c
oai:example.org:3
(XxU)dccea322ce4d4bbd3c
XxU
eng
dc
Marwick, Isolde,
1931-2004,
author.
aut
http://id.loc.gov/authorities/names/n99000002
Kelp.
Skerry Press,
1997.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Skerry Library copy.
https://example.org/items/3
View online
dc2marc 0.1.0
2026-01-01
oai:example.org:3');
INSERT INTO search (rowid, text) VALUES(4,'dc2e2ee8bdec58c0fd
oai:example.org:4
(XxU)dc2e2ee8bdec58c0fd
XxU
eng
dc
Marwick, Isolde,
1931-2004,
author.
aut
http://id.loc.gov/authorities/names/n99000002
Seals.
Skerry Press,
1997.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Skerry Library copy.
https://example.org/items/4
View online
dc2marc 0.1.0
2026-01-01
oai:example.org:4');
INSERT INTO search (rowid, text) VALUES(5,'dc89c8d548ce314633
oai:example.org:5
(XxU)dc89c8d548ce314633
XxU
eng
dc
Quennell, Tobias,
author.
aut
Marées du détroit.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Skerry Library copy.
dc2marc 0.1.0
2026-01-01
oai:example.org:5');
INSERT INTO search (rowid, text) VALUES(6,'dc2652bd8901d080a2
creels.csv, row 2
(XxU)dc2652bd8901d080a2
XxU
eng
dc
Roe, Ann,
author.
aut
Creels.
2001.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Skerry Library copy.
Lobster traps.
https://example.org/creels
View online
dc2marc 0.1.0
2026-01-01');
INSERT INTO search (rowid, text) VALUES(7,'dc19567087d1f9e62f
http://127.0.0.1:41379/weirs
0000/12
hdl
(XxU)dc19567087d1f9e62f
XxU
eng
dc
Orm, Bo,
author.
aut
Weirs.
2003.
1 online resource
text
txt
rdacontent
computer
c
rdamedia
online resource
cr
rdacarrier
Not yet delivered.
Skerry Library copy.
http://127.0.0.1:41379/weirs
View online
https://hdl.handle.net/0000/12
View by Handle
dc2marc 0.1.0
2026-01-01');
CREATE TABLE match_keys (key TEXT, record INTEGER, PRIMARY KEY (key, record)) WITHOUT ROWID;
INSERT INTO match_keys VALUES('link:example.org/items/1',1);
INSERT INTO match_keys VALUES('link:example.org/items/2',2);
INSERT INTO match_keys VALUES('link:example.org/creels',6);
INSERT INTO match_keys VALUES('link:127.0.0.1:41379/weirs',7);
INSERT INTO match_keys VALUES('link:hdl.handle.net/0000/12',7);
CREATE TABLE record_values (
    kind TEXT, is_removed INTEGER, value TEXT, record INTEGER,
    PRIMARY KEY (kind, is_removed, value, record)
) WITHOUT ROWID;
INSERT INTO record_values VALUES('name',0,'Marwick, Isolde',1);
INSERT INTO record_values VALUES('publisher',0,'Skerry Press',1);
INSERT INTO record_values VALUES('name',0,'Marwick, Isolde',2);
INSERT INTO record_values VALUES('publisher',0,'Skerry Press',2);
INSERT INTO record_values VALUES('name',0,'Marwick, Isolde',3);
INSERT INTO record_values VALUES('publisher',0,'Skerry Press',3);
INSERT INTO record_values VALUES('name',0,'Quennell, Tobias',5);
INSERT INTO record_values VALUES('name',0,'Roe, Ann',6);
INSERT INTO record_values VALUES('name',0,'Orm, Bo',7);
CREATE TABLE replacements (number INTEGER PRIMARY KEY AUTOINCREMENT, json TEXT NOT NULL);
INSERT INTO replacements VALUES(1,'{"kind": "name", "value": "Marwick, Isolde", "new_value": "Marwick, Isolde", "name_kind": "", "authority": "http://id.loc.gov/authorities/names/n99000002"}');
INSERT INTO replacements VALUES(2,'{"kind": "publisher", "value": "Skerry Pr.", "new_value": "Skerry Press", "name_kind": "", "authority": ""}');
CREATE TABLE deliveries (
    number INTEGER PRIMARY KEY, time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')), counts TEXT NOT NULL
);
INSERT INTO deliveries VALUES(1,'2026-12-20T02:23:20Z','{"new": 7}');
INSERT INTO deliveries VALUES(2,'2026-12-20T02:23:21Z','{"withdrawn": 2, "changed": 3}');
CREATE TABLE delivered_records (
    delivery INTEGER REFERENCES deliveries, place INTEGER, version INTEGER NOT NULL,
    code TEXT NOT NULL, PRIMARY KEY (delivery, place)
) WITHOUT ROWID;
INSERT INTO delivered_records VALUES(1,1,1,'n');
INSERT INTO delivered_records VALUES(1,2,2,'n');
INSERT INTO delivered_records VALUES(1,3,3,'n');
INSERT INTO delivered_records VALUES(1,4,4,'n');
INSERT INTO delivered_records VALUES(1,5,5,'n');
INSERT INTO delivered_records VALUES(1,6,6,'n');
INSERT INTO delivered_records VALUES(1,7,7,'n');
INSERT INTO delivered_records VALUES(2,1,16,'d');
INSERT INTO delivered_records VALUES(2,2,17,'d');
INSERT INTO delivered_records VALUES(2,3,13,'c');
INSERT INTO delivered_records VALUES(2,4,9,'c');
INSERT INTO delivered_records VALUES(2,5,14,'c');
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('sources',3);
INSERT INTO sqlite_sequence VALUES('pending',21);
INSERT INTO sqlite_sequence VALUES('harvests',2);
INSERT INTO sqlite_sequence VALUES('versions',18);
INSERT INTO sqlite_sequence VALUES('replacements',2);
CREATE INDEX members_by_resource ON members (identity, slot);
CREATE INDEX source_inputs_by_name ON source_inputs (source, name);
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
CREATE INDEX problems_by_harvest ON problems (harvest);
CREATE INDEX records_by_control_number ON records (control_number);
CREATE INDEX records_by_review ON records (review DESC, number);
CREATE INDEX records_by_title ON records (title_key);
CREATE INDEX records_by_author ON records (author_key);
CREATE INDEX records_by_year ON records (year);
CREATE INDEX records_by_status ON records (status, review, is_corrected, delivered);
CREATE INDEX records_by_change ON records (change_number, datestamp);
CREATE TRIGGER move_datestamp AFTER UPDATE OF version, is_withdrawn, is_left_out, is_held ON records
WHEN new.offered IS NOT old.offered BEGIN
    UPDATE records SET datestamp = strftime('%Y-%m-%dT%H:%M:%SZ', 'now'),
        change_number = (SELECT coalesce(max(change_number), 0) + 1 FROM records)
    WHERE number = new.number;
END;
CREATE INDEX provisional_mappings ON mappings (record) WHERE is_provisional;
CREATE INDEX corrections_by_record ON corrections (record);
CREATE INDEX match_keys_by_record ON match_keys (record);
CREATE INDEX record_values_by_record ON record_values (record);
COMMIT;
