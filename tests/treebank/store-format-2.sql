PRAGMA application_id = 1130460003;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
CREATE TABLE actions (
        sentence INTEGER NOT NULL REFERENCES sentences, revision INTEGER NOT NULL,
        kind TEXT NOT NULL, details TEXT NOT NULL,
        time TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP, author TEXT NOT NULL DEFAULT '', source INTEGER REFERENCES sources,
        PRIMARY KEY (sentence, revision));
INSERT INTO "actions" VALUES(1,0,'state','{"statements": [{"kind": "phrases", "start": 0, "end": 7, "labels": ["VP"], "label": "", "attribute": "", "value": null, "holds": true, "at": null}]}','2026-12-20 06:15:49','first',1);
INSERT INTO "actions" VALUES(1,1,'state','{"statements": [{"kind": "phrases", "start": 11, "end": 16, "labels": ["NP-INS"], "label": "", "attribute": "", "value": null, "holds": true, "at": null}]}','2026-12-20 06:15:49','first',1);
INSERT INTO "actions" VALUES(1,2,'undo','{}','2026-12-20 06:15:49','first',1);
INSERT INTO "actions" VALUES(1,3,'redo','{}','2026-12-20 06:15:49','first',1);
INSERT INTO "actions" VALUES(1,4,'accept','{"xml": "<s><VP><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">rice</w></NP></VP> <PP><w pos=\"P\">with</w> <NP function=\"INS\"><w pos=\"N\">forks</w></NP></PP></VP></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">rice</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:15:49','first',1);
INSERT INTO "actions" VALUES(2,0,'state','{"statements": [{"kind": "words", "start": 3, "end": 7, "labels": ["soups"], "label": "", "attribute": "", "value": null, "holds": true, "at": null}]}','2026-12-20 06:15:49','first',2);
INSERT INTO "actions" VALUES(2,1,'state','{"statements": [{"kind": "word-value", "start": 12, "end": 17, "labels": [], "label": "", "attribute": "pos", "value": "NNS", "holds": true, "at": null}]}','2026-12-20 06:15:49','first',2);
INSERT INTO "actions" VALUES(2,2,'state','{"statements": [{"kind": "empty", "start": 0, "end": 17, "labels": ["NP-SBJ"], "label": "s", "attribute": "", "value": "*", "holds": true, "at": 0}]}','2026-12-20 06:15:49','first',2);
INSERT INTO "actions" VALUES(2,3,'accept','{"xml": "<s><NP function=\"SBJ\"><trace form=\"*\"/></NP><w pos=\"V\">eat</w> <w pos=\"N\">soups</w> <w pos=\"P\">with</w> <w pos=\"NNS\">forks</w></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">soup</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:15:49','first',2);
INSERT INTO "actions" VALUES(3,0,'join-next','{"next": 4}','2026-12-20 06:15:49','first',3);
INSERT INTO "actions" VALUES(3,1,'note','{"text": "one meal"}','2026-12-20 06:15:49','first',4);
INSERT INTO "actions" VALUES(5,0,'state','{"statements": [{"kind": "break", "start": 11, "end": 15, "labels": [], "label": "", "attribute": "", "value": null, "holds": true, "at": null}]}','2026-12-20 06:15:49','first',5);
INSERT INTO "actions" VALUES(5,1,'accept','{"xml": "<s><VP><w pos=\"V\">eat</w> <NP><w pos=\"N\">porridge</w></NP></VP> <sentence-break/><w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "source": "<s><w pos=\"V\">eat</w> <w pos=\"N\">porridge</w> <w pos=\"P\">with</w> <w pos=\"N\">forks</w></s>", "analysis": "", "among": 0}','2026-12-20 06:15:49','first',5);
INSERT INTO "actions" VALUES(6,0,'decide','{"fact": ["NP", 3, 21, "", ""], "answer": true}','2026-12-20 06:15:49','first',6);
CREATE TABLE sentences (
        id INTEGER PRIMARY KEY,
        position INTEGER,  -- where it was last seen in the corpus
        text TEXT NOT NULL, name TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
        is_present INTEGER NOT NULL DEFAULT 1,
        stamp TEXT NOT NULL DEFAULT '',  -- the queries and source that the verdict is for
        verdict TEXT NOT NULL DEFAULT '');
INSERT INTO "sentences" VALUES(1,0,'eatricewithforks','','','eatsoupwithforks',1,'0c7e3f9498df39211ac7f2630192724cd681ebfd 8fc886d64675795ed9e88e2c6f70fe70979043f8 5','resolved');
INSERT INTO "sentences" VALUES(2,1,'eatsoupwithforks','','eatricewithforks','eatnoodleswithforks',1,'0c7e3f9498df39211ac7f2630192724cd681ebfd 821a90037f7013b4b90c2b518aa58ad29683108a 4','resolved');
INSERT INTO "sentences" VALUES(3,2,'eatnoodleswithforks','','eatsoupwithforks','eatbeanswithforks',1,'','');
INSERT INTO "sentences" VALUES(4,3,'eatbeanswithforks','','eatnoodleswithforks','eatporridgewithforks',1,'','');
INSERT INTO "sentences" VALUES(5,4,'eatporridgewithforks','','eatbeanswithforks','eatdumplingswithforks',1,'0c7e3f9498df39211ac7f2630192724cd681ebfd d4574ae763e0177ec16ae324054b956d8d207c61 2','resolved');
INSERT INTO "sentences" VALUES(6,5,'eatdumplingswithforks','','eatporridgewithforks','eatfigswithforks',1,'0c7e3f9498df39211ac7f2630192724cd681ebfd 684febb7fe7a06386d6acaf7f14c5e87d660a55a 1','resolved');
INSERT INTO "sentences" VALUES(7,6,'eatfigswithforks','','eatdumplingswithforks','',1,'','');
CREATE TABLE sources (id INTEGER PRIMARY KEY, xml TEXT NOT NULL UNIQUE);
INSERT INTO "sources" VALUES(1,'<s><w pos="V">eat</w> <w pos="N">rice</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
INSERT INTO "sources" VALUES(2,'<s><w pos="V">eat</w> <w pos="N">soup</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
INSERT INTO "sources" VALUES(3,'<s><w pos="V">eat</w> <w pos="N">noodles</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
INSERT INTO "sources" VALUES(4,'<s><w pos="V">eat</w> <w pos="N">noodles</w> <w pos="P">with</w> <w pos="N">forks</w> <w pos="V">eat</w> <w pos="N">beans</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
INSERT INTO "sources" VALUES(5,'<s><w pos="V">eat</w> <w pos="N">porridge</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
INSERT INTO "sources" VALUES(6,'<s><w pos="V">eat</w> <w pos="N">dumplings</w> <w pos="P">with</w> <w pos="N">forks</w></s>');
COMMIT;
