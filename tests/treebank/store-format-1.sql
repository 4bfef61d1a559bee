PRAGMA application_id = 1130460003;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE actions (
        sentence INTEGER NOT NULL REFERENCES sentences, revision INTEGER NOT NULL,
        kind TEXT NOT NULL, details TEXT NOT NULL,
        time TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        PRIMARY KEY (sentence, revision));
INSERT INTO "actions" VALUES(1,0,'skip','{}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,1,'reject','{}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,2,'repair','{"xml": "<s><VP><X><w pos=\"V\">eat</w></X> <NP><w pos=\"N\">rice</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">rice</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,3,'undo','{}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,4,'note','{"text": "an instrument"}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,5,'decide','{"fact": ["VP", 0, 7, "", ""], "answer": true}','2026-12-20 02:51:26');
INSERT INTO "actions" VALUES(1,6,'accept','{"xml": "<s><VP><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">rice</w></NP></VP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">rice</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "<s><VP><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">rice</w></NP></VP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "among": 1}','2026-12-20 02:51:26');
CREATE TABLE sentences (
        id INTEGER PRIMARY KEY,
        position INTEGER,  -- where it was last seen in the corpus
        text TEXT NOT NULL, name TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
        is_present INTEGER NOT NULL DEFAULT 1,
        stamp TEXT NOT NULL DEFAULT '',  -- the queries and source that the verdict is for
        verdict TEXT NOT NULL DEFAULT '');
INSERT INTO "sentences" VALUES(1,0,'eatricewithforks','','','',1,'','');
COMMIT;
