// A released migration never changes, not even its spacing: `verify` compares the schema's text.

const TABLES = `
CREATE TABLE runs (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  status TEXT NOT NULL,
  verdict TEXT,
  source TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  serial TEXT,
  profile_name TEXT,
  station TEXT,
  started_at TEXT NOT NULL,
  backdated INTEGER NOT NULL,
  finished_at TEXT,
  measured_at TEXT,
  link_kind TEXT,
  link_run_id TEXT,
  program_version TEXT NOT NULL,
  profile TEXT,
  bench TEXT,
  import TEXT
);
CREATE INDEX runs_by_status ON runs (status);
CREATE INDEX runs_by_verdict ON runs (verdict);
CREATE INDEX runs_by_source ON runs (source);
CREATE INDEX runs_by_serial ON runs (serial);
CREATE INDEX runs_by_profile ON runs (profile_name);
CREATE INDEX runs_by_station ON runs (station);
CREATE INDEX runs_by_time ON runs (backdated, started_at);
CREATE INDEX runs_by_link ON runs (link_run_id) WHERE link_run_id IS NOT NULL;
CREATE VIRTUAL TABLE run_search USING fts5 (
  serial, profile_name, station,
  content = 'runs', content_rowid = 'seq', tokenize = 'trigram', columnsize = 0
);

CREATE TABLE instruments (
  run_id TEXT NOT NULL REFERENCES runs (id),
  instrument_index INTEGER NOT NULL,
  record TEXT NOT NULL,
  role TEXT AS (json_extract(record, '$.role')),
  model TEXT AS (json_extract(record, '$.model')),
  serial TEXT AS (json_extract(record, '$.serial')),
  idn TEXT AS (json_extract(record, '$.idn')),
  PRIMARY KEY (run_id, instrument_index)
);

CREATE TABLE points (
  run_id TEXT NOT NULL REFERENCES runs (id),
  point_index INTEGER NOT NULL,
  result TEXT NOT NULL,
  frequency_hz TEXT AS (json_extract(result, '$.frequencyHz')),
  limit_hz TEXT AS (json_extract(result, '$.limit.hz')),
  n INTEGER AS (json_extract(result, '$.n')),
  invalid_count INTEGER AS (json_extract(result, '$.invalidCount')),
  mean_hz TEXT AS (json_extract(result, '$.meanHz')),
  min_hz TEXT AS (json_extract(result, '$.minHz')),
  max_hz TEXT AS (json_extract(result, '$.maxHz')),
  mean_deviation_hz TEXT AS (json_extract(result, '$.meanDeviationHz')),
  mean_abs_deviation_hz TEXT AS (json_extract(result, '$.meanAbsDeviationHz')),
  max_abs_deviation_hz TEXT AS (json_extract(result, '$.maxAbsDeviationHz')),
  std_dev_hz TEXT AS (json_extract(result, '$.stdDevHz')),
  error_hz TEXT AS (json_extract(result, '$.errorHz')),
  verdict TEXT AS (json_extract(result, '$.verdict')),
  reasons TEXT AS (json_extract(result, '$.reasons')),
  PRIMARY KEY (run_id, point_index)
);

CREATE TABLE reading_batches (
  run_id TEXT NOT NULL,
  point_index INTEGER NOT NULL,
  first_seq INTEGER NOT NULL,
  received_s TEXT NOT NULL,
  lines TEXT,
  times_s TEXT,
  hz TEXT,
  texts TEXT NOT NULL,
  PRIMARY KEY (run_id, point_index, first_seq),
  FOREIGN KEY (run_id, point_index) REFERENCES points (run_id, point_index)
);

CREATE TABLE traces (
  run_id TEXT NOT NULL,
  point_index INTEGER NOT NULL,
  seq INTEGER NOT NULL,
  summary TEXT NOT NULL,
  frequencies_hz TEXT NOT NULL,
  levels_dbm TEXT NOT NULL,
  PRIMARY KEY (run_id, point_index, seq),
  FOREIGN KEY (run_id, point_index) REFERENCES points (run_id, point_index)
);

CREATE TABLE seals (
  position INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id TEXT NOT NULL UNIQUE REFERENCES runs (id),
  format INTEGER NOT NULL,
  digest TEXT NOT NULL,
  hash TEXT NOT NULL
);`;

// Text equals its own cast only if the whole of it is a number.
const READINGS_VIEW = `
CREATE VIEW readings AS
SELECT run_id, point_index, seq, text, CASE WHEN valid THEN number END AS hz, valid,
  time_s, received_s, line
FROM (
  SELECT *, CAST(number AS REAL) = number AND length(number) <= 80
    AND CAST(number AS REAL) >= 1E-60 AND CAST(number AS REAL) < 9.9E37 AS valid
  FROM (
    SELECT batch.run_id, batch.point_index, batch.first_seq + item.key AS seq, item.value AS text,
      trim(coalesce(json_extract(batch.hz, item.fullkey), item.value),
        char(9, 10, 11, 12, 13, 32, 160, 8201, 8239, 65279)) AS number,
      json_extract(batch.times_s, item.fullkey) AS time_s,
      CAST(batch.received_s AS REAL) AS received_s,
      CASE json_type(batch.lines)
        WHEN 'array' THEN json_extract(batch.lines, item.fullkey)
        ELSE batch.lines + item.key
      END AS line
    FROM reading_batches AS batch, json_each(batch.texts) AS item
  )
);`;

function refuse(table: string, action: string, condition: string): string {
  return `
CREATE TRIGGER ${table}_guard_${action.toLowerCase()} BEFORE ${action} ON ${table}
WHEN ${condition}
BEGIN SELECT RAISE(ABORT, 'a finished run cannot be changed'); END;`;
}

function sealed(runIds: string): string {
  return `EXISTS (SELECT 1 FROM seals WHERE run_id IN (${runIds}))`;
}

// The guards on INSERT also stop REPLACE, which deletes a row without firing a trigger.
const GUARDS = [
  refuse("runs", "INSERT", "EXISTS (SELECT 1 FROM runs WHERE id = NEW.id OR seq = NEW.seq)"),
  refuse("runs", "UPDATE", `NEW.seq <> OLD.seq OR ${sealed("OLD.id, NEW.id")}`),
  refuse("runs", "DELETE", "1"),
  refuse(
    "seals",
    "INSERT",
    "EXISTS (SELECT 1 FROM seals WHERE run_id = NEW.run_id OR position = NEW.position)",
  ),
  refuse("seals", "UPDATE", "1"),
  refuse("seals", "DELETE", "1"),
  ...["instruments", "points", "reading_batches", "traces"].flatMap((table) => [
    refuse(table, "INSERT", sealed("NEW.run_id")),
    refuse(table, "UPDATE", sealed("OLD.run_id, NEW.run_id")),
    refuse(table, "DELETE", sealed("OLD.run_id")),
  ]),
];

export const CREATE_RUNS: string = [TABLES, READINGS_VIEW, ...GUARDS].join("\n");
