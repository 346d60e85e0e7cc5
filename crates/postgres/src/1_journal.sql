-- One row. Whoever holds its lock is the one writer, so runs are numbered in the order of their commits.
CREATE TABLE tarpline_station (
    format   integer NOT NULL,
    -- Counts changes to tarpline_local.
    settings bigint NOT NULL
);
INSERT INTO tarpline_station VALUES (1, 0);

CREATE TABLE tarpline_runs (
    number    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    log       bytea NOT NULL,
    -- With a log's first run.
    header    bytea,
    first     bigint NOT NULL,
    length    bigint NOT NULL,
    entries   bytea NOT NULL,
    hash      bytea NOT NULL,
    signature bytea NOT NULL,
    UNIQUE (log, length)
);

-- Names are bytes, so that no locale has a say in their order.
CREATE TABLE tarpline_local (
    name  bytea PRIMARY KEY,
    value bytea NOT NULL
);
