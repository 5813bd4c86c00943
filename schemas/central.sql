-- The central PostgreSQL database. The first station to connect applies this.
BEGIN;
-- Stations may start at the same moment.
SELECT pg_advisory_xact_lock(1713);
CREATE SCHEMA IF NOT EXISTS freqcheck;

CREATE TABLE IF NOT EXISTS freqcheck.runs (
  -- The run's id, or ID/HASH if another station's run took that first.
  id text PRIMARY KEY,
  station text,
  profile text,
  serial text,
  source text NOT NULL,
  simulated boolean NOT NULL,
  status text NOT NULL,
  verdict text NOT NULL,
  link_kind text,
  started_at timestamptz NOT NULL,
  hash text NOT NULL,
  result json NOT NULL
);

CREATE INDEX IF NOT EXISTS runs_by_serial ON freqcheck.runs (serial);

-- Batches of readings, and traces, as they are stored at the station.
CREATE TABLE IF NOT EXISTS freqcheck.measurements (
  run_id text NOT NULL REFERENCES freqcheck.runs,
  point_index integer NOT NULL,
  part integer NOT NULL,
  data json NOT NULL,
  PRIMARY KEY (run_id, point_index, part)
);

-- Each unit's first pass or fail, at whichever station. A fault of the bench says nothing of the unit.
CREATE OR REPLACE VIEW freqcheck.first_tests AS
SELECT DISTINCT ON (profile, simulated, coalesce(serial, id))
  station, profile, simulated, (started_at AT TIME ZONE 'UTC')::date AS day,
  (verdict = 'pass')::integer AS passed
FROM freqcheck.runs
WHERE source IN ('instrument', 'simulator') AND verdict <> 'inconclusive'
ORDER BY profile, simulated, coalesce(serial, id), started_at;

CREATE OR REPLACE VIEW freqcheck.yield_by_station AS
SELECT station, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY station, simulated;

CREATE OR REPLACE VIEW freqcheck.yield_by_profile AS
SELECT profile, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY profile, simulated;

CREATE OR REPLACE VIEW freqcheck.yield_by_day AS
SELECT day, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY day, simulated;
COMMIT;
