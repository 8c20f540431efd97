-- "Toll"
PRAGMA application_id = 1416588396;

-- The facts are those after the step `head`. `stamp` rises with every change, so that another program can tell one.
CREATE TABLE state (head INTEGER NOT NULL, stamp INTEGER NOT NULL) STRICT;
INSERT INTO state VALUES (0, 0);

-- The journal. `month` is the first day of the period that a step was about, and `affects` the first date that it changed.
CREATE TABLE steps (id INTEGER PRIMARY KEY, month TEXT, affects TEXT NOT NULL, is_milestone INTEGER NOT NULL) STRICT;

-- A fact is never changed. It holds from the step that added it until the one that removed it. `body` is JSON.
CREATE TABLE facts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    owner TEXT NOT NULL,
    first TEXT NOT NULL,
    last TEXT NOT NULL,
    added INTEGER NOT NULL,
    removed INTEGER,
    checksum INTEGER NOT NULL,
    body TEXT NOT NULL
) STRICT;
CREATE INDEX facts_by_date ON facts (kind, last, first);
CREATE INDEX facts_by_owner ON facts (kind, owner);
CREATE INDEX facts_by_step ON facts (added);
CREATE INDEX removed_facts ON facts (removed) WHERE removed IS NOT NULL;

-- What no undo takes back, such as published versions and closed figures.
CREATE TABLE papers (kind TEXT NOT NULL, key TEXT NOT NULL, checksum INTEGER NOT NULL, body BLOB NOT NULL, PRIMARY KEY (kind, key)) STRICT;

-- What follows from the facts up to the date with which its key begins. A step deletes all that it affects.
CREATE TABLE derived (kind TEXT NOT NULL, key TEXT NOT NULL, checksum INTEGER NOT NULL, body BLOB NOT NULL, PRIMARY KEY (kind, key)) STRICT;
