PRAGMA application_id = 1130460003;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE actions (
        sentence INTEGER NOT NULL REFERENCES sentences, revision INTEGER NOT NULL,
        kind TEXT NOT NULL, details TEXT NOT NULL,
        time TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        PRIMARY KEY (sentence, revision));
INSERT INTO "actions" VALUES(1,0,'decide','{"fact": ["NP", 3, 22, "", ""], "answer": true}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(1,1,'repair','{"xml": "<s><VP><w pos=\"V\">eat</w> <OBJ><NP><NP><w pos=\"N\">rice</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></OBJ></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">rice</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w> <w pos=\"P\">in</w> <w pos=\"N\">town</w></s>", "analysis": "", "among": 0}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(2,0,'decide','{"fact": ["NP", 3, 22, "", ""], "answer": true}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(2,1,'repair','{"xml": "<s><VP><w pos=\"V\">eat</w> <OBJ><NP><NP><w pos=\"N\">soup</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></OBJ></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w> <w pos=\"P\">in</w> <w pos=\"N\">town</w></s>", "analysis": "", "among": 0}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(3,0,'decide','{"fact": ["NP", 3, 22, "", ""], "answer": true}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(3,1,'repair','{"xml": "<s><VP><w pos=\"V\">eat</w> <OBJ><NP><NP><w pos=\"N\">figs</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></OBJ></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">figs</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w> <w pos=\"P\">in</w> <w pos=\"N\">town</w></s>", "analysis": "", "among": 0}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(2,2,'accept','{"xml": "<s><VP><w pos=\"V\">eat</w> <OBJ><NP><NP><w pos=\"N\">soup</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></OBJ></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w> <w pos=\"P\">in</w> <w pos=\"N\">town</w></s>", "analysis": "", "among": 0}','2026-12-21 04:33:24');
INSERT INTO "actions" VALUES(3,2,'accept','{"xml": "<s><VP><w pos=\"V\">eat</w> <NP><NP><w pos=\"N\">figs</w></NP> <PP><w pos=\"P\">with</w> <NP><NP><w pos=\"N\">forks</w></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></NP></PP></NP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">figs</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w> <w pos=\"P\">in</w> <w pos=\"N\">town</w></s>", "analysis": "<s><VP><w pos=\"V\">eat</w> <NP><NP><w pos=\"N\">figs</w></NP> <PP><w pos=\"P\">with</w> <NP><NP><w pos=\"N\">forks</w></NP> <PP><w pos=\"P\">in</w> <NP><w pos=\"N\">town</w></NP></PP></NP></PP></NP></VP></s>", "among": 2}','2026-12-21 04:33:24');
CREATE TABLE sentences (
        id INTEGER PRIMARY KEY,
        position INTEGER,  -- where it was last seen in the corpus
        text TEXT NOT NULL, name TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
        is_present INTEGER NOT NULL DEFAULT 1,
        stamp TEXT NOT NULL DEFAULT '',  -- the queries and source that the verdict is for
        verdict TEXT NOT NULL DEFAULT '');
INSERT INTO "sentences" VALUES(1,0,'eatricewithforksintown','','','eatsoupwithforksintown',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 d8d4738a513f59a42c6cd9ea5e31593b1d3aab76 2','resolved');
INSERT INTO "sentences" VALUES(2,1,'eatsoupwithforksintown','','eatricewithforksintown','eatfigswithforksintown',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 b160b8f3dcb1561fc0abe7b634515d59af1dbc78 3','resolved');
INSERT INTO "sentences" VALUES(3,2,'eatfigswithforksintown','','eatsoupwithforksintown','',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 fe4014b22c83d14047bc6434bec5e8a3474dc3e2 3','resolved');
COMMIT;
