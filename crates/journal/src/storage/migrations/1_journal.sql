CREATE TABLE logs (
    number INTEGER PRIMARY KEY,
    id     BLOB NOT NULL UNIQUE,
    header BLOB NOT NULL
) STRICT;

-- Consecutive entries of one log, positions first to length - 1, with the author's signature on the last.
-- `number` is the order of arrival, and is not used again once an incident has been dropped.
CREATE TABLE runs (
    number    INTEGER PRIMARY KEY AUTOINCREMENT,
    log       INTEGER NOT NULL REFERENCES logs,
    first     INTEGER NOT NULL,
    length    INTEGER NOT NULL,
    entries   BLOB NOT NULL,
    hash      BLOB NOT NULL,
    signature BLOB NOT NULL,
    UNIQUE (log, length)
) STRICT;

-- What belongs to this station alone, and never syncs.
CREATE TABLE local (
    name  TEXT PRIMARY KEY,
    value BLOB NOT NULL
) STRICT, WITHOUT ROWID;
