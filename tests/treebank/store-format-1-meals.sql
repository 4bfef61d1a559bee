PRAGMA application_id = 1130460003;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE actions (
        sentence INTEGER NOT NULL REFERENCES sentences, revision INTEGER NOT NULL,
        kind TEXT NOT NULL, details TEXT NOT NULL,
        time TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        PRIMARY KEY (sentence, revision));
INSERT INTO "actions" VALUES(1,0,'decide','{"fact": ["VP", 0, 7, "", ""], "answer": true}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(1,1,'accept','{"xml": "<s><VP><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">rice</w></NP></VP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">rice</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "<s><VP><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">rice</w></NP></VP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "among": 1}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(2,0,'repair','{"xml": "<s><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">soup</w></NP> <PP><w pos=\"P\">with</w> <TOOL><w pos=\"N\">forks</w></TOOL></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(2,1,'repair','{"xml": "<s><VP mood=\"imp\"><w pos=\"V\">eat</w> <NP><w pos=\"N\">soup</w></NP> <PP><w pos=\"P\">with</w> <TOOL><w pos=\"N\">forks</w></TOOL></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(2,2,'accept','{"xml": "<s><VP mood=\"imp\"><w pos=\"V\">eat</w> <NP><w pos=\"N\">soup</w></NP> <PP><w pos=\"P\">with</w> <TOOL><w pos=\"N\">forks</w></TOOL></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(3,0,'decide','{"fact": ["NP", 3, 19, "", ""], "answer": false}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(4,0,'note','{"text": "odd"}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(4,1,'reject','{}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(5,0,'accept','{"xml": "<s><VP><w pos=\"V\">eat</w> <NP><NP><w pos=\"N\">porridge</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">porridge</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "<s><VP><w pos=\"V\">eat</w> <NP><NP><w pos=\"N\">porridge</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></NP></VP></s>", "among": 2}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(5,1,'undo','{}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(5,2,'skip','{}','2026-12-20 06:14:05');
INSERT INTO "actions" VALUES(6,0,'repair','{"xml": "<s><VP><X><w pos=\"V\">eat</w></X> <NP><w pos=\"N\">dumplings</w></NP> <PP><w pos=\"P\">with</w> <NP><w pos=\"N\">forks</w></NP></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">dumplings</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:14:05');
CREATE TABLE sentences (
        id INTEGER PRIMARY KEY,
        position INTEGER,  -- where it was last seen in the corpus
        text TEXT NOT NULL, name TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
        is_present INTEGER NOT NULL DEFAULT 1,
        stamp TEXT NOT NULL DEFAULT '',  -- the queries and source that the verdict is for
        verdict TEXT NOT NULL DEFAULT '');
INSERT INTO "sentences" VALUES(1,0,'eatricewithforks','','','eatsoupwithforks',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 8fc886d64675795ed9e88e2c6f70fe70979043f8 2','resolved');
INSERT INTO "sentences" VALUES(2,1,'eatsoupwithforks','','eatricewithforks','eatnoodleswithforks',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 821a90037f7013b4b90c2b518aa58ad29683108a 3','resolved');
INSERT INTO "sentences" VALUES(3,2,'eatnoodleswithforks','','eatsoupwithforks','eatbeanswithforks',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 1acf7a73ca2a2156b715f79e388d31aebcf5a3f4 1','resolved');
INSERT INTO "sentences" VALUES(4,3,'eatbeanswithforks','','eatnoodleswithforks','eatporridgewithforks',1,'','');
INSERT INTO "sentences" VALUES(5,4,'eatporridgewithforks','','eatbeanswithforks','eatdumplingswithforks',1,'','');
INSERT INTO "sentences" VALUES(6,5,'eatdumplingswithforks','','eatporridgewithforks','eatfigswithforks',1,'6cf8e5ad9d4bdbba5d82cb86b10c92b273373153 684febb7fe7a06386d6acaf7f14c5e87d660a55a 1','resolved');
INSERT INTO "sentences" VALUES(7,6,'eatfigswithforks','','eatdumplingswithforks','',1,'','');
COMMIT;
